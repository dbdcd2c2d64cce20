from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, FormView, ListView
from carriers.roles import Right
from common.errors import Refused
from common.files import attachments
from common.money import counted
from common.web.links import link
from common.web.views import Button
from disputes import filtersets, forms, steps, tables
from disputes.models import Dispute, Evidence
from disputes.services import bulk, claims, decisions, review


class DisputeListView(ListView):
    right = Right.ENTER
    title = "Disputes"
    lead = "To file a claim, open the invoice and choose Dispute."
    empty = "Nothing has been disputed."
    table_class = tables.DisputeTable
    filterset_class = filtersets.DisputeFilterSet

    def get_queryset(self) -> QuerySet[Dispute]:
        return Dispute.objects.select_related("account", "invoice").defer("invoice__statistics")

    def buttons(self) -> Sequence[Button]:
        return self.button(Right.ACT_FOR_CUSTOMER, "File by spreadsheet", link("dispute-upload"))


class ClaimUploadView(FormView):
    right = Right.ACT_FOR_CUSTOMER
    back = "disputes"
    title = "File claims by spreadsheet"
    form_class = forms.ClaimsFileForm
    submit = "File claims"
    lead = "If any row has an error, no claims are filed. A claim already on record is skipped."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"today": self.member.carrier.today()}

    def form_valid(self, form: Any) -> HttpResponse:
        filed = bulk.file_claims(today=form.today, **form.cleaned_data)
        self.show_success(f"Filed {counted(len(filed), 'new claim')}.")
        return redirect(link("disputes"))


class DisputeDetailView(StepsView):
    right = Right.ENTER
    model = Dispute
    template_name = "disputes/dispute.html"
    steps = steps.DISPUTE_STEPS

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        dispute = self.record
        context = super().get_context_data(**kwargs) | {
            "lines": decisions.disputed_lines(dispute),
            "thread": dispute.messages.prefetch_related("documents"),
            "credit_explanation": decisions.explain_credit(dispute),
            "term": claims.withholding_term(dispute.invoice),
        }
        if self.member.may(Right.READ_BOOKS):
            context |= self._get_staff_context()
        return context

    def _get_staff_context(self) -> dict[str, Any]:
        dispute = self.record
        form = self._get_rerate_form()
        context: dict[str, Any] = {
            "can_be_approved": decisions.can_be_approved(dispute),
            "rerate_form": form,
            "already_corrected": review.already_corrected(dispute),
        }
        if form.is_valid():
            try:
                context["rerating"] = review.rerate(dispute, **form.cleaned_data)
            except Refused as refusal:
                context["rerating_error"] = refusal
        return context

    def _get_rerate_form(self) -> forms.RerateForm:
        """Return the form, bound to the factor in the query string or else to the claimed one."""
        if "percent" in self.request.GET:
            return forms.RerateForm(self.request.GET)
        if self.record.factor:
            return forms.RerateForm({"factor": self.record.factor, "percent": self.record.percent})
        return forms.RerateForm()


class EvidenceDownloadView(CarrierView):
    right = Right.ENTER
    model = Evidence

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return attachments.download(self.record.stored_name, self.record.name)
