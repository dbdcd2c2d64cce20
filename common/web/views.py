"""Base views for lists, details and forms. `carriers.framework.views` adds access control."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.text import slugify
from django.views.generic import TemplateView
from django.views.generic.edit import FormMixin
from django_tables2 import RequestConfig

from common.errors import Refused
from common.files.writing import WRITERS, download_response
from common.web.forms import add_refusal_to_form

ROWS_PER_PAGE = 50
MAX_EXPORT_ROWS = 100_000


def initial_from_query(query: QueryDict) -> dict[str, Any]:
    """Return a form's initial values from an address, less any that PostgreSQL cannot look up."""
    return {name: value for name, value in query.dict().items() if "\0" not in str(value)}


def id_from_query(query: QueryDict, name: str) -> int | None:
    """Return a query parameter as an id, or None if it could not be one."""
    text = query.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else None


@dataclass(frozen=True)
class Button:
    label: str
    url: str
    primary: bool = False


class TitledPageView(TemplateView):
    """Shows a page with a title, an introductory sentence and a row of buttons."""

    title = ""
    # This sentence appears under the title, and spells out the page's abbreviations.
    lead = ""

    def get_title(self) -> str:
        return self.title

    def buttons(self) -> Sequence[Button]:
        return ()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        defaults = {"title": self.get_title(), "lead": self.lead, "buttons": self.buttons()}
        return defaults | super().get_context_data(**kwargs)


class FilteredTableView(TitledPageView):
    """Shows a table that can be searched, filtered, sorted, paged and exported."""

    template_name = "common/list.html"
    table_class: ClassVar[Any]
    filterset_class: ClassVar[Any]
    # The columns show these related records, so they are passed to `select_related`.
    joined: ClassVar[tuple[str, ...]] = ()
    # This text appears when the list is empty, and says what to do next.
    empty = ""

    def get_queryset(self) -> QuerySet[Any]:
        queryset: QuerySet[Any] = self.table_class._meta.model.objects.all()
        return queryset.select_related(*self.joined) if self.joined else queryset

    def hidden_columns(self) -> Sequence[str]:
        return ()

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        filterset = self.filterset_class(request.GET, self.get_queryset())
        table = self.table_class(filterset.qs, exclude=self.hidden_columns())
        RequestConfig(request, paginate=False).configure(table)
        export_format = request.GET.get("export", "")
        if export_format in WRITERS:
            return self._export(table, export_format)

        table.paginate(per_page=ROWS_PER_PAGE)
        table.page = table.paginator.get_page(request.GET.get("page"))
        is_filtered = any(request.GET.get(name) for name in filterset.filters)
        context = self.get_context_data(
            table=table,
            filters=filterset.form,
            is_filtered=is_filtered,
            empty="Nothing matches that search." if is_filtered else self.empty,
        )
        return self.render_to_response(context)

    def _export(self, table: Any, export_format: str) -> HttpResponse:
        if len(table.rows) > MAX_EXPORT_ROWS:
            raise Refused(f"An export can have at most {MAX_EXPORT_ROWS:,} rows. Filter the list.")
        columns = [column for column in table.columns if not column.column.exclude_from_export]
        headings = [str(column.header) for column in columns]
        rows = ([row.get_cell_value(column.name) for column in columns] for row in table.rows)
        content = WRITERS[export_format](headings, rows)
        return download_response(content, name=slugify(self.get_title()), kind=export_format)


class AtomicFormView(FormMixin, TitledPageView):
    """Runs `form_valid` in a transaction, and shows any `Refused` that it raises on the form."""

    template_name = "common/form.html"
    submit = "Save"

    def cancel_url(self) -> str:
        return ""

    def show_success(self, message: str) -> None:
        messages.success(self.request, message)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        defaults = {"submit": self.submit, "cancel_url": self.cancel_url()}
        return defaults | super().get_context_data(**kwargs)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self.render_to_response(self.get_context_data(form=self.get_form()))

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        form = self.get_form()
        if form.is_valid():
            try:
                with transaction.atomic():
                    return self.form_valid(form)
            except Refused as refusal:
                add_refusal_to_form(form, refusal)
        return self.form_invalid(form)
