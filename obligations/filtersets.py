import django_filters
from django.db.models import QuerySet

from common.web.tables import SearchFilter
from customers.filtersets import AccountRecordFilterSet
from obligations.models import Obligation


class ObligationFilterSet(AccountRecordFilterSet):
    q = SearchFilter("title", "details", "account__ban", "account__name")
    status = django_filters.ChoiceFilter(
        label="Status", choices=[("open", "Open"), ("done", "Done")], method="filter_status"
    )

    class Meta:
        model = Obligation
        fields = ("q", "kind")

    def filter_status(
        self, queryset: QuerySet[Obligation], name: str, value: str
    ) -> QuerySet[Obligation]:
        return queryset.filter(closed_on__isnull=value == "open")
