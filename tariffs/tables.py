from typing import Any

import django_filters as filters
import django_tables2 as tables
from django.db.models import QuerySet

from carriers.services.carriers import current_carrier
from common.tables import WRAPS, DayColumn, SearchFilter, Table, badge
from tariffs.models import Filing, Tariff


class FilingTable(Table):
    description = tables.Column("Filing", linkify=True, attrs=WRAPS)
    tariff = tables.Column(order_by="tariff__name", attrs=WRAPS)
    docket = tables.Column("Docket")
    issued_on = DayColumn("Issued")
    effective_on = DayColumn("Effective")
    stage = tables.Column("Status", order_by=("status", "effective_on"))

    class Meta(Table.Meta):
        model = Filing
        fields = ("description", "tariff", "docket", "issued_on", "effective_on", "stage")

    def render_stage(self, value: str) -> str:
        return badge(value, value.capitalize())

    def value_stage(self, value: str) -> str:
        return value.capitalize()

    def value_tariff(self, value: Tariff) -> str:
        return value.name


class FilingFilter(filters.FilterSet):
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
