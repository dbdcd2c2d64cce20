"""The pages for aging, an account's statement and disconnections."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing.invoicing import one_time_charges
from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, ListView, PageView
from carriers.roles import Right
from common.files.writing import WRITERS, download_response
from common.money import total
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from disputes import filtersets, forms, steps, tables
from disputes.models import Disconnection
from disputes.services import collecting, disconnections
from payments.services import arrears

AGING_HEADINGS = (*arrears.AGING_BUCKET_NAMES, "Disputed", "Credit", "Balance")


def _requested_start_date(request: HttpRequest) -> date | None:
    form = forms.SinceForm(request.GET)
    return form.cleaned_data["since"] if form.is_valid() else None


class AgingView(PageView):
    right = Right.ENTER
    title = "Balances"
    template_name = "disputes/aging.html"
    lead = "What each account owes, by days past due. Disputed amounts are shown separately."

    def buttons(self) -> Sequence[Button]:
        return [Button("Disconnections", link("disconnections"))]

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        form = forms.AgingDayForm(request.GET)
        if not form.is_valid():
            return super().get(request, form=form)
        as_of = form.cleaned_data["as_of"]
        rows = arrears.age_all_accounts(self.member.carrier.today(), as_of)
        export_format = request.GET.get("export", "")
        if export_format in WRITERS:
            cells = ([row.account.ban, row.account.name, *row.figures] for row in rows)
            content = WRITERS[export_format](("BAN", "Customer", *AGING_HEADINGS), cells)
            return download_response(content, name="aging", kind=export_format)
        columns = zip(*(row.figures for row in rows), strict=True)
        totals = [total(column) for column in columns]
        return super().get(
            request, form=form, as_of=as_of, rows=rows, headings=AGING_HEADINGS, totals=totals
        )


class StatementView(StepsView):
    right = Right.ENTER
    model = Account
    template_name = "disputes/receivable.html"
    steps = steps.ACCOUNT_STEPS

    def get_title(self) -> str:
        return f"Statement for {self.record}"

    def buttons(self) -> Sequence[Button]:
        account_query = f"?account={self.record.ban}"
        since = _requested_start_date(self.request)
        return [
            Button("Download PDF", f"{link('statement', self.record.pk)}?since={since or ''}"),
            *self.button(Right.BILL, "Credit or refund", link("adjustment-add") + account_query),
            *self.button(
                Right.BILL, "Enter a payment", link("payment-add") + account_query, primary=True
            ),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        statement = collecting.build_statement(
            self.record, self.member.carrier.today(), _requested_start_date(self.request)
        )
        return super().get_context_data(**kwargs) | {
            **statement,
            "form": forms.SinceForm({"since": statement["since"]}),
            "notice": disconnections.active_disconnection(self.record),
            "steps": super().buttons(),
        }


class StatementPdfView(CarrierView):
    right = Right.ENTER
    model = Account

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        today = self.member.carrier.today()
        return collecting.statement_download(self.record, today, _requested_start_date(request))


class DisconnectionListView(ListView):
    right = Right.ENTER
    title = "Disconnections"
    lead = "Paying the amount in a notice for non-payment cancels it."
    empty = "No notices have been given. Staff give notice from an account's statement."
    table_class = tables.DisconnectionTable
    filterset_class = filtersets.DisconnectionFilterSet
    joined = ("account",)


class DisconnectionDetailView(StepsView):
    right = Right.ENTER
    model = Disconnection
    template_name = "disputes/disconnection.html"
    steps = steps.DISCONNECTION_STEPS

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "owed": disconnections.still_owed(self.record, self.member.carrier.today()),
            "fees": one_time_charges.charges_for_occasion(self.record.occasion),
        }
