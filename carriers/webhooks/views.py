"""The webhook pages. An owner manages every webhook, and a customer sees only its own."""

import json
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from carriers.encryption import UnreadableSecret
from carriers.framework.step_views import StepsView
from carriers.framework.views import DeleteView, ListView, RecordView
from carriers.models import Webhook, WebhookMessage
from carriers.roles import Right
from carriers.users import delegation
from carriers.webhooks import services as webhooks
from carriers.webhooks.filtersets import WebhookFilterSet, WebhookMessageFilterSet
from carriers.webhooks.forms import WebhookForm
from carriers.webhooks.steps import MESSAGE_STEPS, WEBHOOK_STEPS
from carriers.webhooks.tables import WebhookMessageTable, WebhookTable
from common.web.links import link
from common.web.views import Button


class WebhookListView(ListView):
    right = edit_right = Right.CONNECT
    title = "Webhooks"
    lead = "A webhook tells another system when something happens here, in a signed message."
    empty = "Add a webhook to notify another system of invoices, disputes and orders."
    add = ("Add webhook", "webhook-add")
    table_class = WebhookTable
    filterset_class = WebhookFilterSet
    joined = ("customer", "owner")

    def buttons(self) -> Sequence[Button]:
        return [Button("Delivery log", link("webhook-messages")), *super().buttons()]


class WebhookEditView(RecordView):
    right = Right.CONNECT
    model = Webhook
    form_class = WebhookForm
    back = "webhooks"
    save = webhooks.save_webhook


class WebhookDeleteView(DeleteView):
    right = Right.CONNECT
    model = Webhook
    back = "webhooks"
    consequence = "Its delivery log is deleted too, including any unsent messages."


class WebhookDetailView(StepsView):
    right = Right.CONNECT
    model = Webhook
    steps = WEBHOOK_STEPS
    template_name = "carriers/webhook.html"

    def buttons(self) -> Sequence[Button]:
        return [*super().buttons(), Button("Edit", link("webhook-edit", self.record.pk))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        latest_messages = self.record.messages.all()[:20]
        try:
            secret = self.record.secret
        except UnreadableSecret:
            secret = ""
        return super().get_context_data(**kwargs) | {
            "latest_messages": WebhookMessageTable(
                latest_messages, orderable=False, exclude=("webhook",)
            ),
            "needs_owner": not delegation.owner_is_authorized(self.record),
            "secret": secret,
        }


class WebhookMessageListView(ListView):
    right = Right.CONNECT
    title = "Delivery log"
    lead = "Every webhook message of the past 90 days."
    empty = "Nothing has been sent yet."
    table_class = WebhookMessageTable
    filterset_class = WebhookMessageFilterSet
    joined = ("webhook",)


class WebhookMessageDetailView(StepsView):
    right = Right.CONNECT
    model = WebhookMessage
    steps = MESSAGE_STEPS
    template_name = "carriers/message.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "body": json.dumps(json.loads(self.record.body), indent=2, ensure_ascii=False),
            "attempts": [
                attempt | {"at": datetime.fromisoformat(attempt["at"])}
                for attempt in self.record.attempts
            ],
        }
