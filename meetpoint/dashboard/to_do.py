"""What needs doing today, for a carrier's staff."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from billing.invoicing import schedule
from billing.invoicing.runs import NO_ADDRESS, drafts_of
from billing.models import Delivery, Invoice, Outage
from billing.receivables import approvals, voiding
from carriers.models import Job, Webhook
from carriers.roles import Right
from carriers.users import delegation
from common.dates import add_months, long_date, month_name, period_of, period_text
from common.money import counted, dollars, total
from common.trade import STATES
from common.web.links import link
from customers.models import Account, Notice
from disputes.models import Dispute, Proposal
from factor_reports.models import DataRequest
from meetpoint.dashboard.open_work import OpenWork
from payments.models import Adjustment, Payment
from payments.services import arrears
from tariffs.models import Filing, Tariff
from usage.services import totals


@dataclass(frozen=True)
class Task:
    text: str
    action: str
    url: str
    right: Right = Right.READ_BOOKS
    done: bool = False


def tasks(now: OpenWork, *, besides: Container[str] = ()) -> list[Task]:
    """`besides` are the actions that the page already offers."""
    return [task for task in _tasks(now) if task.action not in besides]


def _tasks(now: OpenWork) -> Iterator[Task]:
    yield from _billing_tasks(now)
    yield from _mail_tasks()
    yield from _webhook_tasks()
    served = set(Account.objects.values_list("state", flat=True))
    for state in sorted(served - set(Tariff.objects.values_list("state", flat=True))):
        text = f"You have accounts in {STATES[state]}, but no tariff there."
        yield Task(text, "Add tariff", link("tariff-add"), Right.EDIT_TARIFFS)
    yield from _money_tasks(now)
    yield from _service_tasks(now)
    yield from _reporting_tasks(now)
    yield from _filing_tasks(now)
    if suspended := now.suspended_count:
        text = f"{counted(suspended, 'suspended record')} cannot be billed until mended."
        yield Task(text, "See why", link("suspense"))
    recent = Job.objects.filter(finished_at__date__gte=now.today - timedelta(days=7))
    if failed := recent.filter(status=Job.Status.FAILED).count():
        text = f"{counted(failed, 'background job')} failed in the past week."
        yield Task(text, "See why", f"{link('jobs')}?status=failed")


def _mail_tasks() -> Iterator[Task]:
    deliveries = Delivery.objects.filter(mail_failed=True, invoice__status=Invoice.Status.ISSUED)
    if count := deliveries.count():
        text = f"{counted(count, 'invoice')} could not be emailed to every recipient."
        yield Task(text, "See invoices", f"{link('invoices')}?status=issued&mail=failed")
    if count := Notice.objects.filter(mail_failed=True).count():
        text = f"{counted(count, 'notice')} could not be emailed to every recipient."
        yield Task(text, "See notices", f"{link('notices')}?mail=failed")


def _webhook_tasks() -> Iterator[Task]:
    for webhook in Webhook.objects.filter(is_active=False, customer=None):
        if not delegation.owner_may_keep(webhook):
            text = f"The webhook “{webhook}” is paused until an owner takes it over."
            yield Task(text, "See webhook", webhook.get_absolute_url(), Right.CONNECT)


def _money_tasks(now: OpenWork) -> Iterator[Task]:
    if waiting := Payment.objects.exclude(unapplied=0).values_list("unapplied", flat=True):
        text = f"{dollars(total(waiting))} is unapplied, in {counted(len(waiting), 'payment')}."
        yield Task(text, "Apply it", f"{link('payments')}?status=unapplied")
    if count := Adjustment.objects.filter(status=Adjustment.Status.WAITING).count():
        text = f"{counted(count, 'adjustment')} to approve."
        yield Task(text, "See adjustments", f"{link('adjustments')}?status=waiting")
    if count := approvals.waiting().count():
        text = f"{counted(count, 'request')} to approve, for a void, a waiver or a withdrawal."
        yield Task(text, "See requests", f"{link('approvals')}?status=waiting")
    for proposal in Proposal.objects.prefetch_related("dispute"):
        text = f"The decision on {proposal.dispute} needs a second person."
        yield Task(text, "See decision", proposal.dispute.get_absolute_url())
    if claims := Dispute.objects.filter(status=Dispute.Status.OPEN).values_list(
        "amount", flat=True
    ):
        text = f"{dollars(total(claims))} is disputed, in {counted(len(claims), 'open claim')}."
        yield Task(text, "See claims", f"{link('disputes')}?status=open")
    yield from _collection_tasks(now)


def _collection_tasks(now: OpenWork) -> Iterator[Task]:
    every = arrears.by_account(now.items, now.today)
    if overdue := total(sum_ for each in every for sum_ in list(each.bands.values())[1:]):
        old = sum(len(each.expiring) for each in every)
        near = f" {counted(old, 'debt')} near or past two years old." * bool(old)
        yield Task(f"{dollars(overdue)} is overdue.{near}", "See balances", link("ageing"))


def _service_tasks(now: OpenWork) -> Iterator[Task]:
    if down := Outage.objects.filter(ended_at=None).count():
        yield Task(
            f"{counted(down, 'outage')} to restore.",
            "See outages",
            f"{link('outages')}?status=open",
        )
    waiting = now.orders_in_hand
    for order in waiting:
        if order.is_constructive:
            state = STATES[order.account.state]
            text = f"CIC {order.cic} has ordered access in {state}, and has no billing address."
            yield Task(text, "Set it up", order.get_absolute_url())
    if asrs := [order for order in waiting if not order.is_constructive]:
        due = sum((order.next_due_on or date.max) <= now.today for order in asrs)
        text = f"{counted(len(asrs), 'order')} in hand" + f", with {due} due by today" * bool(due)
        yield Task(f"{text}.", "See the queue", link("orders"))


def _reporting_tasks(now: OpenWork) -> Iterator[Task]:
    if waiting := now.waiting_reports:
        flagged = sum(bool(report.flags) for report in waiting)
        text = f"{counted(len(waiting), 'factor report')} to review"
        text += f", {flagged} of them flagged" * bool(flagged)
        if due := min(filter(None, (report.decide_by for report in waiting)), default=None):
            text += f". A decision {'was' if due < now.today else 'is'} due by {long_date(due)}"
        yield Task(f"{text}.", "Review reports", f"{link('reports')}?status=waiting")
    for request in (r for r in now.data_requests if r.status == DataRequest.Status.ANSWERED):
        text = f"{request.account.ban} has answered {request}."
        yield Task(text, "See data", request.get_absolute_url())
    for audit in now.open_audits:
        result = audit.recorded
        state = "has a result to post" if result else "is open"
        by = f" by {long_date(result.results_due_on)}" if result and result.results_due_on else ""
        yield Task(
            f"{audit}, of {audit.account.ban}, {state}{by}.", "Open", audit.get_absolute_url()
        )


def _filing_tasks(now: OpenWork) -> Iterator[Task]:
    for filing in (each for each in now.filings if each.status == Filing.Status.DRAFT):
        text = f"The filing “{filing}” is a draft, for {long_date(filing.effective_on)}."
        yield Task(text, "Open", filing.get_absolute_url())


def _billing_tasks(now: OpenWork) -> Iterator[Task]:
    last, runs = now.last_issued_period, now.runs
    for run in runs:
        month, url = month_name(run.period), run.get_absolute_url()
        # Those that wait for an address have a task of their own.
        drafts = run.draft_count and len(drafts_of(run))
        if drafts:
            yield Task(f"{month} has {counted(drafts, 'draft')} to review.", "Review", url)
        if (
            drafts
            and (held := schedule.current()).last_run_id == run.pk
            and held.issues
            and held.held_because
        ):
            yield Task(f"The scheduled run was held. {held.held_because[0]}", "See why", url)
        if parked := sum(each["reason"] != NO_ADDRESS for each in run.parked):
            yield Task(f"{month} has {counted(parked, 'parked account')}.", "See why", url)
        if run.unrated:
            yield Task(f"{month} has minutes or services that could not be rated.", "See why", url)

    # Once a later month is issued, its run has carried whatever a void invoice left unbilled.
    voided = voiding.awaiting_rebill().filter(period__gte=last or date.min)
    for period in sorted(set(voided.values_list("period", flat=True))):
        text = f"{month_name(period)} has a void invoice that has not been billed again."
        url = f"{link('bill-run-add')}?period={period_text(period)}"
        yield Task(text, "Bill it again", url, Right.BILL)

    since, ended = add_months(last, 1) if last else date.min, add_months(period_of(now.today), -1)
    waiting = totals.first_month_with_calls(since=since)
    if waiting and waiting <= ended and waiting not in {run.period for run in runs}:
        url = f"{link('bill-run-add')}?period={period_text(waiting)}"
        yield Task(f"{month_name(waiting)} has calls to bill.", "Run the bill", url, Right.BILL)
    elif since <= ended and (waiting is None or waiting > ended):
        text = f"No calls have been imported for {month_name(ended)}."
        yield Task(text, "Upload calls", link("usage-upload"), Right.BILL)
