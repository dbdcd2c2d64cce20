"""Form fields and behaviour that every app shares."""

import re
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.contrib.postgres.forms import SimpleArrayField
from django.core.exceptions import ValidationError

from common.dates import parse_period, period_text
from common.errors import Refused
from common.money import price


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class MonthInput(forms.TextInput):
    input_type = "month"


class PeriodField(forms.Field):
    widget = MonthInput(attrs={"placeholder": "YYYY-MM"})

    def prepare_value(self, value: Any) -> Any:
        return period_text(value) if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        if not value:
            return None
        try:
            return parse_period(str(value))
        except Refused as refusal:
            # As a parameter, because django-filter treats a message as a format string.
            raise ValidationError("%(why)s", params={"why": refusal}) from None


class CodesField(SimpleArrayField):
    """Several codes in one box, with spaces between them."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(forms.CharField(), delimiter=" ", required=False, **kwargs)

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = [code for code in re.split(r"[\s,;]+", value) if code]
        return super().to_python(value)


class PriceField(forms.DecimalField):
    """Takes $1,250.00 as a tariff prints it. A decimal comma is refused, not guessed at."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def prepare_value(self, value: Any) -> Any:
        return price(value) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.strip().removeprefix("$")
            if re.fullmatch(r"\s*[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", value):
                value = value.replace(",", "")
        return super().to_python(value)


class UpperField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


class MultipleFileInput(forms.FileInput):
    allow_multiple_selected = True


class MultipleFileField(forms.FileField):
    widget = MultipleFileInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        if not (data or self.required):
            return []
        return [clean_one(each, initial) for each in data or [None]]


class RecordForm(forms.ModelForm):
    """Fills in a record for a service to save."""

    # Shown but not editable once the record exists.
    fixed_fields: ClassVar[tuple[str, ...]] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.disabled = bool(self.instance.pk) and name in self.fixed_fields
            if isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3


def show_refusal(form: forms.BaseForm, refusal: Refused) -> None:
    for name, messages in (refusal.fields or {"": [str(refusal)]}).items():
        for message in messages:
            form.add_error(name if name in form.fields else None, message)
