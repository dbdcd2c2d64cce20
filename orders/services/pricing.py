"""Individual case basis (ICB) prices, which staff enter and the customer accepts in writing."""

import hashlib
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from common.errors import Refused
from common.money import dollars, plain
from obligations.services.tracking import open_icb_summary
from orders import elements
from orders.models import Order, Status
from orders.services import quotes, timeline
from orders.services.catalog import OrderCatalog
from orders.services.ordered_items import ONE_TIME
from orders.services.quotes import Quote, QuoteLine

CONSTRUCTION_KEY = f"{ONE_TIME}.{elements.CONSTRUCTION}"


def icb_lines(order: Order, desk: OrderCatalog) -> dict[str, QuoteLine]:
    """Return the quote lines that staff may price or reprice, by key."""
    lines = quotes.build_quote(order, desk).lines
    return {line.key: line for line in lines if line.amount is None or line.key in order.prices}


def quote_fingerprint(quote: Quote) -> str:
    """Return a hash that changes whenever a line or a note of the quote changes."""
    return hashlib.sha256(repr((quote.lines, quote.notes)).encode()).hexdigest()[:16]


def describe_totals(quote: Quote) -> str:
    return f"{dollars(quote.one_time)} nonrecurring, {dollars(quote.monthly)} monthly"


def enter_icb_prices(
    order: Order,
    *,
    today: date,
    prices: Mapping[str, Decimal],
    construction_liability: Decimal | None = None,
    note: str = "",
) -> None:
    """Save the order's ICB prices and ask the customer to accept them.

    Each price is for one unit. For a per-mile element, it is for one mile of one unit.
    """
    with timeline.lock_order(order, today, Status.RECEIVED, doing="priced") as catalog:
        allowed_keys = set(icb_lines(order, catalog))
        if order.is_installed:
            allowed_keys.add(CONSTRUCTION_KEY)
        if not allowed_keys:
            raise Refused("This order has nothing to price.")
        if not prices or not allowed_keys.issuperset(prices):
            raise Refused(f"Enter prices for: {', '.join(sorted(allowed_keys))}.")

        order.prices |= {key: plain(amount) for key, amount in prices.items()}
        extra_elements = [extra["element"] for extra in order.extras]
        if CONSTRUCTION_KEY in prices and elements.CONSTRUCTION not in extra_elements:
            order.extras.append({"element": elements.CONSTRUCTION, "quantity": 1})
        if construction_liability and not (CONSTRUCTION_KEY in order.prices and order.term_months):
            raise Refused(
                "A termination liability requires special construction, and a term on the order.",
                field="construction_liability",
            )
        order.construction_liability = construction_liability
        order.accepted_on = None

        quote = quotes.build_quote(order, catalog)
        if quote.unpriced:
            raise Refused(f"{quote.unpriced[0].name} needs a price too.")
        text = timeline.join_sentences(
            f"{describe_totals(quote)}.", note, "The order is on hold until you accept in writing."
        )
        timeline.send_notice(order, today, "Priced", text)


def accept_prices(order: Order, *, today: date, signed_by: str, reviewed: str = "") -> None:
    """Record the customer's acceptance. `reviewed` is the hash of the quote that it saw."""
    with timeline.lock_order(order, today, Status.RECEIVED, doing="accepted") as catalog:
        quote = quotes.build_quote(order, catalog)
        if quote.unpriced or not order.awaits_acceptance:
            raise Refused("This order has no price waiting to be accepted.")
        if reviewed and reviewed != quote_fingerprint(quote):
            raise Refused("The price has changed since you looked at it. Open the order again.")
        order.accepted_on = today
        order.accepted_by = signed_by
        # The order is not complete until its price is accepted, so the carrier's time starts now.
        order.confirm_by = catalog.confirm_by(today)
        text = f"{describe_totals(quote)}. Signed: {signed_by}."
        timeline.record_event(order, today, "Price accepted", text)
        open_icb_summary(
            order.account, f"the price of {order}", signed_on=today, path=order.get_absolute_url()
        )
