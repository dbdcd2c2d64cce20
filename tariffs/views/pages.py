"""The pages of a draft."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import ActionView, DeleteView, DetailView, FormView, RecordView
from carriers.roles import Right
from common.errors import Refused
from common.web.links import link
from common.web.views import Button
from tariffs import symbols
from tariffs.forms.filings import PageForm, PagesOnFileForm
from tariffs.models import Filing, PageRevision
from tariffs.printing import documents, sheets
from tariffs.services import checks, pages
from tariffs.services.book import Book, pages_with_items
from tariffs.services.marking import Marked
from tariffs.services.pages import PageChange
from tariffs.terms import KINDS


def preview(marked: Marked, pk: int) -> dict[str, Any]:
    page = marked.page(pk)
    return {"page": page, "sheet": sheets.of_page(page), "fill": documents.fill_of(page)}


class PageAddView(FormView):
    right = Right.EDIT_TARIFFS
    model, submit = Filing, "Continue"
    LEADS: ClassVar[dict[str, str]] = {
        "revised": "Each begins as a copy of its latest revision.",
        "new": "Everything on it is marked (N), unless it moves here from another page.",
        "cancelled": "What it says is marked (D). To keep any, revise it and move that first.",
        "entered": "For a page that the regulator already has. It carries no symbols. "
        "Give this filing the dates that the page bears.",
    }

    @cached_property
    def change(self) -> PageChange:
        return PageChange(self.kwargs["change"])

    @property
    def is_on_file(self) -> bool:
        return self.change in (PageChange.REVISED, PageChange.CANCELLED)

    def get_title(self) -> str:
        return str(self.change.label)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self.LEADS[self.change]}

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())

    def get_form_class(self) -> Any:
        return PagesOnFileForm if self.is_on_file else PageForm

    def get_form_kwargs(self) -> dict[str, Any]:
        filing = self.record
        if not self.is_on_file:
            return super().get_form_kwargs() | {
                "instance": PageRevision(filing=filing, entered=self.change == "entered")
            }
        taken = {page.place for page in filing.pages.all()}
        latest = Book(filing.tariff).latest
        return super().get_form_kwargs() | {
            "offered": [p for at, p in latest.items() if at not in taken and not p.cancelled]
        }

    def form_valid(self, form: Any) -> HttpResponse:
        wanted = (
            [{"section": page.section, "number": page.number} for page in form.chosen()]
            if self.is_on_file
            else [form.cleaned_data]
        )
        added = [pages.add_page(filing=self.record, change=self.change, **each) for each in wanted]
        is_one = len(added) == 1 and not added[0].cancelled
        return redirect(added[0].get_absolute_url() if is_one else self.cancel_url())


class DraftPages:
    def get_queryset(self) -> QuerySet[PageRevision]:
        return pages_with_items()


class DraftPageView(DraftPages, DetailView):
    right = Right.READ_BOOKS
    template_name = "tariffs/editor.html"

    @cached_property
    def marked(self) -> Marked:
        if not self.record.filing.is_draft:
            raise Refused(f"{self.record} has been filed. Revise it in a new filing.")
        return Marked(self.record.filing)

    def get_title(self) -> str:
        return f"{self.marked.page(self.record.pk)}: {self.record.title}"

    def buttons(self) -> Sequence[Button]:
        pk = self.record.pk
        return [
            *self.button(Right.EDIT_TARIFFS, "Take out…", link("draft-page-delete", pk)),
            *self.button(Right.EDIT_TARIFFS, "Title and number", link("draft-page-edit", pk)),
            Button("Back to the filing", self.record.filing.get_absolute_url(), primary=True),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        marked = self.marked
        shown = preview(marked, self.record.pk)
        page, history = shown["page"], marked.book.history(marked.pages)
        held = (dated.item for dated in history if dated.ends > marked.filing.effective_on)
        stated = {term.key for each in held for term in each.terms.all()}
        return super().get_context_data(**kwargs) | {
            **shown,
            "items": [
                (item, symbols.printed(item.symbol), len(marked.options(item)) > 1)
                for item in page.items
            ],
            "redline": next((each for each in sheets.redline(marked) if each.page == page), None),
            "problems": list(checks.page_problems(marked, page)),
            "is_stale": marked.book.is_stale(page),
            "terms": sorted((kind.title, key) for key, kind in KINDS.items() if key not in stated),
        }


class PageEditView(DraftPages, RecordView):
    right = Right.EDIT_TARIFFS
    form_class, save = PageForm, pages.save_page

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())


class PageDeleteView(DraftPages, DeleteView):
    right = Right.EDIT_TARIFFS
    verb, remove = "Take out", pages.remove_page
    consequence = "What this draft wrote or moved onto it is lost. The tariff is as it was."

    def next_url(self) -> str:
        return str(self.record.filing.get_absolute_url())


class StartAgainView(DraftPages, ActionView):
    right = Right.EDIT_TARIFFS

    def act(self) -> str:
        pages.start_again(page=self.record)
        return "The page is a copy of the latest revision on file. Make your changes again."

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())


class KeepOwnTextView(StartAgainView):
    def act(self) -> str:
        pages.keep_own_text(page=self.record)
        return "The symbols now compare your text with the latest revision on file. Check them."
