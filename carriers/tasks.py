from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.utils import timezone

from carriers.models import Carrier
from carriers.services import jobs


@shared_task(name="carriers.run_job")
def run_job(carrier_id: int, job_id: int) -> None:
    jobs.run(carrier=Carrier.objects.get(pk=carrier_id), job_id=job_id, wait=False)


@shared_task(name="carriers.requeue_lost_jobs")
def requeue_lost_jobs(waited_seconds: int = 60) -> None:
    jobs.requeue_lost(queued_before=timezone.now() - timedelta(seconds=waited_seconds))


@worker_ready.connect
def resume_after_restart(**kwargs: Any) -> None:
    requeue_lost_jobs.delay(waited_seconds=0)
