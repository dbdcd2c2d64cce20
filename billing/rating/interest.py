"""Calculates simple interest on a deposit, one year at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import count

from common.dates import DAY, add_months
from common.money import to_penny, total


@dataclass(frozen=True)
class InterestYear:
    start: date
    # The year ends on its anniversary, or earlier if interest stopped.
    end: date
    length: int
    # This adds up each amount held, multiplied by the days for which it was held.
    dollar_days: Decimal
    # Interest starts on this day. It equals `end` if another system paid for the whole year.
    earns_from: date

    @property
    def average(self) -> Decimal:
        return self.dollar_days / self.length

    def interest(self, percent: Decimal) -> Decimal:
        return to_penny(self.dollar_days * percent / (100 * self.length))


def interest_years(
    movements: Sequence[tuple[date, Decimal]],
    *,
    stop: date,
    by: date,
    paid_through: date | None = None,
) -> Iterator[InterestYear]:
    """Yield each year of the deposit that has ended on or before the day `by`.

    `movements` are the deposit's dated amounts in order, starting with its receipt. Days up to and
    including `paid_through` earn nothing, because another system paid for them.
    """
    received_on = movements[0][0]
    for number in count():
        start = add_months(received_on, 12 * number)
        anniversary = add_months(received_on, 12 * (number + 1))
        end = min(anniversary, stop)
        if end > by or end <= start:
            return
        earns_from = start
        if paid_through and paid_through >= start:
            earns_from = paid_through + DAY if paid_through < end else end
        dollar_days = total(
            amount * (end - max(day, earns_from)).days for day, amount in movements if day < end
        )
        yield InterestYear(start, end, (anniversary - start).days, dollar_days, earns_from)
