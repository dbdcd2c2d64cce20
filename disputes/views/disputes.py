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
    right, title = Right.ENTER, "Disputes"
    lead = "To file a claim, open the invoice and choose Dispute."
    empty = "Nothing has been disputed."
    table_class, filterset_class = tables.DisputeTable, filtersets.DisputeFilterSet

    def get_queryset(self) -> QuerySet[Dispute]:
        return Dispute.objects.select_related("account", "invoice").defer("invoice__statistics")

    def buttons(self) -> Sequence[Button]:
        return self.button(Right.ACT_FOR_CUSTOMER, "File by spreadsheet", link("dispute-upload"))


class UploadView(FormView):
    right, back = Right.ACT_FOR_CUSTOMER, "disputes"
    title, form_class, submit = "File claims by spreadsheet", forms.ClaimsFileForm, "File them"
    lead = "If any row is wrong, none is filed. One that is already on record is passed over."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"today": self.member.carrier.today()}

    def form_valid(self, form: Any) -> HttpResponse:
        filed = bulk.send_claims(today=form.today, **form.cleaned_data)
        self.show_success(f"Filed {counted(len(filed), 'new claim')}.")
        return redirect(link("disputes"))


class DisputeView(StepsView):
    right, model = Right.ENTER, Dispute
    template_name, steps = "disputes/dispute.html", steps.DISPUTE

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        dispute = self.record
        shown = {
            "lines": decisions.lines_of(dispute),
            "thread": dispute.messages.prefetch_related("documents"),
            "standing": decisions.explain_credit(dispute),
            "term": claims.withheld_term(dispute.invoice),
        }
        return super().get_context_data(**kwargs) | (
            shown | self._for_staff() if self.member.may(Right.READ_BOOKS) else shown
        )

    def _for_staff(self) -> dict[str, Any]:
        dispute = self.record
        claimed = {"factor": dispute.factor, "percent": dispute.percent} if dispute.factor else None
        form = forms.RerateForm(self.request.GET if "percent" in self.request.GET else claimed)
        shown = {
            "can_be_approved": decisions.can_be_approved(dispute),
            "rerate": form,
            "corrected": review.already_corrected(dispute),
        }
        try:
            return shown | {
                "rerating": form.is_valid() and review.rerate(dispute, **form.cleaned_data)
            }
        except Refused as refusal:
            return shown | {"unratable": refusal}


class EvidenceView(CarrierView):
    right, model = Right.ENTER, Evidence

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return attachments.download(self.record.stored_name, self.record.name)
