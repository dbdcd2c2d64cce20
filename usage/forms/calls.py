from datetime import date
from typing import Any

from django import forms

from common.dates import FIRST_YEAR, LAST_YEAR, period_of
from common.trade import CallClass, Direction
from common.web.forms import DateInput
from usage.models import UsageFile
from usage.services import calls


class SearchForm(forms.Form):
    """For the page and the API alike."""

    first_day = forms.DateField(label="From", required=False, widget=DateInput)
    last_day = forms.DateField(label="To", required=False, widget=DateInput)
    number = forms.CharField(required=False, max_length=40)
    cic = forms.CharField(label="CIC", required=False, max_length=4)
    end_office = forms.CharField(required=False, max_length=11)
    direction = forms.ChoiceField(required=False, choices=[("", "Any"), *Direction.choices()])
    jurisdiction = forms.ChoiceField(required=False, choices=[("", "Any"), *CallClass.choices()])
    file = forms.ModelChoiceField(UsageFile.objects.all(), required=False, widget=forms.HiddenInput)
    duplicates = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def clean(self) -> dict[str, Any]:
        for name in ("first_day", "last_day"):
            if (day := self.cleaned_data.get(name)) and not FIRST_YEAR <= day.year <= LAST_YEAR:
                self.add_error(name, f"Give a day from {FIRST_YEAR} to {LAST_YEAR}.")
        return self.cleaned_data

    def search(self, today: date) -> calls.Search:
        """One day if only the first is given. With neither, the latest month that has calls."""
        given = dict(self.cleaned_data)
        first, last = given.pop("first_day"), given.pop("last_day")
        last = last or first or calls.latest_day(today, given["file"])
        return calls.Search(first_day=first or period_of(last), last_day=last, **given)
