"""Flows the end of a page that is too long onto a new decimal page."""

from common.errors import Refused
from tariffs import page_numbers
from tariffs.models import Block, PageRevision, Paragraph
from tariffs.printing import documents
from tariffs.services import items, pages
from tariffs.services.book import TariffBook
from tariffs.services.drafts import lock_draft
from tariffs.services.marking import MarkedFiling

# A paragraph this short, with no period at its end, is taken for a heading.
MAX_HEADING_LENGTH = 70


def flow_onto_new_page(*, page: PageRevision) -> PageRevision:
    """Move as little as makes the page fit, and return the new page. Both are then marked (M)."""
    filing = lock_draft(page.filing)
    if page.entered:
        raise Refused("A page that is already on file is one sheet. Choose a smaller type size.")
    book = TariffBook(filing.tariff)

    def load_page() -> PageRevision:
        return MarkedFiling(filing, book).page(page.pk)

    current = load_page()
    if documents.measure_page_fill(current) <= 100:
        raise Refused(f"{page.name} already fits on one sheet.")
    others = [*book.pages, *filing.pages.all()]
    used = {other.number for other in others if other.section == page.section}
    new_page = pages.add_page(
        filing=filing,
        change=pages.PageChange.NEW,
        section=page.section,
        number=page_numbers.next_decimal(page.number, used),
        title=page.title,
        own_issued_on=page.own_issued_on,
        own_effective_on=page.own_effective_on,
        type_size=page.type_size,
    )
    while documents.measure_page_fill(current) > 100 or _is_heading(current.blocks[-1]):
        if len(current.blocks) == 1:
            raise Refused("The first paragraph fills the sheet by itself. Divide it first.")
        stored = type(current.blocks[-1][0]).objects.get(pk=current.blocks[-1][0].pk)
        stored.page = new_page
        items.save_item(record=stored, position=0)
        current = load_page()
    return new_page


def _is_heading(block: Block) -> bool:
    """Return whether the block belongs with what follows it."""
    item = block[0]
    if len(block) > 1 or not isinstance(item, Paragraph) or item.is_row or not item.position:
        return False
    return len(item.text) <= MAX_HEADING_LENGTH and not item.text.endswith(".")
