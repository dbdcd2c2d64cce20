"""Changing or cancelling an open order. Each makes a new version."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from billing.invoicing import charges
from billing.rating.one_time import Counted
from billing.rating.prices import own_price
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import dollars
from common.tenancy import current
from orders import elements
from orders.models import Activity, Order, Status
from orders.models.orders import OPEN
from orders.services import placing, progress, quotes, timeline
from orders.services.catalog import OrderCatalog
from tariffs.terms.service import OrderCancellation

UNFINISHED = (Status.RECEIVED, Status.CONFIRMED)
# A carrier that is later than this cannot charge for the cancellation.
CARRIER_DELAY = timedelta(days=30)


def fee(order: Order, element: str, desk: OrderCatalog) -> str:
    """What a supplement would cost, as a sentence."""
    line = quotes.item_line(Counted(element, 1, order.piu), desk)
    if line is None or line.amount == 0:
        return ""
    cost = "is priced case by case" if line.amount is None else f"costs {dollars(line.amount)}"
    return f"{line.name} {cost}."


def _charge(order: Order, element: str, desk: OrderCatalog) -> str:
    said = fee(order, element, desk)
    line = quotes.item_line(item := Counted(element, 1, order.piu), desk)
    # Staff enter a case-by-case one as a counted charge.
    if line and line.amount is not None:
        progress.charge(order, item, desk.today)
    return said


def _supplement(order: Order, desk: OrderCatalog, title: str, *said: str) -> None:
    if order.status == Status.CONFIRMED:
        order.status, order.confirm_by = Status.RECEIVED, desk.confirm_by(desk.today)
    timeline.new_version(order, desk, title, " ".join(filter(None, said)))


def change_date(order: Order, *, today: date, desired_due_on: date, reason: str = "") -> None:
    """It is free until a date has been confirmed. An earlier date asks to expedite."""
    with timeline.working_on(order, today, *UNFINISHED, Status.READY, doing="moved") as desk:
        day, was = desired_due_on, order.due_on or order.desired_due_on
        if day < today or day == (was if order.status != Status.RECEIVED else order.desired_due_on):
            raise Refused("Give another day, from today on.", field="desired_due_on")
        if order.lapses_on and day >= order.lapses_on:
            raise Refused(
                f"The tariff allows no date after {long_date(order.lapses_on - DAY)}, and cancels "
                "the order on the day after. For a later date, cancel it and order again.",
                field="desired_due_on",
            )
        placing.check_due(order, desk, day, "desired_due_on")
        order.desired_due_on = day
        order.is_put_off |= order.due_on is not None and day > was
        usual = order.due_on or order.standard_due_on
        if order.status == Status.READY:
            order.due_on = day
        elif order.is_installed and usual and day < usual:
            order.expedite, order.expedite_asked_on = True, today
        is_charged = order.due_on is not None and order.is_installed
        cost = _charge(order, elements.DATE_CHANGE, desk) if is_charged else ""
        moved = f"From {long_date(was)} to {long_date(day)}."
        _supplement(order, desk, "Date change", moved, reason, cost)


def expedite(order: Order, *, today: date, desired_due_on: date, reason: str = "") -> None:
    """The carrier may decline. Its charge comes with the confirmation of the earlier date."""
    with timeline.working_on(order, today, *UNFINISHED, doing="expedited") as desk:
        was = order.due_on or order.desired_due_on
        if not order.is_installed:
            raise Refused("Only work that is installed can be expedited.")
        if not today <= desired_due_on < was:
            why = f"Give a day from today to before {long_date(was)}."
            raise Refused(why, field="desired_due_on")
        order.desired_due_on, order.expedite, order.expedite_asked_on = desired_due_on, True, today
        # Short notice of a confirmed date is a date change as well.
        is_short = order.due_on and quotes.would_be_expedited(order, desk, desired_due_on)
        cost = _charge(order, elements.DATE_CHANGE, desk) if is_short else ""
        _supplement(order, desk, "Expedite", f"To {long_date(desired_due_on)}.", reason, cost)


def change_design(
    order: Order, *, today: date, extras: list[dict[str, Any]], description: str
) -> None:
    """`extras` replaces the order's features. More of a service needs a new order."""
    with timeline.working_on(order, today, *UNFINISHED, doing="redesigned") as desk:
        if not order.is_installed:
            raise Refused("This order has no design to change.")
        had = {each["element"]: each["quantity"] for each in order.extras}
        for each in extras:
            if each["element"] in desk.services and each["quantity"] > had.get(each["element"], 0):
                raise Refused("More of a service needs a new order.", field="extras")
        order.extras = extras
        placing.check_what(order, desk)
        if {each["element"]: each["quantity"] for each in extras} != had:
            keys = {line.key for line in quotes.quote(order, desk).lines}
            order.prices = {key: price for key, price in order.prices.items() if key in keys}
            order.accepted_on = None
            if elements.CONSTRUCTION not in (each["element"] for each in extras):
                order.construction_liability = None
        cost = _charge(order, elements.DESIGN_CHANGE, desk)
        _supplement(order, desk, "Design change", description, cost)


