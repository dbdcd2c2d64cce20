"""Calculates the earliest day on which service may be disconnected after a notice."""

from collections.abc import Container
from datetime import date, timedelta

from common.dates import DAY, add_business_days, is_business_day, long_date
from common.money import counted
from tariffs.terms import service as terms

# A mailed notice takes this long to arrive, unless the tariff says otherwise.
DEFAULT_MAIL_BUSINESS_DAYS = 3


def is_lawful_day(day: date, term: terms.DisconnectionPolicy, closed_days: Container[date]) -> bool:
    """Return whether the tariff allows service to be disconnected on this day."""
    if term.business_days_only and not is_business_day(day, closed_days):
        return False
    return not term.not_before_closed_day or is_business_day(day + DAY, closed_days)


def earliest_disconnection(
    sent_on: date,
    *,
    is_mailed: bool,
    oldest_due_on: date,
    term: terms.DisconnectionPolicy,
    delivery: terms.NoticeDelivery | None,
    closed_days: Container[date],
) -> tuple[date, list[tuple[str, str]]]:
    """Return the earliest disconnection date, and its explanation as pairs of label and text."""
    if is_mailed:
        transit_days = delivery.business_days if delivery else DEFAULT_MAIL_BUSINESS_DAYS
        delivered_on = add_business_days(sent_on, transit_days, closed_days)
        timing = f"{counted(transit_days, 'business day')} after it is mailed"
    else:
        delivered_on = sent_on
        timing = "when served"
    explanation = [("Delivered", f"{long_date(delivered_on)}, {timing}.")]

    days_overdue = (sent_on - oldest_due_on).days
    if term.at_once_after_overdue_days and days_overdue >= term.at_once_after_overdue_days:
        notice_ends_on = delivered_on
        text = f"It takes effect on delivery, as a bill is {days_overdue} days overdue."
        explanation.append(("Notice", text))
    else:
        notice_ends_on = delivered_on + timedelta(term.notice_days)
        text = f"{counted(term.notice_days, 'day')} from then is {long_date(notice_ends_on)}."
        explanation.append(("Notice", text))
        if is_mailed and term.mailed_notice_days:
            counted_from_mailing = sent_on + timedelta(term.mailed_notice_days)
            text = f"{term.mailed_notice_days} days after is {long_date(counted_from_mailing)}."
            explanation.append(("Mailed", text))
            notice_ends_on = max(notice_ends_on, counted_from_mailing)

    earliest_on = notice_ends_on
    while not is_lawful_day(earliest_on, term, closed_days):
        earliest_on += DAY
    if earliest_on != notice_ends_on:
        text = f"The first day that the tariff allows is {long_date(earliest_on)}."
        explanation.append(("Closed days", text))
    return earliest_on, explanation
