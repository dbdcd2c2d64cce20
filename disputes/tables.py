import django_tables2 as tables

from common.web.tables import BaseTable, MoneyColumn, ShortDateColumn, StatusColumn
from customers.tables import AccountColumn
from disputes.models import Disconnection, Dispute


class DisputeTable(BaseTable):
    claim_id = tables.Column(linkify=True)
    account = AccountColumn()
    invoice = tables.Column(accessor="invoice__number", verbose_name="Invoice")
    filed_on = ShortDateColumn()
    amount = MoneyColumn()
    withheld = MoneyColumn()
    credited = MoneyColumn()
    status = StatusColumn()

    class Meta(BaseTable.Meta):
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


class DisconnectionTable(BaseTable):
    id = tables.Column("Notice", linkify=True)
    account = AccountColumn()
    amount = MoneyColumn()
    sent_on = ShortDateColumn()
    earliest_on = ShortDateColumn()
    disconnected_on = ShortDateColumn()
    status = StatusColumn()

    class Meta(BaseTable.Meta):
        model = Disconnection
        fields = (
            "id",
            "account",
            "ground",
            "amount",
            "sent_on",
            "earliest_on",
            "disconnected_on",
            "status",
        )

    def render_id(self, value: int) -> str:
        return f"Notice {value}"
