import django_tables2 as tables

from billing.models import Tax, TaxExemption
from common.web.tables import WRAPS, ActionsColumn, DayColumn, NumberColumn, Table
from customers.tables import AccountColumn


class TaxTable(Table):
    percent = NumberColumn()
    charges = tables.Column(attrs=WRAPS)
    first_day = DayColumn()
    last_day = DayColumn()
    actions = ActionsColumn(Edit="tax-edit", Delete="tax-delete")

    class Meta(Table.Meta):
        model = Tax
        fields = (
            "name",
            "state",
            "locality",
            "percent",
            "charges",
            "jurisdiction",
            "first_day",
            "last_day",
        )

    def render_charges(self, value: list[str]) -> str:
        return ", ".join(Tax.Charges(kind).label for kind in value)


class ExemptionTable(Table):
    account = AccountColumn()
    tax_name = tables.Column(default="Every tax")
    first_day = DayColumn()
    last_day = DayColumn()
    actions = ActionsColumn(Edit="exemption-edit", Delete="exemption-delete")

    class Meta(Table.Meta):
        model = TaxExemption
        fields = ("account", "tax_name", "certificate", "first_day", "last_day")
