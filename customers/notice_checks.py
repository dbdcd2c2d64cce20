"""Finds rate notices that later events have made untrue."""

from typing import Any

from django.dispatch import receiver

from customers.models import Notice
from customers.signals import checking_notice
from tariffs.models import Filing


@receiver(checking_notice)
def check_rate_notice(notice: Notice, **kwargs: Any) -> str:
    filing = notice.filing
    if filing and notice.event == Filing.Status.FILED and filing.status != Filing.Status.FILED:
        return f"The filing was {filing.status}."
    return ""
