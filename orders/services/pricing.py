"""Case-by-case prices, which staff give and the customer accepts in writing."""

import hashlib
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from common.errors import Refused
from common.money import dollars, plain
from orders import elements
from orders.models import Order, Status
from orders.services import quotes, timeline
from orders.services.catalog import OrderCatalog
from orders.services.quotes import ONE_TIME, Quote, QuoteLine

CONSTRUCTION = f"{ONE_TIME}.{elements.CONSTRUCTION}"


def open_lines(order: Order, desk: OrderCatalog) -> dict[str, QuoteLine]:
    """Those that staff may price, by key."""
    lines = quotes.quote(order, desk).lines
    return {line.key: line for line in lines if line.amount is None or line.key in order.prices}


def mark_of(quote: Quote) -> str:
    """Changes whenever a figure does."""
    return hashlib.sha256(repr((quote.lines, quote.notes)).encode()).hexdigest()[:16]


def give_prices(
    order: Order,
    *,
    today: date,
    prices: Mapping[str, Decimal],
    construction_liability: Decimal | None = None,
    note: str = "",
) -> None:
    """Each is for one unit, and for a per-mile element, one mile."""
    with timeline.working_on(order, today, Status.RECEIVED, doing="priced") as desk:
        known = {*open_lines(order, desk), *[CONSTRUCTION] * order.is_installed}
        if not prices or {*prices} - known:
            raise Refused(f"Give prices for: {', '.join(sorted(known)) or 'nothing'}.")
        order.prices |= {key: plain(amount) for key, amount in prices.items()}
        asked = [each["element"] for each in order.extras]
        if CONSTRUCTION in prices and elements.CONSTRUCTION not in asked:
            order.extras.append({"element": elements.CONSTRUCTION, "quantity": 1})
        if construction_liability and not (CONSTRUCTION in order.prices and order.term_months):
            raise Refused(
                "A termination liability needs special construction, and a term on the order.",
                field="construction_liability",
            )
        order.construction_liability, order.accepted_on = construction_liability, None
        quote = quotes.quote(order, desk)
        if quote.unpriced:
            raise Refused(f"{quote.unpriced[0].name} needs a price too.")
        ask = "The order waits for your written acceptance."
        timeline.send_notice(
            order, today, "Priced", " ".join(filter(None, (_sums(quote), note, ask)))
        )


def accept(order: Order, *, today: date, signed_by: str, reviewed: str = "") -> None:
    with timeline.working_on(order, today, Status.RECEIVED, doing="accepted") as desk:
        quote = quotes.quote(order, desk)
        if quote.unpriced or not order.awaits_acceptance:
            raise Refused("It has no price that is waiting to be accepted.")
        if reviewed and reviewed != mark_of(quote):
            raise Refused("The price has changed since you looked at it. Open the order again.")
        order.accepted_on, order.accepted_by = today, signed_by
        # It is complete only now.
        order.confirm_by = desk.confirm_by(today)
        timeline.note(order, today, "Price accepted", f"{_sums(quote)} Signed: {signed_by}.")


def _sums(quote: Quote) -> str:
    return f"{dollars(quote.one_time)} once, and {dollars(quote.monthly)} a month."
