"""A customer's home page, which covers its accounts with every carrier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q

from billing.invoicing.context import read_billing_context
from billing.models import Deposit, Invoice
from billing.receivables import ledger
from carriers.models import Membership
from common.dates import long_date, month_name
from common.money import dollars, total
from common.tenancy import as_staff, tenant_transaction
from common.web.links import link
from customers.models import Account
from customers.services import rate_notices
from disputes.models import Disconnection, Dispute
from factor_reports.models import DataRequest, FactorAudit, Report
from factor_reports.services.deadlines import ReportDeadline, report_deadlines
from factor_reports.services.tariff_context import AccountTariffContext
from orders.models import Order, Status
from orders.models.orders import OPEN
from payments.services import arrears

# A deadline is listed this long beforehand, and a decision stays in the news this long afterward.
DISPLAY_WINDOW = timedelta(days=45)


@dataclass(frozen=True)
class AccountSummary:
    """Holds one row of the Accounts panel.

    A link can be built only inside its carrier's transaction, so the URLs are stored here.
    """

    carrier_name: str
    account: Account
    balance: Decimal
    url: str
    reporting_url: str
    statement_url: str
    latest_invoice: Invoice | None
    invoice_url: str
    pdf_url: str


@dataclass(frozen=True)
class CustomerItem:
    """Holds one line of the To do or News panel."""

    carrier_name: str
    text: str
    action: str
    url: str
    # The to-do list is sorted by this day.
    day: date
    is_overdue: bool = False


@dataclass
class CustomerOverview:
    accounts: list[AccountSummary] = field(default_factory=list)
    to_do: list[CustomerItem] = field(default_factory=list)
    news: list[CustomerItem] = field(default_factory=list)

    @property
    def total_balance(self) -> Decimal:
        return total(summary.balance for summary in self.accounts)


def read_overview(memberships: Sequence[Membership]) -> CustomerOverview:
    """Return the customer's accounts, tasks and news at the carriers of these memberships."""
    overview = CustomerOverview()
    for member in memberships:
        with tenant_transaction(member.scope()):
            _add_carrier(overview, member.carrier.name, member.carrier.today())
    overview.to_do.sort(key=lambda item: item.day)
    return overview


def _add_carrier(overview: CustomerOverview, carrier_name: str, today: date) -> None:
    with as_staff():
        billing_context = read_billing_context()
    for account in Account.objects.all():
        overview.accounts.append(_summarize_account(carrier_name, account))
        for deadline in report_deadlines(
            AccountTariffContext(account, today, billing_context)
        ).values():
            if deadline.missed_on is not None or deadline.due_on - today <= DISPLAY_WINDOW:
                overview.to_do.append(_report_item(carrier_name, account, deadline))
    overview.to_do += _data_request_items(carrier_name, today)
    overview.to_do += _collection_items(carrier_name, today)
    overview.news += _news_items(carrier_name, today)

    for order in Order.objects.filter(status__in=OPEN, is_constructive=False):
        url = order.get_absolute_url()
        if order.status == Status.CLARIFICATION:
            text = f"{order} needs clarification."
            overview.to_do.append(CustomerItem(carrier_name, text, "Answer question", url, today))
        elif order.awaits_acceptance:
            text = f"{order} has a price for you to accept."
            overview.to_do.append(CustomerItem(carrier_name, text, "View price", url, today))
        else:
            due = f", and is due on {long_date(order.due_on)}" if order.due_on else ""
            text = f"{order} is {order.stage.lower()}{due}."
            overview.news.append(CustomerItem(carrier_name, text, "View order", url, today))


def _summarize_account(carrier_name: str, account: Account) -> AccountSummary:
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    invoice = issued.select_related("delivery").defer("statistics").first()
    pdf_url = ""
    if invoice and invoice.delivery.stored_name:
        pdf_url = link("invoice-download", invoice.pk, "pdf")
    return AccountSummary(
        carrier_name=carrier_name,
        account=account,
        balance=ledger.balance_of(account),
        url=account.get_absolute_url(),
        reporting_url=link("account-reporting", account.pk),
        statement_url=link("receivable", account.pk),
        latest_invoice=invoice,
        invoice_url=invoice.get_absolute_url() if invoice else "",
        pdf_url=pdf_url,
    )


