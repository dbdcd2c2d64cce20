from typing import Any

from django import forms

from common.web.forms import MultipleFileField
from common.zones import zone_choices
from usage import formats
from usage.models import DateOrder, Mapping, Reason, UsageFile, UsageSource
from usage.reasons import BY_NUMBER


def format_choices(blank: str) -> list[tuple[str, str]]:
    built_in = [(name, layout.title) for name, layout in formats.built_in().items()]
    return [("", blank), *built_in, *((each.name, each.name) for each in Mapping.objects.all())]


class ReadingForm(forms.Form):
    source = forms.ModelChoiceField(
        UsageSource.objects.all(),
        required=False,
        help_text="A source remembers how its files are read, and what to discard.",
    )
    format = forms.ChoiceField(required=False)
    time_zone = forms.ChoiceField(
        label="Times are in",
        required=False,
        choices=[("", "The source's zone, or else each end office's"), *zone_choices()],
        help_text="A time that carries its own offset, such as -05:00, is always read by that.",
    )
    date_order = forms.ChoiceField(
        required=False,
        choices=[("", "The source's, or else as the file shows"), *DateOrder.choices],
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: Any = self.fields
        fields["format"].choices = format_choices("The source's, or else detected")
        default = UsageSource.objects.filter(is_default=True).first()
        fields["source"].empty_label = None if default else "Uploads"
        fields["source"].initial = default


class UploadForm(ReadingForm):
    uploads = MultipleFileField(
        label="Call files", help_text="Choose as many as you like. They may be gzipped or zipped."
    )
    field_order = ("uploads",)


class WithdrawForm(forms.Form):
    note = forms.CharField(label="Why", max_length=200, help_text="Kept with the file.")


class SuspenseQuery(forms.Form):
    """Which suspended records are meant."""

    reason = forms.ChoiceField(
        choices=[each for each in Reason.choices if each[0] not in BY_NUMBER], required=False
    )
    value = forms.CharField(required=False, strip=False)
    # Apart from `value`, because a blank is a value too.
    one_value = forms.BooleanField(required=False)
    file = forms.ModelChoiceField(UsageFile.objects.all(), required=False)

    @property
    def meant(self) -> dict[str, Any]:
        given = self.cleaned_data
        value = given["value"] if given["one_value"] else None
        return {"reason": given["reason"], "value": value, "file": given["file"]}


class DiscardForm(forms.Form):
    note = forms.CharField(
        label="Why", max_length=200, help_text="Kept with each record, and in the audit trail."
    )
