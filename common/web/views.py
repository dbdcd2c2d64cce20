"""How list, detail and form pages behave. `carriers.framework.views` adds who may open them."""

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
from common.files.writing import WRITERS, download
from common.web.forms import show_refusal

MAX_EXPORT_ROWS = 100_000


def id_in(query: QueryDict, name: str) -> int | None:
    """None for anything that could not be an id."""
    text = query.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else None


@dataclass(frozen=True)
class Button:
    label: str
    url: str
    primary: bool = False


class Page(TemplateView):
    title = ""
    # A sentence under the title, which spells out the page's abbreviations.
    lead = ""

    def get_title(self) -> str:
        return self.title

    def buttons(self) -> Sequence[Button]:
        return ()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        page = {"title": self.get_title(), "lead": self.lead, "buttons": self.buttons()}
        return page | super().get_context_data(**kwargs)


class ListPage(Page):
    """Searches, filters, sorts, pages and exports."""

    template_name = "common/list.html"
    table_class: ClassVar[Any]
    filterset_class: ClassVar[Any]
    # The linked records that its columns show, which are read with the rows.
    joined: ClassVar[tuple[str, ...]] = ()
    # What to do next, when there is nothing to list.
    empty = ""

    def get_queryset(self) -> QuerySet[Any]:
        rows: QuerySet[Any] = self.table_class._meta.model.objects.all()
        return rows.select_related(*self.joined) if self.joined else rows

    def hidden_columns(self) -> Sequence[str]:
        return ()

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        filters = self.filterset_class(request.GET, self.get_queryset())
        table = self.table_class(filters.qs, exclude=self.hidden_columns())
        RequestConfig(request, paginate=False).configure(table)
        if (kind := request.GET.get("export", "")) in WRITERS:
            return self._export(table, kind)
        table.page = table.paginate(per_page=50).paginator.get_page(request.GET.get("page"))
        narrowed = any(request.GET.get(name) for name in filters.filters)
        return self.render_to_response(
            self.get_context_data(
                table=table,
                filters=filters.form,
                narrowed=narrowed,
                empty="Nothing matches that search." if narrowed else self.empty,
            )
        )

    def _export(self, table: Any, kind: str) -> HttpResponse:
        if len(table.rows) > MAX_EXPORT_ROWS:
            raise Refused(f"An export holds at most {MAX_EXPORT_ROWS:,} rows. Narrow the list.")
        columns = [column for column in table.columns if not column.column.exclude_from_export]
        rows = ([row.get_cell_value(column.name) for column in columns] for row in table.rows)
        content = WRITERS[kind]([str(column.header) for column in columns], rows)
        return download(content, name=slugify(self.get_title()), kind=kind)


class FormPage(FormMixin, Page):
    """Runs `form_valid` in a transaction, and shows a refusal from it beside its field."""

    template_name = "common/form.html"
    submit = "Save"

    def cancel_url(self) -> str:
        return ""

    def show_success(self, message: str) -> None:
        messages.success(self.request, message)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        page = {"submit": self.submit, "cancel_url": self.cancel_url()}
        return page | super().get_context_data(**kwargs)

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self.render_to_response(self.get_context_data(form=self.get_form()))

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        form = self.get_form()
        if form.is_valid():
            try:
                with transaction.atomic():
                    return self.form_valid(form)
            except Refused as refusal:
                show_refusal(form, refusal)
        return self.form_invalid(form)
