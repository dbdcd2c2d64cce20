from celery import shared_task

from analysis.services import exporting
from carriers.jobs.services import job_kind
from carriers.services.carriers import run_for_each_carrier
from meetpoint import retention

job_kind(retention.JOB_KIND, queue="files")(retention.erase_expired_calls)


@shared_task(name="meetpoint.keep_retention")
def keep_retention() -> None:
    run_for_each_carrier(retention.queue_erasure_if_due, exporting.delete_expired_exports)
