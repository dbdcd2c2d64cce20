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
from factor_reports.views.base import AccountContextMixin


class DataRequestCreateView(AccountContextMixin, FormView):
    right = Right.BILL
    model = Account
    form_class = forms.DataRequestForm
    submit = "Send request"

    def get_title(self) -> str:
        return f"Request data from {self.record}"

    def cancel_url(self) -> str:
        return link("account-reporting", self.record.pk)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rules = self.tariff_context.rules(self.kwargs["factor"])
        sentences = [f"The current {rules.name} remains in effect."]
        if rules.data_days:
            sentences.append(f"The customer has {rules.data_days} days to respond.")
        if rules.falls_to_zero:
            sentences.append("If the customer misses the deadline, its factor is set to zero.")
        if limit := rules.requests_per_year:
            sentences.append(f"The tariff allows {counted(limit, 'such request')} a year.")
        return super().get_context_data(**kwargs) | {"lead": " ".join(sentences)}

    def form_valid(self, form: Any) -> HttpResponse:
        data_request = requests.request_data(
            account=self.record, kind=self.kwargs["factor"], today=self.today, **form.cleaned_data
        )
        return redirect(data_request.get_absolute_url())


class DataRequestDetailView(DetailView):
    right = Right.ENTER
    model = DataRequest
    template_name = "factor_reports/request.html"

    def buttons(self) -> Sequence[Button]:
        buttons = []
        if self.record.is_open:
            url = link("data-request-withdraw", self.record.pk)
            buttons += self.button(Right.BILL, "Withdraw request…", url)
        if self.record.can_be_answered:
            url = link("data-request-answer", self.record.pk)
            buttons += self.button(Right.ACT_FOR_CUSTOMER, "Send the data", url, primary=True)
        return buttons


class DataRequestAnswerView(AccountContextMixin, FormView):
    right = Right.ACT_FOR_CUSTOMER
    model = DataRequest
    title = "Send the requested data"
    form_class = forms.DataRequestAnswerForm
    submit = "Send data"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self.record.question}

    def form_valid(self, form: Any) -> HttpResponse:
        requests.answer_request(request=self.record, today=self.today, **form.cleaned_data)
        return redirect(self.next_url())


class DataRequestWithdrawView(AccountContextMixin, DeleteView):
    right = Right.BILL
    model = DataRequest
    verb = "Withdraw"
    consequence = (
        "The deadline no longer applies. The request still counts toward any yearly limit."
    )

    def act(self) -> str:
        requests.withdraw_request(request=self.record, today=self.today)
        return ""
