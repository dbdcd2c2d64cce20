"""What a clerk looks at: a run beside the month before, and what is still to bill."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import Count, Max, Q, QuerySet, Sum

from billing.models import BillRun, Invoice, InvoiceLine
from billing.rating.inputs import Tally
from common.dates import add_months, period_of
from common.money import ZERO
from usage.services import totals

# A change at least this large, in percent, is pointed out.
NOTABLE_CHANGE = 25


@dataclass(frozen=True)
class Comparison:
    invoice: Invoice
    previous: Invoice | None
    corrections: Decimal

    @property
    def minutes(self) -> int:
        return _minutes(self.invoice)

    @property
    def previous_minutes(self) -> int | None:
        return _minutes(self.previous) if self.previous else None

    @property
    def change(self) -> int | None:
        """In current charges, as a whole percent."""
        if self.previous is None or self.previous.total <= 0:
            return None
        return round(100 * (self.invoice.total - self.previous.total) / self.previous.total)

    @property
    def is_notable(self) -> bool:
        return abs(self.change or 0) >= NOTABLE_CHANGE


def _minutes(invoice: Invoice) -> int:
    return Tally(tenths=invoice.counted("tenths")).minutes("nearest")


def comparisons(run: BillRun) -> list[Comparison]:
    before = Invoice.objects.filter(period=add_months(run.period, -1), status=Invoice.Status.ISSUED)
    previous = {
        invoice.account_id: invoice for invoice in before.only("account", "total", "statistics")
    }
    live = run.invoices.exclude(status=Invoice.Status.VOID).select_related("delivery")
    invoices = list(live.order_by("account__ban"))
    lines = InvoiceLine.objects.filter(invoice__in=invoices, kind=InvoiceLine.Kind.BACKBILL)
    corrections = dict(lines.order_by().values_list("invoice").annotate(Sum("amount")))
    return [
        Comparison(invoice, previous.get(invoice.account_id), corrections.get(invoice.pk, ZERO))
        for invoice in invoices
    ]


def runs_with_totals() -> QuerySet[BillRun]:
    is_draft = Q(invoices__status=Invoice.Status.DRAFT)
    is_live = is_draft | Q(invoices__status=Invoice.Status.ISSUED)
    figures = {
        "invoice_count": Count("invoices", filter=is_live),
        "draft_count": Count("invoices", filter=is_draft),
        "draft_charges": Sum("invoices__total", filter=is_draft, default=ZERO),
        "charges": Sum("invoices__total", filter=is_live, default=ZERO),
    }
    return BillRun.objects.select_related("job").annotate(**figures).order_by("-period")


def last_issued_period() -> date | None:
    issued = Invoice.objects.filter(status=Invoice.Status.ISSUED)
    return issued.aggregate(last=Max("period"))["last"]


def next_period(today: date) -> date:
    """The month to bill next: the first unbilled one with calls, or else the one just ended."""
    last = last_issued_period()
    waiting = totals.first_month_with_calls(since=add_months(last, 1) if last else date.min)
    return waiting or add_months(period_of(today), -1)
