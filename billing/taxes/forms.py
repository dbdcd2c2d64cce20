from django import forms

from billing.models import Tax, TaxExemption
from common.web.forms import DateInput, RecordForm


class TaxForm(RecordForm):
    charges = forms.MultipleChoiceField(
        label="Applies to", choices=Tax.Charges, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Tax
        fields = (
            "name",
            "state",
            "locality",
            "percent",
            "charges",
            "jurisdiction",
            "first_day",
            "last_day",
        )
        widgets = {"first_day": DateInput, "last_day": DateInput}
        help_texts = {
            "first_day": "If this month is already billed, the next invoice adds the tax."
        }


def _tax_name_choices() -> list[tuple[str, str]]:
    # A tax whose rate has changed has several records with one name.
    names = dict.fromkeys(Tax.objects.values_list("name", flat=True))
    return [("", "Every tax"), *((name, name) for name in names)]


class ExemptionForm(RecordForm):
    tax_name = forms.ChoiceField(label="Tax", required=False, choices=_tax_name_choices)

    class Meta:
        model = TaxExemption
        fields = ("account", "tax_name", "certificate", "first_day", "last_day")
        widgets = {"first_day": DateInput, "last_day": DateInput}
