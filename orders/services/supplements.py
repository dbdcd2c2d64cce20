"""Supplements, which change or cancel an open order. Each creates a new version of the order."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db.models import Q

from billing.invoicing import one_time_charges
from billing.rating.one_time import OneTimeItem
from billing.rating.prices import negotiated_rate
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import dollars
from common.tenancy import current_scope
from orders import elements
from orders.models import Activity, Order, Status
from orders.models.orders import OPEN
from orders.services import placing, provisioning, quotes, timeline
from orders.services.catalog import OrderCatalog
from tariffs.terms.service import OrderCancellation

NOT_YET_READY = (Status.RECEIVED, Status.CONFIRMED)
# A carrier that misses the due date by more than this cannot charge for a cancellation.
MAX_CARRIER_DELAY = timedelta(days=30)


def describe_fee(order: Order, element: str, desk: OrderCatalog) -> str:
    """Return a sentence that gives a supplement's charge, or an empty string if it is free."""
    line = quotes.quote_one_time_item(OneTimeItem(element, 1, order.piu), desk)
    if line is None or line.amount == 0:
        return ""
    if line.amount is None:
        return f"{line.name} is priced case by case."
    return f"{line.name} costs {dollars(line.amount)}."


def _charge_supplement(order: Order, element: str, catalog: OrderCatalog) -> str:
    """Charge for a supplement, and return a sentence that gives the amount."""
    item = OneTimeItem(element, 1, order.piu)
    line = quotes.quote_one_time_item(item, catalog)
    # An ICB supplement has no amount yet. Staff enter it later as a one-time charge.
    if line and line.amount is not None:
        provisioning.charge_order_item(order, item, catalog.today)
    return describe_fee(order, element, catalog)


def _save_supplement(order: Order, catalog: OrderCatalog, title: str, *sentences: str) -> None:
    """Save a new version of the order. A confirmed order must then be confirmed again."""
    if order.status == Status.CONFIRMED:
        order.status = Status.RECEIVED
        order.confirm_by = catalog.confirm_by(catalog.today)
    timeline.record_new_version(order, catalog, title, timeline.join_sentences(*sentences))


def change_date(order: Order, *, today: date, desired_due_on: date, reason: str = "") -> None:
    """Change the desired due date. An earlier date is also a request to expedite.

    The change is free until the carrier has confirmed a date.
    """
    with timeline.lock_order(order, today, *NOT_YET_READY, Status.READY, doing="moved") as catalog:
        previous_due_on = order.due_on or order.desired_due_on
        # An order that waits to be confirmed again may go back to its last confirmed date.
        unchanged_date = (
            order.desired_due_on if order.status == Status.RECEIVED else previous_due_on
        )
        if desired_due_on < today or desired_due_on == unchanged_date:
            raise Refused("Enter a different date, today or later.", field="desired_due_on")
        if order.lapses_on and desired_due_on >= order.lapses_on:
            raise Refused(
                f"The tariff allows no date after {long_date(order.lapses_on - DAY)}, and cancels "
                "the order on the next day. For a later date, cancel this order and place another.",
                field="desired_due_on",
            )
        placing.validate_due_date(order, catalog, desired_due_on, "desired_due_on")

        order.desired_due_on = desired_due_on
        if order.due_on and desired_due_on > order.due_on:
            order.is_put_off = True
        normal_due_on = order.due_on or order.standard_due_on
        if order.status == Status.READY:
            order.due_on = desired_due_on
        elif order.is_installed and normal_due_on and desired_due_on < normal_due_on:
            order.expedite = True
            order.expedite_asked_on = today

        charge_text = ""
        if order.due_on and order.is_installed:
            charge_text = _charge_supplement(order, elements.DATE_CHANGE, catalog)
        change_text = f"From {long_date(previous_due_on)} to {long_date(desired_due_on)}."
        _save_supplement(order, catalog, "Date change", change_text, reason, charge_text)


def expedite(order: Order, *, today: date, desired_due_on: date, reason: str = "") -> None:
    """Ask for an earlier due date. The expedite charge applies only if the carrier confirms it."""
    with timeline.lock_order(order, today, *NOT_YET_READY, doing="expedited") as catalog:
        if not order.is_installed:
            raise Refused("Only an order with installation work can be expedited.")
        previous_due_on = order.due_on or order.desired_due_on
        if not today <= desired_due_on < previous_due_on:
            raise Refused(
                f"Enter a date that is today or later, and before {long_date(previous_due_on)}.",
                field="desired_due_on",
            )
        order.desired_due_on = desired_due_on
        order.expedite = True
        order.expedite_asked_on = today

        charge_text = ""
        # Moving a confirmed date on short notice is also charged as a date change.
        if order.due_on and quotes.would_be_expedited(order, catalog, desired_due_on):
            charge_text = _charge_supplement(order, elements.DATE_CHANGE, catalog)
        change_text = f"To {long_date(desired_due_on)}."
        _save_supplement(order, catalog, "Expedite", change_text, reason, charge_text)


