"""The dates that are coming up for a carrier's staff, and those that they have missed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from billing.invoicing import schedule
from billing.models import Deposit
from common.dates import add_months, month_name, period_text
from common.money import counted, dollars, total
from common.web.links import link
from disputes.models import Disconnection
from factor_reports.models import DataRequest
from meetpoint.dashboard.open_work import OpenWork
from payments.services import deposits
from tariffs.models import Filing

AHEAD = timedelta(days=45)


@dataclass(frozen=True)
class Deadline:
    day: date
    text: str
    url: str
    is_past: bool


Found = Iterator[tuple[date | None, str, str]]


def coming(now: OpenWork) -> list[Deadline]:
    today, every = now.today, (*_billing(now), *_reporting(now), *_service(now), *_collecting())
    near = (
        Deadline(day, text, url, day < today)
        for day, text, url in every
        if day and day <= today + AHEAD
    )
    return sorted(near, key=lambda each: (each.day, each.text))


def _billing(now: OpenWork) -> Found:
    if day := schedule.current().next_on:
        yield (
            day,
            f"The scheduled bill run for {month_name(add_months(day, -1))}",
            link("bill-runs"),
        )
    unpaid = defaultdict(list)
    for invoice, item in now.unsettled_invoices:
        if item.open > 0 and invoice.due_date >= now.today:
            unpaid[invoice.due_date, invoice.period].append(item.open)
    for (day, period), sums in unpaid.items():
        url = f"{link('invoices')}?period={period_text(period)}"
        yield day, f"{dollars(total(sums))} falls due, on {counted(len(sums), 'invoice')}", url


def _reporting(now: OpenWork) -> Found:
    for report in now.waiting_reports:
        yield (
            report.decide_by,
            f"Decide on {report}, of {report.account.ban}",
            report.get_absolute_url(),
        )
    for asked in (each for each in now.data_requests if each.status == DataRequest.Status.OPEN):
        yield asked.due_on, f"{asked.account.ban} must answer {asked}", asked.get_absolute_url()
    for audit in now.open_audits:
        if result := audit.recorded:
            yield result.results_due_on, f"Post the result of {audit}", audit.get_absolute_url()


def _service(now: OpenWork) -> Found:
    for order in (each for each in now.orders_in_hand if not each.is_constructive):
        text = f"{order}, waiting for the {order.next_step.replace(':', ' to').lower()}"
        yield order.next_due_on, text, order.get_absolute_url()
    for filing in (each for each in now.filings if each.status == Filing.Status.FILED):
        yield filing.effective_on, f"The filing “{filing}” takes effect", filing.get_absolute_url()


def _collecting() -> Found:
    noticed = Disconnection.objects.filter(status=Disconnection.Status.NOTICED)
    for notice in noticed.prefetch_related("account"):
        yield (
            notice.earliest_on,
            f"{notice.account.ban} may be disconnected",
            notice.get_absolute_url(),
        )
    for deposit in Deposit.objects.filter(status=Deposit.Status.HELD).prefetch_related("account"):
        by = deposits.refund_by(deposit)
        text = f"{'Refund' if by else 'Review'} {deposit}, of {deposit.account.ban}"
        yield by or deposit.review_on, text, deposit.get_absolute_url()
