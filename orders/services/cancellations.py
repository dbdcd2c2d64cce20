"""Canceling an order or a part of it, and what that costs."""

from copy import copy
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q

from billing.inventory.circuits import TRUNKS
from billing.invoicing import one_time_charges
from billing.rating.one_time import OneTimeItem, price_item
from billing.rating.prices import negotiated_rate
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import dollars
from common.tenancy import current_scope
from orders import elements
from orders.models import Activity, Order, Status
from orders.models.orders import OPEN
from orders.services import follow_ups, provisioning, quotes, supplements, timeline
from orders.services.catalog import OrderCatalog
from orders.services.ordered_items import OrderedItems
from tariffs.terms.service import OrderCancellation

# A carrier that misses the due date by more than this cannot charge for a cancellation.
MAX_CARRIER_DELAY = timedelta(days=30)


def _carrier_is_late(order: Order, today: date) -> bool:
    return (
        order.due_on is not None
        and order.ready_on is None
        and not order.is_put_off
        and today > order.due_on + MAX_CARRIER_DELAY
    )


def items_still_owed(
    order: Order, catalog: OrderCatalog, trunks: int, *, in_part: bool
) -> list[OneTimeItem]:
    """Return the listed charges that canceling costs, with this many of the order's trunks."""
    term = catalog.term(OrderCancellation)
    if term is None or _carrier_is_late(order, catalog.today):
        return []
    items = []
    if term.still_owed and not in_part:
        ordered = OrderedItems(order, catalog, catalog.today)
        items += [item for item in ordered.items() if item.element in term.still_owed]
    if term.per_trunk_element and trunks and order.confirmed_on:
        items.append(OneTimeItem(term.per_trunk_element, trunks, order.piu))
    # An item that was never given its ICB price was never agreed to.
    return [item for item in items if price_item(item, catalog.prices, catalog.today) is not None]


def cancellation_charge(order: Order, desk: OrderCatalog, *, in_part: bool) -> Decimal | None:
    """Return the charge for canceling the order today, or None if it is priced case by case."""
    term = desk.term(OrderCancellation)
    if term is None or not order.is_installed:
        return Decimal(0)
    is_free = (
        _carrier_is_late(order, desk.today)
        or (term.partial_only and not in_part)
        or (term.free_before_confirmation and order.confirmed_on is None)
    )
    return Decimal(0) if is_free else term.amount


def cancel_order(
    order: Order,
    *,
    today: date,
    reason: str,
    quantity: int | None = None,
    waive: bool = False,
    was_spoken: bool = False,
) -> None:
    """Cancel the order or, if a `quantity` is given, that many units of its service.

    Staff `waive` the charge when it is the carrier that cancels. They set `was_spoken` for a
    cancellation that the customer has yet to put in writing.
    """
    if waive and current_scope().bans is not None:
        raise Refused("Only the carrier can waive the charge.", field="waive")
    is_customer = current_scope().bans is not None
    with timeline.lock_order(order, today, *OPEN, doing="canceled") as catalog:
        if not waive:
            _require_right_to_cancel(order, catalog, is_customer=is_customer)
        if was_spoken and not is_customer:
            follow_ups.after_spoken_cancellation(order, catalog)
        if quantity is None or quantity == order.quantity:
            cancel_whole_order(order, catalog, "Canceled", reason, waive=waive)
            return
        ordered_quantity = order.quantity or 0
        if order.activity != Activity.NEW or quantity > ordered_quantity:
            raise Refused("Enter fewer than were ordered, or leave this blank.", field="quantity")
        order.quantity = ordered_quantity - quantity
        order.canceled_quantity += quantity
        charge_text = "" if waive else _charge_cancellation(order, catalog, quantity)
        change_text = f"The quantity is reduced by {quantity:,}."
        supplements.save_supplement(
            order, catalog, "Partly canceled", change_text, reason, charge_text
        )


def _require_right_to_cancel(order: Order, catalog: OrderCatalog, *, is_customer: bool) -> None:
    term = catalog.term(OrderCancellation) or OrderCancellation()
    if order.ready_on and catalog.today >= (order.due_on or catalog.today):
        raise Refused(
            "The service is ready and due, so it is too late to cancel. Order a disconnection."
        )
    if order.ready_on and term.only_before_ready:
        raise Refused("The service is ready, so it is too late to cancel. Order a disconnection.")
    if term.needs_consent and is_customer and order.is_installed:
        raise Refused("A cancellation needs the carrier's consent. Ask the carrier to enter it.")


def cancel_whole_order(
    order: Order, catalog: OrderCatalog, title: str, reason: str, *, waive: bool = False
) -> None:
    expedite_text = provisioning.withdraw_missed_expedite_charge(
        order, order.ready_on or catalog.today
    )
    charge_text = "" if waive else _charge_cancellation(order, catalog, None)
    order.status = Status.CANCELLED
    order.closed_on = catalog.today
    order.version += 1
    text = timeline.join_sentences(reason, expedite_text, charge_text)
    timeline.send_notice(order, catalog.today, title, text)
    follow_ups.after_closing(order, catalog, is_completed=False)


def _charge_cancellation(order: Order, catalog: OrderCatalog, quantity: int | None) -> str:
    """Charge for canceling so many units, or else the whole order. Return what to tell them."""
    in_part = quantity is not None
    trunks = order.trunk_count
    if quantity is not None:
        trunks = quantity if order.element == TRUNKS else 0
    sentences = [_charge_cancellation_fee(order, catalog, in_part=in_part)]
    for item in items_still_owed(order, catalog, trunks, in_part=in_part):
        if line := quotes.quote_one_time_item(item, catalog):
            amount = provisioning.charge_order_item(order, item, catalog.today)
            sentences.append(f"{line.name} is owed: {dollars(amount)}.")
    return timeline.join_sentences(*sentences)


def _charge_cancellation_fee(order: Order, catalog: OrderCatalog, *, in_part: bool) -> str:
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


def cancellation_limit(order: Order, catalog: OrderCatalog) -> Decimal | None:
    """Return the most that an ICB cancellation may cost, or None if nothing limits it."""
    term = catalog.term(OrderCancellation)
    if not (term and term.is_capped):
        return None
    # After a partial cancellation, the limit is still that of the order as it was placed.
    as_placed = copy(order)
    as_placed.quantity = order.quantity and order.quantity + order.canceled_quantity
    quote = quotes.build_quote(as_placed, catalog)
    return None if quote.unpriced else quote.one_time + quote.monthly


def price_cancellation(order: Order, *, today: date, amount: Decimal, reason: str) -> None:
    """Charge for a cancellation that the tariff prices case by case."""
    with timeline.lock_order(order, today, *Status, doing="priced") as catalog:
        if not order.unpriced_cancellations:
            raise Refused("This order has no cancellation waiting for a price.")
        limit = cancellation_limit(order, catalog)
        if limit is not None and amount > limit:
            raise Refused(
                f"The tariff allows at most {dollars(limit)}, which is the order's one-time "
                "charges and one month of its service. Enter any other company's charges as a "
                "pass-through.",
                field="amount",
            )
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
                cancel_whole_order(order, catalog, "Canceled automatically", reason)
