"""Reporting by spreadsheet: a blank to fill in, a preview, and sending."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import FormView
from carriers.roles import Right
from common.files.writing import WRITERS, download
from common.money import counted
from common.tenancy import Scope
from common.web.links import link
from common.web.views import Button
from factor_reports import forms
from factor_reports.services import bulk


class UploadView(FormView):
    right = Right.ACT_FOR_CUSTOMER
    title, back = "Report by spreadsheet", "reports"
    lead = "Report for many accounts at once. You see every row before anything is sent."
    template_name = "factor_reports/upload.html"

    def scopes(self) -> list[Scope]:
        """A customer's table may name its accounts with any carrier."""
        if not self.member.is_customer:
            return [self.member.scope()]
        return [each.scope() for each in vars(self.request)["memberships"] if each.is_customer]

    def buttons(self) -> Sequence[Button]:
        return [Button(f"Blank {kind.upper()}", f"?blank={kind}") for kind in ("xlsx", "csv")]

    def get_form_class(self) -> Any:
        return forms.ConfirmForm if "rows" in self.request.POST else forms.UploadForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        is_previewed = isinstance(kwargs["form"], forms.ConfirmForm)
        kwargs["submit"] = "Send reports" if is_previewed else "Preview"
        return super().get_context_data(**kwargs)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if (kind := request.GET.get("blank", "")) not in WRITERS:
            return super().get(request, *args, **kwargs)
        content = WRITERS[kind](bulk.BLANK_HEADINGS, bulk.blank_rows(self.scopes()))
        return download(content, name="factor-reports", kind=kind)

    def form_valid(self, form: Any) -> HttpResponse:
        given = form.cleaned_data
        if "rows" in given:
            sent = bulk.submit(bulk.plan(given.pop("rows"), self.scopes()), **given)
            self.show_success(f"Received {counted(len(sent), 'report')}. Each has its receipt.")
            return redirect(link("home" if self.member.is_customer else "reports"))
        rows = bulk.read(given["file"])
        plan = bulk.plan(rows, self.scopes())
        confirm = forms.ConfirmForm(initial={"rows": forms.ConfirmForm.packed(rows)})
        confirm.fields["documents"].required = plan.needs_documents
        shown = forms.UploadForm() if plan.errors else confirm
        return self.render_to_response(self.get_context_data(form=shown, plan=plan))
