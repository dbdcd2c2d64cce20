from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.conf import settings
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.models import Carrier
from carriers.services.carriers import run_for_each_carrier
from carriers.users import people

jobs.job_kind("mail_invitation")(people.deliver_invitation)


@shared_task(name="carriers.run_job")
def run_job(carrier_id: int, job_id: int) -> None:
    jobs.run(carrier=Carrier.objects.get(pk=carrier_id), job_id=job_id, wait=False)


@shared_task(name="carriers.requeue_lost_jobs")
def requeue_lost_jobs(waited_seconds: int | None = None) -> None:
    if waited_seconds is None:
        waited_seconds = 2 * settings.SWEEP_SECONDS
    jobs.requeue_lost(queued_before=timezone.now() - timedelta(seconds=waited_seconds))


@shared_task(name="carriers.send_webhooks")
def send_webhooks(carrier_id: int | None = None) -> None:
    # This module is slow to import, and no command needs it.
    from carriers.webhooks import sending

    carriers = Carrier.objects.filter(pk=carrier_id) if carrier_id else Carrier.objects.all()
    for carrier in carriers:
        sending.send_due(carrier)


@shared_task(name="carriers.tidy")
def tidy() -> None:
    """Delete expired idempotent responses, request counts and webhook messages."""
    # These modules are slow to import, and no command needs them.
    from carriers.framework import idempotency, rate_limits
    from carriers.webhooks import sending

    idempotency.delete_old_responses()
    rate_limits.delete_old_counts()
    run_for_each_carrier(sending.delete_old_messages)


@worker_ready.connect
def resume_after_restart(**kwargs: Any) -> None:
    requeue_lost_jobs.delay(waited_seconds=0)
