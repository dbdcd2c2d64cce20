from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import DeleteView, DetailView, FormView
from carriers.roles import Right
from common.money import counted
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from factor_reports import forms
from factor_reports.models import DataRequest
from factor_reports.services import requests
from factor_reports.views.base import OfAnAccount


class AskView(OfAnAccount, FormView):
    right, model = Right.BILL, Account
    form_class, submit = forms.QuestionForm, "Send request"

    def get_title(self) -> str:
        return f"Ask {self.record} for data"

    def cancel_url(self) -> str:
        return link("account-reporting", self.record.pk)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rules = self.standing.rules(self.kwargs["factor"])
        limit = rules.requests_per_year
        sentences = [
            f"The present {rules.name} holds meanwhile.",
            rules.data_days and f"The customer has {rules.data_days} days.",
            rules.falls_to_zero and "If it misses them, its factor falls to zero.",
            limit and f"The tariff allows {counted(limit, 'such request')} a year.",
        ]
        return super().get_context_data(**kwargs) | {
            "lead": " ".join(str(each) for each in sentences if each)
        }

    def form_valid(self, form: Any) -> HttpResponse:
        return redirect(
            requests.ask(
                account=self.record,
                kind=self.kwargs["factor"],
                today=self.today,
                **form.cleaned_data,
            ).get_absolute_url()
        )


class RequestView(DetailView):
    right = Right.ENTER
    model, template_name = DataRequest, "factor_reports/request.html"

    def buttons(self) -> Sequence[Button]:
        request = self.record
        withdraw = self.button(Right.BILL, "Withdraw…", link("data-request-withdraw", request.pk))
        answer = link("data-request-answer", request.pk)
        send = self.button(Right.ACT_FOR_CUSTOMER, "Send the data", answer, primary=True)
        return [*withdraw * request.is_open, *send * request.can_be_answered]


class AnswerView(OfAnAccount, FormView):
    right, model = Right.ACT_FOR_CUSTOMER, DataRequest
    title, form_class, submit = "Send the data", forms.AnswerForm, "Send"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self.record.question}

    def form_valid(self, form: Any) -> HttpResponse:
        requests.answer(request=self.record, today=self.today, **form.cleaned_data)
        return redirect(self.next_url())


class RequestWithdrawView(OfAnAccount, DeleteView):
    right, model, verb = Right.BILL, DataRequest, "Withdraw"
    consequence = "Its clock stops. It still counts toward any yearly limit."

    def act(self) -> str:
        requests.withdraw(request=self.record, today=self.today)
        return ""
