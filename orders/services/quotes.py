"""Pricing an order. Its quote and its completion use the same list of items, so they agree."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

from billing.inventory import circuits
from billing.inventory.circuits import TRUNKS
from billing.invoicing.context import to_rating_office
from billing.models import Service
from billing.rating import one_time, recurring
from billing.rating.inputs import airline_miles
from billing.rating.one_time import OneTimeItem
from billing.rating.prices import ItemPrice, negotiated_rate
from common.dates import long_date
from common.errors import Refused
from common.money import counted, dollars, plain, price, total
from common.trade import Unit
from orders import elements
from orders.models import Activity, Order
from orders.services import terminations
from orders.services.catalog import OrderCatalog
from tariffs.terms import service as terms

MONTHLY = "monthly"
ONE_TIME = "one_time"


@dataclass(frozen=True)
class QuoteLine:
    element: str
    kind: str
    name: str
    # This shows how the amount was calculated.
    detail: str
    # An ICB line has no amount until staff enter its price.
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
        return self._total(ONE_TIME)

    @property
    def monthly(self) -> Decimal:
        return self._total(MONTHLY)

    @property
    def unpriced(self) -> list[QuoteLine]:
        return [line for line in self.lines if line.amount is None]

    def _total(self, kind: str) -> Decimal:
        amounts = (line.amount for line in self.lines if line.kind == kind)
        return total(amount for amount in amounts if amount is not None)


class OrderedItems:
    """The unsaved services that an order starts on a day, and its one-time items."""

    def __init__(self, order: Order, desk: OrderCatalog, day: date) -> None:
        self.order = order
        self.desk = desk
        self.day = day
        self.piu = order.piu
        if self.piu is None and order.service:
            self.piu = order.service.latest.piu
        self.services = [
            self._build_service(element, quantity)
            for element, quantity in self._requested_elements()
            if self._is_service(element)
        ]

    def agreed(self, kind: str, element: str) -> Decimal | None:
        """Return the ICB price that staff entered for this element, if there is one."""
        stored_price = self.order.prices.get(f"{kind}.{element}")
        return None if stored_price is None else Decimal(stored_price)

    @property
    def miles(self) -> int | None:
        """Miles run from the end office to the ACTL or, without coordinates, to the tandem."""
        order = self.order
        if order.end_office is None:
            return None
        office = to_rating_office(order.end_office)
        if office.position and order.actl_v is not None and order.actl_h is not None:
            return airline_miles(office.position, (order.actl_v, order.actl_h))
        return office.miles

    def _requested_elements(self) -> Iterator[tuple[str, int]]:
        """Yield each element with its quantity, starting with the order's main service."""
        order = self.order
        if order.activity == Activity.NEW:
            yield order.element, order.quantity or 1
        elif order.activity == Activity.OUTSIDE_MOVE and order.service:
            yield order.service.element, order.service.latest.quantity
        for extra in order.extras:
            yield extra["element"], extra["quantity"]

    def _is_service(self, element: str) -> bool:
        return element == TRUNKS or element in circuits.monthly_rates(self.desk.prices)

    def _build_service(self, element: str, quantity: int) -> Service:
        order = self.order
        existing = order.service
        if existing and existing.element == element and order.activity != Activity.CHANGE:
            # A service that is moved keeps its mileage element.
            mileage_element = existing.mileage_element
        else:
            mileage_element = self.desk.mileage_of(element)
        service = Service(
            account=order.account,
            element=element,
            mileage_element=mileage_element,
            quantity=quantity,
            piu=self.piu or 0,
            monthly_price=self.agreed(MONTHLY, element),
            mileage_price=self.agreed(MONTHLY, mileage_element),
            start_date=self.day,
            term_months=order.term_months,
            end_office=order.end_office,
            premises=order.premises,
            pon=order.pon,
        )
        if existing and not order.end_office:
            service.end_office = existing.end_office
        if existing and not order.premises:
            service.premises = existing.premises
        circuits.set_name_and_unit(service, self.desk.prices)
        if mileage_element or service.unit == Unit.MONTH_MILE:
            service.miles = self._require_miles(service)
        return service

    def _require_miles(self, service: Service) -> int:
        if self.miles is None:
            raise Refused(
                f"{service.name} is charged by the mile, which requires the V and H coordinates of "
                "an end office, and of the ACTL or the tandem.",
                field="end_office",
            )
        return self.miles

    def counted(self, element: str, count: int = 1) -> OneTimeItem:
        """Return a one-time item with the order's PIU and any ICB price for the element."""
        return OneTimeItem(
            element, count, self.piu, negotiated_rate(self.agreed(ONE_TIME, element))
        )

    def _installation(self, element: str, count: int) -> OneTimeItem:
        return self.counted(elements.TRUNK_INSTALLATION if element == TRUNKS else element, count)

    def items(self) -> Iterator[OneTimeItem]:
        """Yield the one-time items that completing the order charges."""
        order = self.order
        if order.is_installed:
            yield self.counted(elements.ORDER)
        move_term = self.desk.term(terms.MoveCharge)
        feature_term = self.desk.term(terms.FeatureChange)
        if order.activity == Activity.INSIDE_MOVE and order.service and move_term:
            yield replace(
                self._installation(order.service.element, order.service.latest.quantity),
                percent=move_term.same_building_percent,
                name="Move within a building",
            )
        for element, count in self._requested_elements():
            if element == elements.OTHER_FEATURE and feature_term:
                yield replace(
                    self._installation(TRUNKS, count),
                    percent=feature_term.installation_percent,
                    name="Optional feature",
                )
            elif element == elements.CONSTRUCTION:
                yield replace(self.counted(element, count), name="Special construction")
            else:
                yield self._installation(element, count)
        if order.tsp_code:
            yield self.counted(elements.TSP)


