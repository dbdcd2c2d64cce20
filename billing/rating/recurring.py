"""What a service in place owes for each month. A month has 30 days."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal, localcontext
from typing import NamedTuple

from billing.rating.inputs import Agreed
from billing.rating.prices import Price, PriceList
from billing.rating.workings import CalculationStep
from common.dates import DAY, add_months, last_day, long_date, period_of
from common.money import counted, dollars, plain, price, to_penny, total
from common.trade import Unit

MONTH = 30
QUANTITY_PLACES = 10


class Size(NamedTuple):
    from_day: date
    quantity: int
    piu: int


class Component(NamedTuple):
    """A circuit may have two: a fixed charge and its mileage."""

    element: str
    unit: str
    agreed: Agreed | None = None


@dataclass(frozen=True)
class InPlace:
    components: Sequence[Component]
    # In order of their days. The first holds from the start, whatever its day.
    sizes: Sequence[Size]
    start: date
    end: date | None = None
    miles: int | None = None
    # What another system billed, before the service was loaded here.
    billed_through: date | None = None
    has_minimum: bool = True

    def size_on(self, day: date) -> Size:
        return next((each for each in reversed(self.sizes) if each.from_day <= day), self.sizes[0])

    def days_in(self, month: date) -> tuple[date, date]:
        return max(self.start, month), min(self.end or date.max, last_day(month))

    def served(self, month: date) -> int:
        """In thirtieths of a month."""
        first, last = self.days_in(month)
        if (first, last) == (month, last_day(month)):
            return MONTH
        return max(0, min(MONTH, (last - first).days + 1))

    def served_in_all(self, end: date) -> int:
        first, last = period_of(self.start), period_of(end)
        between = (last.year - first.year) * 12 + last.month - first.month - 1
        ended = replace(self, end=end)
        return sum(ended.served(month) for month in {first, last}) + MONTH * max(between, 0)

    def shortfall(self, month: date) -> int:
        """What its last month adds to make up the minimum period."""
        if not (self.has_minimum and self.end and period_of(self.end) == month):
            return 0
        return max(0, MONTH - self.served_in_all(self.end))


class MonthlyKey(NamedTuple):
    """What makes a charge the same charge when its month is worked out again."""

    period: date
    element: str
    jurisdiction: str
    rate: Decimal
    miles: int | None


class Stretch(NamedTuple):
    first: date
    last: date
    thirtieths: int
    size: Size
    price: Price


@dataclass
class Monthly:
    key: MonthlyKey
    unit: str
    shortfall: int
    stretches: list[Stretch] = field(default_factory=list)

    @property
    def price(self) -> Price:
        return self.stretches[-1].price

    @property
    def _thirtieths(self) -> Decimal:
        return total(s.thirtieths * s.size.quantity * s.price.share for s in self.stretches)

    @property
    def quantity(self) -> Decimal:
        return round(self._thirtieths / MONTH, QUANTITY_PLACES)

    @property
    def amount(self) -> Decimal:
        # Divided last, so that a half penny is seen exactly.
        with localcontext(prec=80):
            miles = 1 if self.key.miles is None else self.key.miles
            return to_penny(self._thirtieths * miles * self.key.rate / MONTH)

    def workings(self) -> list[CalculationStep]:
        days = f"{long_date(self.stretches[0].first)} to {long_date(self.stretches[-1].last)}"
        minimum = f", and {counted(self.shortfall, 'day')} more to make up the minimum period"
        terms = " + ".join(
            f"{s.thirtieths}/{MONTH} × {s.size.quantity:,} × {plain(s.price.share * 100)}%"
            for s in self.stretches
        )
        miles = "" if self.key.miles is None else f" × {counted(self.key.miles, 'mile')}"
        product = (
            f"{f'({terms})' if self.stretches[1:] else terms}{miles} × ${price(self.key.rate)}"
        )
        piu = self.stretches[-1].size.piu
        return [
            CalculationStep("Days", f"{days}{minimum if self.shortfall else ''}."),
            CalculationStep("PIU", f"The service's is {piu}%, so {self.price.split}."),
            CalculationStep("Rate", f"{self.price.source}."),
            CalculationStep("Amount", f"{product}, which is {dollars(self.amount)} to the penny."),
        ]


@dataclass
class Owed:
    charges: dict[MonthlyKey, Monthly] = field(default_factory=dict)
    # The element and the jurisdiction of each share that nothing prices.
    unpriced: dict[tuple[str, str], Price] = field(default_factory=dict)

    @property
    def amount(self) -> Decimal:
        return total(each.amount for each in self.charges.values())


def owed_for(service: InPlace, month: date, prices: PriceList) -> Owed:
    owed, shortfall = Owed(), service.shortfall(month)
    for component in service.components:
        miles = service.miles if component.unit == Unit.MONTH_MILE else None
        for stretch in _stretches(service, component, month, prices):
            side, rate = stretch.price.jurisdiction, stretch.price.rate
            if rate is None:
                owed.unpriced[component.element, side] = stretch.price
                continue
            key = MonthlyKey(month, component.element, side, rate, miles)
            charge = owed.charges.setdefault(key, Monthly(key, component.unit, shortfall))
            _extend(charge.stretches, stretch)
    return owed


def _extend(stretches: list[Stretch], new: Stretch) -> None:
    """A page that was refiled with the same rate does not cut the month."""
    if stretches and stretches[-1].size == new.size and stretches[-1].last + DAY == new.first:
        old = stretches.pop()
        new = new._replace(first=old.first, thirtieths=old.thirtieths + new.thirtieths)
    stretches.append(new)


def _stretches(
    service: InPlace, component: Component, month: date, prices: PriceList
) -> Iterator[Stretch]:
    """Each has its own days, and the last has whatever is left of the month's thirtieths."""
    first, last = service.days_in(month)
    if first > last:
        return
    changes = prices.change_days(component.element) | {size.from_day for size in service.sizes}
    starts = [first, *sorted(day for day in changes if first < day <= last)]
    left = service.served(month) + service.shortfall(month)
    # A month with days of disconnection in it is a part month, which counts its days.
    is_unbroken = all(service.size_on(start).quantity for start in starts)
    for start, stop in zip(starts, [*starts[1:], last + DAY], strict=True):
        if not (size := service.size_on(start)).quantity:
            continue
        thirtieths = left if stop > last and is_unbroken else min(left, (stop - start).days)
        left -= thirtieths
        for each in prices.monthly(
            *component[:2], piu=size.piu, day=start, agreed=component.agreed
        ):
            yield Stretch(start, stop - DAY, thirtieths, size, each)


def billed_elsewhere(service: InPlace, month: date, prices: PriceList) -> Owed:
    """As if the other system had billed at our prices, so that only a later end changes it."""
    through = service.billed_through
    if through is None or month > through:
        return Owed()
    as_billed = replace(service, end=through, has_minimum=False)
    return owed_for(service if through == service.end else as_billed, month, prices)


def full_month(service: InPlace, day: date, prices: PriceList) -> Owed:
    """A whole month of the service as it stands on that day, at that day's prices."""
    one_day = replace(service, start=day, end=day, has_minimum=True)
    return owed_for(one_day, period_of(day), prices)


def months_of(service: InPlace, *, first: date, last: date) -> Iterator[date]:
    ends = [service.end, service.billed_through or date.min] if service.end else [last]
    month = max(first, period_of(service.start))
    while month <= min(last, max(ends)):
        yield month
        month = add_months(month, 1)


def rest_of_term(service: InPlace, *, months: int, end: date) -> int:
    """The thirtieths that ending on that day leaves unpaid, beyond the minimum period."""
    paid = max(MONTH, service.served_in_all(end))
    return max(0, service.served_in_all(add_months(service.start, months) - DAY) - paid)
