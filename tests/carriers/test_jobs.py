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
def queued_job(mobius):
    with mobius.acting():
        return receive_file(content=io.BytesIO(as_csv([mobius.call()])), name="a.csv", size=1).job


def test_the_sweep_finds_a_job_that_nobody_is_running(mobius, queued_job):
    assert jobs.requeue_lost(queued_before=queued_job.queued_at) == []
    assert jobs.requeue_lost(queued_before=timezone.now()) == [queued_job.pk]
    mobius.work()
    assert jobs.requeue_lost(queued_before=timezone.now()) == []


def test_a_job_that_runs_again_after_its_work_was_saved_adds_nothing(mobius, queued_job):
    mobius.work()
    mobius.change(queued_job, status="running")
    mobius.work()
    with mobius.acting():
        assert (DailyUsage.objects.get().calls, Job.objects.get().status) == (1, "done")


def test_a_job_that_keeps_dying_fails_with_its_cause_and_can_be_tried_again(mobius, queued_job):
    mobius.change(queued_job, status="running", attempts=jobs.MAX_ATTEMPTS)
    mobius.work()
    clerk = mobius.browser("clerk")
    page = mobius.url(f"jobs/{queued_job.pk}/")
    assert "interrupted 5 times" in clerk.get(page).text

    clerk.post(f"{page}retry/")
    mobius.work()
    with mobius.acting():
        assert DailyUsage.objects.get().calls == 1


def test_the_health_check_fails_without_a_broker(db, client):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (503, {"database": True, "broker": False})


def test_a_job_interrupted_too_often_is_retried_after_a_pause(mobius, queued_job, time_machine):
    time_machine.move_to(timezone.now())
    mobius.change(queued_job, status="running", attempts=jobs.MAX_ATTEMPTS)
    for seconds, status in ((0, "failed"), (20, "failed"), (15, "done")):
        time_machine.shift(seconds)
        jobs.requeue_lost(queued_before=timezone.now())
        mobius.work()
        assert mobius.fresh(queued_job).status == status
