from datetime import date
from typing import Any

from django import forms

from carriers.models import Carrier, ClosedDay, EndOffice, TrunkGroup, VoipShare
from common.files import spellings
from common.web.forms import CodesField, DateInput, PeriodField, RecordForm, UpperField
from common.zones import zone_choices


class ZoneForm(RecordForm):
    """Lists the usual time zones, but takes any that a file or the API gave."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [("", "---------"), *zone_choices(also=self.instance.time_zone)]
        self.fields["time_zone"].widget = forms.Select(choices=choices)


class CarrierForm(ZoneForm):
    fixed_fields = ("slug",)

    class Meta:
        model = Carrier
        fields = (
            "name",
            "slug",
            "ocn",
            "remit_to",
            "billing_email",
            "billing_phone",
            "time_zone",
            "approval_limit",
            "reminder_days",
            "two_factor",
            "retention_months",
        )
        field_classes = {"ocn": UpperField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # `load` and older scripts leave it out.
        self.fields["two_factor"].required = False

    def clean_two_factor(self) -> str:
        return str(self.cleaned_data["two_factor"] or self.instance.two_factor)


class EndOfficeForm(ZoneForm):
    npa_nxx = CodesField(
        label="NPA-NXX codes", help_text="The six-digit codes that it serves, with spaces between."
    )

    class Meta:
        model = EndOffice
        fields = (
            *("clli", "state", "time_zone", "v", "h", "tandem_clli", "tandem_v", "tandem_h"),
            *("tandem_owner", "billing_percent", "npa_nxx", "locality"),
        )
        field_classes = {"clli": UpperField, "tandem_clli": UpperField}

    def clean_npa_nxx(self) -> list[str]:
        return [code.replace("-", "") for code in self.cleaned_data["npa_nxx"]]


class TrunkGroupForm(RecordForm):
    cic = forms.CharField(label="CIC", help_text=TrunkGroup._meta.get_field("cic").help_text)

    class Meta:
        model = TrunkGroup
        fields = ("name", "end_office", "cic", "routing")

    def clean_cic(self) -> str:
        return spellings.code(self.cleaned_data["cic"]) or str(self.cleaned_data["cic"])


class EndOfficeField(forms.ModelChoiceField):
    def __init__(self, **kwargs: Any) -> None:
        unknown = {"invalid_choice": "There is no end office %(value)s."}
        super().__init__(
            EndOffice.objects.all(), to_field_name="clli", error_messages=unknown, **kwargs
        )


class LoadedTrunkGroupForm(TrunkGroupForm):
    """Names the end office by its CLLI, as a table does."""

    end_office = EndOfficeField()


class VoipShareForm(RecordForm):
    from_period = PeriodField(
        label="From", required=False, help_text="Leave it blank for a share that has always held."
    )

    class Meta:
        model = VoipShare
        fields = ("state", "percent", "from_period")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.initial.get("from_period") == VoipShare.ALWAYS:
            del self.initial["from_period"]

    def clean_from_period(self) -> date:
        return self.cleaned_data["from_period"] or VoipShare.ALWAYS


class ClosedDayForm(RecordForm):
    class Meta:
        model = ClosedDay
        fields = ("day", "name")
        widgets = {"day": DateInput}
