from dataclasses import dataclass
from urllib.parse import urlencode

from django import forms

from usage.models import Reason, UsageFile
from usage.reasons import NUMBER_PREFIX_REASONS


@dataclass(frozen=True)
class SuspenseSelection:
    """The suspended records that a page is about. A value or a file of None matches them all."""

    reason: str
    value: str | None = None
    file: UsageFile | None = None

    def as_query_string(self) -> str:
        """Return the query string that `SuspenseFilterForm` reads back as this selection."""
        parameters: dict[str, object] = {"reason": self.reason}
        if self.value is not None:
            parameters["one_value"] = 1
            parameters["value"] = self.value
        if self.file:
            parameters["file"] = self.file.pk
        return urlencode(parameters)


class SuspenseFilterForm(forms.Form):
    reason = forms.ChoiceField(
        choices=[
            (value, label) for value, label in Reason.choices if value not in NUMBER_PREFIX_REASONS
        ],
        required=False,
    )
    value = forms.CharField(required=False, strip=False)
    # A blank is a value too, so this says whether to filter by `value` at all.
    one_value = forms.BooleanField(required=False)
    file = forms.ModelChoiceField(UsageFile.objects.all(), required=False)

    def get_selection(self) -> SuspenseSelection:
        data = self.cleaned_data
        value = data["value"] if data["one_value"] else None
        return SuspenseSelection(data["reason"], value, data["file"])


class DiscardForm(forms.Form):
    note = forms.CharField(
        label="Explanation",
        max_length=200,
        help_text="Saved with each record, and in the audit trail.",
    )
