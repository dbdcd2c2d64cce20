from typing import Any, cast

from django import forms

from common.trade import STATES, state_choices
from common.web.forms import DatePickerField, StepForm, TextareaField
from customers.forms import AccountField
from customers.models import Account
from obligations.services import announcements, requests, tracking


def _account_states() -> list[str]:
    return sorted(set(Account.objects.values_list("state", flat=True)))


class CustomerRequestForm(StepForm):
    account = AccountField()
    kind = forms.ChoiceField(
        label="Request", choices=[(kind.value, kind.label) for kind in requests.REQUESTS]
    )
    details = TextareaField(help_text="Do not include your subscribers' telephone numbers here.")
    day = DatePickerField(
        label="Date",
        required=False,
        help_text="The day on which recording, an audit or a surge of calls starts. For a second "
        "copy, the day on which the first was supplied.",
    )
    received_on = DatePickerField(
        required=False, help_text="Only if the request arrived earlier, by letter or email."
    )

    def configure_fields(self) -> None:
        tariffs = [tracking.tariff_in_effect(state, self.today) for state in _account_states()]
        allowed = {
            kind for tariff in tariffs if tariff for kind in requests.allowed_requests(tariff)
        }
        kind_field = cast(forms.ChoiceField, self.fields["kind"])
        kind_field.choices = [
            (kind.value, kind.label) for kind in requests.REQUESTS if kind in allowed
        ]
        if not allowed:
            kind_field.help_text = "The tariff provides for no request of this sort."
        if not self.is_staff:
            del self.fields["received_on"]


class AnnouncementForm(StepForm):
    kind = forms.ChoiceField(
        label="Notice of", choices=[(kind.value, kind.label) for kind in announcements.TASKS]
    )
    account = AccountField(required=False)
    state = forms.ChoiceField(label="Or every account in", choices=state_choices, required=False)
    day = DatePickerField(label="Takes effect on")
    details = TextareaField(help_text="The customer is sent this text.")

    def configure_fields(self) -> None:
        state_field = cast(forms.ChoiceField, self.fields["state"])
        state_field.choices = [("", "—"), *((code, STATES[code]) for code in _account_states())]


class FccReportForm(StepForm):
    released_on = DatePickerField(help_text="The day on which the FCC released its report.")

    def initial_values(self) -> dict[str, Any]:
        return {"released_on": self.today}


class ObligationOutcomeForm(StepForm):
    outcome = TextareaField(
        required=False, help_text="What was done. The customer sees this on its own request."
    )
    is_last = forms.BooleanField(label="Do not repeat this task", required=False)

    def configure_fields(self) -> None:
        if not self.record.repeat_months:
            del self.fields["is_last"]
