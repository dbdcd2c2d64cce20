from typing import Any, cast

from django import forms

from common.trade import Direction
from common.web.forms import RecordForm
from common.zones import zone_choices
from usage.forms.files import format_choices
from usage.models import DateOrder, DiscardRule, UsageSource
from usage.services.sources import find_format


class UsageSourceForm(RecordForm):
    # This one field sets either the source's built-in `format` or its `mapping`.
    read_as = forms.ChoiceField(label="Format", required=False)
    date_order = forms.ChoiceField(
        required=False, choices=[("", "Auto-detect"), *DateOrder.choices]
    )
    direction = forms.ChoiceField(
        required=False,
        choices=[("", "From each record"), *Direction.choices()],
        help_text="Used for records that have no direction, such as FreeSWITCH's.",
    )
    field_order = ("name", "read_as")

    class Meta:
        model = UsageSource
        fields = ("name", "time_zone", "date_order", "direction", "inbox", "expects_every_day")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        source = self.instance
        format_field = cast(forms.ChoiceField, self.fields["read_as"])
        format_field.choices = format_choices("Auto-detect")
        format_field.initial = source.mapping.name if source.mapping else source.format
        zones = [("", "Each end office's zone"), *zone_choices(also=source.time_zone)]
        self.fields["time_zone"].widget = forms.Select(choices=zones)

    def clean_read_as(self) -> str:
        name, mapping = find_format(self.cleaned_data["read_as"])
        self.instance.mapping = mapping
        self.instance.format = "" if mapping else name
        return name


class DiscardRuleForm(RecordForm):
    class Meta:
        model = DiscardRule
        fields = ("source", "reason", "value", "note")
