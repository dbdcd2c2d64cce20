"""The largest deposit that a tariff lets the carrier request, based on the account's billing."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from billing.inventory import circuits
from billing.models import Deposit, Invoice, InvoiceLine
from common.errors import Refused
from common.money import ZERO, counted, dollars, to_penny, total
from customers.models import Account
from orders.models import Order
from orders.models.orders import OPEN
from orders.services import quotes
from orders.services.catalog import OrderCatalog
from orders.services.terminations import Termination
from tariffs.terms import payment

MONTHS_AVERAGED = 3
_ONLY_BEFORE_RESTORATION = "The tariff allows it only before restoring a disconnected service."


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

    `estimate` is one month's usage. Once the account has an invoice, only some tariffs take it.
    """
    account = desk.account
    term = desk.term(payment.DepositPolicy)
    is_advance = kind == Deposit.Kind.ADVANCE
    if term is None:
        raise Refused(f"The tariff provides for no {Deposit.Kind(kind).label.lower()}.")
    is_restoration = term.only_before_restoration and account.disconnected_on is not None
    if is_advance and not (term.advance_payments or is_restoration):
        return _one_time_charges_cap(desk, term)
    if not is_advance:
        _require_occasion(account, term)
    months = term.advance_cap_months if is_advance else term.cap_months
    if months is None:
        return DepositCap(None, "The tariff sets no limit.")

    usage, usage_label = _monthly_usage(account, estimate, term)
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
    if term.plus_termination_liability and not is_advance:
        liabilities = _termination_liabilities(desk)
        limit += liabilities
        formula += f" + {dollars(liabilities)} of termination liabilities" if liabilities else ""
    return _subtract_existing_deposits(account, kind, limit, formula)


def _require_occasion(account: Account, term: payment.DepositPolicy) -> None:
    if account.disconnected_on:
        return
    if term.only_before_restoration:
        raise Refused(_ONLY_BEFORE_RESTORATION)
    if term.only_before_service:
        is_billed = account.invoices.filter(status=Invoice.Status.ISSUED).exists()
        if is_billed and not any(order.is_installed for order in _open_orders(account)):
            raise Refused(
                "The tariff allows it only before a service is provided: for a new account, an "
                "open order, or a service that is to be restored."
            )


def _one_time_charges_cap(catalog: OrderCatalog, term: payment.DepositPolicy) -> DepositCap:
    """Return the limit for an advance, under a tariff that allows one only for an order."""
    if not term.advance_for_one_time_charges:
        if term.only_before_restoration:
            raise Refused(_ONLY_BEFORE_RESTORATION)
        raise Refused("The tariff provides for no advance payment.")
    _, installation = _service_charges(catalog)
    formula = "the one-time charges of the account's open orders"
    return _subtract_existing_deposits(catalog.account, Deposit.Kind.ADVANCE, installation, formula)


def _open_orders(account: Account) -> QuerySet[Order]:
    return account.orders.filter(status__in=OPEN, is_constructive=False)


def _termination_liabilities(catalog: OrderCatalog) -> Decimal:
    """Return what would be owed for special construction if every service and order ended now."""
    services = circuits.active_services(catalog.today).filter(account=catalog.account)
    owed = total(order.construction_liability or ZERO for order in _open_orders(catalog.account))
    for service in services.exclude(construction_liability=None):
        owed += Termination(service, catalog, catalog.today, units=None).construction_owed
    return owed


def _monthly_usage(
    account: Account, estimate: Decimal | None, term: payment.DepositPolicy
) -> tuple[Decimal, str]:
    """Return one month's usage charges, and a label that says where the figure came from."""
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    latest_ids = list(issued.values_list("pk", flat=True)[:MONTHS_AVERAGED])
    if not latest_ids or (estimate is not None and term.cap_is_estimated):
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
    for order in _open_orders(catalog.account):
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
