import django_tables2 as tables

from common.web.tables import DayColumn, MoneyColumn, StatusColumn, Table
from customers.tables import AccountColumn
from disputes.models import Disconnection, Dispute


class DisputeTable(Table):
    claim_id = tables.Column(linkify=True)
    account = AccountColumn()
    invoice = tables.Column(accessor="invoice__number", verbose_name="Invoice")
    filed_on = DayColumn()
    amount = MoneyColumn()
    withheld = MoneyColumn()
    credited = MoneyColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
        model = Dispute
        fields = (
            "claim_id",
            "account",
            "invoice",
            "filed_on",
            "amount",
            "withheld",
            "credited",
            "status",
        )


class DisconnectionTable(Table):
    id = tables.Column("Notice", linkify=True)
    account = AccountColumn()
    amount = MoneyColumn()
    sent_on = DayColumn()
    earliest_on = DayColumn()
    disconnected_on = DayColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
        model = Disconnection
        fields = ("id", "account", "amount", "sent_on", "earliest_on", "disconnected_on", "status")

    def render_id(self, value: int) -> str:
        return f"Notice {value}"
