"""What an order costs. Its quote and its completion both charge from the same `Work`."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

from billing.inventory import circuits
from billing.inventory.circuits import TRUNKS
from billing.invoicing.context import rating_office
from billing.models import Service
from billing.rating import one_time, recurring
from billing.rating.inputs import airline_miles
from billing.rating.one_time import Counted
from billing.rating.prices import own_price
from common.dates import long_date
from common.errors import Refused
from common.money import counted, dollars, plain, price, total
from common.trade import Unit
from orders import elements
from orders.models import Activity, Order
from orders.services import endings
from orders.services.catalog import OrderCatalog
from tariffs.terms import service as terms

MONTHLY, ONE_TIME = "monthly", "one_time"


@dataclass(frozen=True)
class QuoteLine:
    element: str
    kind: str
    name: str
    # The arithmetic, in words.
    detail: str
    # None until staff give a price.
    amount: Decimal | None

    @property
    def key(self) -> str:
        return f"{self.kind}.{self.element}"


@dataclass
class Quote:
    lines: list[QuoteLine] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    miles: int | None = None

    @property
    def one_time(self) -> Decimal:
        return total(line.amount or Decimal(0) for line in self.lines if line.kind == ONE_TIME)

    @property
    def monthly(self) -> Decimal:
        return total(line.amount or Decimal(0) for line in self.lines if line.kind == MONTHLY)

    @property
    def unpriced(self) -> list[QuoteLine]:
        return [line for line in self.lines if line.amount is None]


class Work:
    """The services that an order starts, and the items that it is charged for."""

    def __init__(self, order: Order, desk: OrderCatalog, day: date) -> None:
        self.order, self.desk, self.day = order, desk, day
        old = order.service
        self.piu = order.piu if order.piu is not None or old is None else old.latest.piu
        self.services = list(self._services())

    def agreed(self, kind: str, element: str) -> Decimal | None:
        found = self.order.prices.get(f"{kind}.{element}")
        return None if found is None else Decimal(found)

    @property
    def miles(self) -> int | None:
        order = self.order
        office = rating_office(order.end_office) if order.end_office else None
        if office and office.position and order.actl_v is not None and order.actl_h is not None:
            return airline_miles(office.position, (order.actl_v, order.actl_h))
        return office.miles if office else None

    def _asked(self) -> Iterator[tuple[str, int]]:
        order = self.order
        if order.activity == Activity.NEW:
            yield order.element, order.quantity or 1
        elif order.activity == Activity.OUTSIDE_MOVE and order.service:
            yield order.service.element, order.service.latest.quantity
        yield from ((each["element"], each["quantity"]) for each in order.extras)

    def _is_service(self, element: str) -> bool:
        return element == TRUNKS or element in circuits.monthly_rates(self.desk.prices)

    def _services(self) -> Iterator[Service]:
        order, old = self.order, self.order.service
        for element, quantity in self._asked():
            if not self._is_service(element):
                continue
            is_moved = old is not None and old.element == element and order.activity != "change"
            mileage = old.mileage_element if old and is_moved else self.desk.mileage_of(element)
            service = Service(
                account=order.account,
                element=element,
                mileage_element=mileage,
                quantity=quantity,
                piu=self.piu or 0,
                monthly_price=self.agreed(MONTHLY, element),
                mileage_price=self.agreed(MONTHLY, mileage),
                start_date=self.day,
                term_months=order.term_months,
                end_office=order.end_office or (old.end_office if old else None),
                premises=order.premises or (old.premises if old else ""),
                pon=order.pon,
            )
            circuits.describe(service, self.desk.prices)
            if mileage or service.unit == Unit.MONTH_MILE:
                service.miles = self._miles_for(service)
            yield service

    def _miles_for(self, service: Service) -> int:
        if self.miles is None:
            raise Refused(
                f"{service.name} is charged by the mile, which needs the V and H of an end office, "
                "and of the ACTL or the tandem.",
                field="end_office",
            )
        return self.miles

    def counted(self, element: str, count: int = 1) -> Counted:
        return Counted(element, count, self.piu, own_price(self.agreed(ONE_TIME, element)))

    def _installation(self, element: str, count: int) -> Counted:
        return self.counted(elements.TRUNK_INSTALLATION if element == TRUNKS else element, count)

    def items(self) -> Iterator[Counted]:
        order, desk = self.order, self.desk
        if order.activity not in (Activity.DISCONNECT, Activity.RECORDS):
            yield self.counted(elements.ORDER)
        move, feature = desk.term(terms.MoveCharge), desk.term(terms.FeatureChange)
        if order.activity == Activity.INSIDE_MOVE and order.service and move:
            whole = self._installation(order.service.element, order.service.latest.quantity)
            yield replace(whole, percent=move.same_building_percent, name="Move within a building")
        for element, count in self._asked():
            if element == elements.OTHER_FEATURE and feature:
                whole = self._installation(TRUNKS, count)
                yield replace(whole, percent=feature.installation_percent, name="Optional feature")
            elif element == elements.CONSTRUCTION:
                yield replace(self.counted(element, count), name="Special construction")
            else:
                yield self._installation(element, count)
        if order.tsp_code:
            yield self.counted(elements.TSP)


def item_line(item: Counted, desk: OrderCatalog) -> QuoteLine | None:
    """None for an item that no tariff charges for."""
    parts = one_time.parts(item, desk.prices, desk.today)
    if parts is None:
        name = item.name or desk.one_time[item.element].name
        return QuoteLine(item.element, ONE_TIME, name, f"{item.count:,}, priced case by case", None)
    if not parts:
        return None
    detail = " + ".join(
        f"{part.units:,} × ${price(part.rate)}" + f" × {part.price.split}" * (part.price.share != 1)
        for part in parts
    )
    name = item.name or parts[-1].price.name
    return QuoteLine(item.element, ONE_TIME, name, detail, total(part.amount for part in parts))


def _monthly_lines(service: Service, desk: OrderCatalog) -> Iterator[QuoteLine]:
    rated = circuits.as_rated(service)
    for component in rated.components:
        alone = replace(rated, components=[component])
        month = recurring.full_month(alone, desk.today, desk.prices)
        size = f"{service.quantity:,}"
        if component.unit == Unit.MONTH_MILE:
            size += f" × {counted(service.miles or 0, 'mile')}"
        name = circuits.monthly_rates(desk.prices)[component.element].name
        if month.unpriced:
            yield QuoteLine(component.element, MONTHLY, name, f"{size}, priced case by case", None)
            continue
        detail = " + ".join(
            f"{size} × ${price(each.key.rate)}" + f" × {each.price.split}" * (each.price.share != 1)
            for each in month.charges.values()
        )
        yield QuoteLine(component.element, MONTHLY, name, detail, month.amount)


def would_be_expedited(order: Order, desk: OrderCatalog, due_on: date) -> bool:
    """Whether confirming that date earns the expedite charge."""
    asked, usual = order.expedite_asked_on, order.due_on or order.standard_due_on
    if asked is None or (usual and due_on >= usual):
        return False
    term = desk.term(terms.OrderCancellation)
    days = term.expedite_within_days if term else None
    if days is None or due_on <= asked + timedelta(days):
        return True
    # A date that is brought forward is counted in business days.
    return order.due_on is not None and due_on < desk.business_days_after(asked, days)


def quote(order: Order, desk: OrderCatalog) -> Quote:
    work = Work(order, desk, max(order.due_on or order.desired_due_on, desk.today))
    items = list(work.items())
    if would_be_expedited(order, desk, order.desired_due_on):
        items.append(work.counted(elements.EXPEDITE))
    found = Quote(list(filter(None, (item_line(item, desk) for item in items))))
    for ending in endings.of_order(order, desk, order.due_on or order.desired_due_on):
        found.lines += [
            QuoteLine(elements.TERMINATION, ONE_TIME, owed.name, owed.detail, owed.amount)
            for owed in ending.liabilities
        ]
        found.notes += ending.notes
    for service in work.services:
        found.lines += _monthly_lines(service, desk)
        found.miles = service.miles if found.miles is None else found.miles
    found.notes += _notes(order, work, found)
    return found


def _notes(order: Order, work: Work, found: Quote) -> Iterator[str]:
    if found.miles is not None:
        to = "its tandem" if order.actl_v is None else order.actl
        yield f"It is {counted(found.miles, 'mile')} by V&H from {order.end_office} to {to}."
    if found.monthly:
        yield "Monthly charges are billed in advance, for one month at least."
    ending = work.desk.term(terms.EndingService)
    if order.term_months and ending and ending.rest_of_term_owed:
        yield f"If it ends before its {order.term_months} months are up, the rest is owed."
    if order.construction_liability:
        yield (
            f"It has a termination liability of {dollars(order.construction_liability)}, which "
            f"falls evenly over {order.term_months} months."
        )
    engineering = work.desk.term(terms.AdditionalEngineering)
    if engineering and any(line.element == elements.ENGINEERING for line in found.lines):
        most = plain(engineering.over_estimate_percent)
        yield f"Additional engineering is an estimate. Its bill is at most {most}% more."
    if found.unpriced:
        yield "The carrier will price the rest, and the order waits until you accept in writing."
    if order.standard_due_on and order.due_on is None:
        yield f"The standard due date is {long_date(order.standard_due_on)}."
