from typing import Any, cast

from django import forms

from common.web.forms import MultipleFileField
from common.zones import zone_choices
from usage import formats
from usage.models import DateOrder, Mapping, UsageSource
from usage.services.sources import DEFAULT_SOURCE_NAME


def format_choices(blank_label: str) -> list[tuple[str, str]]:
    """Return choices for the built-in formats, followed by the carrier's mappings."""
    built_in = [(name, layout.title) for name, layout in formats.built_in_layouts().items()]
    mappings = [(mapping.name, mapping.name) for mapping in Mapping.objects.all()]
    return [("", blank_label), *built_in, *mappings]


class ImportOptionsForm(forms.Form):
    source = forms.ModelChoiceField(
        UsageSource.objects.all(),
        required=False,
        help_text="A source stores how its files are read, and which records to discard.",
    )
    format = forms.ChoiceField(required=False)
    time_zone = forms.ChoiceField(
        required=False,
        choices=[("", "Source's setting, or else each end office's zone"), *zone_choices()],
        help_text="A time that includes an offset, such as -05:00, always uses that offset.",
    )
    date_order = forms.ChoiceField(
        required=False,
        choices=[("", "Source's setting, or else auto-detect"), *DateOrder.choices],
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        format_field = cast(forms.ChoiceField, self.fields["format"])
        format_field.choices = format_choices("Source's setting, or else auto-detect")
        # The default source is created by the first upload. Until then the blank choice means it.
        default_source = UsageSource.objects.filter(is_default=True).first()
        source_field = cast("forms.ModelChoiceField[UsageSource]", self.fields["source"])
        source_field.empty_label = None if default_source else DEFAULT_SOURCE_NAME
        source_field.initial = default_source


class UsageFileUploadForm(ImportOptionsForm):
    uploads = MultipleFileField(
        label="Call files", help_text="Choose one or more files. They may be gzipped or zipped."
    )
    field_order = ("uploads",)


class UsageFileWithdrawForm(forms.Form):
    note = forms.CharField(label="Reason", max_length=200, help_text="Saved with the file.")
