from typing import Any

import django_tables2 as tables

from carriers.models import Webhook, WebhookMessage
from carriers.users import delegation
from common.web.tables import (
    WRAPPING_ATTRS,
    ActionsColumn,
    BaseTable,
    CodesColumn,
    LocalDateTimeColumn,
    StatusColumn,
)


class WebhookTable(BaseTable):
    name = tables.Column(linkify=True)
    destination = tables.Column(attrs=WRAPPING_ATTRS)
    events = CodesColumn(default="All", empty_values=([],), attrs=WRAPPING_ATTRS)
    customer = tables.Column("For", default="The carrier")
    owner = tables.Column(default="The carrier", order_by="owner__email")
    is_active = tables.Column("Status")
    actions = ActionsColumn(Edit="webhook-edit", Delete="webhook-delete")

    class Meta(BaseTable.Meta):
        model = Webhook
        fields = ("name", "destination", "events", "customer", "owner", "is_active")

    def render_is_active(self, record: Webhook) -> str:
        if not delegation.owner_is_authorized(record):
            return "Paused: needs an owner"
        return "Active" if record.is_active else "Off"


class WebhookMessageTable(BaseTable):
    created_at = LocalDateTimeColumn()
    event = tables.Column(linkify=True)
    status = StatusColumn()
    attempts = tables.Column(
        "Last attempt", orderable=False, empty_values=([],), attrs=WRAPPING_ATTRS
    )
    next_attempt_at = LocalDateTimeColumn(
        "Next attempt", accessor="scheduled_attempt_at", order_by="next_attempt_at"
    )

    class Meta(BaseTable.Meta):
        model = WebhookMessage
        fields = ("created_at", "event", "webhook", "status", "attempts", "next_attempt_at")

    def render_attempts(self, value: list[dict[str, Any]]) -> str:
        last_attempt = value[-1]
        return f"{last_attempt['status_code'] or ''} {last_attempt['error']}".strip()
