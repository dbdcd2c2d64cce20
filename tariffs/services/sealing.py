"""Freezing a draft."""

from tariffs.models import Filing, PageRevision, Paragraph, Rate, Term
from tariffs.services import front_matter
from tariffs.services.marking import Marked


def seal(marked: Marked) -> None:
    """Store all that was worked out for the draft, so that it prints the same for good."""
    filing, pages = marked.filing, marked.pages
    PageRevision.objects.bulk_update(
        [page for page in pages if not page.entered], ["revision", "margin"]
    )
    items = [item for page in pages for item in page.items if item.symbol]
    for model in (Paragraph, Term, Rate):
        model._base_manager.bulk_update([i for i in items if isinstance(i, model)], ["symbol"])  # type: ignore[misc]
    filing.front_matter = front_matter.of_filing(filing, pages, marked.book)
    filing.letterhead = filing.names
    filing.sequence = len(marked.book.filings) + 1
    filing.status = Filing.Status.FILED
    filing.save()
