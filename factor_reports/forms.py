import json
from decimal import Decimal
from typing import Any

from django import forms
from pydantic import TypeAdapter, ValidationError

from billing.rating.factors import is_always_measured
from common.files import attachments
from common.files.reading import ParsedRow
from common.trade import CallType, FactorKind
from common.validators import validate_year
from common.web.forms import DateInput, MultipleFileField, PeriodField, PriceField
from factor_reports.figures import FactorSlot
from factor_reports.services.tariff_context import AccountTariffContext

PERCENT_ERROR = "Enter a whole number from 0 to 100."
_PREVIEWED_ROWS = TypeAdapter(list[tuple[int, dict[str, str]]])


def _text_field(label: str, help_text: str = "", *, required: bool = True) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 3})
    return forms.CharField(
        label=label, help_text=help_text, max_length=2000, required=required, widget=widget
    )


def _documents_field(label: str = "Documents", *, required: bool = False) -> MultipleFileField:
    return MultipleFileField(label=label, required=required, help_text=attachments.LIMITS_TEXT)


class PercentField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric"})
    default_error_messages = dict.fromkeys(("invalid", "min_value", "max_value"), PERCENT_ERROR)

    def __init__(self, **kwargs: Any) -> None:
        messages = self.default_error_messages
        super().__init__(min_value=0, max_value=100, error_messages=messages, **kwargs)

    def to_python(self, value: Any) -> int | None:
        return super().to_python(value.strip().removesuffix("%") if value else value)


class PercentagesForm(forms.Form):
    """This form starts with a percentage field for each factor that the tariff uses."""

    includes_services = True

    def __init__(
        self, *args: Any, tariff_context: AccountTariffContext, kind: str, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.rules = tariff_context.rules(kind)
        self.slots = self.rules.slots if self.includes_services else self.rules.call_slots
        percent_fields: dict[str, forms.Field] = {
            slot.key: PercentField(
                label=f"{slot.label} (%)",
                required=len(self.slots) == 1,
                help_text=self._describe_current(slot, tariff_context),
            )
            for slot in self.slots
        }
        self.fields = percent_fields | self.fields

    @staticmethod
    def _describe_current(slot: FactorSlot, tariff_context: AccountTariffContext) -> str:
        if not slot.is_billed:
            return "This is only kept on record, because call records do not identify these calls."
        percent, is_default = tariff_context.applying(slot)
        current = f"Currently {slot.default_text}" if percent is None else f"Currently {percent}%"
        if slot.is_for_services:
            return f"{current}. It divides monthly charges. If blank, it is the originating PIU."
        text = f"{current} (the tariff's default)." if is_default else f"{current}."
        call_type = slot.call_type or CallType.STANDARD
        if slot.factor == FactorKind.PIU and is_always_measured(
            tariff_context.tariff, slot.direction, call_type
        ):
            text += " It applies only in a month whose calls show no PIU of their own."
        return text

    def arguments(self) -> dict[str, Any]:
        """Return the cleaned data as keyword arguments for the service function."""
        data = dict(self.cleaned_data)
        percents = {slot.key: data.pop(slot.key, None) for slot in self.slots}
        return {"percents": percents, **data}


class FactorReportForm(PercentagesForm):
    from_period = PeriodField(
        label="First month", help_text="A month that is already billed is credited."
    )
    documents = _documents_field("Supporting documents")
    note = _text_field("Note", required=False)
    received_on = forms.DateField(
        widget=DateInput,
        validators=[validate_year],
        help_text="The date on which the customer's letter arrived.",
    )

    def __init__(
        self, *args: Any, tariff_context: AccountTariffContext, is_staff: bool, **kwargs: Any
    ) -> None:
        super().__init__(*args, tariff_context=tariff_context, **kwargs)
        self.initial = {
            "from_period": tariff_context.first_unbilled,
            "received_on": tariff_context.today,
        }
        self.fields["documents"].required = self.rules.needs_documents
        if not self.rules.reaches_back:
            del self.fields["from_period"]
        if not is_staff:
            del self.fields["received_on"]


class CustomerReasonForm(forms.Form):
    reason = _text_field("Reason", "The customer will see this.")


class DataRequestForm(forms.Form):
    question = _text_field("Data requested", "The customer will see this.")


class DataRequestAnswerForm(forms.Form):
    documents = _documents_field(required=True)
    text = _text_field("Note", required=False)


class OpenAuditForm(CustomerReasonForm):
    after_deviation = forms.BooleanField(
        label="The last audit found a large deviation", required=False
    )

    def __init__(self, *args: Any, may_repeat: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not may_repeat:
            del self.fields["after_deviation"]


class AuditRecordsForm(forms.Form):
    documents = _documents_field(required=True)


class AuditResultForm(PercentagesForm):
    includes_services = False

    first_period = PeriodField(
        label="First month", help_text="The month in which the wrong factor began to apply."
    )
    last_period = PeriodField(
        label="Last month", help_text="A factor that starts after this month is not changed."
    )
    auditor = forms.CharField(max_length=120)
    completed_on = forms.DateField(widget=DateInput)
    cost = PriceField(
        label="Audit cost ($)", min_value=Decimal(0), max_digits=12, decimal_places=2, initial=0
    )
    documents = _documents_field("Auditor's report and invoices")


class ReportUploadForm(forms.Form):
    file = forms.FileField(
        label="Spreadsheet",
        help_text="CSV or XLSX, with the columns ban, factor and percent. Add carrier, "
        "direction and call_type if you need them. A row with no percent is skipped.",
    )


class ReportUploadConfirmForm(forms.Form):
    """This form holds the previewed rows, which are checked again when it is submitted."""

    rows = forms.CharField(widget=forms.HiddenInput)
    documents = _documents_field("Supporting documents (attached to each report)")
    note = _text_field("Note", required=False)

    @staticmethod
    def serialize_rows(rows: list[ParsedRow]) -> str:
        return json.dumps([[row.line, row.cells] for row in rows if row.cells["percent"]])

    def clean_rows(self) -> list[ParsedRow]:
        try:
            return [
                ParsedRow(*row) for row in _PREVIEWED_ROWS.validate_json(self.cleaned_data["rows"])
            ]
        except ValidationError:
            raise forms.ValidationError(
                "The preview could not be read. Upload the file again."
            ) from None
