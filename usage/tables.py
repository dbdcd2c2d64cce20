import django_tables2 as tables

from common.web.tables import (
    ActionsColumn,
    BaseTable,
    LocalDateTimeColumn,
    NumberColumn,
    ShortDateColumn,
    StatusColumn,
)
from usage.models import DiscardRule, Mapping, UsageFile, UsageSource


class UsageFileTable(BaseTable):
    name = tables.Column(linkify=True)
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)
    source = tables.Column(order_by="source__name")
    received_at = LocalDateTimeColumn(attrs={"td": {"class": "text-wrap"}})
    first_day = ShortDateColumn("First call")
    last_day = ShortDateColumn("Last call")
    read = NumberColumn()
    accepted = NumberColumn()
    duplicate = NumberColumn()
    suspended = NumberColumn(accessor="in_suspense", verbose_name="Suspended")
    discarded = NumberColumn()

    class Meta(BaseTable.Meta):
        model = UsageFile
        fields = (
            "name",
            "status",
            "received_at",
            "first_day",
            "last_day",
            "read",
            "accepted",
            "duplicate",
            "suspended",
            "discarded",
            "source",
        )


class UsageSourceTable(BaseTable):
    name = tables.Column("Source", linkify=True)
    format_title = tables.Column("Format", orderable=False)
    time_zone = tables.Column(default="Each end office's")
    inbox = tables.Column()
    last_received = LocalDateTimeColumn("Last file")
    actions = ActionsColumn(Edit="usage-source-edit", Delete="usage-source-delete")

    class Meta(BaseTable.Meta):
        model = UsageSource
        fields = ("name", "format_title", "time_zone", "inbox", "last_received")


class DiscardRuleTable(BaseTable):
    value = tables.Column(default="Any")
    actions = ActionsColumn(Delete="discard-rule-delete")

    class Meta(BaseTable.Meta):
        model = DiscardRule
        fields = ("reason", "value", "note")


class MappingTable(BaseTable):
    name = tables.Column("Mapping")
    shape = tables.Column(accessor="layout__shape", verbose_name="Fields")
    actions = ActionsColumn(Edit="mapping-edit", Delete="mapping-delete")

    class Meta(BaseTable.Meta):
        model = Mapping
        fields = ("name", "shape")

    def render_shape(self, value: str) -> str:
        return "Fixed width" if value == "fixed" else "Delimited"
