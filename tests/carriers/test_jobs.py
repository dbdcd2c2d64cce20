"""A job is a row, so it outlives the broker and the worker."""

import io

import pytest
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.models import Job
from tests.support.company import as_csv
from usage.models import DailyUsage
from usage.services.importing import receive_file


@pytest.fixture
def waiting(mobius):
    with mobius.acting():
        return receive_file(content=io.BytesIO(as_csv([mobius.call()])), name="a.csv", size=1).job


def test_the_sweep_finds_a_job_that_nobody_is_running(mobius, waiting):
    assert jobs.requeue_lost(queued_before=waiting.queued_at) == []
    assert jobs.requeue_lost(queued_before=timezone.now()) == [waiting.pk]
    mobius.work()
    assert jobs.requeue_lost(queued_before=timezone.now()) == []


def test_a_job_that_runs_again_after_its_work_was_saved_adds_nothing(mobius, waiting):
    mobius.work()
    mobius.change(waiting, status="running")
    mobius.work()
    with mobius.acting():
        assert (DailyUsage.objects.get().calls, Job.objects.get().status) == (1, "done")


def test_a_job_that_keeps_dying_fails_with_its_cause_and_can_be_tried_again(mobius, waiting):
    mobius.change(waiting, status="running", attempts=jobs.MAX_ATTEMPTS)
    mobius.work()
    clerk, page = mobius.browser("clerk"), mobius.url(f"jobs/{waiting.pk}/")
    assert "interrupted 5 times" in clerk.get(page).text

    clerk.post(f"{page}retry/")
    mobius.work()
    with mobius.acting():
        assert DailyUsage.objects.get().calls == 1


def test_the_health_check_fails_without_a_broker(db, client):
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()) == (503, {"database": True, "broker": False})


def test_one_that_was_cut_off_too_often_is_tried_again_after_a_pause(mobius, waiting, time_machine):
    time_machine.move_to(timezone.now())
    mobius.change(waiting, status="running", attempts=jobs.MAX_ATTEMPTS)
    for seconds, status in ((0, "failed"), (20, "failed"), (15, "done")):
        time_machine.shift(seconds)
        jobs.requeue_lost(queued_before=timezone.now())
        mobius.work()
        assert mobius.fresh(waiting).status == status
