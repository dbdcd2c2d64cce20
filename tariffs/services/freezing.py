"""Stores everything that was calculated for a draft, so that its pages always print the same."""

from collections.abc import Sequence

from tariffs.models import Filing, PageRevision, Paragraph, Rate, Term
from tariffs.services import front_matter
from tariffs.services.book import TariffBook
from tariffs.services.marking import MarkedFiling


def freeze_draft(marked: MarkedFiling) -> None:
    """Store the draft's revision numbers and symbols, and mark it filed. This runs no checks."""
    changed_pages = [page for page in marked.pages if not page.entered]
    PageRevision.objects.bulk_update(changed_pages, ["revision", "margin"])
    items = [item for page in changed_pages for item in page.items if item.symbol]
    Paragraph.objects.bulk_update(
        [item for item in items if isinstance(item, Paragraph)], ["symbol"]
    )
    Term.objects.bulk_update([item for item in items if isinstance(item, Term)], ["symbol"])
    Rate.objects.bulk_update([item for item in items if isinstance(item, Rate)], ["symbol"])
    freeze_filing(marked.filing, marked.pages, marked.book)


def freeze_filing(filing: Filing, pages: Sequence[PageRevision], book: TariffBook) -> None:
    """Store the filing's front matter and letterhead, and mark it filed.

    This is all that a filing of entered pages needs, because they have no symbols.
    """
    filing.front_matter = front_matter.list_pages_for_filing(filing, pages, book)
    filing.letterhead = filing.names
    filing.lists_terms = True
    filing.sequence = len(book.filings) + 1
    filing.status = Filing.Status.FILED
    filing.save()
