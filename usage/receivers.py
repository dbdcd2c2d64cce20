from typing import Any

from django.db.models.signals import post_save

from carriers.models import EndOffice, TrunkGroup
from usage.models import DiscardRule, Mapping, UsageSource
from usage.reasons import BY_NUMBER, OF_THE_NETWORK, Reason
from usage.services import suspense


def _release_corrected_records(instance: object, **kwargs: Any) -> None:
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
    post_save.connect(_release_corrected_records, sender=model)
