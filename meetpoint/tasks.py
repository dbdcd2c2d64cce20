from celery import shared_task

from analysis.services import exporting
from carriers.jobs.services import job_kind
from carriers.services.carriers import at_every_carrier
from meetpoint import retention

job_kind(retention.KIND, queue="files")(retention.erase)


@shared_task(name="meetpoint.keep_retention")
def keep_retention() -> None:
    at_every_carrier(retention.start_if_due, exporting.forget_old_exports)
