"""Offers a carrier what its tariff's template has corrected since it was copied, as a draft filing.

Nothing here changes a bill. Only filing the draft does, from its effective date.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from common.errors import Refused
from tariffs import catalog
from tariffs.models import Filing, Item, PageRevision, Tariff
from tariffs.services import filings, items, pages
from tariffs.services.book import TariffBook, pages_with_items
from tariffs.services.drafts import lock_tariff
from tariffs.services.tariffs import COPIED_FROM
from tariffs.template_corrections import (
    ItemEdit,
    TemplateCorrection,
    find_edits,
    load_corrections,
    set_values,
)

MAX_EXPLANATION_LENGTH = 3000


@dataclass(frozen=True)
class OfferedCorrection:
    correction: TemplateCorrection
    edits: list[ItemEdit]


def _find_template(tariff: Tariff, all_filings: Sequence[Filing]) -> catalog.TariffTemplate | None:
    descriptions = {filing.description for filing in all_filings}
    for code, template in catalog.load_templates().items():
        # A copy that began as a draft may have been given another description.
        has_its_names = (tariff.code, tariff.notice) == (code, template.notice)
        if has_its_names or f"{COPIED_FROM} {code}" in descriptions:
            return template
    return None


def offered_corrections(tariff: Tariff) -> list[OfferedCorrection]:
    """Return the corrections that the tariff lacks, and has neither declined nor drafted."""
    all_filings = list(tariff.filings.all())
    template = _find_template(tariff, all_filings)
    if template is None or not any(filing.is_filed for filing in all_filings):
        return []
    settled = set(tariff.settled_corrections)
    for filing in all_filings:
        if filing.is_draft or filing.is_filed:
            settled.update(filing.corrections)
    unsettled = [each for each in load_corrections(template.code) if each.key not in settled]
    if not unsettled:
        return []
    on_file = _latest_pages(TariffBook(tariff))
    offers = (OfferedCorrection(each, find_edits(each, template, on_file)) for each in unsettled)
    return [offer for offer in offers if offer.edits]


def _latest_pages(book: TariffBook) -> list[PageRevision]:
    return [page for page in book.latest.values() if not page.cancelled]


def _choose(tariff: Tariff, keys: Sequence[str]) -> list[OfferedCorrection]:
    lock_tariff(tariff)
    tariff.refresh_from_db()
    offers = {offer.correction.key: offer for offer in offered_corrections(tariff)}
    if not offers:
        raise Refused("The template has no correction that this tariff lacks.")
    if not keys or not offers.keys() >= set(keys):
        raise Refused(f"Choose from these corrections: {', '.join(offers)}.", field="keys")
    return [offer for key, offer in offers.items() if key in keys]


def decline_corrections(*, tariff: Tariff, keys: Sequence[str]) -> None:
    """Stop offering these corrections, for a carrier whose own filing reads otherwise."""
    tariff.settled_corrections += [offer.correction.key for offer in _choose(tariff, keys)]
    tariff.save(update_fields=["settled_corrections"])


def draft_corrections(
    *, tariff: Tariff, keys: Sequence[str], issued_on: date, effective_on: date, officer: str = ""
) -> Filing:
    """Make a draft filing of these corrections, to be reviewed and filed like any other.

    With no `officer`, it has that of the tariff's last filing.
    """
    offers = _choose(tariff, keys)
    book = TariffBook(tariff)
    reasons = "\n".join(offer.correction.reason for offer in offers)
    filing = Filing(
        tariff=tariff,
        description="Corrections to the terms and conditions",
        explanation=reasons[:MAX_EXPLANATION_LENGTH],
        issued_on=issued_on,
        effective_on=effective_on,
        officer=officer or book.filings[-1].officer,
        corrections=[offer.correction.key for offer in offers],
    )
    filings.save_filing(record=filing)
    _Drafter(filing, book).apply([edit for offer in offers for edit in offer.edits])
    return filing


class _Drafter:
    """Carries out edits in a draft filing, and adds each page to it when that is first needed."""

    def __init__(self, filing: Filing, book: TariffBook) -> None:
        self.filing = filing
        self.book = book
        self._drafts: dict[tuple[int, ...], PageRevision] = {}
        self._new_pages: dict[str, PageRevision] = {}

    def apply(self, edits: Sequence[ItemEdit]) -> None:
        # Every copy is found first, because a removal changes the positions that identify them.
        copies = [self._copy_of(edit.old) if edit.old else None for edit in edits]
        for edit, item in zip(edits, copies, strict=True):
            if item and edit.new:
                item.refresh_from_db()
                items.save_item(record=set_values(item, edit.values))
        removed = [item for edit, item in zip(edits, copies, strict=True) if item and not edit.new]
        additions = [edit for edit in edits if edit.old is None]
        # Adding items in the template's order gives a new page the same order as it has there.
        for edit in sorted(additions, key=_template_order):
            if edit.new and edit.template_page:
                edit.new.page = self._page_for(edit.template_page)
                items.save_item(record=edit.new, position=_replaced_position(edit.new, removed))
        for item in removed:
            items.delete_item(record=item)

    def _copy_of(self, item: Item) -> Item:
        page = pages_with_items().get(pk=self._revise(item.page).pk)
        return next(other for other in page.items if other.position == item.position)

    def _revise(self, page: PageRevision) -> PageRevision:
        if page.place not in self._drafts:
            self._drafts[page.place] = pages.add_page(
                filing=self.filing,
                change=pages.PageChange.REVISED,
                number=page.number,
                section=page.section,
            )
        return self._drafts[page.place]

    def _page_for(self, template_page: catalog.TemplatePage) -> PageRevision:
        title = template_page.title
        for page in _latest_pages(self.book):
            if page.title == title:
                return self._revise(page)
        if title not in self._new_pages:
            section = (template_page.section or 1) if self.book.tariff.numbered_per_section else 0
            self._new_pages[title] = pages.add_page(
                filing=self.filing,
                change=pages.PageChange.NEW,
                number=self._next_number(section),
                section=section,
                title=title,
            )
        return self._new_pages[title]

    def _next_number(self, section: int) -> str:
        used = [*self.book.pages, *self._new_pages.values()]
        # A page's place is its section, followed by the parts of its number.
        numbers = [page.place[1] for page in used if page.section == section]
        return str(max(numbers, default=0) + 1)


def _template_order(edit: ItemEdit) -> tuple[int, int, int]:
    page = edit.template_page
    kinds = ["paragraph", "term", "rate"]
    if page is None or edit.new is None:
        return 0, 0, 0
    return page.section, int(page.number), kinds.index(edit.new.kind)


def _replaced_position(item: Item, removed: Sequence[Item]) -> int | None:
    """Return the position of a paragraph that this one replaces, or None to put it last."""
    for other in removed:
        if other.kind == item.kind and other.page_id == item.page.pk:
            other.refresh_from_db()
            return other.position
    return None
