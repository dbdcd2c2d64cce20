from typing import Any

import django_filters as filters
from django.db.models import Q, QuerySet
from django.utils import timezone

from common.web.tables import SearchFilter
from customers.filtersets import AccountRecordFilterSet
from orders.models import Order


class OrderFilterSet(AccountRecordFilterSet):
    q = SearchFilter("pon", "cic", "account__ban", "account__name")

    class Meta:
        model = Order
        fields = ("q", "activity", "status")


class ServiceFilterSet(AccountRecordFilterSet):
    q = SearchFilter("reference", "name", "pon", "trunk_group", "account__ban", "account__name")
    status = filters.ChoiceFilter(
        label="Status",
        choices=[("in_place", "In place"), ("ended", "Ended")],
        method="filter_status",
    )

    def filter_status(self, queryset: QuerySet[Any], name: str, value: str) -> QuerySet[Any]:
        ended = Q(end_date__lt=timezone.localdate())
        return queryset.filter(ended) if value == "ended" else queryset.exclude(ended)


class OutageFilterSet(filters.FilterSet):
    q = SearchFilter("service__reference", "service__account__ban", "service__account__name")
    status = filters.ChoiceFilter(
        label="Status", choices=[("open", "Open"), ("restored", "Restored")], method="filter_status"
    )

    def filter_status(self, queryset: QuerySet[Any], name: str, value: str) -> QuerySet[Any]:
        return queryset.filter(ended_at__isnull=(value == "open"))


class ChargeFilterSet(AccountRecordFilterSet):
    q = SearchFilter("description", "element", "account__ban", "account__name")
