"""Ageing, an account's statement, and disconnection."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing.invoicing import charges
from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, ListView, PageView
from carriers.roles import Right
from common.files.writing import WRITERS, download
from common.money import total
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from disputes import filtersets, forms, steps, tables
from disputes.models import Disconnection
from disputes.services import collecting, disconnections
from payments.services import arrears

HEADINGS = (*arrears.BAND_NAMES, "Disputed", "Credit", "Balance")


def _since(request: HttpRequest) -> date | None:
    form = forms.SinceForm(request.GET)
    return form.cleaned_data["since"] if form.is_valid() else None


class AgeingView(PageView):
    right, title, template_name = Right.ENTER, "Balances", "disputes/ageing.html"
    lead = "What each account owes, by days past its due date. Disputed sums stand apart."

    def buttons(self) -> Sequence[Button]:
        return [Button("Disconnections", link("disconnections"))]

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        form = forms.AgingDayForm(request.GET)
        if not form.is_valid():
            return super().get(request, form=form)
        as_of = form.cleaned_data["as_of"]
        every = arrears.ageing(self.member.carrier.today(), as_of)
        if (kind := request.GET.get("export", "")) in WRITERS:
            rows = ([each.account.ban, each.account.name, *each.figures] for each in every)
            content = WRITERS[kind](("BAN", "Customer", *HEADINGS), rows)
            return download(content, name="ageing", kind=kind)
        sums = [total(column) for column in zip(*(each.figures for each in every), strict=True)]
        return super().get(
            request, form=form, as_of=as_of, rows=every, headings=HEADINGS, sums=sums
        )


class StatementView(StepsView):
    right, model = Right.ENTER, Account
    template_name, steps = "disputes/receivable.html", steps.ACCOUNT

    def get_title(self) -> str:
        return f"Statement of {self.record}"

    def buttons(self) -> Sequence[Button]:
        named, since = f"?account={self.record.ban}", _since(self.request)
        return [
            Button("Download PDF", f"{link('statement', self.record.pk)}?since={since or ''}"),
            *self.button(Right.BILL, "Credit or refund", link("adjustment-add") + named),
            *self.button(Right.BILL, "Enter a payment", link("payment-add") + named, primary=True),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = collecting.statement(self.record, self.member.carrier.today(), _since(self.request))
        return super().get_context_data(**kwargs) | {
            **shown,
            "form": forms.SinceForm({"since": shown["since"]}),
            "notice": disconnections.in_progress(self.record),
            "steps": super().buttons(),
        }


class StatementPdfView(CarrierView):
    right, model = Right.ENTER, Account

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        today = self.member.carrier.today()
        return collecting.statement_download(self.record, today, _since(request))


class DisconnectionListView(ListView):
    right, title = Right.ENTER, "Disconnections"
    lead = "For non-payment. Paying what a notice names cancels it."
    empty = "No notice has been given. Staff give one from an account's statement."
    table_class, filterset_class = tables.DisconnectionTable, filtersets.DisconnectionFilterSet
    joined = ("account",)


class DisconnectionView(StepsView):
    right, model = Right.ENTER, Disconnection
    template_name, steps = "disputes/disconnection.html", steps.DISCONNECTION

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "owed": disconnections.still_owed(self.record, self.member.carrier.today()),
            "fees": charges.of_occasion(self.record.occasion),
        }
