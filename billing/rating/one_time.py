"""Prices a one-time item: its first and additional units, in each jurisdiction."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.rating.inputs import ContractRate
from billing.rating.prices import ItemPrice, PriceList, describe_rate
from billing.rating.workings import CalculationStep
from common.dates import long_date
from common.money import dollars, grouped, plain, price, to_penny


@dataclass(frozen=True)
class OneTimeItem:
    """This is a number of units of one rate element, to be charged once."""

    element: str
    count: int
    # A charge for a service has that service's PIU. With None, the account's PIU applies.
    piu: int | None = None
    agreed: ContractRate | None = None
    # A move or a feature may cost only this percentage of an installation's listed price.
    percent: Decimal = Decimal(100)
    name: str = ""


@dataclass(frozen=True)
class ChargeComponent:
    counted: OneTimeItem
    price: ItemPrice
    units: int
    listed_rate: Decimal
    # This is "first" or "additional" if those units have different prices.
    which: str = ""

    @property
    def description(self) -> str:
        name = self.counted.name or self.price.name
        return ", ".join(part for part in (name, self.which) if part)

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
        rate = f"{describe_rate(self.listed_rate, self.price.citation)}."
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


def price_item(counted: OneTimeItem, prices: PriceList, day: date) -> list[ChargeComponent] | None:
    """Return the item's charges, or None if it is priced case by case and has no price yet."""
    item_prices = prices.one_time(counted.element, piu=counted.piu, day=day, agreed=counted.agreed)
    components: list[ChargeComponent] = []
    for item_price in item_prices:
        if item_price.rate is None:
            return None
        components += price_share(counted, item_price)
    return components


def unpriced_shares(item: OneTimeItem, prices: PriceList, day: date) -> list[ItemPrice]:
    """Return the item's shares that fall under a tariff that does not list it."""
    shares = prices.one_time_shares(item.element, piu=item.piu, day=day, agreed=item.agreed)
    return [share for share in shares if share.rate is None and not share.is_listed]


def price_share(item: OneTimeItem, item_price: ItemPrice) -> Iterator[ChargeComponent]:
    """Yield the charges for one share's first and additional units, if the share has a price."""
    first_rate = item_price.rate
    additional_rate = item_price.additional_rate
    if first_rate is None:
        return
    if additional_rate is None or additional_rate == first_rate or item.count == 1:
        yield ChargeComponent(item, item_price, item.count, first_rate)
    else:
        yield ChargeComponent(item, item_price, 1, first_rate, "first")
        yield ChargeComponent(item, item_price, item.count - 1, additional_rate, "additional")
