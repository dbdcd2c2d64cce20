"""Billing periods."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from common import dates


@dataclass(frozen=True, order=True)
class Period:
    """The days whose usage one bill run covers.

    A period is named after a month, and `month` is the first day of that month. The database, the
    API and the released functions identify a period by that date. Code that needs a period's days
    asks this class for them, and does not derive them from the date.
    """

    month: date
    first_day: date
    last_day: date

    @classmethod
    def for_month(cls, month: date) -> "Period":
        """Return the period that is named after the month of this date."""
        first_day = dates.period_of(month)
        return cls(month=first_day, first_day=first_day, last_day=dates.last_day(first_day))

    @classmethod
    def containing(cls, day: date) -> "Period":
        """Return the period in which a call on this day is billed."""
        return cls.for_month(day)

    @property
    def day_range(self) -> tuple[date, date]:
        """The first and last days, as Django's `range` lookup takes them."""
        return self.first_day, self.last_day

    def days(self) -> Iterator[date]:
        for offset in range((self.last_day - self.first_day).days + 1):
            yield self.first_day + timedelta(days=offset)

    def next(self) -> "Period":
        return self.for_month(dates.add_months(self.month, 1))

    def previous(self) -> "Period":
        return self.for_month(dates.add_months(self.month, -1))

    def __contains__(self, day: date) -> bool:
        return self.first_day <= day <= self.last_day

    def __str__(self) -> str:
        return dates.period_text(self.month)
