import json
from decimal import Decimal
from typing import Any

from django import forms
from pydantic import TypeAdapter, ValidationError

from common.files import attachments
from common.files.reading import Row
from common.validators import validate_year
from common.web.forms import DateInput, MultipleFileField, PeriodField, PriceField
from factor_reports.services.tariff_context import AccountTariffContext

WHOLE = "Give a whole number from 0 to 100."
_ROWS = TypeAdapter(list[tuple[int, dict[str, str]]])


def _text(label: str, help_text: str = "", *, required: bool = True) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": 3})
    return forms.CharField(
        label=label, help_text=help_text, max_length=2000, required=required, widget=widget
    )


def _documents(label: str = "Documents", *, required: bool = False) -> MultipleFileField:
    return MultipleFileField(label=label, required=required, help_text=attachments.LIMITS)


class PercentField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric"})
    default_error_messages = dict.fromkeys(("invalid", "min_value", "max_value"), WHOLE)

    def __init__(self, **kwargs: Any) -> None:
        messages = self.default_error_messages
        super().__init__(min_value=0, max_value=100, error_messages=messages, **kwargs)

    def to_python(self, value: Any) -> int | None:
        return super().to_python(value.strip().removesuffix("%") if value else value)


class FiguresForm(forms.Form):
    """Opens with a box for each figure that the tariff has."""

    def __init__(
        self, *args: Any, standing: AccountTariffContext, kind: str, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.rules = standing.rules(kind)
        boxes: dict[str, forms.Field] = {}
        for slot in self.rules.slots:
            percent, is_default = standing.applying(slot)
            now = "It is measured each month" if percent is None else f"It is now {percent}%"
            boxes[slot.key] = PercentField(
                label=f"{slot.label}, %",
                required=len(self.rules.slots) == 1,
                help_text=f"{now}{', by default' * is_default}."
                if slot.is_billed
                else "Kept on record. Call records do not tell these calls apart.",
            )
        self.fields = boxes | self.fields

    def arguments(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        return {"percents": {s.key: given.pop(s.key, None) for s in self.rules.slots}, **given}


class ReportForm(FiguresForm):
    from_period = PeriodField(
        label="First month", help_text="A month that is already billed is credited."
    )
    documents = _documents("Supporting documents")
    note = _text("Note", required=False)
    received_on = forms.DateField(
        widget=DateInput, validators=[validate_year], help_text="When the customer's letter came."
    )

    def __init__(
        self, *args: Any, standing: AccountTariffContext, by_staff: bool, **kwargs: Any
    ) -> None:
        super().__init__(*args, standing=standing, **kwargs)
        self.initial = {"from_period": standing.first_unbilled, "received_on": standing.today}
        self.fields["documents"].required = self.rules.needs_documents
        if not self.rules.reaches_back:
            del self.fields["from_period"]
        if not by_staff:
            del self.fields["received_on"]


class ReasonForm(forms.Form):
    reason = _text("Reason", "The customer will see it.")


class QuestionForm(forms.Form):
    question = _text("What you need", "The customer will see it.")


class AnswerForm(forms.Form):
    documents = _documents(required=True)
    text = _text("Note", required=False)


class OpenAuditForm(ReasonForm):
    after_deviation = forms.BooleanField(
        label="The last audit found a large deviation", required=False
    )

    def __init__(self, *args: Any, may_repeat: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not may_repeat:
            del self.fields["after_deviation"]


class RecordsForm(forms.Form):
    documents = _documents(required=True)


class ResultForm(FiguresForm):
    first_period = PeriodField(
        label="First month", help_text="When the wrong figure began to apply."
    )
    last_period = PeriodField(
        label="Last month", help_text="A factor that starts after this month is left as it is."
    )
    auditor = forms.CharField(max_length=120)
    completed_on = forms.DateField(widget=DateInput)
    cost = PriceField(
        label="Its cost, $", min_value=Decimal(0), max_digits=12, decimal_places=2, initial=0
    )
    documents = _documents("The auditor's report and bills")


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Spreadsheet",
        help_text="CSV or XLSX, with the columns ban, factor and percent, and where they are "
        "needed carrier, direction and call_type. A row with no percent is passed over.",
    )


class ConfirmForm(forms.Form):
    """Carries the rows that were previewed. They are checked again when it is sent."""

    rows = forms.CharField(widget=forms.HiddenInput)
    documents = _documents("Supporting documents, for every one of these reports")
    note = _text("Note", required=False)

    @staticmethod
    def packed(rows: list[Row]) -> str:
        return json.dumps([[row.line, row.cells] for row in rows if row.cells["percent"]])

    def clean_rows(self) -> list[Row]:
        try:
            return [Row(*row) for row in _ROWS.validate_json(self.cleaned_data["rows"])]
        except ValidationError:
            raise forms.ValidationError("The preview was damaged. Upload it again.") from None
