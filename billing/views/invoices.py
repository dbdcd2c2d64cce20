from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from rest_framework.renderers import JSONRenderer

from billing import filtersets, steps, tables
from billing.api.invoices import InvoiceSerializer, line_calls_download
from billing.invoicing import delivery, line_calls
from billing.invoicing.presentation import InvoiceLayout
from billing.models import Invoice, InvoiceLine
from billing.receivables import approvals, late_fees, open_items, voiding
from carriers.framework.views import CarrierView, DetailView, ListView
from carriers.roles import Right
from common.dates import period_text
from common.files.writing import download
from common.web.links import link
from common.web.views import Button

SAMPLE_CALLS = 50


class InvoiceListView(ListView):
    right = Right.ENTER
    title = "Invoices"
    empty = "There are no invoices yet."
    table_class, filterset_class = tables.InvoiceTable, filtersets.InvoiceFilterSet

    def get_queryset(self) -> QuerySet[Invoice]:
        return open_items.with_open_amounts(Invoice.objects.defer("statistics"))


class InvoiceView(DetailView):
    right = Right.ENTER
    model, template_name = Invoice, "billing/invoice.html"

    def get_queryset(self) -> QuerySet[Invoice]:
        return open_items.with_open_amounts(Invoice.objects.all())

    def buttons(self) -> Sequence[Button]:
        invoice = self.record
        buttons = [
            Button(kind.upper(), link("invoice-download", invoice.pk, kind))
            for kind in ("csv", "xlsx", "json")
        ]
        pdf = link("invoice-download", invoice.pk, "pdf")
        if invoice.is_draft:
            back = Button("Back to the run", link("bill-run", invoice.run_id), primary=True)
            return [*buttons, Button("Preview PDF", pdf), back]
        if invoice.is_void:
            if voiding.awaiting_rebill().filter(pk=invoice.pk).exists():
                again = f"{link('bill-run-add')}?period={period_text(invoice.period)}"
                buttons += self.button(Right.BILL, "Bill the month again", again)
            return [*buttons, Button("Download PDF", pdf, primary=True)]
        for step in steps.INVOICE:
            if self.member.may(step.right) and step.offered(invoice):
                buttons.append(Button(step.label, link(f"invoice-{step.name}", invoice.pk)))
        buttons += self.button(Right.ACT_FOR_CUSTOMER, "Dispute", link("dispute-add", invoice.pk))
        named = urlencode({"account": invoice.ban, "invoice": invoice.number})
        credit = f"{link('adjustment-add')}?{named}&kind=credit"
        buttons += self.button(Right.BILL, "Credit or write off", credit)
        pay = f"{link('payment-add')}?{named}"
        buttons += (
            self.button(Right.BILL, "Enter a payment", pay) if invoice.open_amount > 0 else []
        )
        ready = delivery.stored_pdf_name(invoice)
        return [*buttons, Button("Download PDF", pdf, primary=True)] if ready else buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        invoice = self.record
        return super().get_context_data(**kwargs) | {
            "invoice": invoice,
            "sheet": InvoiceLayout(invoice),
            "replacement": voiding.replacement_of(invoice),
            "approval": approvals.waiting().filter(invoice=invoice).first(),
        }


class InvoiceDownloadView(CarrierView):
    right = Right.ENTER
    model = Invoice

    def get_queryset(self) -> QuerySet[Invoice]:
        return open_items.with_open_amounts(Invoice.objects.all())

    def get(self, request: HttpRequest, kind: str, **kwargs: Any) -> HttpResponse:
        if kind != "json":
            return delivery.download_of(self.record, kind)
        document = InvoiceSerializer(self.record, context={"request": request}).data
        content = JSONRenderer().render(document, renderer_context={"indent": 1})
        return download(content, name=self.record.file_name, kind=kind)


class LineView(CarrierView):
    """One line's arithmetic: a fragment when the invoice page asks, and otherwise a page."""

    right = Right.ENTER
    model = InvoiceLine

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        line = self.record
        shown = {
            "line": line,
            "is_waivable": late_fees.is_waivable(line) and not line.invoice.is_void,
            "approval": approvals.waiting_waiver(line),
            "waiver": approvals.waiver_of(line),
        }
        if "HX-Request" in request.headers:
            return render(request, "billing/workings.html", shown)
        back = Button(str(line.invoice), line.invoice.get_absolute_url())
        title = f"{line} at {line.end_office}" if line.is_of_calls else str(line)
        context = {**shown, "title": title, "buttons": [back]}
        return render(request, "billing/line.html", context)


class LineCallsView(DetailView):
    right = Right.ENTER
    model, template_name = InvoiceLine, "billing/line_calls.html"

    def get_title(self) -> str:
        return f"The calls behind {self.record}"

    def buttons(self) -> Sequence[Button]:
        invoice = self.record.invoice
        export = Button("Export as CSV", "?export=csv", primary=True)
        return [Button(str(invoice), invoice.get_absolute_url()), export]

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if request.GET.get("export") == "csv":
            return line_calls_download(self.record)
        return super().get(request, tied=line_calls.tie_out(self.record, shown=SAMPLE_CALLS))
