"""An account's reporting, and the form that reports."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import DetailView, FormView
from carriers.roles import Right
from common.errors import Refused
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from factor_reports import forms, tables
from factor_reports.models import Report
from factor_reports.services import deadlines, reports
from factor_reports.views.base import OfAnAccount


class AccountReportingView(OfAnAccount, DetailView):
    right = Right.ENTER
    model, template_name = Account, "factor_reports/account.html"
    lead = "The factors for the first month not yet billed, and when each report is due."

    def get_title(self) -> str:
        return f"Reporting for {self.record}"

    def buttons(self) -> Sequence[Button]:
        return [Button("Account", self.record.get_absolute_url())]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account, standing = self.record, self.standing
        due = deadlines.deadlines(standing)
        others = [*account.data_requests.all()[:12], *account.audits.all()[:12]]
        latest = account.reports.prefetch_related("data_requests")[:12]
        return super().get_context_data(**kwargs) | {
            "kinds": [
                {
                    "rules": rules,
                    "figures": [(s, *standing.applying(s)) for s in rules.slots if s.is_billed],
                    "deadline": due.get(kind),
                }
                for kind, rules in standing.kinds.items()
            ],
            "open": [each for each in others if each.is_open],
            "closed": [each for each in others if not each.is_open],
            "reports": tables.ReportTable(latest, exclude=("account", "flags"), orderable=False),
        }


class ReportAddView(OfAnAccount, FormView):
    right = Right.ACT_FOR_CUSTOMER
    model, form_class = Account, forms.ReportForm
    template_name, submit = "factor_reports/report_form.html", "Send report"

    def get_title(self) -> str:
        return self.standing.rules(self.kwargs["factor"]).title

    def cancel_url(self) -> str:
        return link("account-reporting", self.record.pk)

    def get_form_kwargs(self) -> dict[str, Any]:
        by_staff = not self.member.is_customer
        return super().get_form_kwargs() | {
            "standing": self.standing,
            "kind": self.kwargs["factor"],
            "by_staff": by_staff,
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        kind = self.kwargs["factor"]
        return super().get_context_data(**kwargs) | {
            "lead": f"A report for {self.record}. A box that is left blank stays as it is.",
            "rules": self.standing.rules(kind),
            "period": self.standing.first_unbilled,
            "replaces": self.record.reports.filter(kind=kind, status=Report.Status.WAITING).first(),
        }

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "preview" not in request.POST:
            return super().post(request, *args, **kwargs)
        form = self.get_form()
        shown = {}
        form.is_valid()
        given = form.arguments()
        # What is wrong is said beside its box, when the report is sent.
        with suppress(Refused):
            proposal = reports.propose(
                self.standing,
                kind=self.kwargs["factor"],
                percents=given["percents"],
                from_period=given.get("from_period"),
            )
            shown = {"proposal": proposal, "period": proposal.period}
        return self.render_to_response(self.get_context_data(form=form) | shown)

    def form_valid(self, form: Any) -> HttpResponse:
        report = reports.submit(
            account=self.record, kind=self.kwargs["factor"], today=self.today, **form.arguments()
        )
        self.show_success("The report is received. You can download its receipt.")
        return redirect(report.get_absolute_url())
