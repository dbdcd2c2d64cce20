from datetime import date

import django_filters as filters
from django.db.models import QuerySet

from carriers.services.carriers import current_carrier
from common.web.tables import SearchFilter
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.services import book


class PageItemFilterSet(filters.FilterSet):
    page = filters.NumberFilter("page")
    filing = filters.NumberFilter("page__filing")


class FilingPageFilterSet(filters.FilterSet):
    filing = filters.NumberFilter("filing")


class TariffPageFilterSet(filters.FilterSet):
    tariff = filters.NumberFilter("filing__tariff")
    as_of = filters.DateFilter(method="filter_as_of", label="Only the pages in effect on this date")

    def filter_as_of(
        self, queryset: QuerySet[PageRevision], name: str, day: date
    ) -> QuerySet[PageRevision]:
        page_ids = [
            page.pk for tariff in Tariff.objects.all() for page in book.pages_in_effect(tariff, day)
        ]
        return queryset.filter(pk__in=page_ids)


class FilingFilterSet(filters.FilterSet):
    q = SearchFilter("description", "docket")
    tariff = filters.ModelChoiceFilter(queryset=Tariff.objects.all())
    status = filters.ChoiceFilter(
        label="Status",
        choices=[(stage, stage.capitalize()) for stage in Filing.STAGES],
        method="filter_stage",
    )

    def filter_stage(self, queryset: QuerySet[Filing], name: str, stage: str) -> QuerySet[Filing]:
        # "Filed" and "effective" share one stored status, and differ only by the date.
        today = current_carrier().today()
        if stage == "filed":
            return queryset.filter(status=Filing.Status.FILED, effective_on__gt=today)
        if stage == "effective":
            return queryset.filter(status=Filing.Status.FILED, effective_on__lte=today)
        return queryset.filter(status=stage)
