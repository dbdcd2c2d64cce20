"""Reporting by spreadsheet: downloading a template, previewing an upload, and submitting it."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import FormView
from carriers.roles import Right
from common.files.writing import WRITERS, download_response
from common.money import counted
from common.tenancy import Scope
from common.web.links import link
from common.web.views import Button
from factor_reports import forms
from factor_reports.services import bulk


class FactorReportUploadView(FormView):
    right = Right.ACT_FOR_CUSTOMER
    title = "Report by spreadsheet"
    back = "reports"
    lead = "Report for many accounts at once. You see every row before anything is sent."
    template_name = "factor_reports/upload.html"

    def scopes(self) -> list[Scope]:
        """Return the scopes to search. A customer may list its accounts with any carrier."""
        if not self.member.is_customer:
            return [self.member.scope()]
        memberships = vars(self.request)["memberships"]
        return [membership.scope() for membership in memberships if membership.is_customer]

    def buttons(self) -> Sequence[Button]:
        return [
            Button(f"Download {kind.upper()} template", f"?blank={kind}")
            for kind in ("xlsx", "csv")
        ]

    def get_form_class(self) -> Any:
        return (
            forms.ReportUploadConfirmForm if "rows" in self.request.POST else forms.ReportUploadForm
        )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        is_previewed = isinstance(kwargs["form"], forms.ReportUploadConfirmForm)
        kwargs["submit"] = "Send reports" if is_previewed else "Preview reports"
        return super().get_context_data(**kwargs)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if (kind := request.GET.get("blank", "")) not in WRITERS:
            return super().get(request, *args, **kwargs)
        content = WRITERS[kind](bulk.TEMPLATE_HEADINGS, bulk.template_rows(self.scopes()))
        return download_response(content, name="factor-reports", kind=kind)

    def form_valid(self, form: Any) -> HttpResponse:
        if isinstance(form, forms.ReportUploadConfirmForm):
            return self._submit_reports(form)
        return self._show_preview(form)

    def _submit_reports(self, form: forms.ReportUploadConfirmForm) -> HttpResponse:
        data = form.cleaned_data
        plan = bulk.plan_reports(data["rows"], self.scopes())
        submitted = bulk.submit_reports(plan, documents=data["documents"], note=data["note"])
        self.show_success(f"Received {counted(len(submitted), 'report')}. Each has a receipt.")
        return redirect(link("home" if self.member.is_customer else "reports"))

    def _show_preview(self, form: forms.ReportUploadForm) -> HttpResponse:
        rows = bulk.read_upload(form.cleaned_data["file"])
        plan = bulk.plan_reports(rows, self.scopes())
        confirm_form = forms.ReportUploadConfirmForm(
            initial={"rows": forms.ReportUploadConfirmForm.serialize_rows(rows)}
        )
        confirm_form.fields["documents"].required = plan.needs_documents
        next_form = forms.ReportUploadForm() if plan.errors else confirm_form
        return self.render_to_response(self.get_context_data(form=next_form, plan=plan))