def _report_item(carrier_name: str, account: Account, deadline: ReportDeadline) -> CustomerItem:
    rules = deadline.rules
    day = deadline.missed_on or deadline.due_on
    if deadline.missed_on:
        phrase = "report was due on"
    elif rules.is_optional:
        phrase = "may be updated by"
    else:
        phrase = "report is due on"
    text = f"{account.ban}'s {rules.name} {phrase} {long_date(day)}."
    url = link("report-add", account.pk, rules.kind)
    is_overdue = deadline.missed_on is not None
    return CustomerItem(carrier_name, text, "Submit report", url, day, is_overdue)


def _collection_items(carrier_name: str, today: date) -> Iterator[CustomerItem]:
    for notice in Disconnection.objects.filter(status=Disconnection.Status.NOTICED):
        earliest = long_date(notice.earliest_on)
        text = f"{notice.account.ban} may be disconnected on or after {earliest}."
        url = notice.get_absolute_url()
        # The earliest possible day puts the notice at the top of the list.
        yield CustomerItem(carrier_name, text, "View notice", url, date.min, is_overdue=True)
    for account in Account.objects.all():
        if debts := arrears.overdue_items(account, today):
            oldest_debt, _ = debts[0]
            text = f"{dollars(arrears.overdue_total(debts))} is unpaid on {account.ban}."
            url = link("receivable", account.pk)
            yield CustomerItem(
                carrier_name, text, "View statement", url, oldest_debt.due_on, is_overdue=True
            )
    for deposit in Deposit.objects.filter(status=Deposit.Status.REQUESTED):
        text = f"{dollars(deposit.amount)} is requested for {deposit.account.ban} as {deposit}."
        yield CustomerItem(carrier_name, text, "View request", deposit.get_absolute_url(), today)


def _data_request_items(carrier_name: str, today: date) -> Iterator[CustomerItem]:
    for request in DataRequest.objects.filter(status=DataRequest.Status.OPEN):
        yield _data_request_item(carrier_name, request, request.due_on, today)
    for audit in FactorAudit.objects.filter(status=FactorAudit.Status.OPEN, documents=None):
        yield _data_request_item(carrier_name, audit, audit.records_due_on, today)


def _data_request_item(
    carrier_name: str, record: DataRequest | FactorAudit, due_on: date | None, today: date
) -> CustomerItem:
    by_date = f" by {long_date(due_on)}" if due_on else ""
    return CustomerItem(
        carrier_name,
        text=f"{record} needs data on {record.account.ban}{by_date}.",
        action="Send data",
        url=record.get_absolute_url(),
        day=due_on or today,
        is_overdue=due_on is not None and due_on < today,
    )


def _news_items(carrier_name: str, today: date) -> Iterator[CustomerItem]:
    since = today - DISPLAY_WINDOW
    for filing in rate_notices.recent_filings(today):
        day = filing.effective_on
        verb = "changed" if day <= today else "change"
        text = f"Rates in {filing.tariff_name} {verb} on {long_date(day)}."
        yield CustomerItem(carrier_name, text, "View rates", filing.get_absolute_url(), day)

    open_or_recent = Q(decided_on=None) | Q(decided_on__gte=since)
    for dispute in Dispute.objects.filter(open_or_recent).exclude(status=Dispute.Status.WITHDRAWN):
        status = dispute.get_status_display().lower()
        text = f"{dispute}, for {dollars(dispute.amount)}, is {status}."
        url = dispute.get_absolute_url()
        yield CustomerItem(carrier_name, text, "View claim", url, dispute.filed_on)

    for report in Report.objects.filter(status=Report.Status.WAITING).select_related("account"):
        month = month_name(report.expected_period)
        text = f"{report}, for {report.account.ban} from {month}, is waiting for review."
        url = report.get_absolute_url()
        yield CustomerItem(carrier_name, text, "View report", url, report.received_on)

    for audit in FactorAudit.objects.filter(status=FactorAudit.Status.POSTED, closed_on__gte=since):
        text = f"The result of {audit} for {audit.account.ban} is available."
        yield CustomerItem(carrier_name, text, "View result", audit.get_absolute_url(), today)
