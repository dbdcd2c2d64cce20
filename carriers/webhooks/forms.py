from django import forms

from carriers.models import Webhook
from carriers.webhooks.events import EVENT_CHOICES
from common.web.forms import RecordForm


class WebhookForm(RecordForm):
    events = forms.MultipleChoiceField(
        choices=EVENT_CHOICES,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=Webhook._meta.get_field("events").help_text,
    )

    class Meta:
        model = Webhook
        fields = ("name", "destination", "events", "is_active")
