from celery import shared_task
from django.utils import timezone

from carriers.models import Carrier
from carriers.services import jobs


@shared_task(name="carriers.run_job")
def run_job(carrier_id: int, job_id: int) -> None:
    jobs.run(carrier=Carrier.objects.get(pk=carrier_id), job_id=job_id, wait=False)


@shared_task(name="carriers.requeue_lost_jobs")
def requeue_lost_jobs() -> None:
    jobs.requeue_lost(now=timezone.now())
