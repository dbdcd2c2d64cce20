"""Columns and filters that list pages share.

A column's `render` gives the text on the page, and its `value` gives the cell in an export.
"""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.utils.html import format_html, format_html_join
from django.utils.timezone import localtime

from common.dates import month_name, period_text, short_date
from common.money import dollars, grouped, plain
from common.web.forms import PeriodField
from common.web.links import link

RIGHT_ALIGNED_ATTRS = {"th": {"class": "figure"}, "td": {"class": "figure"}}
WRAPPING_ATTRS = {"td": {"class": "wraps"}}


class BaseTable(tables.Table):
    class Meta:
        template_name = "common/table.html"
        default = ""


class NumberColumn(tables.Column):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs=RIGHT_ALIGNED_ATTRS, **kwargs)

    def render(self, value: Decimal | int) -> str:
        return grouped(value)

    def value(self, value: Decimal | int) -> Decimal | int:
        return Decimal(plain(value))


class MoneyColumn(NumberColumn):
    def render(self, value: Decimal | int) -> str:
        return dollars(Decimal(value))

    def value(self, value: Decimal | int) -> Decimal | int:
        return value


class PeriodColumn(tables.Column):
    def render(self, value: date) -> str:
        return month_name(value)

    def value(self, value: date) -> str:
        return period_text(value)


class CodesColumn(tables.Column):
    def render(self, value: Sequence[str]) -> str:
        return " ".join(value)


class ShortDateColumn(tables.Column):
    def render(self, value: date) -> str:
        return short_date(value)

    def value(self, value: date) -> date:
        return value


class LocalDateTimeColumn(tables.Column):
    def render(self, value: datetime) -> str:
        return format_datetime(value)

    def value(self, value: datetime) -> datetime:
        return localtime(value)


class YesNoColumn(tables.Column):
    def __init__(self, heading: str, yes: str, no: str) -> None:
        super().__init__(heading)
        self.yes_label = yes
        self.no_label = no

    def render(self, value: bool) -> str:
        return self.yes_label if value else self.no_label


class StatusColumn(tables.Column):
    def render(self, value: str, record: Any) -> str:
        return status_badge(record.status, value)

    def value(self, value: str) -> str:
        return value


class ActionsColumn(tables.Column):
    """Links to pages about the row, such as `ActionsColumn(Edit="account-edit")`.

    Each keyword is a link's label, and its value is a route that takes the row's id. The table
    must call this column `actions`, so that the template hides its heading.
    """

    def __init__(self, **routes: str) -> None:
        super().__init__(
            "Actions",
            accessor="pk",
            orderable=False,
            exclude_from_export=True,
            attrs=RIGHT_ALIGNED_ATTRS,
        )
        self.routes = routes

    def render(self, record: Any) -> str:
        return format_html_join(
            " ",
            '<a class="row-action" href="{url}" aria-label="{label} {record}">{label}</a>',
            (
                {"url": link(route, record.pk), "label": label, "record": record}
                for label, route in self.routes.items()
            ),
        )


class SearchFilter(django_filters.CharFilter):
    """Keeps the rows in which any of the given fields contains the text."""

    def __init__(self, *fields: str) -> None:
        super().__init__(label="Search")
        self.fields = fields

    def filter(self, queryset: QuerySet[Any], value: str) -> QuerySet[Any]:
        if not value:
            return queryset
        matches = Q()
        for field in self.fields:
            matches |= Q(**{f"{field}__icontains": value})
        return queryset.filter(matches)


class PeriodFilter(django_filters.Filter):
    field_class = PeriodField


def format_datetime(value: datetime) -> str:
    """Return the date and time in the active time zone, which on a page is the carrier's."""
    local = localtime(value)
    return f"{short_date(local)}, {local:%H:%M}"


def status_badge(status: str, label: str) -> str:
    return format_html('<span class="status status-{}">{}</span>', status, label)
