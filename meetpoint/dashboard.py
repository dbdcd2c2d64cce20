"""Each role's home page: what needs doing today."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Sum

from billing.models import Deposit, Invoice, Outage
from billing.services import ledger, open_items, review
from billing.services.runs import NO_ADDRESS
from billing.tables import InvoiceTable
from carriers.models import EndOffice, Job
from carriers.roles import Right
from carriers.views.base import PageView
from common.dates import add_months, long_date, month_name, period_of, period_text
from common.links import link
from common.money import ZERO, counted, dollars, total
from common.trade import STATES
from common.views import Button
from customers.models import Account
from disputes.models import Disconnection, Dispute, Proposal
from meetpoint import customer_home
from orders.models import Order
from payments.models import Adjustment, Payment
from payments.services import arrears, deposits
from reporting.models import DataRequest, FactorAudit, Report
from tariffs.models import Filing, Tariff
from usage.models import UsageFile
from usage.services import suspense, totals


@dataclass(frozen=True)
class Task:
    text: str
    action: str
    url: str
    right: Right = Right.READ_BOOKS
    done: bool = False


def setup_steps() -> list[Task]:
    states = set(Tariff.objects.values_list("state", flat=True))
    steps = [
        ("Add your state's tariff", "Add tariff", "tariff-add", bool(states - {""})),
        ("Add an interstate tariff", "Add tariff", "tariff-add", "" in states),
        ("Add your end offices", "Add end office", "end-office-add", EndOffice.objects.exists()),
        ("Add your customers' accounts", "Add account", "account-add", Account.objects.exists()),
    ]
    return [
        Task(
            text, action, link(route), Right.EDIT_TARIFFS if "tariff" in route else Right.BILL, done
        )
        for text, action, route, done in steps
    ]


def tasks(today: date) -> Iterator[Task]:
    yield from _billing_tasks(today)
    served = set(Account.objects.values_list("state", flat=True))
    for state in sorted(served - set(Tariff.objects.values_list("state", flat=True))):
        text = f"You have accounts in {STATES[state]}, but no tariff there."
        yield Task(text, "Add tariff", link("tariff-add"), Right.EDIT_TARIFFS)
    yield from _money_tasks(today)
    yield from _service_tasks(today)
    yield from _reporting_tasks(today)
    yield from _filing_tasks(today)
    if suspended := suspense.suspended_count():
        text = f"{counted(suspended, 'suspended record')} cannot be billed until mended."
        yield Task(text, "See why", link("suspense"))
    recent = Job.objects.filter(finished_at__date__gte=today - timedelta(days=7))
    if failed := recent.filter(status=Job.Status.FAILED).count():
        text = f"{counted(failed, 'background job')} failed in the past week."
        yield Task(text, "See why", f"{link('jobs')}?status=failed")


def _money_tasks(today: date) -> Iterator[Task]:
    if waiting := [each.unapplied for each in Payment.objects.exclude(unapplied=0)]:
        text = f"{dollars(total(waiting))} is unapplied, in {counted(len(waiting), 'payment')}."
        yield Task(text, "Apply it", f"{link('payments')}?status=unapplied")
    if count := Adjustment.objects.filter(status=Adjustment.Status.WAITING).count():
        text = f"{counted(count, 'adjustment')} to approve."
        yield Task(text, "See adjustments", f"{link('adjustments')}?status=waiting")
    for proposal in Proposal.objects.select_related("dispute"):
        text = f"The decision on {proposal.dispute} needs a second person."
        yield Task(text, "See decision", proposal.dispute.get_absolute_url())
    if claims := [each.amount for each in Dispute.objects.filter(status=Dispute.Status.OPEN)]:
        text = f"{dollars(total(claims))} is disputed, in {counted(len(claims), 'open claim')}."
        yield Task(text, "See claims", f"{link('disputes')}?status=open")
    yield from _collection_tasks(today)


def _collection_tasks(today: date) -> Iterator[Task]:
    every = arrears.ageing(today)
    if overdue := total(sum_ for each in every for sum_ in list(each.bands.values())[1:]):
        old = sum(len(each.expiring) for each in every)
        near = f" {counted(old, 'debt')} near or past two years old." * bool(old)
        yield Task(f"{dollars(overdue)} is overdue.{near}", "See balances", link("ageing"))
    for notice in Disconnection.objects.filter(status=Disconnection.Status.NOTICED):
        text = f"{notice.account.ban} may be disconnected from {long_date(notice.earliest_on)}."
        yield Task(text, "See notice", notice.get_absolute_url())
    for deposit in Deposit.objects.filter(status=Deposit.Status.HELD).select_related("account"):
        about = f"{deposit}, of {deposit.account.ban},"
        if by := deposits.refund_by(deposit):
            text = f"{about} is to be refunded by {long_date(by)}."
            yield Task(text, "See deposit", deposit.get_absolute_url())
        elif deposit.review_on and deposit.review_on <= today:
            yield Task(f"{about} is due for review.", "See deposit", deposit.get_absolute_url())


def _service_tasks(today: date) -> Iterator[Task]:
    if down := Outage.objects.filter(ended_at=None).count():
        yield Task(
            f"{counted(down, 'outage')} to restore.",
            "See outages",
            f"{link('outages')}?status=open",
        )
    waiting = list(Order.objects.exclude(next_due_on=None).select_related("account"))
    for order in waiting:
        if order.is_constructive:
            state = STATES[order.account.state]
            text = f"CIC {order.cic} has ordered access in {state}, and has no billing address."
            yield Task(text, "Set it up", order.get_absolute_url())
    if asrs := [order for order in waiting if not order.is_constructive]:
        due = sum(order.next_due_on is not None and order.next_due_on <= today for order in asrs)
        text = f"{counted(len(asrs), 'order')} in hand" + f", with {due} due by today" * bool(due)
        yield Task(f"{text}.", "See the queue", link("orders"))


def _reporting_tasks(today: date) -> Iterator[Task]:
    if waiting := list(Report.objects.filter(status=Report.Status.WAITING)):
        flagged = sum(bool(report.flags) for report in waiting)
        text = f"{counted(len(waiting), 'factor report')} to review"
        text += f", {flagged} of them flagged" * bool(flagged)
        if due := min(filter(None, (report.decide_by for report in waiting)), default=None):
            text += f". A decision {'was' if due < today else 'is'} due by {long_date(due)}"
        yield Task(f"{text}.", "Review reports", f"{link('reports')}?status=waiting")
    answered = DataRequest.objects.filter(status="answered", closed_on__gte=today - timedelta(14))
    for request in answered.select_related("account"):
        text = f"{request.account.ban} has answered {request}."
        yield Task(text, "See data", request.get_absolute_url())
    for audit in FactorAudit.objects.filter(status=FactorAudit.Status.OPEN):
        result = audit.recorded
        state = "has a result to post" if result else "is open"
        by = f" by {long_date(result.results_due_on)}" if result and result.results_due_on else ""
        yield Task(
            f"{audit}, of {audit.account.ban}, {state}{by}.", "Open", audit.get_absolute_url()
        )


def _filing_tasks(today: date) -> Iterator[Task]:
    drafts = Filing.objects.filter(status=Filing.Status.DRAFT)
    coming = Filing.objects.filter(status=Filing.Status.FILED, effective_on__gt=today)
    for filing in (drafts | coming).order_by("effective_on", "pk"):
        state = "is a draft, for" if filing.is_draft else "takes effect on"
        text = f"The filing “{filing}” {state} {long_date(filing.effective_on)}."
        yield Task(text, "Open", filing.get_absolute_url())


def _billing_tasks(today: date) -> Iterator[Task]:
    last = review.last_issued_period()
    runs = list(review.runs_with_totals().filter(period__gte=last or date.min))
    for run in runs:
        month, url = month_name(run.period), run.get_absolute_url()
        # Those that wait for an address have a task of their own.
        drafts = run.invoices.filter(status="draft", account__awaits_address=False).count()
        if drafts:
            yield Task(f"{month} has {counted(drafts, 'draft')} to review.", "Review", url)
        if parked := sum(each["reason"] != NO_ADDRESS for each in run.parked):
            yield Task(f"{month} has {counted(parked, 'parked account')}.", "See why", url)
        if run.unrated:
            yield Task(f"{month} has minutes or services that could not be rated.", "See why", url)

    since, ended = add_months(last, 1) if last else date.min, add_months(period_of(today), -1)
    waiting = totals.first_month_with_calls(since=since)
    if waiting and waiting <= ended and waiting not in {run.period for run in runs}:
        url = f"{link('bill-run-add')}?period={period_text(waiting)}"
        yield Task(f"{month_name(waiting)} has calls to bill.", "Run the bill", url, Right.BILL)
    elif since <= ended and (waiting is None or waiting > ended):
        text = f"No calls have been imported for {month_name(ended)}."
        yield Task(text, "Upload calls", link("usage-upload"), Right.BILL)


class HomeView(PageView):
    right = Right.ENTER

    def get_title(self) -> str:
        return "Your access accounts" if self.member.is_customer else self.member.carrier.name

    def buttons(self) -> Sequence[Button]:
        upload = Button("Report by spreadsheet", link("report-upload"))
        return [upload] if self.member.is_customer else []

    def get_template_names(self) -> list[str]:
        return [f"meetpoint/{'customer' if self.member.is_customer else 'staff'}_home.html"]

    def context(self) -> dict[str, Any]:
        issued = Invoice.objects.filter(status=Invoice.Status.ISSUED)
        recent = open_items.with_open_amounts(issued.defer("statistics")).order_by("-sequence")[:8]
        shared = {"recent": InvoiceTable(recent, orderable=False, exclude=("status", "bill_date"))}
        if self.member.is_customer:
            return {**shared, **self._of_customer()}
        setup, last = setup_steps(), review.last_issued_period()
        ready = all(step.done for step in setup)
        shown = tasks(self.member.carrier.today()) if ready else setup
        return {
            **shared,
            "ready": ready,
            "tasks": [(task, self.member.may(task.right)) for task in shown],
            "receivable": ledger.sum_of(ledger.receivable()),
            "last_period": last,
            "last_billed": issued.filter(period=last or date.min).aggregate(
                charges=Sum("total", default=ZERO)
            )["charges"],
            "account_count": Account.objects.count(),
            "call_count": UsageFile.objects.filter(withdrawn_at=None).aggregate(
                calls=Sum("accepted", default=0)
            )["calls"],
        }

    def _of_customer(self) -> dict[str, Any]:
        every = [each for each in vars(self.request)["memberships"] if each.is_customer]
        return customer_home.overview(sorted(every, key=lambda each: each != self.member))
