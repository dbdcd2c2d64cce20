from typing import Any

from django import forms

from common.trade import Direction
from common.web.forms import RecordForm
from common.zones import zone_choices
from usage.forms.files import format_choices
from usage.models import DateOrder, DiscardRule, UsageSource
from usage.services.sources import find_format


class SourceForm(RecordForm):
    read_as = forms.ChoiceField(label="Format", required=False)
    date_order = forms.ChoiceField(
        required=False, choices=[("", "As each file shows"), *DateOrder.choices]
    )
    direction = forms.ChoiceField(
        required=False,
        choices=[("", "As each record shows"), *Direction.choices()],
        help_text="For records that show no direction, such as FreeSWITCH's.",
    )
    field_order = ("name", "read_as")

    class Meta:
        model = UsageSource
        fields = ("name", "time_zone", "date_order", "direction", "inbox", "expects_every_day")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        source, fields = self.instance, self.fields
        fields["read_as"].choices = format_choices("Detected in each file")  # type: ignore[attr-defined]
        fields["read_as"].initial = source.mapping.name if source.mapping else source.format
        zones = [("", "Each end office's own"), *zone_choices(also=source.time_zone)]
        fields["time_zone"].widget = forms.Select(choices=zones)

    def clean_read_as(self) -> str:
        name, self.instance.mapping = find_format(self.cleaned_data["read_as"])
        self.instance.format = "" if self.instance.mapping else name
        return name


class RuleForm(RecordForm):
    class Meta:
        model = DiscardRule
        fields = ("source", "reason", "value", "note")
