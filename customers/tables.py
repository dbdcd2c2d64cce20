import django_filters as filters
import django_tables2 as tables

from common.tables import (
    WRAPS,
    ActionsColumn,
    CodesColumn,
    DayColumn,
    MomentColumn,
    NumberColumn,
    PeriodColumn,
    SearchFilter,
    StatusColumn,
    Table,
)
from customers.models import Account, Factor, RateNotice
from tariffs.models import Filing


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


class RateNoticeTable(Table):
    given_at = MomentColumn("Given")
    account = tables.Column(linkify=True, order_by="account__ban")
    filing = tables.Column(linkify=True, order_by="filing__description", attrs=WRAPS)
    effective_on = DayColumn("Effective", accessor="filing__effective_on")
    status = StatusColumn("That it is")
    emailed_to = tables.Column(default="No address")

    class Meta(Table.Meta):
        model = RateNotice
        fields = ("given_at", "account", "filing", "effective_on", "status", "emailed_to")


class RateNoticeFilter(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name")
    filing = filters.ModelChoiceFilter(queryset=Filing.objects.exclude(status=Filing.Status.DRAFT))
