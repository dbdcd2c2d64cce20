"""How far a month has come, from its call files to its cash."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import Count, Sum

from billing.models import BillRun
from common.dates import add_months, last_day, period_text
from common.money import ZERO, counted, dollars, total
from common.web.links import link
from meetpoint.dashboard.open_work import OpenWork
from payments.models import Payment
from usage.models import UsageFile
from usage.services import coverage

DONE, ATTENTION, WAITING = STATES = ("done", "attention", "waiting")


@dataclass(frozen=True)
class Stage:
    key: str
    title: str
    count: int
    text: str
    state: str
    url: str
    amount: Decimal | None = None


def stages(period: date, now: OpenWork) -> list[Stage]:
    run = now.run_of(period)
    drafts, drafted = (run.draft_count, run.draft_charges) if run else (0, ZERO)
    count, charges = (run.invoice_count, run.charges) if run else (0, ZERO)
    unpaid = total(item.open for each, item in now.unsettled_invoices if each.period == period)
    return [
        _files(period, now.today),
        _suspense(now.suspended_count),
        _reports(len(now.waiting_reports)),
        _drafts(period, run, drafts, drafted),
        _issued(period, count - drafts, charges - drafted, unpaid),
        _cash(period),
    ]


def _files(period: date, today: date) -> Stage:
    within = UsageFile.objects.filter(first_day__lte=last_day(period), last_day__gte=period)
    count, sources = (
        within.filter(withdrawn_at=None).count(),
        coverage.of_period(period, until=today),
    )
    missing, thin = (
        len({day for each in sources for day in each.with_fault(fault)})
        for fault in ("missing", "thin")
    )
    faults = [
        f"{counted(n, 'day')} {what}" for n, what in ((missing, "missing"), (thin, "thin")) if n
    ]
    calls = sum(day.calls for each in sources for day in each.days)
    if not count:
        state = ATTENTION if last_day(period) < today else WAITING
        return Stage("files", "Call files", 0, "None is in yet", state, link("usage-files"))
    url = f"{link('reconciliation')}?period={period_text(period)}"
    text = ", ".join(faults) or counted(calls, "call")
    return Stage("files", "Call files", count, text, ATTENTION if faults else DONE, url)


def _suspense(count: int) -> Stage:
    text, state = ("Cannot be billed yet", ATTENTION) if count else ("Nothing waits", DONE)
    return Stage("suspense", "Suspended records", count, text, state, link("suspense"))


def _reports(count: int) -> Stage:
    text, state = ("Decide before billing", ATTENTION) if count else ("Nothing waits", DONE)
    url = link("reports") + "?status=waiting" * bool(count)
    return Stage("reports", "Reports to review", count, text, state, url)


def _drafts(period: date, run: BillRun | None, count: int, amount: Decimal) -> Stage:
    if run is None:
        url = f"{link('bill-runs')}?period={period_text(period)}"
        return Stage("drafts", "Drafts to check", 0, "Not drafted yet", WAITING, url)
    said = [dollars(amount)] * bool(count) + [f"{len(run.parked)} parked"] * bool(run.parked)
    state = WAITING if run.status == "working" else DONE
    if said or run.status == "failed":
        state = ATTENTION
    text = ", ".join(said) if said and run.status != "failed" else run.get_status_display()
    return Stage("drafts", "Drafts to check", count, text, state, run.get_absolute_url(), amount)


def _issued(period: date, count: int, amount: Decimal, unpaid: Decimal) -> Stage:
    text = f"{dollars(amount)}, with {dollars(unpaid)} unpaid" if count else "None yet"
    url = f"{link('invoices')}?period={period_text(period)}&status=issued"
    return Stage("issued", "Invoices issued", count, text, DONE if count else WAITING, url, amount)


def _cash(period: date) -> Stage:
    """Of the month in which this one is billed."""
    month = add_months(period, 1)
    received = Payment.objects.filter(received_on__range=(month, last_day(month)))
    count, amount, unapplied = (
        received.filter(voided_on=None, returned_on=None)
        .aggregate(
            n=Count("pk"), sum=Sum("amount", default=ZERO), rest=Sum("unapplied", default=ZERO)
        )
        .values()
    )
    text = dollars(amount) + f", with {dollars(unapplied)} unapplied" * bool(unapplied)
    state = ATTENTION if unapplied else DONE if count else WAITING
    url = f"{link('payments')}?month={period_text(month)}"
    return Stage(
        "cash", f"Paid in {month:%B}", count, text if count else "None yet", state, url, amount
    )
