from django import forms

from billing.models import RunSchedule
from common.forms import DateInput, PeriodField
from common.validators import validate_year
from usage.models import UsageFile


class BillRunForm(forms.Form):
    period = PeriodField(help_text="The calendar month whose calls are billed.")
    bill_date = forms.DateField(
        widget=DateInput, help_text="Due dates and the time to dispute are counted from it."
    )


class ScheduleForm(forms.ModelForm):
    class Meta:
        model = RunSchedule
        fields = ("day", "issues")


class ReconciliationQuery(forms.Form):
    period = PeriodField(required=False)
    file = forms.ModelChoiceField(UsageFile.objects.all(), required=False)


class RatesOnForm(forms.Form):
    rates_on = forms.DateField(required=False, validators=[validate_year])
