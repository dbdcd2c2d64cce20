"""The reports' filters. Each is optional, and `usual` gives what it is when left out."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from billing.models import Book
from common.dates import add_months, period_of
from common.trade import USAGE_UNITS, Direction, state_choices
from common.web.forms import DayField, PeriodField, PriceField, StepForm
from customers.forms import AccountField
from disputes.models import Dispute
from tariffs.models import Filing, Rate
from usage.services import totals


def _choice(label: str, choices: Any, blank: str | None = "Any") -> forms.ChoiceField:
    first = [("", blank)] if blank else []
    return forms.ChoiceField(label=label, choices=[*first, *choices], required=False)


def _account() -> AccountField:
    return AccountField(required=False, empty_label="All")


def _percent(label: str) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=0, max_value=100, required=False)


def latest_month(today: date) -> date:
    """The last one that has ended and has calls."""
    now = period_of(today)
    return totals.latest_month(before=now) or add_months(now, -1)


class MonthsForm(StepForm):
    first_month = PeriodField(label="From", required=False, help_text="By the ledger's dates.")
    last_month = PeriodField(label="Through", required=False)
    account = _account()

    def usual(self) -> dict[str, Any]:
        now = period_of(self.today)
        return {"first_month": add_months(now, -11), "last_month": now}


GROUPINGS = {
    "month": "Month billed",
    "period": "Month of service",
    "customer": "Customer",
    "jurisdiction": "Jurisdiction",
    "element": "Element",
    "end_office": "End office",
}


class RevenueForm(MonthsForm):
    by = _choice("By", GROUPINGS.items(), None)

    def usual(self) -> dict[str, Any]:
        return super().usual() | {"by": "month"}


class DisputesForm(MonthsForm):
    status = _choice("Status", Dispute.Status.choices)


class JournalForm(MonthsForm):
    detail = _choice("Lines", {"month": "Summed by month", "entry": "Every entry"}.items(), None)

    def usual(self) -> dict[str, Any]:
        return super().usual() | {
            "first_month": add_months(period_of(self.today), -1),
            "detail": "month",
        }


class AgeingForm(StepForm):
    as_of = DayField(label="As of", required=False, help_text="If blank, all that is open now.")
    account = _account()
    state = _choice("State", state_choices())


class AsOfForm(StepForm):
    as_of = DayField(label="As of", required=False)
    account = _account()

    def usual(self) -> dict[str, Any]:
        return {"as_of": self.today}


class PeriodForm(StepForm):
    period = PeriodField(label="Month", required=False, help_text="Default: the latest with calls.")

    def usual(self) -> dict[str, Any]:
        return {"period": latest_month(self.today)}


class AssuranceForm(PeriodForm):
    account = _account()


class WhatIfForm(AssuranceForm):
    rates_on = DayField(label="Rates in force on", required=False)
    filing = forms.ModelChoiceField(
        Filing.objects.filter(status=Filing.Status.DRAFT),
        label="With the draft",
        required=False,
        empty_label="None",
    )
    step_down = forms.DecimalField(
        label="Step-down, %",
        max_digits=5,
        decimal_places=2,
        min_value=Decimal(0),
        max_value=Decimal(100),
        required=False,
    )
    rate = PriceField(
        label="Or a new rate",
        max_digits=14,
        decimal_places=10,
        min_value=Decimal(0),
        required=False,
    )
    element = forms.ChoiceField(label="For element", required=False)
    tariff = _choice("In tariff", {"interstate": "Interstate", "state": "State"}.items(), "Both")
    direction = _choice("For calls", Direction.choices(), "Both ways")
    piu, pvu = _percent("PIU, %"), _percent("PVU, %")

    def adapt(self) -> None:
        names = Rate.objects.filter(unit__in=USAGE_UNITS).exclude(element="")
        field: Any = self.fields["element"]
        elements = dict(names.order_by("-name").values_list("element", "name").distinct())
        field.choices = [("", "All"), *sorted(elements.items(), key=lambda each: each[1])]


AccountCodesForm: Any = type(
    "AccountCodesForm",
    (forms.Form,),
    {
        book: forms.CharField(label=name, max_length=40, required=False)
        for book, name in Book.choices
    },
)
