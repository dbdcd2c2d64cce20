"""What a counted item costs: its first and additional units, in each jurisdiction."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.rating.inputs import Agreed
from billing.rating.prices import Price, PriceList
from billing.rating.workings import CalculationStep
from common.dates import long_date
from common.money import dollars, grouped, plain, price, to_penny


@dataclass(frozen=True)
class Counted:
    element: str
    count: int
    # The service's, for a charge that follows its split.
    piu: int | None = None
    agreed: Agreed | None = None
    # Of the listed price, for a move or a feature that is priced as part of an installation.
    percent: Decimal = Decimal(100)
    name: str = ""


@dataclass(frozen=True)
class ChargeComponent:
    counted: Counted
    price: Price
    units: int
    listed_rate: Decimal
    # "first" or "additional", where their prices differ.
    which: str = ""

    @property
    def description(self) -> str:
        return ", ".join(filter(None, (self.counted.name or self.price.name, self.which)))

    @property
    def quantity(self) -> Decimal:
        return self.units * self.price.share

    @property
    def rate(self) -> Decimal:
        return round(self.listed_rate * self.counted.percent / 100, 10)

    @property
    def amount(self) -> Decimal:
        return to_penny(self.quantity * self.rate)

    def workings(self, day: date) -> list[CalculationStep]:
        rate = f"${price(self.listed_rate)}, from {self.price.citation}."
        if self.counted.percent != 100:
            rate = f"{plain(self.counted.percent)}% of the charge for {self.price.name}: {rate}"
        split = f" × {self.price.split}" if self.price.share != 1 else ""
        product = f"{grouped(self.quantity)} × ${price(self.rate)}"
        return [
            CalculationStep("Date", f"{long_date(day)}."),
            CalculationStep("Quantity", f"{self.units:,}{split}."),
            CalculationStep("Rate", rate),
            CalculationStep("Amount", f"{product}, which is {dollars(self.amount)} to the penny."),
        ]


def parts(counted: Counted, prices: PriceList, day: date) -> list[ChargeComponent] | None:
    """None for an item that is priced case by case, and has no price yet."""
    found = prices.one_time(counted.element, piu=counted.piu, day=day, agreed=counted.agreed)
    if any(each.rate is None for each in found):
        return None
    return [part for each in found for part in _units(counted, each)]


def _units(counted: Counted, listed: Price) -> Iterator[ChargeComponent]:
    first, additional = listed.rate or Decimal(0), listed.additional_rate
    if additional is None or additional == first or counted.count == 1:
        yield ChargeComponent(counted, listed, counted.count, first)
    else:
        yield ChargeComponent(counted, listed, 1, first, "first")
        yield ChargeComponent(counted, listed, counted.count - 1, additional, "additional")
