"""Simple interest on a deposit, a year at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import count

from common.dates import add_months
from common.money import to_penny, total


@dataclass(frozen=True)
class Year:
    start: date
    # Its anniversary, or the earlier day on which interest stopped.
    end: date
    length: int
    # Each sum held, times its days.
    dollar_days: Decimal

    @property
    def average(self) -> Decimal:
        return self.dollar_days / self.length

    def interest(self, percent: Decimal) -> Decimal:
        return to_penny(self.dollar_days * percent / (100 * self.length))


def years(movements: Sequence[tuple[date, Decimal]], *, stop: date, by: date) -> Iterator[Year]:
    """Those that have ended `by` that day. `movements` are in order, from the receipt."""
    received = movements[0][0]
    for number in count():
        start, anniversary = (add_months(received, 12 * n) for n in (number, number + 1))
        end = min(anniversary, stop)
        if end > by or end <= start:
            return
        held = (sum_ * (end - max(day, start)).days for day, sum_ in movements if day < end)
        yield Year(start, end, (anniversary - start).days, total(held))
