from typing import Any

from celery import shared_task
from django.utils import timezone
from django.utils.module_loading import import_string

from carriers.jobs.services import JobContext, job_kind
from usage.services import inbox, suspense

# By name, because these import Polars, which most commands and pages never need.
RUNNERS = {
    "import_usage": "intake.import_file",
    suspense.RELEASE: "intake.release",
    "restore_usage": "intake.restore",
    "discard_usage": "discarding.discard",
    "withdraw_usage": "discarding.withdraw",
}


def _run(work: JobContext, **arguments: Any) -> None:
    import_string(f"usage.services.{RUNNERS[work.job.kind]}")(work, **arguments)


for kind in RUNNERS:
    job_kind(kind, queue="files")(_run)


@shared_task(name="usage.empty_inboxes")
def empty_inboxes() -> None:
    inbox.empty_all(now=timezone.now())