def quote_one_time_item(item: OneTimeItem, desk: OrderCatalog) -> QuoteLine | None:
    """Return the quote line for a one-time item, or None if no tariff charges for the item."""
    parts = one_time.price_item(item, desk.prices, desk.today)
    if parts is None:
        name = item.name or desk.one_time[item.element].name
        return QuoteLine(item.element, ONE_TIME, name, f"{item.count:,}, priced case by case", None)
    if not parts:
        return None
    detail = " + ".join(
        _describe_calculation(f"{part.units:,}", part.rate, part.price) for part in parts
    )
    name = item.name or parts[-1].price.name
    return QuoteLine(item.element, ONE_TIME, name, detail, total(part.amount for part in parts))


def _describe_calculation(quantity: str, rate: Decimal, jurisdiction_price: ItemPrice) -> str:
    calculation = f"{quantity} × ${price(rate)}"
    if jurisdiction_price.share != 1:
        calculation += f" × {jurisdiction_price.split}"
    return calculation


def _monthly_lines(service: Service, catalog: OrderCatalog) -> Iterator[QuoteLine]:
    """Yield a line for the service's fixed rate, and another for its mileage if it has any."""
    rated = circuits.to_rating_service(service)
    for component in rated.components:
        component_only = replace(rated, components=[component])
        month = recurring.rate_full_month(component_only, catalog.today, catalog.prices)
        quantity = f"{service.quantity:,}"
        if component.unit == Unit.MONTH_MILE:
            quantity += f" × {counted(service.miles or 0, 'mile')}"
        if month.unpriced:
            detail = f"{quantity}, priced case by case"
            amount = None
        else:
            detail = " + ".join(
                _describe_calculation(quantity, charge.key.rate, charge.price)
                for charge in month.charges.values()
            )
            amount = month.amount
        name = circuits.monthly_rates(catalog.prices)[component.element].name
        yield QuoteLine(component.element, MONTHLY, name, detail, amount)


def would_be_expedited(order: Order, desk: OrderCatalog, due_on: date) -> bool:
    """Return whether confirming this due date would incur the expedite charge."""
    requested_on = order.expedite_asked_on
    if requested_on is None:
        return False
    normal_due_on = order.due_on or order.standard_due_on
    if normal_due_on and due_on >= normal_due_on:
        return False
    term = desk.term(terms.OrderCancellation)
    days = term.expedite_within_days if term else None
    if days is None or due_on <= requested_on + timedelta(days=days):
        return True
    # When a confirmed date is moved earlier, the tariff counts business days.
    return order.due_on is not None and due_on < desk.business_days_after(requested_on, days)


def build_quote(order: Order, desk: OrderCatalog) -> Quote:
    """Return what completing the order would charge, at the catalog's prices."""
    due_on = order.due_on or order.desired_due_on
    ordered = OrderedItems(order, desk, max(due_on, desk.today))
    items = list(ordered.items())
    if would_be_expedited(order, desk, order.desired_due_on):
        items.append(ordered.counted(elements.EXPEDITE))

    result = Quote()
    for item in items:
        if line := quote_one_time_item(item, desk):
            result.lines.append(line)
    for termination in terminations.terminations_for_order(order, desk, due_on):
        for liability in termination.liabilities:
            result.lines.append(
                QuoteLine(
                    elements.TERMINATION,
                    ONE_TIME,
                    liability.name,
                    liability.detail,
                    liability.amount,
                )
            )
        result.notes += termination.notes
    for service in ordered.services:
        result.lines += _monthly_lines(service, desk)
        if result.miles is None:
            result.miles = service.miles
    result.notes += _quote_notes(order, desk, result)
    return result


def _quote_notes(order: Order, catalog: OrderCatalog, order_quote: Quote) -> Iterator[str]:
    if order_quote.miles is not None:
        far_end = "its tandem" if order.actl_v is None else order.actl
        miles = counted(order_quote.miles, "mile")
        yield f"The V&H distance from {order.end_office} to {far_end} is {miles}."
    if order_quote.monthly:
        yield "Monthly charges are billed in advance, with a one-month minimum."
    ending_term = catalog.term(terms.ServiceTermination)
    if order.term_months and ending_term and ending_term.rest_of_term_owed:
        yield (
            f"If the service ends before its {order.term_months}-month term is over, "
            "the remaining months are owed."
        )
    if order.construction_liability:
        yield (
            f"The termination liability is {dollars(order.construction_liability)}, and "
            f"decreases evenly over {order.term_months} months."
        )
    engineering_term = catalog.term(terms.AdditionalEngineering)
    if engineering_term and any(line.element == elements.ENGINEERING for line in order_quote.lines):
        overrun = plain(engineering_term.over_estimate_percent)
        yield f"Additional engineering is an estimate. The charge may be up to {overrun}% higher."
    if order_quote.unpriced:
        yield "The carrier will price the ICB items. The order is held until you accept in writing."
    if order.standard_due_on and order.due_on is None:
        yield f"The standard due date is {long_date(order.standard_due_on)}."
