"""Retry suspended records whenever something that they were validated against is saved.

These are signal receivers because `carriers`, which owns the network, may not import this app.
"""

from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from carriers.models import EndOffice, TrunkGroup
from usage.models import DiscardRule, Mapping, UsageSource
from usage.reasons import NETWORK_REASONS, NUMBER_PREFIX_REASONS, Reason
from usage.services import suspense


@receiver(post_save, sender=EndOffice)
@receiver(post_save, sender=TrunkGroup)
def release_after_network_change(**kwargs: Any) -> None:
    suspense.request_release(reasons=NETWORK_REASONS)


@receiver(post_save, sender=DiscardRule)
def release_after_rule_change(instance: DiscardRule, **kwargs: Any) -> None:
    if instance.reason in NUMBER_PREFIX_REASONS:
        # A rule about a phone number can match a record that was suspended for any reason.
        suspense.request_release()
    else:
        suspense.request_release(reasons=[instance.reason])


@receiver(post_save, sender=UsageSource)
def release_after_source_change(**kwargs: Any) -> None:
    suspense.request_release(reasons=[Reason.DIRECTION, Reason.TRUNK_GROUP])


@receiver(post_save, sender=Mapping)
def release_after_mapping_change(**kwargs: Any) -> None:
    suspense.request_release()
