from django import forms

from common.forms import MultipleFileField
from common.zones import zone_choices


class UploadForm(forms.Form):
    uploads = MultipleFileField(
        label="Call files", help_text="CSV or XLSX. Choose as many as you like."
    )
    time_zone = forms.ChoiceField(
        label="Times are in",
        required=False,
        choices=[("", "Each end office's own time zone"), *zone_choices()],
        help_text="A time that carries its own offset, such as -05:00, is always read by that.",
    )
