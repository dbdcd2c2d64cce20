"""The earliest day on which a notice lets service be disconnected."""

from collections.abc import Container
from datetime import date, timedelta

from common.dates import DAY, add_business_days, is_business_day, long_date
from common.money import counted
from tariffs.terms.service import Disconnection, NoticeDelivery

# For a tariff that says nothing of how long the mail takes.
MAIL_BUSINESS_DAYS = 3


def is_lawful_day(day: date, term: Disconnection, closed: Container[date]) -> bool:
    return (not term.business_days_only or is_business_day(day, closed)) and (
        not term.not_before_closed_day or is_business_day(day + DAY, closed)
    )


def earliest(
    sent_on: date,
    *,
    is_mailed: bool,
    oldest_due_on: date,
    term: Disconnection,
    delivery: NoticeDelivery | None,
    closed: Container[date],
) -> tuple[date, list[tuple[str, str]]]:
    """With how it was found."""
    transit = delivery.business_days if delivery else MAIL_BUSINESS_DAYS
    delivered = add_business_days(sent_on, transit if is_mailed else 0, closed)
    how = (
        f", {counted(transit, 'business day')} after it is mailed" if is_mailed else ", when served"
    )
    steps = [("Delivered", f"{long_date(delivered)}{how}.")]
    late = (sent_on - oldest_due_on).days
    if term.at_once_after_overdue_days and late >= term.at_once_after_overdue_days:
        day = delivered
        steps.append(("Notice", f"It takes effect on delivery, as a bill is {late} days overdue."))
    else:
        day = delivered + timedelta(term.notice_days)
        steps.append(
            ("Notice", f"{counted(term.notice_days, 'day')} from then is {long_date(day)}.")
        )
        if is_mailed and term.mailed_notice_days:
            ahead = sent_on + timedelta(term.mailed_notice_days)
            steps.append(("Mailed", f"{term.mailed_notice_days} days after is {long_date(ahead)}."))
            day = max(day, ahead)
    first = day
    while not is_lawful_day(day, term, closed):
        day += DAY
    if day != first:
        steps.append(("Closed days", f"The first day that the tariff allows is {long_date(day)}."))
    return day, steps
