from typing import Any

from django import forms

from common.trade import state_choices
from common.validators import validate_year
from common.web.forms import DateInput, RecordForm
from tariffs import catalog, symbols
from tariffs.models import Tariff
from tariffs.services.tariffs import fixed_settings


class TemplateForm(forms.Form):
    template = forms.ChoiceField(widget=forms.RadioSelect)
    name = forms.CharField(
        label="Your tariff's name",
        max_length=120,
        required=False,
        help_text="As at the head of each page. If blank, the template's.",
    )
    as_draft = forms.BooleanField(
        label="Copy it as a draft, to edit before it is in force",
        required=False,
        help_text="Otherwise it is in force at once, stays on record, and changes only by filings.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["template"]
        field.choices = [
            (code, f"{template.name} ({code})") for code, template in catalog.templates().items()
        ]


class TariffForm(RecordForm):
    state = forms.ChoiceField(
        label="Jurisdiction", choices=[("", "Interstate"), *state_choices()], required=False
    )
    more_symbols = forms.MultipleChoiceField(
        label="Its legend also has",
        choices=[(each, f"({each}) {symbols.MEANINGS[each]}") for each in symbols.OPTIONAL],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    class Meta:
        model = Tariff
        fields = (
            *("name", "code", "state", "regulator", "regulator_address", "notice_days"),
            *("issuer_address", "notice", "page_word", "revision_style", "numbered_per_section"),
        )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["more_symbols"] = [s for s in symbols.OPTIONAL if s in self.instance.symbols]
        for name in fixed_settings(self.instance):
            self.fields[name].disabled = True

    def clean(self) -> None:
        self.instance.symbols = symbols.ALWAYS + "".join(self.cleaned_data.get("more_symbols", []))


class AsOfForm(forms.Form):
    as_of = forms.DateField(label="In force on", widget=DateInput, validators=[validate_year])
