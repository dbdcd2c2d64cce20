"""Supplements, which change an open order. Each creates a new version of the order."""

from datetime import date
from typing import Any

from billing.inventory import circuits
from billing.rating.one_time import OneTimeItem, unpriced_shares
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import dollars
from orders import elements
from orders.models import Order, Status
from orders.services import placing, provisioning, quotes, timeline
from orders.services.catalog import OrderCatalog
from tariffs.terms.service import OrderCancellation

NOT_YET_READY = (Status.RECEIVED, Status.CONFIRMED)


def describe_fee(order: Order, element: str, desk: OrderCatalog) -> str:
    """Return a sentence that gives a supplement's charge, or an empty string if it is free."""
    item = _supplement_item(order, element, desk)
    line = quotes.quote_one_time_item(item, desk)
    if line is None:
        return ""
    if line.amount is None:
        return f"{line.name} is priced case by case."
    if unpriced := unpriced_shares(item, desk.prices, desk.today):
        return (
            f"{line.name} costs {dollars(line.amount)}, and its {unpriced[0].split} share is "
            "billed once it has a rate."
        )
    return f"{line.name} costs {dollars(line.amount)}." if line.amount else ""


def _supplement_item(order: Order, element: str, catalog: OrderCatalog) -> OneTimeItem:
    piu = order.piu
    if piu is None and order.service and catalog.prices.splits_one_time_charges(catalog.today):
        piu = circuits.piu_on(order.service, catalog.prices, catalog.today)
    return OneTimeItem(element, 1, piu)


def _charge_supplement(order: Order, element: str, catalog: OrderCatalog) -> str:
    """Charge for a supplement, and return a sentence that gives the amount."""
    item = _supplement_item(order, element, catalog)
    line = quotes.quote_one_time_item(item, catalog)
    # An ICB supplement has no amount yet. Staff enter it later as a one-time charge.
    if line and line.amount is not None:
        provisioning.charge_order_item(order, item, catalog.today)
    return describe_fee(order, element, catalog)


def save_supplement(order: Order, catalog: OrderCatalog, title: str, *sentences: str) -> None:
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
        placing.validate_due_date(order, catalog, desired_due_on, "desired_due_on", is_agreed=True)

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
        save_supplement(order, catalog, "Date change", change_text, reason, charge_text)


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
        save_supplement(order, catalog, "Expedite", change_text, reason, charge_text)


def change_design(
    order: Order, *, today: date, extras: list[dict[str, Any]], description: str
) -> None:
    """Replace the order's additional items with `extras`. Adding services requires a new order."""
    with timeline.lock_order(order, today, *NOT_YET_READY, doing="redesigned") as catalog:
        if not order.is_installed:
            raise Refused("This order has no design to change.")
        term = catalog.term(OrderCancellation)
        is_fixed = term is not None and term.confirmation_fixes_design
        if is_fixed and order.confirmed_on and order.confirmed_on < today:
            raise Refused(
                f"The last day to change this order was {long_date(order.confirmed_on)}, when it "
                "was confirmed. Cancel it and place another."
            )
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
        save_supplement(order, catalog, "Design change", description, charge_text)
