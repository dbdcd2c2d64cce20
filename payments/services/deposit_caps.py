"""The largest deposit that a tariff lets the carrier request, based on the account's billing."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Sum

from billing.inventory import circuits
from billing.models import Deposit, Invoice, InvoiceLine
from common.errors import Refused
from common.money import ZERO, counted, dollars, to_penny, total
from customers.models import Account
from orders.models.orders import OPEN
from orders.services import quotes
from orders.services.catalog import OrderCatalog
from tariffs.terms import payment

MONTHS_AVERAGED = 3


@dataclass(frozen=True)
class DepositCap:
    """How much more may be requested from an account, and how that amount was calculated."""

    # This is None if the tariff sets no limit.
    room: Decimal | None
    text: str


class _MonthlyCharge(NamedTuple):
    amount: Decimal
    term_months: int | None


def calculate_cap(desk: OrderCatalog, kind: str, estimate: Decimal | None = None) -> DepositCap:
    """Return the limit for a deposit or an advance payment from the catalog's account.

    `estimate` is one month's usage, for an account that has not had an invoice yet.
    """
    account = desk.account
    term = desk.term(payment.DepositPolicy)
    is_advance = kind == Deposit.Kind.ADVANCE
    if term is None or (is_advance and not (term.advance_payments or term.only_before_restoration)):
        raise Refused(f"The tariff provides for no {Deposit.Kind(kind).label.lower()}.")
    if term.only_before_restoration and not account.disconnected_on:
        raise Refused("The tariff allows it only before restoring a disconnected service.")
    months = term.advance_cap_months if is_advance else term.cap_months
    if months is None:
        return DepositCap(None, "The tariff sets no limit.")

    usage, usage_label = _monthly_usage(account, estimate)
    monthly_charges, installation = _service_charges(desk)
    recurring = total(charge.amount for charge in monthly_charges)
    limit = months * (usage + recurring)
    formula = (
        f"{months} × ({dollars(usage)} of {usage_label}, and {dollars(recurring)} monthly for "
        "services)"
    )
    if is_advance:
        limit += installation
        formula += f" + {dollars(installation)} of installation"
    elif term.or_half_of_term_minimum:
        half_of_commitments = to_penny(_term_commitments(monthly_charges) / 2)
        if half_of_commitments > limit:
            limit = half_of_commitments
            formula = "half of what its services owe over their terms"
    return _subtract_existing_deposits(account, kind, limit, formula)


def _monthly_usage(account: Account, estimate: Decimal | None) -> tuple[Decimal, str]:
    """Return one month's usage charges, and a label that says where the figure came from."""
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    latest_ids = list(issued.values_list("pk", flat=True)[:MONTHS_AVERAGED])
    if not latest_ids:
        return estimate or ZERO, "estimated usage"
    if estimate is not None:
        raise Refused("The account has been billed, so its actual usage counts.", field="estimate")
    lines = InvoiceLine.objects.filter(invoice__in=latest_ids, kind=InvoiceLine.Kind.USAGE)
    billed = lines.aggregate(sum=Sum("amount", default=ZERO))["sum"]
    average = to_penny(billed / len(latest_ids))
    return average, f"usage, averaged over {counted(len(latest_ids), 'invoice')}"


def _service_charges(catalog: OrderCatalog) -> tuple[list[_MonthlyCharge], Decimal]:
    """Return the monthly charges of services and open orders, and the orders' one-time total."""
    monthly_charges = []
    installation = ZERO
    for order in catalog.account.orders.filter(status__in=OPEN, is_constructive=False):
        quote = quotes.build_quote(order, catalog)
        monthly_charges.append(_MonthlyCharge(quote.monthly, order.term_months))
        installation += quote.one_time
    for service in circuits.active_services(catalog.today).filter(account=catalog.account):
        amount = circuits.current_monthly_charges(service, catalog.prices, catalog.today).amount
        monthly_charges.append(_MonthlyCharge(amount, service.term_months))
    return monthly_charges, installation


def _term_commitments(monthly_charges: list[_MonthlyCharge]) -> Decimal:
    """Return what the services with a term of more than one month owe over their whole terms."""
    return total(
        amount * term_months
        for amount, term_months in monthly_charges
        if term_months is not None and term_months > 1
    )


def _subtract_existing_deposits(
    account: Account, kind: str, limit: Decimal, formula: str
) -> DepositCap:
    deposits = account.deposits.filter(kind=kind)
    requested = total(
        deposit.amount for deposit in deposits if deposit.status == Deposit.Status.REQUESTED
    )
    existing = requested + total(deposit.held for deposit in deposits)
    text = f"The limit is {dollars(limit)}: {formula}."
    if existing:
        text += f" {dollars(existing)} is already held or requested."
    return DepositCap(max(ZERO, limit - existing), text)


def describe_caps(desk: OrderCatalog) -> str:
    """Describe the limit for each kind of deposit, for the page that requests one."""
    lines = []
    for kind in Deposit.Kind:
        try:
            lines.append(f"{kind.label}: {calculate_cap(desk, kind).text}")
        except Refused as refusal:
            lines.append(f"{kind.label}: {refusal}")
    return "\n".join(lines)
