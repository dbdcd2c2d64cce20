from typing import Any

import django_filters as filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.forms import HiddenInput

from common.tables import (
    WRAPS,
    ActionsColumn,
    CodesColumn,
    DayColumn,
    MomentColumn,
    NumberColumn,
    PeriodColumn,
    SearchFilter,
    Table,
)
from customers.models import Account, ContractPrice, Factor, MailStatus, Notice
from tariffs.models import Filing


class AccountColumn(tables.Column):
    def __init__(self) -> None:
        super().__init__("Account", order_by="account__ban", attrs=WRAPS)


class OfAccountFilter(filters.FilterSet):
    ban = filters.CharFilter("account__ban", "iexact", widget=HiddenInput)


class MailFilter(filters.ChoiceFilter):
    """Finds the invoices or notices that did not reach everyone. `prefix` leads to `Mailed`."""

    def __init__(self, prefix: str = "") -> None:
        choices = [("failed", "Email failed"), ("no_server", MailStatus.NO_SERVER.label)]
        super().__init__(label="Email", choices=choices)
        self.prefix = prefix

    def filter(self, queryset: QuerySet[Any], value: str) -> QuerySet[Any]:
        if value == "failed":
            return queryset.filter(**{f"{self.prefix}mail_failed": True})
        if value:
            return queryset.filter(**{f"{self.prefix}recorded_mail_status": value})
        return queryset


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
    source = tables.Column("Set by", default="Staff")
    actions = ActionsColumn(Edit="factor-edit", Delete="factor-delete")

    class Meta(Table.Meta):
        model = Factor
        fields = ("account", "factor", "direction", "call_type", "from_period", "percent", "source")


class FactorFilter(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name")

    class Meta:
        model = Factor
        fields = ("q", "factor")


class ContractTable(Table):
    account = tables.Column(linkify=True, order_by="account__ban")
    subject = tables.Column("Element", order_by="element")
    terms = tables.Column("Agreed", orderable=False)
    kind = tables.Column(attrs=WRAPS)
    conditions = tables.Column("Only for", orderable=False)
    first_day = DayColumn("From")
    last_day = DayColumn("Through")
    actions = ActionsColumn(Edit="contract-edit", Delete="contract-delete")

    class Meta(Table.Meta):
        model = ContractPrice
        fields = (
            *("account", "reference", "subject", "terms", "kind", "conditions", "first_day"),
            "last_day",
        )


class ContractFilter(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name", "reference", "name")


class NoticeTable(Table):
    given_at = MomentColumn()
    account = tables.Column(linkify=True, order_by="account__ban")
    subject = tables.Column(linkify=True, attrs=WRAPS)
    emailed_to = CodesColumn()
    mail_status = tables.Column("Email", accessor="mail_status__label", orderable=False)

    class Meta(Table.Meta):
        model = Notice
        fields = ("given_at", "account", "topic", "subject", "emailed_to", "mail_status")


class NoticeFilter(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name", "subject")
    filing = filters.ModelChoiceFilter(queryset=Filing.objects.exclude(status=Filing.Status.DRAFT))
    mail = MailFilter()

    class Meta:
        model = Notice
        fields = ("q", "topic", "filing", "mail")
