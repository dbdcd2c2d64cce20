"""Freezing a draft, with all that was worked out for it, so that it prints the same for good."""

from collections.abc import Sequence
from typing import Any

from tariffs.models import Filing, PageRevision, Paragraph, Rate, Term
from tariffs.services import front_matter
from tariffs.services.book import Book
from tariffs.services.marking import Marked


def seal(marked: Marked) -> None:
    changed = [page for page in marked.pages if not page.entered]
    PageRevision.objects.bulk_update(changed, ["revision", "margin"])
    items = [item for page in changed for item in page.items if item.symbol]
    for model in (Paragraph, Term, Rate):
        of_model: list[Any] = [item for item in items if isinstance(item, model)]
        model.objects.bulk_update(of_model, ["symbol"])
    seal_as_it_is(marked.filing, marked.pages, marked.book)


def seal_as_it_is(filing: Filing, pages: Sequence[PageRevision], book: Book) -> None:
    """Enough by itself for entered pages, which have no symbols."""
    filing.front_matter = front_matter.of_filing(filing, pages, book)
    filing.letterhead = filing.names
    filing.sequence = len(book.filings) + 1
    filing.status = Filing.Status.FILED
    filing.save()
