from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse

from billing.forms import RatesOnForm
from billing.invoicing import revenue_effect
from carriers.framework.views import DetailView
from carriers.roles import Right
from common.errors import Refused
from common.files.writing import WRITERS, download_response
from common.web.views import Button
from tariffs.models import Filing

EXPORT_HEADINGS = ("BAN", "Customer", "Element", "Name", "Present", "Proposed", "Difference")


class RevenueEffectView(DetailView):
    right = Right.READ_BOOKS
    model = Filing
    template_name = "billing/revenue.html"

    @cached_property
    def effect(self) -> revenue_effect.RevenueEffect:
        form = RatesOnForm(self.request.GET)
        if not form.is_valid():
            raise Refused(f"The date cannot be used. {form.errors['rates_on'][0]}")
        return revenue_effect.estimate_revenue_effect(self.record, **form.cleaned_data)

    def buttons(self) -> Sequence[Button]:
        return [Button("Back to the filing", self.record.get_absolute_url())]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"effect": self.effect}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        export_format = request.GET.get("export", "")
        if export_format not in WRITERS:
            return super().get(request, *args, **kwargs)
        rows = (
            (
                account.ban,
                account.name,
                element.element,
                element.name,
                element.present,
                element.proposed,
                element.difference,
            )
            for account in self.effect.accounts
            for element in account.elements
        )
        name = f"revenue-effect-{self.record.pk}"
        return download_response(
            WRITERS[export_format](EXPORT_HEADINGS, rows), name=name, kind=export_format
        )
