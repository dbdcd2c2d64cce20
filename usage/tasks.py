from typing import Any

from celery import shared_task
from django.db.models.signals import post_save
from django.utils import timezone
from django.utils.module_loading import import_string

from carriers.models import EndOffice, TrunkGroup
from carriers.services.jobs import Work, job_kind
from usage.models import DiscardRule, Mapping, UsageSource
from usage.reasons import BY_NUMBER, OF_THE_NETWORK, Reason
from usage.services import inbox, suspense

# By name, because these import Polars, which most commands and pages never need.
RUNNERS = {
    "import_usage": "intake.import_file",
    suspense.RELEASE: "intake.release",
    "restore_usage": "intake.restore",
    "discard_usage": "discarding.discard",
    "withdraw_usage": "discarding.withdraw",
}


def _run(work: Work, **arguments: Any) -> None:
    import_string(f"usage.services.{RUNNERS[work.job.kind]}")(work, **arguments)


for kind in RUNNERS:
    job_kind(kind, queue="files")(_run)


@shared_task(name="usage.empty_inboxes")
def empty_inboxes() -> None:
    inbox.empty_all(now=timezone.now())


def _release_what_may_be_mended(instance: object, **kwargs: Any) -> None:
    """A signal, because the network's own app is below this one and may not call it."""
    if isinstance(instance, EndOffice | TrunkGroup):
        suspense.request_release(reasons=OF_THE_NETWORK)
    elif isinstance(instance, DiscardRule) and instance.reason not in BY_NUMBER:
        suspense.request_release(reasons=[instance.reason])
    elif isinstance(instance, UsageSource):
        suspense.request_release(reasons=[Reason.DIRECTION, Reason.TRUNK_GROUP])
    else:
        suspense.request_release()


for model in (EndOffice, TrunkGroup, DiscardRule, UsageSource, Mapping):
    post_save.connect(_release_what_may_be_mended, sender=model)
