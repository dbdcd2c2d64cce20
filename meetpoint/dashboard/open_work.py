"""What stands open at a carrier today. The parts of the home page share it, to read each once."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.db.models import Q

from billing.invoicing import review
from billing.models import BillRun, Invoice
from billing.receivables import open_items
from billing.receivables.open_items import Item
from factor_reports.models import DataRequest, FactorAudit, Report
from orders.models import Order
from tariffs.models import Filing
from usage.services import suspense

NEWLY_ANSWERED = timedelta(days=14)


@dataclass(frozen=True)
class OpenWork:
    today: date

    @cached_property
    def items(self) -> list[Item]:
        return open_items.open_items()

    @cached_property
    def unsettled_invoices(self) -> list[tuple[Invoice, Item]]:
        return [(i.entry.invoice, i) for i in self.items if i.entry.is_invoice and i.entry.invoice]

    @cached_property
    def last_issued_period(self) -> date | None:
        return review.last_issued_period()

    @cached_property
    def runs(self) -> list[BillRun]:
        """From the last that issued an invoice."""
        since = self.last_issued_period or date.min
        return list(review.runs_with_totals().filter(period__gte=since))

    def run_of(self, period: date) -> BillRun | None:
        if period < (self.last_issued_period or date.min):
            return review.runs_with_totals().filter(period=period).first()
        return next((run for run in self.runs if run.period == period), None)

    @cached_property
    def suspended_count(self) -> int:
        return suspense.suspended_count()

    @cached_property
    def waiting_reports(self) -> list[Report]:
        return list(Report.objects.filter(status=Report.Status.WAITING).prefetch_related("account"))

    @cached_property
    def data_requests(self) -> list[DataRequest]:
        """Those that are open, or newly answered."""
        since, status = self.today - NEWLY_ANSWERED, DataRequest.Status
        wanted = Q(status=status.OPEN) | Q(status=status.ANSWERED, closed_on__gte=since)
        return list(DataRequest.objects.filter(wanted).prefetch_related("account"))

    @cached_property
    def open_audits(self) -> list[FactorAudit]:
        return list(FactorAudit.objects.filter(status=FactorAudit.Status.OPEN))

    @cached_property
    def orders_in_hand(self) -> list[Order]:
        return list(Order.objects.exclude(next_due_on=None).prefetch_related("account"))

    @cached_property
    def filings(self) -> list[Filing]:
        """Drafts, and those that are filed for a later day."""
        coming = Q(status=Filing.Status.FILED, effective_on__gt=self.today)
        found = Filing.objects.filter(Q(status=Filing.Status.DRAFT) | coming)
        return list(found.order_by("effective_on", "pk"))
