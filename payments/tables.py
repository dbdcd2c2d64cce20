from datetime import date
from functools import cached_property
from typing import Any

import django_filters as filters
import django_tables2 as tables
from django.db.models import Q, QuerySet

from billing.models import Deposit, LedgerEntry, Tax, TaxExemption
from common.dates import last_day
from common.tables import (
    WRAPS,
    ActionsColumn,
    DayColumn,
    MoneyColumn,
    NumberColumn,
    PeriodFilter,
    SearchFilter,
    StatusColumn,
    Table,
)
from customers.tables import AccountColumn, OfAccountFilter
from payments.models import Adjustment, BankFile, Payment


class PaymentTable(Table):
    reference = tables.Column(linkify=True)
    received_on = DayColumn()
    payer = tables.Column("From", attrs=WRAPS, empty_values=())
    amount = MoneyColumn()
    unapplied = MoneyColumn()
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)

    class Meta(Table.Meta):
        model = Payment
        fields = ("reference", "received_on", "payer", "method", "amount", "unapplied", "status")

    def render_payer(self, record: Payment) -> str:
        return record.payer or self._account_names.get(record.occasion) or record.memo[:80]

    def value_payer(self, record: Payment) -> str:
        return record.payer or record.memo[:80]

    @cached_property
    def _account_names(self) -> dict[str, str]:
        """Look up, in one query, whose accounts the payments that are shown went to."""
        occasions = [row.record.occasion for row in self.paginated_rows]
        parts = LedgerEntry.objects.filter(occasion__in=occasions, account__isnull=False)
        return dict(parts.order_by("pk").values_list("occasion", "account__name"))


class PaymentFilter(filters.FilterSet):
    STATUSES = {  # noqa: RUF012
        "unapplied": Q(unapplied__gt=0),
        "applied": Q(unapplied=0, returned_on=None, voided_on=None),
        "returned": Q(returned_on__isnull=False),
        "void": Q(voided_on__isnull=False),
    }
    q = SearchFilter("reference", "payer", "memo")
    status = filters.ChoiceFilter(
        label="Status", choices=[(each, each.capitalize()) for each in STATUSES], method="by_status"
    )

    month = PeriodFilter(label="Received in", method="by_month")

    def by_status(self, rows: QuerySet[Any], name: str, value: str) -> QuerySet[Any]:
        return rows.filter(self.STATUSES[value])

    def by_month(self, rows: QuerySet[Any], name: str, value: date) -> QuerySet[Any]:
        return rows.filter(received_on__range=(value, last_day(value)))


class BankFileTable(Table):
    name = tables.Column("File", linkify=True, attrs=WRAPS)
    imported_on = DayColumn()
    posted = NumberColumn()
    duplicate = NumberColumn()
    amount = MoneyColumn()

    class Meta(Table.Meta):
        model = BankFile
        fields = ("name", "format", "imported_on", "posted", "duplicate", "amount")


class BankFileFilter(filters.FilterSet):
    q = SearchFilter("name")


class AdjustmentTable(Table):
    id = tables.Column("Adjustment", linkify=True)
    account = AccountColumn()
    requested_on = DayColumn()
    reason = tables.Column(attrs=WRAPS)
    amount = MoneyColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
        model = Adjustment
        fields = ("id", "account", "requested_on", "reason", "amount", "status")

    def render_id(self, record: Adjustment) -> str:
        return str(record)


class AdjustmentFilter(OfAccountFilter):
    q = SearchFilter("reason", "account__ban", "account__name")

    class Meta:
        model = Adjustment
        fields = ("q", "kind", "status")


class DepositTable(Table):
    id = tables.Column("Deposit", linkify=True)
    account = AccountColumn()
    received_on = DayColumn()
    amount = MoneyColumn()
    held = MoneyColumn()
    review_on = DayColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
        model = Deposit
        fields = ("id", "account", "received_on", "amount", "held", "review_on", "status")

    def render_id(self, record: Deposit) -> str:
        return str(record)


class DepositFilter(OfAccountFilter):
    q = SearchFilter("reference", "account__ban", "account__name")

    class Meta:
        model = Deposit
        fields = ("q", "status")


class TaxTable(Table):
    percent = NumberColumn()
    charges = tables.Column(attrs=WRAPS)
    first_day = DayColumn()
    last_day = DayColumn()
    actions = ActionsColumn(Edit="tax-edit", Delete="tax-delete")

    class Meta(Table.Meta):
        model = Tax
        fields = (
            *("name", "state", "locality", "percent", "charges", "jurisdiction"),
            *("first_day", "last_day"),
        )

    def render_charges(self, value: list[str]) -> str:
        return ", ".join(Tax.Charges(each).label for each in value)


class TaxFilter(filters.FilterSet):
    q = SearchFilter("name", "state", "locality")


class ExemptionTable(Table):
    account = AccountColumn()
    tax_name = tables.Column(default="Every tax")
    first_day = DayColumn()
    last_day = DayColumn()
    actions = ActionsColumn(Edit="exemption-edit", Delete="exemption-delete")

    class Meta(Table.Meta):
        model = TaxExemption
        fields = ("account", "tax_name", "certificate", "first_day", "last_day")


class ExemptionFilter(OfAccountFilter):
    q = SearchFilter("tax_name", "certificate", "account__ban", "account__name")
