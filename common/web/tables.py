"""Columns and filters that list pages share."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import partial, reduce
from html import escape
from inspect import signature
from operator import or_
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.template.base import render_value_in_context
from django.template.context import Context
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.timezone import localtime
from django_tables2.columns import BoundColumn
from django_tables2.rows import BoundRow

from common.dates import month_name, period_text, short_date
from common.money import dollars, grouped, plain
from common.web.forms import PeriodField
from common.web.links import link

RIGHT = {"th": {"class": "figure"}, "td": {"class": "figure"}}
WRAPS = {"td": {"class": "wraps"}}


class Table(tables.Table):
    class Meta:
        template_name = "common/table.html"
        default = ""

    def body(self) -> str:
        """The rows' HTML. A loop in the template works out each column again for every cell."""
        context, opening = Context(), '<td data-label="{}" {}>'
        columns = [
            (format_html(opening, each.header, each.attrs["td"].as_html()), self._cells(each))
            for each in self.columns
        ]
        rows = (
            "".join(f"{start}{_escaped(cell(row), context)}</td>" for start, cell in columns)
            for row in self.paginated_rows
        )
        # Each cell has been escaped, just as a template's variable is.
        return mark_safe("".join(f"<tr>{row}</tr>\n" for row in rows))

    def _cells(self, column: BoundColumn) -> Callable[[BoundRow], Any]:
        """A model's plain field is read directly, where `get_cell` tries several ways."""
        model, name = getattr(self.data, "model", None), str(column.accessor)
        fields = model._meta.concrete_fields if model else ()
        wanted = tuple(signature(column.render).parameters)
        is_plain = any(f.name == name and not (f.choices or f.is_relation) for f in fields)
        if not is_plain or wanted != ("value",):
            # django-tables2 asks for the signature again for every cell.
            column.render = partial(column.render)
            column.render.__signature__ = signature(column.render)
            return lambda row: row.get_cell(column.name)
        empty, default = column.column.empty_values, column.default

        def cell(row: BoundRow) -> Any:
            if (value := getattr(row.record, name)) in empty:
                return default
            shown = column.render(value=value)
            if not column.link:
                return shown
            return column.link(shown, value=value, record=row.record, bound_column=column)

        return cell


def _escaped(cell: Any, context: Context) -> str:
    if isinstance(cell, str):
        return cell if isinstance(cell, SafeString) else escape(cell)
    return render_value_in_context(cell, context)


class NumberColumn(tables.Column):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs=RIGHT, **kwargs)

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


class YesNoColumn(tables.Column):
    def __init__(self, heading: str, yes: str, no: str) -> None:
        super().__init__(heading)
        self.words = (no, yes)

    def render(self, value: bool) -> str:
        return self.words[value]


class StatusColumn(tables.Column):
    def render(self, value: str, record: Any) -> str:
        return badge(record.status, value)

    def value(self, value: str) -> str:
        return value


def moment(when: datetime) -> str:
    """In the carrier's time zone."""
    local = localtime(when)
    return f"{short_date(local)}, {local:%H:%M}"


def badge(status: str, label: str) -> str:
    return format_html('<span class="status status-{}">{}</span>', status, label)


class SearchFilter(django_filters.CharFilter):
    def __init__(self, *fields: str) -> None:
        super().__init__(label="Search")
        self.fields = fields

    def filter(self, queryset: QuerySet[Any], value: str) -> QuerySet[Any]:
        if not value:
            return queryset
        return queryset.filter(reduce(or_, (Q(**{f"{f}__icontains": value}) for f in self.fields)))


class PeriodFilter(django_filters.Filter):
    field_class = PeriodField


class ActionsColumn(tables.Column):
    """Links to pages about the row, as label and route. It must be named `actions`."""

    def __init__(self, **routes: str) -> None:
        super().__init__(
            "Actions", accessor="pk", orderable=False, exclude_from_export=True, attrs=RIGHT
        )
        self.routes = routes

    def render(self, record: Any) -> str:
        return format_html_join(
            " ",
            '<a class="row-action" href="{}" aria-label="{} {}">{}</a>',
            (
                (link(route, record.pk), label, record, label)
                for label, route in self.routes.items()
            ),
        )


class MomentColumn(tables.Column):
    def render(self, value: datetime) -> str:
        return moment(value)

    def value(self, value: datetime) -> datetime:
        return localtime(value)


class DayColumn(tables.Column):
    def render(self, value: date) -> str:
        return short_date(value)

    def value(self, value: date) -> date:
        return value
