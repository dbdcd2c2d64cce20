import django_tables2 as tables
from django.utils.html import format_html_join

from carriers.models import AuditEntry, ClosedDay, EndOffice, TrunkGroup, VoipShare
from common.web.tables import (
    WRAPPING_ATTRS,
    ActionsColumn,
    BaseTable,
    CodesColumn,
    LocalDateTimeColumn,
    NumberColumn,
    ShortDateColumn,
)


class EndOfficeTable(BaseTable):
    billing_percent = NumberColumn("Billing %")
    npa_nxx = CodesColumn()
    actions = ActionsColumn(Edit="end-office-edit", Delete="end-office-delete")

    class Meta(BaseTable.Meta):
        model = EndOffice
        fields = (
            "clli",
            "state",
            "time_zone",
            "v",
            "h",
            "tandem_clli",
            "tandem_owner",
            "billing_percent",
            "npa_nxx",
        )


class TrunkGroupTable(BaseTable):
    name = tables.Column(order_by="key")
    actions = ActionsColumn(Edit="trunk-group-edit", Delete="trunk-group-delete")

    class Meta(BaseTable.Meta):
        model = TrunkGroup
        fields = ("name", "end_office", "cic", "routing")


class VoipShareTable(BaseTable):
    percent = NumberColumn()
    since = tables.Column("Applies", order_by="from_period")
    actions = ActionsColumn(Edit="voip-share-edit", Delete="voip-share-delete")

    class Meta(BaseTable.Meta):
        model = VoipShare
        fields = ("state", "since", "percent")


class ClosedDayTable(BaseTable):
    day = ShortDateColumn()
    actions = ActionsColumn(Edit="closed-day-edit", Delete="closed-day-delete")

    class Meta(BaseTable.Meta):
        model = ClosedDay
        fields = ("day", "name")


class AuditEntryTable(BaseTable):
    at = LocalDateTimeColumn()
    subject = tables.Column("Record", orderable=False, attrs=WRAPPING_ATTRS)
    changes = tables.Column("Before and after", orderable=False, attrs=WRAPPING_ATTRS)

    class Meta(BaseTable.Meta):
        model = AuditEntry
        fields = ("at", "actor", "action", "subject", "changes")

    def render_changes(self, record: AuditEntry) -> str:
        return format_html_join(
            "", '<span class="change"><b>{}</b> <del>{}</del> <ins>{}</ins></span> ', record.changes
        )

    def value_changes(self, record: AuditEntry) -> str:
        return "; ".join(f"{name}: {before} → {after}" for name, before, after in record.changes)
