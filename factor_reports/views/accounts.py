"""An account's Reporting page, and the form that submits a factor report."""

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
from factor_reports.views.base import AccountContextMixin

MAX_LISTED = 12


class AccountReportingView(AccountContextMixin, DetailView):
    right = Right.ENTER
    model = Account
    template_name = "factor_reports/account.html"
    lead = "The factors for the first month not yet billed, and when each report is due."

    def get_title(self) -> str:
        return f"Reporting for {self.record}"

    def buttons(self) -> Sequence[Button]:
        return [Button("View account", self.record.get_absolute_url())]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.record
        tariff_context = self.tariff_context
        deadline_by_kind = deadlines.report_deadlines(tariff_context)
        # Data requests and audits are listed together.
        inquiries = [*account.data_requests.all()[:MAX_LISTED], *account.audits.all()[:MAX_LISTED]]
        latest_reports = account.reports.prefetch_related("data_requests")[:MAX_LISTED]
        return super().get_context_data(**kwargs) | {
            "kinds": [
                {
                    "rules": rules,
                    "figures": tariff_context.current_percents(rules),
                    "deadline": deadline_by_kind.get(kind),
                }
                for kind, rules in tariff_context.kinds.items()
            ],
            "open_inquiries": [inquiry for inquiry in inquiries if inquiry.is_open],
            "closed_inquiries": [inquiry for inquiry in inquiries if not inquiry.is_open],
            "reports": tables.FactorReportTable(
                latest_reports, exclude=("account", "flags"), orderable=False
            ),
        }


class FactorReportCreateView(AccountContextMixin, FormView):
    right = Right.ACT_FOR_CUSTOMER
    model = Account
    form_class = forms.FactorReportForm
    template_name = "factor_reports/report_form.html"
    submit = "Send report"

    def get_title(self) -> str:
        return self.tariff_context.rules(self.kwargs["factor"]).title

    def cancel_url(self) -> str:
        return link("account-reporting", self.record.pk)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {
            "tariff_context": self.tariff_context,
            "kind": self.kwargs["factor"],
            "is_staff": not self.member.is_customer,
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        kind = self.kwargs["factor"]
        return super().get_context_data(**kwargs) | {
            "lead": f"A report for {self.record}. A factor that you leave blank does not change.",
            "rules": self.tariff_context.rules(kind),
            "period": self.tariff_context.first_unbilled,
            "replaces": self.record.reports.filter(kind=kind, status=Report.Status.WAITING).first(),
        }

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "preview" not in request.POST:
            return super().post(request, *args, **kwargs)
        form = self.get_form()
        preview = {}
        # This fills in the cleaned data. A preview uses whichever fields are valid so far.
        form.is_valid()
        arguments = form.arguments()
        # Errors appear beside their fields when the report is submitted, and not in the preview.
        with suppress(Refused):
            proposal = reports.preview_report(
                self.tariff_context,
                kind=self.kwargs["factor"],
                percents=arguments["percents"],
                from_period=arguments.get("from_period"),
            )
            preview = {"proposal": proposal, "period": proposal.period}
        return self.render_to_response(self.get_context_data(form=form) | preview)

    def form_valid(self, form: Any) -> HttpResponse:
        report = reports.submit_report(
            account=self.record, kind=self.kwargs["factor"], today=self.today, **form.arguments()
        )
        self.show_success("The report has been received. You can download its receipt.")
        return redirect(report.get_absolute_url())
