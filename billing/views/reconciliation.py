from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing import forms
from billing.invoicing import reconciliation
from carriers.framework.views import PageView
from carriers.roles import Right
from common.dates import add_months, month_name, period_of, period_text, short_date
from common.errors import Refused
from common.files.writing import WRITERS, download
from common.money import counted
from common.web import charts
from common.web.views import Button
from usage.services import calls, coverage

COLUMNS = ("received", *reconciliation.OUTCOMES)


class ReconciliationView(PageView):
    right = Right.READ_BOOKS
    template_name = "billing/reconciliation.html"
    lead = (
        "Every record that was received is billed, not yet billed, a duplicate, suspended or "
        "discarded."
    )

    @cached_property
    def chosen(self) -> dict[str, Any]:
        form = forms.ReconciliationQuery(self.request.GET)
        if not form.is_valid():
            raise Refused.for_fields(form.errors)
        period, file = form.cleaned_data["period"], form.cleaned_data["file"]
        latest = calls.latest_day(self.member.carrier.today(), file)
        return {"period": period or period_of(latest), "file": file}

    def get_title(self) -> str:
        return f"Reconciliation of {month_name(self.chosen['period'])}"

    def buttons(self) -> Sequence[Button]:
        period, file = self.chosen.values()
        months = ((add_months(period, -1), "‹ {}"), (add_months(period, 1), "{} ›"))
        also = f"&file={file.pk}" if file else ""
        return [
            Button(text.format(f"{m:%B}"), f"?period={period_text(m)}{also}") for m, text in months
        ]

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        rows = reconciliation.reconcile(**self.chosen)
        if (kind := request.GET.get("export", "")) in WRITERS:
            cells = ([row.source.name, *(getattr(row, name) for name in COLUMNS)] for row in rows)
            name = f"reconciliation-{period_text(self.chosen['period'])}"
            return download(WRITERS[kind](("source", *COLUMNS), cells), name=name, kind=kind)
        covered = coverage.of_period(self.chosen["period"], until=self.member.carrier.today())
        return super().get(
            request,
            **self.chosen,
            rows=rows,
            totals={name: sum(getattr(row, name) for row in rows) for name in COLUMNS},
            withdrawn=sum(row.withdrawn for row in rows),
            charts=[] if self.chosen["file"] else [(each, _chart(each)) for each in covered],
        )


def _chart(covered: coverage.Coverage) -> charts.BarChart:
    return charts.BarChart(
        f"Calls from {covered.source}, day by day",
        [
            charts.Bar(
                label=str(each.day.day),
                value=each.calls,
                tip=f"{each.day:%a} {short_date(each.day)}: {counted(each.calls, 'call')}"
                + (f", {each.fault}; usually {each.usual:,}" if each.fault else ""),
                mark=each.fault,
            )
            for each in covered.days
        ],
    )
