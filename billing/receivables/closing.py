"""Closing a month, so that nothing more is posted in it, and reopening a closed month."""

from datetime import date

from billing.models import MonthClosing
from common.dates import add_months, month_name, period_of
from common.db import locks
from common.errors import Refused
from common.tenancy import as_staff, current_scope


def _lock_name() -> str:
    return f"month closing {current_scope().carrier_id}"


def first_open_day() -> date:
    """Return the first day that can be posted on, or `date.min` if no month is closed."""
    if current_scope().bans is not None:
        # A customer cannot see the closings, and would find every month open.
        with as_staff():
            return first_open_day()
    latest = MonthClosing.objects.first()
    return latest.first_open_day if latest else date.min


def last_closed_month() -> date | None:
    first_day = first_open_day()
    return None if first_day == date.min else add_months(first_day, -1)


def posting_day(day: date) -> date:
    """Return the first open day from `day` on. It stays open until this transaction ends."""
    locks.share_lock_until_commit(_lock_name())
    return max(day, first_open_day())


def close_month(*, period: date, today: date) -> MonthClosing:
    """Close the month and every earlier one, after any posting that is under way."""
    period = period_of(period)
    if period >= period_of(today):
        raise Refused(f"{month_name(period)} has not ended yet.", field="period")
    locks.lock_until_commit(_lock_name())
    if period < first_open_day():
        raise Refused(f"{month_name(period)} is already closed.", field="period")
    return MonthClosing.objects.create(
        action=MonthClosing.Action.CLOSED, period=period, actor=current_scope().actor
    )


def reopen_month(*, period: date, reason: str, today: date) -> MonthClosing:
    """Reopen the month and every later one. Entries already posted keep their dates."""
    period = period_of(period)
    if not reason.strip():
        raise Refused("Give a reason for reopening the month.", field="reason")
    locks.lock_until_commit(_lock_name())
    if period >= first_open_day():
        raise Refused(f"{month_name(period)} is not closed.", field="period")
    return MonthClosing.objects.create(
        action=MonthClosing.Action.REOPENED,
        period=period,
        reason=reason,
        actor=current_scope().actor,
    )
