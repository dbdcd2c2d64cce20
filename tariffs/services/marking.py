"""A filing beside the pages that it replaces, with its symbols."""

from dataclasses import dataclass
from typing import Any

from common.dates import long_date
from tariffs import symbols
from tariffs.changes import Change, Nature, compare
from tariffs.models import Filing, Item, PageRevision, Rate
from tariffs.services.book import Book, pages_of


@dataclass(frozen=True)
class RateChange:
    page: str
    section: str
    rate: str
    unit: str
    # Blank for a new rate, as `now` is for a discontinued one.
    was: str
    now: str
    symbol: str

    @property
    def symbols(self) -> str:
        return symbols.printed(self.symbol)


class Marked:
    """A draft's symbols are worked out here, onto its pages in memory. Filing it stores them.

    A page's `margin` holds its title's symbol, its footnotes, and its gaps: the places that
    something left, each after the item at position `after`.
    """

    def __init__(self, filing: Filing, book: Book | None = None) -> None:
        self.filing, self.book = filing, book or Book(filing.tariff)
        self.pages = pages_of(filing)
        self.bases = {page: base for page in self.pages if (base := self.book.base_of(page))}
        first = next((each for each in self.book.filings if each.stands), filing)
        # A tariff's first pages change nothing, and carry no symbols.
        self.is_first = first == filing and not self.bases
        compared = [page for page in self.pages if not (page.entered or self.is_first)]
        self.changes = compare(
            [item for base in self.bases.values() for item in base.items],
            [item for page in compared for item in page.items],
            filing.effective_on,
        )
        self.change_of = {change.new: change for change in self.changes if change.new}
        if filing.is_draft:
            self._mark()

    def page(self, pk: int) -> PageRevision:
        return next(page for page in self.pages if page.pk == pk)

    def item(self, stored: Item) -> Item:
        """The same item, with its symbol."""
        return next(item for page in self.pages for item in page.items if item == stored)

    def options(self, item: Item) -> list[str]:
        change = self.change_of.get(item)
        return symbols.options(change, self.filing) if change else [symbols.NONE]

    def why_only(self, item: Item) -> str:
        """Why its options are what they are."""
        if change := self.change_of.get(item):
            return symbols.why_not(change, self.filing)
        return "A page that is entered, or is among the tariff's first, carries no symbols."

    @staticmethod
    def gap_of(change: Change) -> tuple[str, str]:
        """The symbol and the words that stand where the item was."""
        if change.new:
            return "M", f"Moved to {change.new.page.name}"
        if change.nature == Nature.DISCONTINUED:
            return "D", "Discontinued"
        return "C", "Now part of another rate"

    def departures(self, page: PageRevision) -> list[tuple[int, Change]]:
        """What left the page, each with the position of the item that it would now follow."""
        base, after, found = self.bases.get(page), -1, []
        by_old = {change.old: change for change in self.changes}
        for change in (by_old[item] for item in (base.items if base else [])):
            if change.new is None or change.changed_page:
                found.append((after, change))
            elif not change.reordered:
                after = change.new.position
        return found

    def is_unchanged(self, page: PageRevision) -> bool:
        base = self.bases.get(page)
        if base is None or (base.title, base.cancelled) != (page.title, page.cancelled):
            return False
        marked = any(item.symbol not in ("", "S") for item in page.items)
        return not marked and not self.departures(page)

    def rate_changes(self) -> list[RateChange]:
        return [
            RateChange(
                page=rate.page.name,
                section=rate.section,
                rate=rate.description,
                unit=rate.unit_text,
                was=_prices(change.replaces if change.new else [rate]),
                now=_prices([rate] if change.new else []),
                symbol=rate.symbol if change.new else "D",
            )
            for change in self.changes
            if isinstance(rate := change.new or change.old, Rate)
            and change.nature not in (Nature.SAME, Nature.WORDING)
            # One that was absorbed shows as what its successor replaces.
            and (change.new or change.nature == Nature.DISCONTINUED)
        ]

    def _mark(self) -> None:
        for page in self.pages:
            if not page.entered:
                page.revision = self.book.next_revision(page)
            for item in page.items:
                options = self.options(item)
                letters = item.chosen_symbol if item.chosen_symbol in options else options[0]
                item.symbol = letters.replace(symbols.NONE, "")
            margin = {
                "title": self._title_symbol(page),
                "gaps": self._gaps(page),
                "notes": self._notes(page),
            }
            page.margin = {name: value for name, value in margin.items() if value}

    def _title_symbol(self, page: PageRevision) -> str:
        base = self.bases.get(page)
        if page.entered or page.cancelled or self.is_first:
            return ""
        if base is None or base.cancelled:
            return "N"
        return "T" if base.title != page.title else ""

    def _gaps(self, page: PageRevision) -> list[dict[str, Any]]:
        gaps: list[dict[str, Any]] = []
        for after, change in self.departures(page):
            symbol, text = self.gap_of(change)
            # A cancelled page lists each fate once, as all its lines together might not fit.
            section = change.old.section if change.old and not page.cancelled else ""
            gap = {"after": after, "section": section, "symbol": symbol, "text": text}
            if gap not in gaps:
                gaps.append(gap)
        return gaps

    def _notes(self, page: PageRevision) -> list[str]:
        notes = []
        for item in page.items:
            change = self.change_of.get(item)
            if change and change.old:
                source = change.old.page
                if change.changed_page:
                    notes.append(f"(M) Moved here from {source.name}.")
                elif item.symbol == "S":
                    day = long_date(source.filing.effective_on)
                    notes.append(f"(S) Reissued from {source.label}, effective {day}.")
        return list(dict.fromkeys(notes))


def _prices(rates: Any) -> str:
    return " or ".join(dict.fromkeys(rate.price_text.replace("\n", ", ") for rate in rates))
