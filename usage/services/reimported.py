"""Finds the calls of withdrawn files that have come in again in other files."""

from datetime import date, datetime
from typing import Any

from django.db.models import Q

from common.dates import last_day
from usage.account_matching import AccountCodes
from usage.engine import engine
from usage.models import ArchivePart
from usage.services import calls, totals
from usage.services.verification import DAILY_TOTALS

# A corrected file may change a call's duration or routing, so those are not compared.
_SAME_CALL = "start, end_office, direction, calling_number, called_number, call_id"


def daily_totals(
    period: date,
    *,
    codes: AccountCodes,
    since: datetime,
    as_of: datetime,
) -> list[tuple[Any, ...]]:
    """Sum the account's calls that were on file at `since`, were withdrawn, and came back.

    Each row is as `DAILY_TOTALS` gives it.
    """
    of_calls = Q(kind=ArchivePart.Kind.CALLS, file__erased_at=None)
    withdrawn = of_calls & totals.counted_by(since) & Q(file__withdrawn_at__lte=as_of)
    newer = of_calls & totals.counted_by(as_of) & Q(counted_at__gt=since)
    own = codes.as_archive_sql()
    before = calls.selected(withdrawn, period, last_day(period), [own])
    after = before and calls.selected(newer, period, last_day(period), [own])
    if after is None:
        return []
    again = f"(FROM {after} newer SEMI JOIN {before} older USING ({_SAME_CALL}))"
    with engine() as db:
        return db.rows(DAILY_TOTALS.format(calls=again))