def change_design(
    order: Order, *, today: date, extras: list[dict[str, Any]], description: str
) -> None:
    """Replace the order's additional items with `extras`. Adding services requires a new order."""
    with timeline.lock_order(order, today, *NOT_YET_READY, doing="redesigned") as catalog:
        if not order.is_installed:
            raise Refused("This order has no design to change.")
        old_quantities = {extra["element"]: extra["quantity"] for extra in order.extras}
        new_quantities = {extra["element"]: extra["quantity"] for extra in extras}
        for extra in extras:
            is_increase = extra["quantity"] > old_quantities.get(extra["element"], 0)
            if extra["element"] in catalog.services and is_increase:
                raise Refused("Adding a service needs a new order.", field="extras")
        order.extras = extras
        placing.validate_items(order, catalog)

        if new_quantities != old_quantities:
            quoted_keys = {line.key for line in quotes.build_quote(order, catalog).lines}
            order.prices = {key: price for key, price in order.prices.items() if key in quoted_keys}
            order.accepted_on = None
            if elements.CONSTRUCTION not in new_quantities:
                order.construction_liability = None
        charge_text = _charge_supplement(order, elements.DESIGN_CHANGE, catalog)
        _save_supplement(order, catalog, "Design change", description, charge_text)


def cancellation_charge(order: Order, desk: OrderCatalog, *, in_part: bool) -> Decimal | None:
    """Return the charge for canceling the order today, or None if it is priced case by case."""
    term = desk.term(OrderCancellation)
    if term is None or not order.is_installed:
        return Decimal(0)
    carrier_is_late = (
        order.due_on is not None
        and order.ready_on is None
        and not order.is_put_off
        and desk.today > order.due_on + MAX_CARRIER_DELAY
    )
    is_free = (
        carrier_is_late
        or (term.partial_only and not in_part)
        or (term.free_before_confirmation and order.confirmed_on is None)
    )
    return Decimal(0) if is_free else term.amount


def cancel_order(
    order: Order, *, today: date, reason: str, quantity: int | None = None, waive: bool = False
) -> None:
    """Cancel the order or, if a `quantity` is given, that many units of its service.

    Staff `waive` the charge when it is the carrier that cancels.
    """
    if waive and current_scope().bans is not None:
        raise Refused("Only the carrier can waive the charge.", field="waive")
    with timeline.lock_order(order, today, *OPEN, doing="canceled") as catalog:
        if order.ready_on and not waive and today >= (order.due_on or today):
            raise Refused(
                "The service is ready and due, so it is too late to cancel. Order a disconnection."
            )
        if quantity is None or quantity == order.quantity:
            _cancel_whole_order(order, catalog, "Canceled", reason, waive=waive)
            return
        ordered_quantity = order.quantity or 0
        if order.activity != Activity.NEW or quantity > ordered_quantity:
            raise Refused("Enter fewer than were ordered, or leave this blank.", field="quantity")
        order.quantity = ordered_quantity - quantity
        charge_text = "" if waive else _charge_cancellation(order, catalog, in_part=True)
        change_text = f"The quantity is reduced by {quantity:,}."
        _save_supplement(order, catalog, "Partly canceled", change_text, reason, charge_text)


def _cancel_whole_order(
    order: Order, catalog: OrderCatalog, title: str, reason: str, *, waive: bool = False
) -> None:
    expedite_text = provisioning.withdraw_missed_expedite_charge(
        order, order.ready_on or catalog.today
    )
    charge_text = "" if waive else _charge_cancellation(order, catalog, in_part=False)
    order.status = Status.CANCELLED
    order.closed_on = catalog.today
    order.version += 1
    text = timeline.join_sentences(reason, expedite_text, charge_text)
    timeline.send_notice(order, catalog.today, title, text)


def _charge_cancellation(order: Order, catalog: OrderCatalog, *, in_part: bool) -> str:
    """Charge for a cancellation, and return a sentence that gives the amount."""
    amount = cancellation_charge(order, catalog, in_part=in_part)
    if amount is None:
        order.unpriced_cancellations += 1
        return "The carrier will price the cancellation."
    if not amount:
        return ""
    name = "Partial cancellation" if in_part else "Order cancellation"
    one_time_charges.charge_fee(
        order.account,
        element=elements.CANCELLATION,
        description=f"{name} ({order})",
        amount=amount,
        day=catalog.today,
        occasion=order.occasion,
        citation=catalog.tariff.citation(OrderCancellation),
    )
    return f"The cancellation charge is {dollars(amount)}."


def price_cancellation(order: Order, *, today: date, amount: Decimal, reason: str) -> None:
    """Charge for a cancellation that the tariff prices case by case."""
    with timeline.lock_order(order, today, *Status, doing="priced"):
        if not order.unpriced_cancellations:
            raise Refused("This order has no cancellation waiting for a price.")
        order.unpriced_cancellations -= 1
        if amount:
            item = OneTimeItem(
                elements.CANCELLATION, 1, 0, negotiated_rate(amount), name="Order cancellation"
            )
            provisioning.charge_order_item(order, item, today)
        timeline.send_notice(order, today, "Cancellation priced", f"{dollars(amount)}. {reason}")


def cancel_lapsed(today: date) -> None:
    """Cancel the orders that the customer postponed, or did not accept, for too long."""
    delayed_by_customer = Q(status=Status.READY) | Q(is_put_off=True)
    expired = Order.objects.filter(delayed_by_customer, status__in=OPEN, lapses_on__lte=today)
    for order in expired.order_by("account"):
        expired_on = order.lapses_on or today
        with timeline.lock_order(order, expired_on, *Status, doing="canceled") as catalog:
            # Someone may have closed the order before the lock was taken.
            if order.is_open:
                reason = f"The service was not accepted by {long_date(expired_on - DAY)}."
                _cancel_whole_order(order, catalog, "Canceled automatically", reason)
