"""Simple interest on a deposit, a year at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import count

from common.dates import DAY, add_months
from common.money import to_penny, total


@dataclass(frozen=True)
class Year:
    start: date
    # Its anniversary, or the earlier day on which interest stopped.
    end: date
    length: int
    # Each sum held, times its days.
    dollar_days: Decimal
    # The first day that earns interest here. It is `end` if the whole year was paid elsewhere.
    earns_from: date

    @property
    def average(self) -> Decimal:
        return self.dollar_days / self.length

    def interest(self, percent: Decimal) -> Decimal:
        return to_penny(self.dollar_days * percent / (100 * self.length))


def years(
    movements: Sequence[tuple[date, Decimal]],
    *,
    stop: date,
    by: date,
    paid_through: date | None = None,
) -> Iterator[Year]:
    """Yield the years that have ended `by` that day. `movements` are in order, from the receipt.

    Days up to and including `paid_through` earn nothing, because another system paid for them.
    """
    received = movements[0][0]
    for number in count():
        start = add_months(received, 12 * number)
        anniversary = add_months(received, 12 * (number + 1))
        end = min(anniversary, stop)
        if end > by or end <= start:
            return
        earns_from = start
        if paid_through and paid_through >= start:
            earns_from = paid_through + DAY if paid_through < end else end
        held = (sum_ * (end - max(day, earns_from)).days for day, sum_ in movements if day < end)
        yield Year(start, end, (anniversary - start).days, total(held), earns_from)
