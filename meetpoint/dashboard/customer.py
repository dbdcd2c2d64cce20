"""A customer's home page: its accounts with every carrier, and what each needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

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
from factor_reports.services.deadlines import Deadline, deadlines
from factor_reports.services.tariff_context import AccountTariffContext
from orders.models import Order, Status
from orders.models.orders import OPEN
from payments.services import arrears

SOON = timedelta(days=45)


@dataclass(frozen=True)
class Item:
    """Its links are made inside its own carrier's scope."""

    carrier: str
    text: str
    action: str
    url: str
    day: date
    is_overdue: bool = False


def overview(memberships: Sequence[Membership]) -> dict[str, Any]:
    rows: list[dict[str, Any]] = []
    to_do: list[Item] = []
    news: list[Item] = []
    for member in memberships:
        name, today = member.carrier.name, member.carrier.today()
        with tenant_transaction(member.scope()):
            with as_staff():
                basis = read_billing_context()
            for account in Account.objects.all():
                rows.append({"carrier": name, **_account_row(account)})
                due = deadlines(AccountTariffContext(account, today, basis)).values()
                to_do += [_report(name, account, each) for each in due if _is_near(each, today)]
            to_do += [*_asked_for(name, today), *_owed(name, today)]
            news += _news(name, today)
            for order in Order.objects.filter(status__in=OPEN, is_constructive=False):
                item = _order(name, order, today)
                (news if item.action == "Open" else to_do).append(item)
    balances: list[Decimal] = [row["balance"] for row in rows]
    return {
        "accounts": rows,
        "owed": total(balances),
        "to_do": sorted(to_do, key=lambda item: item.day),
        "news": news,
    }


def _account_row(account: Account) -> dict[str, Any]:
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    invoice = issued.select_related("delivery").defer("statistics").first()
    row = {
        "account": account,
        "url": account.get_absolute_url(),
        "reporting_url": link("account-reporting", account.pk),
        "statement_url": link("receivable", account.pk),
        "balance": ledger.balance_of(account),
        "invoice": invoice,
    }
    if invoice:
        pdf = invoice.delivery.stored_name and link("invoice-download", invoice.pk, "pdf")
        row |= {"invoice_url": invoice.get_absolute_url(), "pdf_url": pdf}
    return row


def _is_near(deadline: Deadline, today: date) -> bool:
    return deadline.missed_on is not None or deadline.due_on - today <= SOON


def _report(carrier: str, account: Account, deadline: Deadline) -> Item:
    rules, day = deadline.rules, deadline.missed_on or deadline.due_on
    verb = "may be updated by" if rules.is_optional else "report is due on"
    verb = "report was due on" if deadline.missed_on else verb
    text = f"{account.ban}'s {rules.name} {verb} {long_date(day)}."
    url = link("report-add", account.pk, rules.kind)
    return Item(carrier, text, "Report", url, day, deadline.missed_on is not None)


def _order(carrier: str, order: Order, today: date) -> Item:
    url = order.get_absolute_url()
    if order.status == Status.CLARIFICATION:
        return Item(carrier, f"{order} needs clarification.", "Answer", url, today)
    if order.awaits_acceptance:
        return Item(carrier, f"{order} has a price for you to accept.", "See price", url, today)
    due = f", and is due on {long_date(order.due_on)}" if order.due_on else ""
    return Item(carrier, f"{order} is {order.stage.lower()}{due}.", "Open", url, today)


def _owed(carrier: str, today: date) -> Iterator[Item]:
    for notice in Disconnection.objects.filter(status=Disconnection.Status.NOTICED):
        text = f"{notice.account.ban} may be disconnected from {long_date(notice.earliest_on)}."
        yield Item(carrier, text, "See notice", notice.get_absolute_url(), date.min, True)
    for account in Account.objects.all():
        if found := arrears.overdue(account, today):
            text = f"{dollars(arrears.sum_of(found))} is unpaid on {account.ban}."
            url = link("receivable", account.pk)
            yield Item(carrier, text, "See statement", url, found[0][0].due_on, True)
    for deposit in Deposit.objects.filter(status=Deposit.Status.REQUESTED):
        text = f"{dollars(deposit.amount)} is asked for as {deposit}, on {deposit.account.ban}."
        yield Item(carrier, text, "See request", deposit.get_absolute_url(), today)


def _asked_for(carrier: str, today: date) -> Iterator[Item]:
    requests = DataRequest.objects.filter(status=DataRequest.Status.OPEN)
    audits = FactorAudit.objects.filter(status=FactorAudit.Status.OPEN, documents=None)
    asked: list[tuple[Any, date | None]] = [
        *((each, each.due_on) for each in requests),
        *((each, each.records_due_on) for each in audits),
    ]
    for record, due in asked:
        by = f" by {long_date(due)}" if due else ""
        text = f"{record} needs data on {record.account.ban}{by}."
        is_overdue = due is not None and due < today
        yield Item(carrier, text, "Send data", record.get_absolute_url(), due or today, is_overdue)


def _news(carrier: str, today: date) -> Iterator[Item]:
    for filing in rate_notices.recent_filings(today):
        day = filing.effective_on
        text = f"Rates in {filing.tariff_name} change{'d' * (day <= today)} on {long_date(day)}."
        yield Item(carrier, text, "See rates", filing.get_absolute_url(), day)
    recent = Q(decided_on=None) | Q(decided_on__gte=today - SOON)
    for dispute in Dispute.objects.filter(recent).exclude(status=Dispute.Status.WITHDRAWN):
        text = (
            f"{dispute}, for {dollars(dispute.amount)}, is {dispute.get_status_display().lower()}."
        )
        yield Item(carrier, text, "Open", dispute.get_absolute_url(), dispute.filed_on)
    for report in Report.objects.filter(status=Report.Status.WAITING).select_related("account"):
        month = month_name(report.expected_period)
        text = f"{report}, for {report.account.ban} from {month}, is waiting for review."
        yield Item(carrier, text, "Open", report.get_absolute_url(), report.received_on)
    for audit in FactorAudit.objects.filter(status="posted", closed_on__gte=today - SOON):
        text = f"{audit}, of {audit.account.ban}, has its result."
        yield Item(carrier, text, "See result", audit.get_absolute_url(), today)
