"""The progress of one period's billing, from its call files to its payments."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import Count, Sum

from billing.models import BillRun
from common.dates import add_months, last_day, period_text
from common.money import ZERO, counted, dollars, total
from common.periods import Period
from common.web.links import link
from meetpoint.dashboard.open_work import OpenWork
from payments.models import Payment
from usage.models import UsageFile
from usage.services import coverage

DONE = "done"
ATTENTION = "attention"
WAITING = "waiting"
STATES = (DONE, ATTENTION, WAITING)


@dataclass(frozen=True)
class BillingStage:
    key: str
    title: str
    count: int
    text: str
    state: str
    url: str
    amount: Decimal | None = None


def billing_stages(period: Period, open_work: OpenWork) -> list[BillingStage]:
    return [
        _call_files_stage(period, open_work.today),
        _suspense_stage(open_work.suspended_count),
        _reports_stage(len(open_work.waiting_reports)),
        *_invoice_stages(period, open_work),
        _payments_stage(period),
    ]


def _call_files_stage(period: Period, today: date) -> BillingStage:
    count = UsageFile.objects.filter(
        first_day__lte=period.last_day, last_day__gte=period.first_day, withdrawn_at=None
    ).count()
    if not count:
        state = ATTENTION if period.last_day < today else WAITING
        url = link("usage-files")
        return BillingStage("files", "Call files", 0, "No files received", state, url)

    missing_days: set[date] = set()
    low_volume_days: set[date] = set()
    call_count = 0
    for source in coverage.get_period_coverage(period.month, until=today):
        missing_days.update(source.with_fault("missing"))
        low_volume_days.update(source.with_fault("thin"))
        call_count += sum(day.calls for day in source.days)
    problems = []
    if missing_days:
        problems.append(f"{counted(len(missing_days), 'day')} missing")
    if low_volume_days:
        problems.append(counted(len(low_volume_days), "low-volume day"))

    url = f"{link('reconciliation')}?period={period}"
    if problems:
        return BillingStage("files", "Call files", count, ", ".join(problems), ATTENTION, url)
    return BillingStage("files", "Call files", count, counted(call_count, "call"), DONE, url)


def _suspense_stage(count: int) -> BillingStage:
    return BillingStage(
        key="suspense",
        title="Suspended records",
        count=count,
        text="Cannot be billed yet" if count else "None pending",
        state=ATTENTION if count else DONE,
        url=link("suspense"),
    )


def _reports_stage(count: int) -> BillingStage:
    return BillingStage(
        key="reports",
        title="Reports to review",
        count=count,
        text="Decide before billing" if count else "None pending",
        state=ATTENTION if count else DONE,
        url=f"{link('reports')}?status=waiting" if count else link("reports"),
    )


def _invoice_stages(period: Period, open_work: OpenWork) -> list[BillingStage]:
    run = open_work.run_for(period)
    if run is None:
        url = f"{link('bill-runs')}?period={period}"
        return [
            BillingStage("drafts", "Drafts to check", 0, "Not drafted yet", WAITING, url),
            _issued_stage(period, count=0, amount=ZERO, unpaid=ZERO),
        ]
    unpaid = total(
        item.open
        for invoice, item in open_work.unsettled_invoices
        if invoice.period == period.month
    )
    return [
        _drafts_stage(run, count=run.draft_count, amount=run.draft_charges),
        _issued_stage(
            period,
            count=run.invoice_count - run.draft_count,
            amount=run.charges - run.draft_charges,
            unpaid=unpaid,
        ),
    ]


def _drafts_stage(run: BillRun, *, count: int, amount: Decimal) -> BillingStage:
    details = []
    if count:
        details.append(dollars(amount))
    if run.parked:
        details.append(f"{len(run.parked)} parked")

    text = run.get_status_display()
    if run.status == "failed":
        state = ATTENTION
    elif details:
        state = ATTENTION
        text = ", ".join(details)
    elif run.status == "working":
        state = WAITING
    else:
        state = DONE
    url = run.get_absolute_url()
    return BillingStage("drafts", "Drafts to check", count, text, state, url, amount)


def _issued_stage(period: Period, *, count: int, amount: Decimal, unpaid: Decimal) -> BillingStage:
    return BillingStage(
        key="issued",
        title="Invoices issued",
        count=count,
        text=f"{dollars(amount)}, with {dollars(unpaid)} unpaid" if count else "None yet",
        state=DONE if count else WAITING,
        url=f"{link('invoices')}?period={period}&status=issued",
        amount=amount,
    )


def _payments_stage(period: Period) -> BillingStage:
    """Return the payments received in the calendar month after the one that names the period."""
    month = add_months(period.month, 1)
    payments = Payment.objects.filter(
        received_on__range=(month, last_day(month)), voided_on=None, returned_on=None
    )
    totals = payments.aggregate(
        count=Count("pk"),
        total_amount=Sum("amount", default=ZERO),
        total_unapplied=Sum("unapplied", default=ZERO),
    )
    amount = totals["total_amount"]
    if not totals["count"]:
        state = WAITING
        text = "None yet"
    elif unapplied := totals["total_unapplied"]:
        state = ATTENTION
        text = f"{dollars(amount)}, with {dollars(unapplied)} unapplied"
    else:
        state = DONE
        text = dollars(amount)
    url = f"{link('payments')}?month={period_text(month)}"
    return BillingStage("cash", f"Paid in {month:%B}", totals["count"], text, state, url, amount)
