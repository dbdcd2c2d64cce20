"""Form fields, widgets and base forms that every app shares."""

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
from common.tenancy import current_scope
from common.validators import validate_year


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class DatePickerField(forms.DateField):
    widget = DateInput
    default_validators = [validate_year]


class DateTimeLocalInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%dT%H:%M")


class TextareaField(forms.CharField):
    def __init__(self, *, max_length: int = 2000, **kwargs: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.Textarea({"rows": 3}), **kwargs)


class MonthInput(forms.TextInput):
    input_type = "month"


class PeriodField(forms.Field):
    """Accepts a month, and cleans it to the first day of that month."""

    widget = MonthInput(attrs={"placeholder": "YYYY-MM"})

    def prepare_value(self, value: Any) -> Any:
        return period_text(value) if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        if not value:
            return None
        try:
            return parse_period(str(value))
        except Refused as refusal:
            # The text is a parameter, because django-filter treats a message as a format string.
            raise ValidationError("%(reason)s", params={"reason": refusal}) from None


class CodesField(SimpleArrayField):
    """Accepts several codes in one box, separated by spaces, commas or semicolons."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(forms.CharField(), delimiter=" ", required=False, **kwargs)

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = [code for code in re.split(r"[\s,;]+", value) if code]
        return super().to_python(value)


class PriceField(forms.DecimalField):
    """Accepts a price as a tariff prints it, such as $1,250.00. A decimal comma is an error."""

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
    """Accepts an amount in dollars and cents, by default of at least one cent."""

    def __init__(self, *, min_value: Decimal = PENNY, **kwargs: Any) -> None:
        super().__init__(min_value=min_value, max_digits=12, decimal_places=2, **kwargs)


class UppercaseField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


class MultipleFileInput(forms.FileInput):
    allow_multiple_selected = True


class MultipleFileField(forms.FileField):
    widget = MultipleFileInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        if data:
            return [clean_one(upload, initial) for upload in data]
        if self.required:
            # Cleaning a missing file raises Django's usual "required" error.
            return [clean_one(None, initial)]
        return []


class RecordForm(forms.ModelForm):
    """Fills in a model instance, which the view then passes to a service to save."""

    # These fields are shown but cannot be edited once the record exists.
    fixed_fields: ClassVar[tuple[str, ...]] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.disabled = bool(self.instance.pk) and name in self.fixed_fields
            if isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 3
            # Django's initial value is the related record's id, even if the field takes its code.
            code_field = getattr(field, "to_field_name", None)
            if code_field and code_field != "id" and self.instance.pk:
                related = getattr(self.instance, name)
                self.initial[name] = getattr(related, code_field, None)


class StepForm(forms.Form):
    """Collects the arguments for a service. A form with no fields only asks for confirmation."""

    def __init__(self, *args: Any, record: Any = None, today: date, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.record = record
        self.today = today
        self.is_staff = current_scope().bans is None
        self.initial = {**self.initial_values(), **self.initial}
        self.configure_fields()

    def initial_values(self) -> dict[str, Any]:
        """Return the fields' initial values. Any that the view passes take precedence."""
        return {}

    def configure_fields(self) -> None:
        """Adjust the fields to suit the record, for example by limiting their choices."""

    def arguments(self) -> dict[str, Any]:
        """Return the keyword arguments to pass to the service."""
        return self.cleaned_data


class ReasonForm(StepForm):
    reason = TextareaField()


def add_refusal_to_form(form: forms.BaseForm, refusal: Refused) -> None:
    """Add each of the refusal's messages to its field, or to the form if it has no such field."""
    if not refusal.fields:
        form.add_error(None, str(refusal))
    for name, messages in refusal.fields.items():
        for message in messages:
            form.add_error(name if name in form.fields else None, message)
