"""Calendar months, business days, and how dates are written. See also `common.periods`."""

import calendar
import re
from collections.abc import Collection, Container
from datetime import date, timedelta
from enum import StrEnum
from functools import cache

from common.errors import Refused

DAY = timedelta(days=1)
FIRST_YEAR = 1980
LAST_YEAR = 2199


def add_months(day: date, months: int) -> date:
    """Return the same day of another month, or that month's last day if the month is shorter."""
    year, month_index = divmod(day.year * 12 + day.month - 1 + months, 12)
    month = month_index + 1
    _, days_in_month = calendar.monthrange(year, month)
    return date(year, month, min(day.day, days_in_month))


def period_of(day: date) -> date:
    """Return the first day of the calendar month that contains this day."""
    return day.replace(day=1)


def last_day(period: date) -> date:
    """Return the last day of a calendar month, given its first day."""
    return add_months(period, 1) - DAY


def period_text(period: date) -> str:
    """Return the month in the form 2026-09."""
    return f"{period:%Y-%m}"


def month_name(period: date) -> str:
    """Return the month in the form September 2026."""
    return f"{period:%B %Y}"


def long_date(day: date) -> str:
    """Return the date in the form September 5, 2026."""
    return f"{day:%B} {day.day}, {day.year}"


def short_date(day: date) -> str:
    """Return the date in the form Sep 5, 2026."""
    return f"{day:%b} {day.day}, {day.year}"


# Spreadsheets turn 2026-07 into a date, so the month's first day is accepted too.
_PERIOD_PATTERNS = [
    re.compile(r"(?P<year>\d{4})[-/](?P<month>\d\d?)(?:[-/]0?1(?:[ T]00:00(?::00)?)?)?"),
    re.compile(r"(?P<month>\d\d?)[-/](?P<year>\d{4})"),
    re.compile(r"(?P<month>\d\d?)/0?1/(?P<year>\d{4})"),
    re.compile(r"(?P<month>[A-Za-z]{3,9})[- ](?P<year>\d{4}|\d\d)"),
]
_MONTH_NUMBERS = {
    name.lower(): number
    for names in (calendar.month_abbr, calendar.month_name)
    for number, name in enumerate(names)
}


def parse_period(text: str) -> date:
    """Return the first day of a month written as 2026-09, 9/2026, Sep-26 or the like."""
    for pattern in _PERIOD_PATTERNS:
        if match := pattern.fullmatch(text.strip()):
            year = int(match["year"])
            if len(match["year"]) == 2:
                year += 2000
            month_text = match["month"].lower()
            month = int(month_text) if month_text.isdigit() else _MONTH_NUMBERS.get(month_text, 0)
            if 1 <= month <= 12 and FIRST_YEAR <= year <= LAST_YEAR:
                return date(year, month, 1)
    raise Refused(f"“{text}” is not a month. Write it as YYYY-MM, such as 2026-09.")


class FederalHoliday(StrEnum):
    """These are the federal holidays on which many businesses stay open."""

    KING = "Martin Luther King Jr. Day"
    WASHINGTON = "Washington's Birthday"
    JUNETEENTH = "Juneteenth"
    COLUMBUS = "Columbus Day"
    VETERANS = "Veterans Day"


@cache
def _federal_holidays(year: int) -> dict[date, str]:
    # This package is slow to import, and most commands never need it.
    import holidays

    # Only holidays set by statute count. Closing federal offices by order binds no carrier.
    return dict(holidays.country_holidays("US", years=year, language="en_US"))


def is_business_day(
    day: date, closed_days: Container[date] = (), works_on: Collection[str] = ()
) -> bool:
    """Return whether the carrier is open. `works_on` has the holidays that it does not observe."""
    holiday = _federal_holidays(day.year).get(day)
    # A holiday's full name may go on, as in "Veterans Day (observed)".
    is_holiday = holiday is not None and not holiday.startswith(tuple(works_on))
    return day.weekday() < 5 and not is_holiday and day not in closed_days


def add_business_days(
    day: date, days: int, closed_days: Container[date] = (), works_on: Collection[str] = ()
) -> date:
    for _ in range(days):
        day = roll_to_business_day(day + DAY, closed_days, works_on)
    return day


def roll_to_business_day(
    day: date, closed_days: Container[date] = (), works_on: Collection[str] = ()
) -> date:
    """Return the first business day on or after this day."""
    while not is_business_day(day, closed_days, works_on):
        day += DAY
    return day
