"""Calendar months, business days, and how dates are written. See also `common.periods`."""

import calendar
import re
from collections.abc import Container
from datetime import date, timedelta
from functools import cache

from common.errors import Refused

DAY = timedelta(days=1)
FIRST_YEAR, LAST_YEAR = 1980, 2199


def add_months(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def period_of(day: date) -> date:
    return day.replace(day=1)


def last_day(period: date) -> date:
    return add_months(period, 1) - DAY


def period_text(period: date) -> str:
    return f"{period:%Y-%m}"


def month_name(period: date) -> str:
    return f"{period:%B %Y}"


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def short_date(day: date) -> str:
    return f"{day:%b} {day.day}, {day.year}"


# Spreadsheets turn 2026-07 into a date, so the month's first day is accepted too.
_PERIOD_FORMS = [
    re.compile(r"(?P<year>\d{4})[-/](?P<month>\d\d?)(?:[-/]0?1(?:[ T]00:00(?::00)?)?)?"),
    re.compile(r"(?P<month>\d\d?)[-/](?P<year>\d{4})"),
    re.compile(r"(?P<month>\d\d?)/0?1/(?P<year>\d{4})"),
    re.compile(r"(?P<month>[A-Za-z]{3,9})[- ](?P<year>\d{4}|\d\d)"),
]
_MONTHS = {
    name.lower(): number
    for names in (calendar.month_abbr, calendar.month_name)
    for number, name in enumerate(names)
}


def parse_period(text: str) -> date:
    for form in _PERIOD_FORMS:
        if found := form.fullmatch(text.strip()):
            year = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
            name = found["month"].lower()
            month = int(name) if name.isdigit() else _MONTHS.get(name, 0)
            if 1 <= month <= 12 and FIRST_YEAR <= year <= LAST_YEAR:
                return date(year, month, 1)
    raise Refused(f"“{text}” is not a month. Write it as YYYY-MM, such as 2026-09.")


@cache
def _federal_holidays(year: int) -> frozenset[date]:
    import holidays  # slow to import, and most commands never ask

    # Those set by statute. A day that federal offices close by order binds no carrier.
    return frozenset(holidays.country_holidays("US", years=year))


def is_business_day(day: date, closed_days: Container[date] = ()) -> bool:
    return day.weekday() < 5 and day not in _federal_holidays(day.year) and day not in closed_days


def add_business_days(day: date, days: int, closed_days: Container[date] = ()) -> date:
    for _ in range(days):
        day = roll_to_business_day(day + DAY, closed_days)
    return day


def roll_to_business_day(day: date, closed_days: Container[date] = ()) -> date:
    while not is_business_day(day, closed_days):
        day += DAY
    return day
