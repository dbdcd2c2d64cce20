from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import ActionView, DeleteView, DetailView, FormView, ListView
from carriers.roles import Right
from common.dates import add_months
from common.errors import Refused
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from factor_reports import filtersets, forms, tables
from factor_reports.models import FactorAudit
from factor_reports.services import audits
from factor_reports.services.outcome import audit_term
from factor_reports.views.base import OfAnAccount


class AuditListView(ListView):
    right = Right.ENTER
    title = "Factor audits"
    lead = "Only an audit, or a correction by staff, changes a factor for months already billed."
    empty = "There has been no audit. Staff open one from an account's Reporting page."
    table_class, filterset_class = tables.AuditTable, filtersets.FactorAuditFilterSet
    joined = ("account",)


class AuditAddView(OfAnAccount, FormView):
    right, model = Right.BILL, Account
    form_class, submit = forms.OpenAuditForm, "Open the audit"

    def get_title(self) -> str:
        return f"Audit the {self.standing.rules(self.kwargs['factor']).name} of {self.record}"

    def cancel_url(self) -> str:
        return link("account-reporting", self.record.pk)

    def get_form_kwargs(self) -> dict[str, Any]:
        term = audit_term(self.standing, self.kwargs["factor"])
        has_had_one = self.record.audits.filter(status=FactorAudit.Status.POSTED).exists()
        return super().get_form_kwargs() | {
            "may_repeat": bool(term and term.more_after_large_deviation and has_had_one)
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        term = audit_term(self.standing, self.kwargs["factor"])
        return super().get_context_data(**kwargs) | {
            "lead": f"The customer is told at once. {term.text if term else ''}"
        }

    def form_valid(self, form: Any) -> HttpResponse:
        return redirect(
            audits.open_audit(
                account=self.record,
                kind=self.kwargs["factor"],
                today=self.today,
                **form.cleaned_data,
            ).get_absolute_url()
        )


class AuditView(OfAnAccount, DetailView):
    right = Right.ENTER
    model, template_name = FactorAudit, "factor_reports/audit.html"

    def buttons(self) -> Sequence[Button]:
        pk, is_new = self.record.pk, self.record.recorded is None
        result = "Record the result" if is_new else "Change the result"
        buttons = [
            *self.button(Right.BILL, "Call off…", link("factor-audit-cancel", pk)),
            *self.button(Right.ACT_FOR_CUSTOMER, "Send records", link("factor-audit-records", pk)),
            *self.button(Right.BILL, result, link("factor-audit-result", pk), primary=is_new),
        ]
        return buttons if self.record.is_open else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = {"result": self.record.recorded}
        try:
            outcome = audits.outcome_of(self.record, self.today)
        except Refused as refusal:
            return super().get_context_data(**kwargs) | {**shown, "unratable": refusal}
        by_letter = outcome and audits.needs_a_letter(self.record, outcome)
        return super().get_context_data(**kwargs) | {
            **shown,
            "outcome": outcome,
            "needs_a_letter": by_letter,
        }


class RecordsView(OfAnAccount, FormView):
    right, model = Right.ACT_FOR_CUSTOMER, FactorAudit
    title, form_class, submit = "Send records for the audit", forms.RecordsForm, "Send"

    def form_valid(self, form: Any) -> HttpResponse:
        audits.send_records(audit=self.record, today=self.today, **form.cleaned_data)
        return redirect(self.next_url())


class ResultView(OfAnAccount, FormView):
    right, model = Right.BILL, FactorAudit
    form_class, submit = forms.ResultForm, "Preview the re-rating"
    lead = "Nothing changes, and the customer sees none of it, until you post the result."

    def get_title(self) -> str:
        return f"The result of {self.record}"

    def get_form_kwargs(self) -> dict[str, Any]:
        last_billed = add_months(self.standing.first_unbilled, -1)
        initial: dict[str, Any] = {"completed_on": self.today, "last_period": last_billed}
        if result := self.record.recorded:
            initial = vars(result) | {figure.key: figure.percent for figure in result.figures}
        return super().get_form_kwargs() | {
            "standing": self.standing,
            "kind": self.record.kind,
            "initial": initial,
        }

    def form_valid(self, form: Any) -> HttpResponse:
        audits.record_result(audit=self.record, today=self.today, **form.arguments())
        return redirect(self.next_url())


class PostView(OfAnAccount, ActionView):
    right, model = Right.BILL, FactorAudit

    def act(self) -> str:
        sent = self.request.POST
        audits.post(
            audit=self.record,
            today=self.today,
            reviewed=sent.get("reviewed", ""),
            told_by_letter="told_by_letter" in sent,
        )
        return "Posted. The account's next invoice carries it."


class CancelView(OfAnAccount, DeleteView):
    right, model, verb = Right.BILL, FactorAudit, "Call off"
    consequence = "No factor changes, and the customer is told."

    def act(self) -> str:
        audits.cancel(audit=self.record, today=self.today)
        return ""
