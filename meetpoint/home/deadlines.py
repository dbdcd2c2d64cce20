"""The dates that are coming up for a carrier's staff, and those that they have missed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Count, Sum

from billing.models import Deposit, Invoice
from billing.services import open_items, schedule
from common.dates import add_months, month_name, period_text
from common.links import link
from common.money import counted, dollars
from disputes.models import Disconnection
from orders.models import Order
from payments.services import deposits
from reporting.models import DataRequest, FactorAudit, Report
from tariffs.models import Filing

AHEAD = timedelta(days=45)


@dataclass(frozen=True)
class Deadline:
    day: date
    text: str
    url: str
    is_past: bool


Found = Iterator[tuple[date | None, str, str]]


def coming(today: date) -> list[Deadline]:
    every = (*_billing(today), *_reporting(), *_service(today), *_collecting())
    near = (
        Deadline(day, text, url, day < today)
        for day, text, url in every
        if day and day <= today + AHEAD
    )
    return sorted(near, key=lambda each: (each.day, each.text))


def _billing(today: date) -> Found:
    if day := schedule.current().next_on:
        yield (
            day,
            f"The scheduled bill run for {month_name(add_months(day, -1))}",
            link("bill-runs"),
        )
    due = Invoice.objects.filter(status=Invoice.Status.ISSUED, due_date__gte=today)
    unpaid = open_items.with_open_amounts(due).filter(open_amount__gt=0)  # type: ignore[misc]
    sums = (
        unpaid.order_by()
        .values_list("due_date", "period")
        .annotate(Count("pk"), Sum("open_amount"))
    )
    for day, period, count, amount in sums:
        url = f"{link('invoices')}?period={period_text(period)}"
        yield day, f"{dollars(amount)} falls due, on {counted(count, 'invoice')}", url


def _reporting() -> Found:
    for report in Report.objects.filter(status=Report.Status.WAITING).select_related("account"):
        yield (
            report.decide_by,
            f"Decide on {report}, of {report.account.ban}",
            report.get_absolute_url(),
        )
    for asked in DataRequest.objects.filter(status=DataRequest.Status.OPEN).select_related(
        "account"
    ):
        yield asked.due_on, f"{asked.account.ban} must answer {asked}", asked.get_absolute_url()
    for audit in FactorAudit.objects.filter(status=FactorAudit.Status.OPEN):
        if result := audit.recorded:
            yield result.results_due_on, f"Post the result of {audit}", audit.get_absolute_url()


def _service(today: date) -> Found:
    for order in Order.objects.filter(is_constructive=False).exclude(next_due_on=None):
        text = f"{order}, waiting for the {order.next_step.replace(':', ' to').lower()}"
        yield order.next_due_on, text, order.get_absolute_url()
    for filing in Filing.objects.filter(status=Filing.Status.FILED, effective_on__gt=today):
        yield filing.effective_on, f"The filing “{filing}” takes effect", filing.get_absolute_url()


def _collecting() -> Found:
    noticed = Disconnection.objects.filter(status=Disconnection.Status.NOTICED)
    for notice in noticed.select_related("account"):
        yield (
            notice.earliest_on,
            f"{notice.account.ban} may be disconnected",
            notice.get_absolute_url(),
        )
    for deposit in Deposit.objects.filter(status=Deposit.Status.HELD).select_related("account"):
        by = deposits.refund_by(deposit)
        text = f"{'Refund' if by else 'Review'} {deposit}, of {deposit.account.ban}"
        yield by or deposit.review_on, text, deposit.get_absolute_url()
