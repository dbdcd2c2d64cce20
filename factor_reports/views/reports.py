"""The list of factor reports, and the pages for reviewing and deciding on a report."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Case, F, QuerySet, When
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import ActionView, CarrierView, DetailView, FormView, ListView
from carriers.roles import Right
from common.dates import month_name
from common.files import attachments
from common.web.charts import Bar, BarChart
from common.web.links import link
from common.web.views import Button
from factor_reports import filtersets, forms, tables
from factor_reports.models import Document, Report
from factor_reports.receipts import download_receipt
from factor_reports.services import reports
from factor_reports.services.review import MeasuredPiu, RecentUsage
from factor_reports.views.base import AccountContextMixin


class FactorReportListView(ListView):
    right = Right.ENTER
    edit_right = Right.ACT_FOR_CUSTOMER
    title = "Factor reports"
    lead = (
        "Percent interstate usage (PIU), percent VoIP usage (PVU) and other factors, as customers "
        "report them. Reports that are waiting for review come first."
    )
    empty = "Nothing has been reported. Open an account and choose Reporting."
    add = ("Report by spreadsheet", "report-upload")
    table_class = tables.FactorReportTable
    filterset_class = filtersets.FactorReportFilterSet

    def get_queryset(self) -> QuerySet[Report]:
        # Pending reports come first, oldest first. The rest follow, newest first.
        waiting_since = Case(When(status=Report.Status.WAITING, then=F("received_on")))
        queryset = Report.objects.select_related("account").prefetch_related("data_requests")
        return queryset.order_by(waiting_since.asc(nulls_last=True), "-id")

    def hidden_columns(self) -> Sequence[str]:
        return ("flags",) if self.member.is_customer else ()


class FactorReportDetailView(AccountContextMixin, DetailView):
    right = Right.ENTER
    model = Report
    template_name = "factor_reports/report.html"

    def buttons(self) -> Sequence[Button]:
        return [Button("Download receipt", link("report-receipt", self.record.pk))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        report = self.record
        tariff_context = self.tariff_context
        rules = tariff_context.kinds.get(report.kind)
        is_staff = not self.member.is_customer
        earlier = report.account.reports.filter(kind=report.kind, pk__lt=report.pk)
        requests = list(report.data_requests.all())
        answers = Document.objects.filter(request__in=requests)
        period = (
            report.expected_period
            if rules and rules.reaches_back
            else tariff_context.first_unbilled
        )
        return super().get_context_data(**kwargs) | {
            "period": period,
            "previous": earlier.filter(status=Report.Status.ACCEPTED).first(),
            "requests": requests,
            "documents": [*report.documents.all(), *answers],
            "flags": report.flags if is_staff else [],
            "charts": list(self._charts()) if is_staff and rules else [],
        }

    def _charts(self) -> Iterator[BarChart]:
        usage = RecentUsage(self.tariff_context)
        for figure in self.record.figures:
            history = usage.history(figure)
            if any(month.measured is not None for month in history):
                title = f"{figure.label}, measured from the customer's calls"
                bars = [self._bar(month) for month in history]
                yield BarChart(title, bars, min_ceiling=100, line=figure.percent)

    @staticmethod
    def _bar(month: MeasuredPiu) -> Bar:
        label = f"{month.period:%b %y}"
        name = month_name(month.period)
        if month.measured is None:
            return Bar(label, 0, f"{name}: no calls")
        return Bar(
            label, month.measured, f"{name}: {month.measured}% measured", level=month.billed_at
        )


class FactorReportReceiptView(CarrierView):
    right = Right.ENTER
    model = Report

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download_receipt(self.record)


class DocumentDownloadView(CarrierView):
    right = Right.ENTER
    model = Document

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return attachments.download(self.record.stored_name, self.record.name)


class FactorReportAcceptView(AccountContextMixin, ActionView):
    right = Right.BILL
    model = Report

    def act(self) -> str:
        reports.accept_report(report=self.record, today=self.today)
        return ""


class FactorReportWithdrawView(AccountContextMixin, ActionView):
    right = Right.ACT_FOR_CUSTOMER
    model = Report

    def act(self) -> str:
        reports.withdraw_report(report=self.record, today=self.today)
        return ""


class FactorReportRejectView(AccountContextMixin, FormView):
    right = Right.BILL
    model = Report
    form_class = forms.CustomerReasonForm
    submit = "Reject report"
    lead = "Current factors remain in effect, and the customer may send another report."

    def get_title(self) -> str:
        return f"Reject {self.record}?"

    def form_valid(self, form: Any) -> HttpResponse:
        reports.reject_report(report=self.record, today=self.today, **form.cleaned_data)
        return redirect(self.next_url())
