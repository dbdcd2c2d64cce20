import django_tables2 as tables

from billing.models import Tax, TaxExemption
from common.web.tables import (
    WRAPPING_ATTRS,
    ActionsColumn,
    BaseTable,
    NumberColumn,
    ShortDateColumn,
)
from customers.tables import AccountColumn


class TaxTable(BaseTable):
    percent = NumberColumn()
    charges = tables.Column(attrs=WRAPPING_ATTRS)
    first_day = ShortDateColumn()
    last_day = ShortDateColumn()
    actions = ActionsColumn(Edit="tax-edit", Delete="tax-delete")

    class Meta(BaseTable.Meta):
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


class ExemptionTable(BaseTable):
    account = AccountColumn()
    tax_name = tables.Column(default="Every tax")
    first_day = ShortDateColumn()
    last_day = ShortDateColumn()
    actions = ActionsColumn(Edit="exemption-edit", Delete="exemption-delete")

    class Meta(BaseTable.Meta):
        model = TaxExemption
        fields = ("account", "tax_name", "certificate", "first_day", "last_day")
