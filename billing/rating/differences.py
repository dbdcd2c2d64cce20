"""Owed minus billed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.rating.charges import Charge, ChargeKey
from common.dates import add_months, period_of
from common.money import ZERO


@dataclass(frozen=True)
class Figures:
    quantity: Decimal = Decimal(0)
    amount: Decimal = ZERO

    def __add__(self, other: "Figures") -> "Figures":
        return Figures(self.quantity + other.quantity, self.amount + other.amount)

    def __sub__(self, other: "Figures") -> "Figures":
        return Figures(self.quantity - other.quantity, self.amount - other.amount)


@dataclass(frozen=True)
class Difference:
    key: ChargeKey
    owed: Figures
    billed: Figures
    # None when nothing is owed under this key any more.
    charge: Charge | None

    @property
    def due(self) -> Figures:
        return self.owed - self.billed


def differences(
    charges: Iterable[Charge], billed: Mapping[ChargeKey, Figures]
) -> Iterator[Difference]:
    owed: dict[ChargeKey, Figures] = defaultdict(Figures)
    by_key = {}
    for charge in charges:
        owed[charge.key] += Figures(charge.share.quantity, charge.amount)
        by_key[charge.key] = charge
    for key in {**owed, **billed}:
        difference = Difference(key, owed[key], billed.get(key, Figures()), by_key.get(key))
        if difference.due != Figures():
            yield difference


def earliest_open_period(bill_date: date, limit_months: int) -> date:
    """The first period that lies wholly within the back-billing limit."""
    limit = add_months(bill_date, -limit_months)
    return limit if limit.day == 1 else add_months(period_of(limit), 1)
