import django_tables2 as tables

from common.web.tables import BaseTable, ShortDateColumn, status_badge
from customers.tables import AccountColumn
from obligations.models import Obligation


class ObligationTable(BaseTable):
    title = tables.Column(linkify=True, attrs={"td": {"class": "wraps"}})
    account = AccountColumn()
    opened_on = ShortDateColumn()
    due_on = ShortDateColumn()
    status = tables.Column(orderable=False)

    class Meta(BaseTable.Meta):
        model = Obligation
        fields = ("title", "account", "opened_on", "due_on", "status")

    def render_status(self, record: Obligation) -> str:
        return status_badge(record.status, record.get_status_display())

    def value_status(self, record: Obligation) -> str:
        return record.get_status_display()