def cancellation_charge(order: Order, desk: OrderCatalog, *, in_part: bool) -> Decimal | None:
    """None if it is priced case by case."""
    term = desk.term(OrderCancellation)
    is_late = order.ready_on is None and desk.today > (order.due_on or desk.today) + CARRIER_DELAY
    if (
        term is None
        or not order.is_installed
        or (is_late and not order.is_put_off)
        or (term.partial_only and not in_part)
        or (term.free_before_confirmation and order.confirmed_on is None)
    ):
        return Decimal(0)
    return term.amount


def cancel(
    order: Order, *, today: date, reason: str, quantity: int | None = None, waive: bool = False
) -> None:
    """With a `quantity`, only that many of the service. Staff `waive` one of their own making."""
    if waive and current().bans is not None:
        raise Refused("Only the carrier can waive the charge.", field="waive")
    with timeline.working_on(order, today, *OPEN, doing="cancelled") as desk:
        if order.ready_on and not waive and today >= (order.due_on or today):
            raise Refused(
                "It is ready and due, so it is too late to cancel. Order a disconnection."
            )
        if quantity is None or quantity == order.quantity:
            _close(order, desk, "Cancelled", reason, waive=waive)
            return
        if order.activity != Activity.NEW or quantity > (order.quantity or 0):
            raise Refused("Give fewer than were ordered, or leave it blank.", field="quantity")
        order.quantity = (order.quantity or 0) - quantity
        cost = "" if waive else _charge_cancellation(order, desk, in_part=True)
        _supplement(order, desk, "Partly cancelled", f"{quantity:,} fewer.", reason, cost)


def _close(
    order: Order, desk: OrderCatalog, title: str, reason: str, *, waive: bool = False
) -> None:
    said = [reason, progress.release_missed_expedite(order, order.ready_on or desk.today)]
    said.append("" if waive else _charge_cancellation(order, desk, in_part=False))
    order.status, order.closed_on, order.version = Status.CANCELLED, desk.today, order.version + 1
    timeline.send_notice(order, desk.today, title, " ".join(filter(None, said)))


def _charge_cancellation(order: Order, desk: OrderCatalog, *, in_part: bool) -> str:
    amount = cancellation_charge(order, desk, in_part=in_part)
    if amount is None:
        order.unpriced_cancellations += 1
        return "The carrier will price the cancellation."
    if amount:
        charges.charge_fee(
            order.account,
            element=elements.CANCELLATION,
            description=f"{'Partial' if in_part else 'Order'} cancellation ({order})",
            amount=amount,
            day=desk.today,
            occasion=order.occasion,
            citation=desk.tariff.citation(OrderCancellation),
        )
    return f"Cancelling costs {dollars(amount)}." if amount else ""


def price_cancellation(order: Order, *, today: date, amount: Decimal, reason: str) -> None:
    with timeline.working_on(order, today, *Status, doing="priced"):
        if not order.unpriced_cancellations:
            raise Refused("It has no cancellation that is waiting for a price.")
        order.unpriced_cancellations -= 1
        if amount:
            item = Counted(
                elements.CANCELLATION, 1, 0, own_price(amount), name="Order cancellation"
            )
            progress.charge(order, item, today)
        timeline.send_notice(order, today, "Cancellation priced", f"{dollars(amount)}. {reason}")


def cancel_lapsed(today: date) -> None:
    """Those that the customer put off, or did not take once they were ready."""
    due = Order.objects.filter(status__in=OPEN, lapses_on__lte=today)
    for order in (due.filter(status=Status.READY) | due.filter(is_put_off=True)).order_by(
        "account"
    ):
        with timeline.working_on(
            order, order.lapses_on or today, *Status, doing="cancelled"
        ) as desk:
            if order.is_open:
                last = long_date(desk.today - DAY)
                _close(order, desk, "Cancelled by lapse", f"The service was not taken by {last}.")
