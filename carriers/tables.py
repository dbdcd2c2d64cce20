from typing import Any

import django_filters as filters
import django_tables2 as tables
from django.utils.html import format_html_join

from carriers.models import (
    ApiToken,
    AuditEntry,
    ClosedDay,
    EndOffice,
    Job,
    TrunkGroup,
    VoipShare,
    Webhook,
    WebhookMessage,
)
from carriers.services import delegation
from common.tables import (
    WRAPS,
    ActionsColumn,
    CodesColumn,
    DayColumn,
    MomentColumn,
    NumberColumn,
    SearchFilter,
    StatusColumn,
    Table,
    YesNoColumn,
)


class EndOfficeTable(Table):
    billing_percent = NumberColumn("Billing %")
    npa_nxx = CodesColumn()
    actions = ActionsColumn(Edit="end-office-edit", Delete="end-office-delete")

    class Meta(Table.Meta):
        model = EndOffice
        fields = (
            *("clli", "state", "time_zone", "v", "h", "tandem_clli", "tandem_owner"),
            *("billing_percent", "npa_nxx"),
        )


class EndOfficeFilter(filters.FilterSet):
    q = SearchFilter("clli", "tandem_clli", "npa_nxx")

    class Meta:
        model = EndOffice
        fields = ("q", "state")


class TrunkGroupTable(Table):
    name = tables.Column(order_by="key")
    actions = ActionsColumn(Edit="trunk-group-edit", Delete="trunk-group-delete")

    class Meta(Table.Meta):
        model = TrunkGroup
        fields = ("name", "end_office", "cic", "routing")


class TrunkGroupFilter(filters.FilterSet):
    q = SearchFilter("name", "cic", "end_office__clli")

    class Meta:
        model = TrunkGroup
        fields = ("q", "routing")


class VoipShareTable(Table):
    percent = NumberColumn()
    since = tables.Column("Applies", order_by="from_period")
    actions = ActionsColumn(Edit="voip-share-edit", Delete="voip-share-delete")

    class Meta(Table.Meta):
        model = VoipShare
        fields = ("state", "since", "percent")


class VoipShareFilter(filters.FilterSet):
    class Meta:
        model = VoipShare
        fields = ("state",)


class ClosedDayTable(Table):
    day = DayColumn()
    actions = ActionsColumn(Edit="closed-day-edit", Delete="closed-day-delete")

    class Meta(Table.Meta):
        model = ClosedDay
        fields = ("day", "name")


class ClosedDayFilter(filters.FilterSet):
    q = SearchFilter("name")


class TokenTable(Table):
    holder = tables.Column(accessor="membership__email", verbose_name="Acts as")
    role = tables.Column(accessor="membership__role")
    created_at = MomentColumn()
    read_only = YesNoColumn("Access", "Read-only", "Full")
    expires_at = MomentColumn(default="Never")
    used_at = MomentColumn("Last used", order_by="token__use__minute", default="Never")
    actions = ActionsColumn(Revoke="token-revoke")

    class Meta(Table.Meta):
        model = ApiToken
        fields = ("name", "holder", "role", "read_only", "created_at", "expires_at", "used_at")


class TokenFilter(filters.FilterSet):
    q = SearchFilter("name", "membership__email")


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


class WebhookFilter(filters.FilterSet):
    q = SearchFilter("name", "destination")


class MessageTable(Table):
    created_at = MomentColumn()
    event = tables.Column(linkify=True)
    status = StatusColumn()
    attempts = tables.Column("Last attempt", orderable=False, empty_values=([],), attrs=WRAPS)
    next_attempt_at = MomentColumn()

    class Meta(Table.Meta):
        model = WebhookMessage
        fields = ("created_at", "event", "webhook", "status", "attempts", "next_attempt_at")

    def render_attempts(self, value: list[dict[str, Any]]) -> str:
        return f"{value[-1]['status_code'] or ''} {value[-1]['error']}".strip()


class MessageFilter(filters.FilterSet):
    q = SearchFilter("event", "message_id", "body")

    class Meta:
        model = WebhookMessage
        fields = ("q", "webhook", "status")


class JobTable(Table):
    title = tables.Column(linkify=True, attrs=WRAPS)
    status = StatusColumn()
    queued_at = MomentColumn()
    finished_at = MomentColumn()
    error = tables.Column(attrs=WRAPS)

    class Meta(Table.Meta):
        model = Job
        fields = ("title", "status", "requested_by", "queued_at", "finished_at", "error")


class JobFilter(filters.FilterSet):
    q = SearchFilter("title", "error")

    class Meta:
        model = Job
        fields = ("q", "status")


class AuditTable(Table):
    at = MomentColumn()
    subject = tables.Column("Record", orderable=False, attrs=WRAPS)
    changes = tables.Column("Before and after", orderable=False, attrs=WRAPS)

    class Meta(Table.Meta):
        model = AuditEntry
        fields = ("at", "actor", "action", "subject", "changes")

    def render_changes(self, record: AuditEntry) -> str:
        return format_html_join(
            "", '<span class="change"><b>{}</b> <del>{}</del> <ins>{}</ins></span> ', record.changes
        )

    def value_changes(self, record: AuditEntry) -> str:
        return "; ".join(f"{name}: {before} → {after}" for name, before, after in record.changes)


class AuditFilter(filters.FilterSet):
    q = SearchFilter("actor", "table_name", "before", "after")

    class Meta:
        model = AuditEntry
        fields = ("q", "action")
