"""Describes the minutes and services that a bill run could not price."""

from datetime import date
from decimal import Decimal
from typing import Any

from common.dates import period_text
from common.money import plain


def unrated_entry(
    *, period: date, minutes: Decimal | int, reason: str, **details: str
) -> dict[str, Any]:
    """Return an entry for `BillRun.unrated`. Any detail that is not given is blank."""
    blank = dict.fromkeys(
        ("ban", "end_office", "direction", "call_type", "routing", "jurisdiction"), ""
    )
    return {
        **blank,
        **details,
        "period": period_text(period),
        "minutes": plain(minutes),
        "reason": reason,
    }
