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
from common.money import PENNY, price
from common.tenancy import current
from common.validators import validate_year


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class DayField(forms.DateField):
    widget = DateInput
    default_validators = [validate_year]


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")


class TextField(forms.CharField):
    def __init__(self, *, max_length: int = 2000, **kwargs: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.Textarea({"rows": 3}), **kwargs)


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


class MoneyField(PriceField):
    """Dollars and cents."""

    def __init__(self, *, min_value: Decimal = PENNY, **kwargs: Any) -> None:
        super().__init__(min_value=min_value, max_digits=12, decimal_places=2, **kwargs)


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
            # A record that is named by its code, where Django would start it with its id.
            code = getattr(field, "to_field_name", None)
            if code and code != "id" and self.instance.pk:
                self.initial[name] = getattr(getattr(self.instance, name), code, None)


class StepForm(forms.Form):
    """Gives a service its arguments. With no fields, it only asks whether to go ahead."""

    def __init__(self, *args: Any, record: Any = None, today: date, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.record, self.today, self.is_staff = record, today, current().bans is None
        self.initial = {**self.usual(), **self.initial}
        self.adapt()

    def usual(self) -> dict[str, Any]:
        """What its fields start with."""
        return {}

    def adapt(self) -> None:
        """Fit its fields to the record."""

    def arguments(self) -> dict[str, Any]:
        return self.cleaned_data


class ReasonForm(StepForm):
    reason = TextField()


def show_refusal(form: forms.BaseForm, refusal: Refused) -> None:
    for name, messages in (refusal.fields or {"": [str(refusal)]}).items():
        for message in messages:
            form.add_error(name if name in form.fields else None, message)
