from typing import Any

import django_filters as filters
from django.db.models import QuerySet

from carriers.services.carriers import current_carrier
from common.web.tables import SearchFilter
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.services import book


class ItemFilterSet(filters.FilterSet):
    page = filters.NumberFilter("page")
    filing = filters.NumberFilter("page__filing")


class FilingPageFilterSet(filters.FilterSet):
    filing = filters.NumberFilter("filing")


class PageFilterSet(filters.FilterSet):
    tariff = filters.NumberFilter("filing__tariff")
    as_of = filters.DateFilter(method="in_force", label="Only the pages in force on this date")

    def in_force(
        self, pages: QuerySet[PageRevision], name: str, day: Any
    ) -> QuerySet[PageRevision]:
        found = [
            page.pk for each in Tariff.objects.all() for page in book.pages_in_force(each, day)
        ]
        return pages.filter(pk__in=found)


class FilingFilterSet(filters.FilterSet):
    q = SearchFilter("description", "docket")
    tariff = filters.ModelChoiceFilter(queryset=Tariff.objects.all())
    status = filters.ChoiceFilter(
        label="Status", choices=[(each, each.capitalize()) for each in Filing.STAGES], method="at"
    )

    def at(self, filings: QuerySet[Filing], name: str, stage: str) -> QuerySet[Filing]:
        today = current_carrier().today()
        standing: dict[str, dict[str, Any]] = {
            "filed": {"status": Filing.Status.FILED, "effective_on__gt": today},
            "effective": {"status": Filing.Status.FILED, "effective_on__lte": today},
        }
        return filings.filter(**standing.get(stage, {"status": stage}))
