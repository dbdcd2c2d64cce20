"""The queue, and a report's review."""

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
from factor_reports.receipts import receipt_download
from factor_reports.services import reports
from factor_reports.services.review import Calls
from factor_reports.views.base import OfAnAccount


class ReportListView(ListView):
    right, edit_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    title = "Factor reports"
    lead = (
        "Percent interstate usage (PIU), percent VoIP usage (PVU) and other factors, as customers "
        "report them. Those that wait for review come first."
    )
    empty = "Nothing has been reported. Open an account and choose Reporting."
    add = ("Report by spreadsheet", "report-upload")
    table_class, filterset_class = tables.ReportTable, filtersets.ReportFilterSet

    def get_queryset(self) -> QuerySet[Report]:
        # The longest waiting first, then the rest from the newest.
        waiting = Case(When(status=Report.Status.WAITING, then=F("received_on")))
        found = Report.objects.select_related("account").prefetch_related("data_requests")
        return found.order_by(waiting.asc(nulls_last=True), "-id")

    def hidden_columns(self) -> Sequence[str]:
        return ("flags",) if self.member.is_customer else ()


class ReportView(OfAnAccount, DetailView):
    right = Right.ENTER
    model, template_name = Report, "factor_reports/report.html"

    def buttons(self) -> Sequence[Button]:
        return [Button("Download receipt", link("report-receipt", self.record.pk))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        report, standing = self.record, self.standing
        rules, is_staff = standing.kinds.get(report.kind), not self.member.is_customer
        earlier = report.account.reports.filter(kind=report.kind, pk__lt=report.pk)
        requests = list(report.data_requests.all())
        answers = Document.objects.filter(request__in=requests)
        is_dated = rules and rules.reaches_back
        return super().get_context_data(**kwargs) | {
            "period": report.expected_period if is_dated else standing.first_unbilled,
            "previous": earlier.filter(status=Report.Status.ACCEPTED).first(),
            "requests": requests,
            "documents": [*report.documents.all(), *answers],
            "flags": report.flags if is_staff else [],
            "charts": list(self._charts()) if is_staff and rules else [],
        }

    def _charts(self) -> Iterator[BarChart]:
        calls = Calls(self.standing)
        for figure in self.record.figures:
            history = calls.history(figure)
            bars = [
                Bar(
                    f"{each.period:%b %y}",
                    each.measured or 0,
                    f"{month_name(each.period)}: "
                    + ("no calls" if each.measured is None else f"{each.measured}% measured"),
                    level=None if each.measured is None else each.billed_at,
                )
                for each in history
            ]
            if any(each.measured is not None for each in history):
                title = f"{figure.label}, measured from its own calls"
                yield BarChart(title, bars, least_ceiling=100, line=figure.percent)


class ReceiptView(CarrierView):
    right, model = Right.ENTER, Report

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return receipt_download(self.record)


class DocumentView(CarrierView):
    right, model = Right.ENTER, Document

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return attachments.download(self.record.stored_name, self.record.name)


class AcceptView(OfAnAccount, ActionView):
    right, model = Right.BILL, Report

    def act(self) -> str:
        reports.accept(report=self.record, today=self.today)
        return ""


class WithdrawView(OfAnAccount, ActionView):
    right, model = Right.ACT_FOR_CUSTOMER, Report

    def act(self) -> str:
        reports.withdraw(report=self.record, today=self.today)
        return ""


class RejectView(OfAnAccount, FormView):
    right, model = Right.BILL, Report
    form_class, submit = forms.ReasonForm, "Reject it"
    lead = "The present factors hold, and the customer may send another report."

    def get_title(self) -> str:
        return f"Reject {self.record}?"

    def form_valid(self, form: Any) -> HttpResponse:
        reports.reject(report=self.record, today=self.today, **form.cleaned_data)
        return redirect(self.next_url())
