"""An owner manages every webhook. Row-level security gives a customer its own."""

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
from carriers.webhooks import steps as webhook_steps
from carriers.webhooks.filtersets import MessageFilterSet, WebhookFilterSet
from carriers.webhooks.forms import WebhookForm
from carriers.webhooks.tables import MessageTable, WebhookTable
from common.web.links import link
from common.web.views import Button


class WebhookListView(ListView):
    right = edit_right = Right.CONNECT
    title = "Webhooks"
    lead = "A webhook tells another system when something happens here, in a signed message."
    empty = "Add a webhook to have invoices, disputes and orders announced as they happen."
    add = ("Add webhook", "webhook-add")
    table_class, filterset_class = WebhookTable, WebhookFilterSet
    joined = ("customer", "owner")

    def buttons(self) -> Sequence[Button]:
        return [Button("Delivery log", link("webhook-messages")), *super().buttons()]


class WebhookEditView(RecordView):
    right = Right.CONNECT
    model, form_class, back = Webhook, WebhookForm, "webhooks"
    save = webhooks.save_webhook


class WebhookDeleteView(DeleteView):
    right = Right.CONNECT
    model, back = Webhook, "webhooks"
    consequence = "Its log goes too, with any message that is still waiting."


class WebhookView(StepsView):
    right = Right.CONNECT
    model, steps, template_name = Webhook, webhook_steps.WEBHOOK, "carriers/webhook.html"

    def buttons(self) -> Sequence[Button]:
        return [*super().buttons(), Button("Edit", link("webhook-edit", self.record.pk))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        latest = self.record.messages.all()[:20]
        try:
            secret = self.record.secret
        except UnreadableSecret:
            secret = ""
        return super().get_context_data(**kwargs) | {
            "latest": MessageTable(latest, orderable=False, exclude=("webhook",)),
            "needs_owner": not delegation.owner_may_keep(self.record),
            "secret": secret,
        }


class MessageListView(ListView):
    right = Right.CONNECT
    title = "Delivery log"
    lead = "Every webhook message of the past 90 days."
    empty = "Nothing has been sent yet."
    table_class, filterset_class = MessageTable, MessageFilterSet
    joined = ("webhook",)


class MessageView(StepsView):
    right = Right.CONNECT
    model, steps, template_name = WebhookMessage, webhook_steps.MESSAGE, "carriers/message.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "body": json.dumps(json.loads(self.record.body), indent=2, ensure_ascii=False),
            "attempts": [
                each | {"at": datetime.fromisoformat(each["at"])} for each in self.record.attempts
            ],
        }
