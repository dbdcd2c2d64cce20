from collections.abc import Sequence
from typing import Any, ClassVar

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect

from analysis import forms, reports
from analysis.models import Export
from analysis.services import codes, exporting
from analysis.sheets import Column, ReportDefinition, ReportTable
from carriers.framework.views import ActionView, CarrierView, FormView, PageView
from carriers.roles import Right
from common.errors import Refused
from common.files.writing import WRITERS
from common.web.forms import show_refusal
from common.web.links import link
from common.web.views import Button

ROWS_SHOWN = 500


class IndexView(PageView):
    right = Right.READ_BOOKS
    title, template_name = "Reports", "analysis/index.html"
    lead = "Each has a chart and filters, and exports to CSV and XLSX."

    def buttons(self) -> Sequence[Button]:
        return [
            Button("Closed months", link("month-closings")),
            *self.button(Right.BILL, "Account codes", link("account-codes")),
            *self.button(Right.ADMINISTER, "Export all data", link("exports")),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "groups": {"From the ledger": reports.OF_MONEY, "From the calls": reports.OF_CALLS}
        }


class ReportView(PageView):
    right = Right.READ_BOOKS
    template_name = "analysis/report.html"
    report: ClassVar[ReportDefinition]

    def buttons(self) -> Sequence[Button]:
        is_coded = any(column.key == "book" for column in self.report.columns)
        coding = self.button(Right.BILL, "Account codes", link("account-codes")) if is_coded else []
        return [*coding, Button("All reports", link("analysis"))]

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        report, today = self.report, self.member.carrier.today()
        given = {name: text for name, text in request.GET.items() if text}
        blank = report.form(today=today)
        usual = {name: blank[name].value() for name in blank.initial}
        form = report.form(usual | given, today=today)
        if form.is_valid():
            try:
                sheet = report.run(today, **form.cleaned_data)
            except Refused as refusal:
                show_refusal(form, refusal)
            else:
                if (kind := request.GET.get("export", "")) in WRITERS:
                    return report.export(sheet, kind)
                return super().get(request, form=form, **self._shown(sheet))
        return super().get(request, form=form)

    def _shown(self, sheet: ReportTable) -> dict[str, Any]:
        report = self.report
        columns, totals = [c for c in report.columns if not c.only_exported], report.totals(sheet)
        has_totals = any(value is not None for value in totals.values())

        def cells(row: dict[str, Any]) -> list[tuple[str, Column]]:
            return [(column.shown(row), column) for column in columns]

        return {
            "sheet": sheet,
            "empty": report.empty,
            "headings": zip(report.headings(sheet, columns), columns, strict=True),
            "rows": [(row.get("page"), cells(row)) for row in sheet.rows[:ROWS_SHOWN]],
            "totals": cells(totals)[1:] if has_totals else [],
        }


def report_view(report: ReportDefinition) -> Any:
    about = {"report": report, "title": report.title, "lead": report.about}
    view: Any = type("ReportView", (ReportView,), about)
    return view.as_view()


class AccountCodesView(FormView):
    right = Right.BILL
    title, back = "Account codes", "analysis-journal"
    lead = "What your general ledger calls each book. The journal and the trial balance use them."
    form_class, template_name = forms.AccountCodesForm, "analysis/codes.html"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"initial": codes.codes()}

    def form_valid(self, form: Any) -> HttpResponse:
        codes.set_codes(form.cleaned_data)
        self.show_success("Saved the account codes.")
        return redirect(self.cancel_url())


class ExportsView(PageView):
    right = Right.ADMINISTER
    title, template_name = "Export all data", "analysis/exports.html"
    lead = (
        "One zip with every table, as CSV and as JSON, and every call file, invoice and document. "
        "It holds your customers' call records, so keep it safe. It is kept for a week."
    )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "exports": list(Export.objects.select_related("job")[:10])
        }


class ExportAddView(ActionView):
    right = Right.ADMINISTER

    def act(self) -> str:
        exporting.request_export()
        return ""

    def next_url(self) -> str:
        return link("exports")


class ExportFileView(CarrierView):
    right, model = Right.ADMINISTER, Export

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        return exporting.download(self.record)
