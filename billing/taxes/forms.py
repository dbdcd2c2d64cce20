from django import forms

from billing.models import Tax, TaxExemption
from common.web.forms import DateInput, RecordForm


class TaxForm(RecordForm):
    charges = forms.MultipleChoiceField(
        label="On", choices=Tax.Charges, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Tax
        fields = (
            *("name", "state", "locality", "percent", "charges", "jurisdiction"),
            *("first_day", "last_day"),
        )
        widgets = dict.fromkeys(("first_day", "last_day"), DateInput)
        help_texts = {
            "first_day": "If it is in a month already billed, the next invoice catches up."
        }


class ExemptionForm(RecordForm):
    tax_name = forms.ChoiceField(
        label="Tax",
        required=False,
        choices=lambda: [("", "Every tax"), *dict(Tax.objects.values_list("name", "name")).items()],
    )

    class Meta:
        model = TaxExemption
        fields = ("account", "tax_name", "certificate", "first_day", "last_day")
        widgets = dict.fromkeys(("first_day", "last_day"), DateInput)
