"""Payments, their files, and adjustments."""

from collections.abc import Sequence
from typing import Any

from django.http import FileResponse, HttpRequest

from billing.invoicing import charges
from billing.models import InvoiceLine, LedgerEntry
from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, DetailView, ListView
from carriers.roles import Right
from common.files import attachments
from common.web.links import link
from common.web.views import Button
from payments import filtersets, steps, tables
from payments.models import Adjustment, BankFile, Payment
from payments.services import adjustments, receipts


class PaymentListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title, add = "Payments", ("Enter a payment", "payment-add")
    lead = "Money that names no invoice or account waits here as unapplied cash."
    empty = "There are none yet. Enter one, or import your bank's file."
    table_class, filterset_class = tables.PaymentTable, filtersets.PaymentFilterSet

    def buttons(self) -> Sequence[Button]:
        imports = self.button(Right.BILL, "Import payments", link("bank-file-add"))
        return [Button("Bank files", link("bank-files")), *imports, *super().buttons()]


class PaymentView(StepsView):
    right, model = Right.READ_BOOKS, Payment
    template_name, steps = "payments/payment.html", steps.PAYMENT

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        payment = self.record
        return super().get_context_data(**kwargs) | {
            "parts": receipts.standing_parts(payment),
            "history": LedgerEntry.objects.filter(occasion=payment.occasion).order_by("pk"),
            "fees": charges.of_occasion(payment.occasion),
        }


class BankFileListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title, add = "Bank files", ("Import payments", "bank-file-add")
    empty = "No file has been imported."
    table_class, filterset_class = tables.BankFileTable, filtersets.BankFileFilterSet


class BankFileView(DetailView):
    right, model, template_name = Right.READ_BOOKS, BankFile, "payments/bank_file.html"

    def buttons(self) -> Sequence[Button]:
        return [Button("Download the original", link("bank-file-original", self.record.pk))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        own = self.record.payments.order_by("-unapplied", "pk")
        return super().get_context_data(**kwargs) | {
            "payments": tables.PaymentTable(own, orderable=False),
            "waiting": sum(each.unapplied for each in own),
        }


class OriginalView(CarrierView):
    right, model = Right.READ_BOOKS, BankFile

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return attachments.download(self.record.stored_name, self.record.name)


class AdjustmentListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title, add = "Adjustments", (steps.ADJUST.label, "adjustment-add")
    lead = "Above the limit in Carrier details, each waits for a second person."
    empty = "There has been no credit, write-off or refund."
    table_class, filterset_class = tables.AdjustmentTable, filtersets.AdjustmentFilterSet
    joined = ("account",)

    def buttons(self) -> Sequence[Button]:
        return [Button("Other approvals", link("approvals")), *super().buttons()]


class AdjustmentView(StepsView):
    right, model = Right.READ_BOOKS, Adjustment
    template_name, steps = "payments/adjustment.html", steps.ADJUSTMENT

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        adjustment = self.record
        is_posted = adjustment.status == Adjustment.Status.POSTED
        return super().get_context_data(**kwargs) | {
            "standing": adjustments.explain(adjustment.entry) if is_posted else "",
            "is_reduced": is_posted and adjustments.is_reduced(adjustment.entry),
            "lines": InvoiceLine.objects.filter(pk__in=adjustment.line_ids),
        }
