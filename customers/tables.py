import django_filters as filters
import django_tables2 as tables

from common.tables import (
    ActionsColumn,
    CodesColumn,
    NumberColumn,
    PeriodColumn,
    SearchFilter,
    Table,
)
from customers.models import Account, Factor


class AccountTable(Table):
    ban = tables.Column(linkify=True)
    cics = CodesColumn()
    ocns = CodesColumn()
    actions = ActionsColumn(Edit="account-edit")

    class Meta(Table.Meta):
        model = Account
        fields = ("ban", "name", "state", "acna", "cics", "ocns", "email")


class AccountFilter(filters.FilterSet):
    q = SearchFilter("ban", "name", "acna", "cics", "ocns")

    class Meta:
        model = Account
        fields = ("q", "state")


class FactorTable(Table):
    account = tables.Column(linkify=True, order_by="account__ban")
    direction = tables.Column(default="Both")
    call_type = tables.Column(default="All")
    from_period = PeriodColumn("From")
    percent = NumberColumn()
    actions = ActionsColumn(Edit="factor-edit", Delete="factor-delete")

    class Meta(Table.Meta):
        model = Factor
        fields = ("account", "factor", "direction", "call_type", "from_period", "percent")


class FactorFilter(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name")

    class Meta:
        model = Factor
        fields = ("q", "factor")
