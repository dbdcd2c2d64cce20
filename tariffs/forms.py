from typing import Any

from django import forms

from common.forms import DateInput
from tariffs import catalog


class TemplateForm(forms.Form):
    template = forms.ChoiceField(widget=forms.RadioSelect)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["template"]
        field.choices = [
            (code, f"{template.name} ({code})") for code, template in catalog.templates().items()
        ]


class AsOfForm(forms.Form):
    as_of = forms.DateField(label="In force on", widget=DateInput)
