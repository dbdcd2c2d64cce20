"""Services in place, outages and counted charges."""

from datetime import date
from typing import Any

from django import forms
from django.utils import timezone

from billing.inventory import circuits
from billing.inventory.circuits import TRUNKS, TRUNKS_NAME
from billing.models import Outage, Service
from carriers.forms import EndOfficeField
from common.dates import last_day, parse_period
from common.errors import Refused
from common.trade import MONTHLY_UNITS, Cause, Unit
from common.web.forms import (
    DateInput,
    DayField,
    MomentInput,
    PriceField,
    RecordForm,
    StepForm,
    TextField,
    UpperField,
)
from customers.forms import AccountField
from orders import elements
from orders.forms.orders import BLANK, price_field
from tariffs.models import Filing, Rate

MAX_COUNT = 1_000_000_000


def _listed(*units: str) -> list[tuple[str, str]]:
    """Of every tariff, as the account is chosen on the same form."""
    rates = Rate.objects.filter(page__filing__status=Filing.Status.FILED, unit__in=units)
    names = dict(rates.exclude(element="").order_by("pk").values_list("element", "name"))
    return sorted(names.items(), key=lambda each: each[1])


class ServiceField(forms.ModelChoiceField):
    api_name = "service_id"

    def __init__(self, **kwargs: Any) -> None:
        unknown = {"invalid_choice": "There is no service %(value)s."}
        super().__init__(
            Service.objects.all(), to_field_name="reference", error_messages=unknown, **kwargs
        )


class ServiceForm(RecordForm):
    account = AccountField()
    element = forms.ChoiceField(
        label="Service", choices=lambda: [*BLANK, (TRUNKS, TRUNKS_NAME), *_listed(*MONTHLY_UNITS)]
    )
    mileage_element = forms.ChoiceField(
        label="With mileage", required=False, choices=lambda: [*BLANK, *_listed(Unit.MONTH_MILE)]
    )
    end_office = EndOfficeField(required=False)

    class Meta:
        model = Service
        fields = (
            *("account", "reference", "element", "mileage_element", "quantity", "miles", "piu"),
            *("monthly_price", "mileage_price", "start_date", "end_date", "billed_through"),
            *("term_months", "construction_liability", "end_office", "trunk_group", "premises"),
        )
        field_classes = {
            "reference": UpperField,
            **dict.fromkeys(
                ("monthly_price", "mileage_price", "construction_liability"), PriceField
            ),
        }
        widgets = dict.fromkeys(("start_date", "end_date", "billed_through"), DateInput)


class ThroughField(DayField):
    """A month stands for its last day."""

    def to_python(self, value: Any) -> date | None:
        try:
            return last_day(parse_period(value)) if isinstance(value, str) else value
        except Refused:
            return super().to_python(value)


class LoadedServiceForm(ServiceForm):
    # As text, so that the refusal can list the elements of the account's own tariffs.
    element = forms.CharField()  # type: ignore[assignment]
    billed_through = ThroughField(required=False)

    def clean_element(self) -> str:
        return str(self.cleaned_data["element"]).lower().replace(" ", "_")

    def clean_billed_through(self) -> date | None:
        # A service that ended on the 1st was billed through that day, not through its month.
        through, end = self.cleaned_data["billed_through"], self.cleaned_data.get("end_date")
        return end if end and self.data["billed_through"] == str(end) else through


class LoadedOutageForm(RecordForm):
    service = ServiceField()

    class Meta:
        model = Outage
        fields = ("service", "started_at", "ended_at", "cause")


class ReportOutageForm(StepForm):
    service = ServiceField()
    trouble = TextField(label="What is wrong")
    started_at = forms.DateTimeField(
        label="Reported at",
        required=False,
        widget=MomentInput,
        help_text="Staff give this for a report that came earlier. If blank, it is now.",
    )
    credit_asked = forms.BooleanField(
        label="The customer asks for any credit that the tariff gives", required=False, initial=True
    )

    def adapt(self) -> None:
        field: Any = self.fields["service"]
        field.queryset = circuits.in_service(self.today)
        if not self.is_staff:
            del self.fields["started_at"]


class RestoreForm(StepForm):
    ended_at = forms.DateTimeField(label="Restored at", widget=MomentInput)
    cause = forms.ChoiceField(choices=Cause.choices(), widget=forms.RadioSelect)
    finding = TextField(label="What was found", required=False, help_text="The customer sees it.")

    def usual(self) -> dict[str, Any]:
        outage = self.record
        ended = outage.ended_at or timezone.now()
        return {"ended_at": ended, "cause": outage.cause, "finding": outage.finding}


class CountedChargeForm(StepForm):
    account = AccountField()
    element = forms.ChoiceField(
        label="Item", help_text=f"A one-time element of its tariffs, or {elements.PASS_THROUGH}."
    )
    quantity = forms.IntegerField(min_value=1, max_value=MAX_COUNT, initial=1)
    day = DayField(label="Date", help_text="It goes on the first invoice dated on or after this.")
    price = price_field(
        label="Price each",
        required=False,
        help_text="Only for a pass-through, or an item that is priced case by case.",
    )
    description = forms.CharField(max_length=120, required=False, help_text="For the invoice.")
    service = ServiceField(
        required=False, help_text="If it is for one, its PIU divides the charge."
    )
    reference = forms.CharField(
        max_length=60, required=False, help_text="Your own. The same one is not charged twice."
    )

    def usual(self) -> dict[str, Any]:
        return {"day": self.today}

    def adapt(self) -> None:
        field: Any = self.fields["element"]
        passed = (elements.PASS_THROUGH, "A cost that is passed through")
        field.choices = [*BLANK, *_listed(Unit.EACH), passed]


class LoadedChargeForm(CountedChargeForm):
    reference = forms.CharField(max_length=60)
