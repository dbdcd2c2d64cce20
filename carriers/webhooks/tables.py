from typing import Any

import django_tables2 as tables

from carriers.models import Webhook, WebhookMessage
from carriers.users import delegation
from common.web.tables import (
    WRAPS,
    ActionsColumn,
    CodesColumn,
    MomentColumn,
    StatusColumn,
    Table,
)


class WebhookTable(Table):
    name = tables.Column(linkify=True)
    destination = tables.Column(attrs=WRAPS)
    events = CodesColumn(default="All", empty_values=([],), attrs=WRAPS)
    customer = tables.Column("For", default="The carrier")
    owner = tables.Column(default="The carrier", order_by="owner__email")
    is_active = tables.Column("Status")
    actions = ActionsColumn(Edit="webhook-edit", Delete="webhook-delete")

    class Meta(Table.Meta):
        model = Webhook
        fields = ("name", "destination", "events", "customer", "owner", "is_active")

    def render_is_active(self, record: Webhook) -> str:
        if not delegation.owner_may_keep(record):
            return "Paused: needs an owner"
        return "Active" if record.is_active else "Off"


class WebhookMessageTable(Table):
    created_at = MomentColumn()
    event = tables.Column(linkify=True)
    status = StatusColumn()
    attempts = tables.Column("Last attempt", orderable=False, empty_values=([],), attrs=WRAPS)
    next_attempt_at = MomentColumn(
        "Next attempt", accessor="scheduled_attempt_at", order_by="next_attempt_at"
    )

    class Meta(Table.Meta):
        model = WebhookMessage
        fields = ("created_at", "event", "webhook", "status", "attempts", "next_attempt_at")

    def render_attempts(self, value: list[dict[str, Any]]) -> str:
        last_attempt = value[-1]
        return f"{last_attempt['status_code'] or ''} {last_attempt['error']}".strip()
