"""Subtracts what was billed from what is owed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.rating.charges import Charge, ChargeKey
from common.dates import add_months
from common.money import ZERO
from common.periods import Period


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
    # This is None when nothing is owed under the key anymore.
    charge: Charge | None

    @property
    def due(self) -> Figures:
        return self.owed - self.billed


def differences(
    charges: Iterable[Charge], billed: Mapping[ChargeKey, Figures]
) -> Iterator[Difference]:
    """Yield a difference for each charge whose owed and billed figures do not match."""
    owed: dict[ChargeKey, Figures] = defaultdict(Figures)
    charges_by_key = {}
    for charge in charges:
        owed[charge.key] += Figures(charge.share.quantity, charge.amount)
        charges_by_key[charge.key] = charge
    for key in {**owed, **billed}:
        difference = Difference(key, owed[key], billed.get(key, Figures()), charges_by_key.get(key))
        if difference.due != Figures():
            yield difference


def earliest_open_period(bill_date: date, limit_months: int) -> date:
    """Return the first period that lies entirely within the back-billing limit."""
    earliest_day = add_months(bill_date, -limit_months)
    period = Period.containing(earliest_day)
    return period.month if period.first_day == earliest_day else period.next().month
