"""The most that a tariff lets the carrier ask for, from what the account is really billed."""

from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Sum

from billing.inventory import circuits
from billing.models import Deposit, Invoice, InvoiceLine
from common.errors import Refused
from common.money import ZERO, counted, dollars, to_penny, total
from orders.models.orders import OPEN
from orders.services import quotes
from orders.services.catalog import OrderCatalog
from tariffs.terms import payment

MONTHS_AVERAGED = 3


@dataclass(frozen=True)
class Cap:
    # None where the tariff sets no limit.
    room: Decimal | None
    text: str


def _usage(desk: OrderCatalog, estimate: Decimal | None) -> tuple[Decimal, str]:
    issued = desk.account.invoices.filter(status=Invoice.Status.ISSUED)
    last = list(issued.values_list("pk", flat=True)[:MONTHS_AVERAGED])
    if not last:
        return estimate or ZERO, "estimated usage"
    if estimate is not None:
        raise Refused("The account has been billed, so its real usage counts.", field="estimate")
    lines = InvoiceLine.objects.filter(invoice__in=last, kind=InvoiceLine.Kind.USAGE)
    billed = lines.aggregate(sum=Sum("amount", default=ZERO))["sum"]
    return to_penny(billed / len(last)), f"usage, averaged over {counted(len(last), 'invoice')}"


def cap_of(desk: OrderCatalog, kind: str, estimate: Decimal | None = None) -> Cap:
    """`estimate` is of a month's usage, for an account that has had no invoice."""
    account, term = desk.account, desk.term(payment.Deposit)
    is_advance = kind == Deposit.Kind.ADVANCE
    if term is None or (is_advance and not (term.advance_payments or term.only_before_restoration)):
        raise Refused(f"The tariff provides for no {Deposit.Kind(kind).label.lower()}.")
    if term.only_before_restoration and not account.disconnected_on:
        raise Refused("The tariff allows it only before restoring a disconnected service.")
    months = term.advance_cap_months if is_advance else term.cap_months
    if months is None:
        return Cap(None, "The tariff sets no limit.")

    usage, source = _usage(desk, estimate)
    orders = account.orders.filter(status__in=OPEN, is_constructive=False)
    ordered = [(quotes.quote(order, desk), order.term_months) for order in orders]
    services = circuits.in_service(desk.today).filter(account=account)
    monthly = [
        (circuits.month_of(s, desk.prices, desk.today).amount, s.term_months) for s in services
    ]
    monthly += [(quote.monthly, length) for quote, length in ordered]
    fixed = total(amount for amount, _ in monthly)
    most = months * (usage + fixed)
    text = f"{months} × ({dollars(usage)} of {source}, and {dollars(fixed)} a month for services)"
    if is_advance:
        installation = total(quote.one_time for quote, _ in ordered)
        most, text = most + installation, f"{text} + {dollars(installation)} of installation"
    elif term.or_half_of_term_minimum:
        half = to_penny(
            total(amount * length for amount, length in monthly if (length or 0) > 1 and length) / 2
        )
        if half > most:
            most, text = half, "half of what its services owe over their terms"
    return _less_what_is_in_hand(desk, kind, most, text)


def _less_what_is_in_hand(desk: OrderCatalog, kind: str, most: Decimal, text: str) -> Cap:
    others = desk.account.deposits.filter(kind=kind)
    asked = total(each.amount for each in others if each.status == Deposit.Status.REQUESTED)
    in_hand = asked + total(each.held for each in others)
    less = f" {dollars(in_hand)} is already held or asked for." if in_hand else ""
    return Cap(max(ZERO, most - in_hand), f"The limit is {dollars(most)}: {text}.{less}")


def describe(desk: OrderCatalog) -> str:
    """For the page that asks for one."""
    said = []
    for kind in Deposit.Kind:
        try:
            said.append(f"{kind.label}: {cap_of(desk, kind).text}")
        except Refused as refusal:
            said.append(f"{kind.label}: {refusal}")
    return "\n".join(said)
