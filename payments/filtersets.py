from datetime import date
from typing import Any

import django_filters as filters
from django.db.models import Q, QuerySet

from billing.models import Deposit
from common.dates import last_day
from common.web.tables import (
    PeriodFilter,
    SearchFilter,
)
from customers.filtersets import AccountRecordFilterSet
from payments.models import Adjustment


class PaymentFilterSet(filters.FilterSet):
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


class BankFileFilterSet(filters.FilterSet):
    q = SearchFilter("name")


class AdjustmentFilterSet(AccountRecordFilterSet):
    q = SearchFilter("reason", "account__ban", "account__name")

    class Meta:
        model = Adjustment
        fields = ("q", "kind", "status")


class DepositFilterSet(AccountRecordFilterSet):
    q = SearchFilter("reference", "account__ban", "account__name")

    class Meta:
        model = Deposit
        fields = ("q", "status")
