"""Finds the prices in a document's tables and tabbed lines, with the words that describe each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from common.trade import Pricing
from tariffs.importing import elements, outline
from tariffs.importing.elements import has
from tariffs.importing.outline import Placed
from tariffs.importing.pages import ReadPage
from tariffs.models import Paragraph
from tariffs.rich_text import CELL_BREAK
from tariffs.wording.figures import Figure, find_dollars, find_prices

MAX_WORDS_IN_A_PRICE_CELL = 8
MIRRORS = r"mirror|interstate|\bF\.?C\.?C\b|federal tariff"
_NOTE_MARK = r"(?:see )?(?:(?:foot)?note ?)?[(\[]?(?P<mark>[*†‡#]{1,3}|\d{1,2})[)\]]?"
_NO_PRICE = r"n/?a|none|no charge|waived|\$? ?[-–—]+"


@dataclass
class PriceCell:
    place: Placed
    pricing: Pricing
    # This is None unless the pricing is fixed.
    price: Figure | None
    # This is the cell's index, or None if the price is in a paragraph's running text.
    cell: int | None
    # These describe the price, from the nearest to the farthest.
    beside: str
    label: str
    column: str = ""
    subheadings: list[str] = field(default_factory=list)
    additional_price: Figure | None = None
    is_in_a_sentence: bool = False

    @property
    def own_words(self) -> str:
        return f"{self.label} {self.beside}"

    @property
    def context(self) -> list[str]:
        return [*self.subheadings, *self.place.headings]


def find_price_cells(pages: Sequence[ReadPage]) -> list[PriceCell]:
    finder = _Finder()
    for place in outline.walk([page for page in pages if not page.is_check_sheet]):
        finder.read(place)
    return finder.found


class _Finder:
    def __init__(self) -> None:
        self.found: list[PriceCell] = []
        self.columns: list[str] = []
        # These are the unnumbered headings since the last numbered one, the nearest first.
        self.subheadings: list[str] = []
        self.follows_price = False
        self.last_label = ""

    def read(self, place: Placed) -> None:
        paragraph = place.paragraph
        if paragraph.style in (Paragraph.Style.FOOTNOTE, Paragraph.Style.CENTERED):
            return
        cells = [cell.strip() for cell in paragraph.text.split(CELL_BREAK)]
        if paragraph.section:
            self.subheadings = []
        prices = list(self._read_row(place, cells) if len(cells) > 1 else self._read_line(place))
        has_no_price = any(re.fullmatch(_NO_PRICE, cell, re.IGNORECASE) for cell in cells[1:])
        if prices or has_no_price:
            self._add(prices)
        elif len(cells) > 1:
            self._read_column_headings(cells)
        elif not outline.is_heading(paragraph):
            self.subheadings = []
        elif paragraph.section:
            is_new_table = re.match(r"\d+\.\d", paragraph.section)
            self.columns = [] if is_new_table else self.columns
        else:
            # A heading that follows a price takes the place of the heading above that price.
            kept = self.subheadings[1:] if self.follows_price else self.subheadings
            self.subheadings = [outline.without_continued(paragraph.text), *kept[:3]]
        self.follows_price = bool(prices or has_no_price)

    def _read_column_headings(self, cells: list[str]) -> None:
        filled = [cell for cell in cells if cell]
        if len(filled) == 1 and cells[0]:
            self.subheadings = [cells[0]]
        elif self.follows_price or len(cells) != len(self.columns):
            self.columns = cells
        else:
            # The headings of a table may take two rows.
            self.columns = [f"{top} {cell}" for top, cell in zip(self.columns, cells, strict=True)]

    def _read_row(self, place: Placed, cells: list[str]) -> Iterator[PriceCell]:
        readings = {
            index: reading
            for index, cell in enumerate(cells)
            if (reading := _read_cell(cell, place.page, is_first=not index))
        }
        words = [
            cell
            for index, cell in enumerate(cells)
            if cell and index not in readings and not re.fullmatch(_NO_PRICE, cell, re.IGNORECASE)
        ]
        label = CELL_BREAK.join(words)
        if readings and not cells[0]:
            label = f"{self.last_label}{CELL_BREAK}{label}"
        elif readings:
            self.last_label = cells[0]
        is_table = place.paragraph.style == Paragraph.Style.RULED_ROW
        for index, (pricing, price) in readings.items():
            # Tabbed lines leave out their empty cells, so they line up with headings on the right.
            column = index if is_table else index + len(self.columns) - len(cells)
            heading = self.columns[column] if 0 <= column < len(self.columns) else ""
            subheadings = [*self.subheadings, *self.columns[:1]]
            beside = _without(cells[index], price) if price else ""
            yield PriceCell(place, pricing, price, index, beside, label, heading, subheadings)

    def _read_line(self, place: Placed) -> Iterator[PriceCell]:
        text = place.paragraph.text
        prices = find_dollars(text)
        is_line = outline.is_heading(place.paragraph) and not has(r"\b(is|are|will|shall)\b", text)
        if is_line and not prices:
            prices = [
                price for price in find_prices(text) if price.end == len(text) and price.start
            ]
        if not prices:
            return
        label = text[: prices[0].start].rstrip(" $:")
        if is_line:
            for index, price in enumerate(prices):
                column = index + len(self.columns) - len(prices)
                heading = self.columns[column] if len(prices) > 1 and column >= 0 else ""
                beside = text[prices[-1].end :]
                yield PriceCell(
                    place, Pricing.FIXED, price, None, beside, label, heading, [*self.subheadings]
                )
        elif len(prices) == 1 and _states_a_rate(text, prices[0], place):
            beside = re.split(r"[.,;]", text[prices[0].end :])[0]
            yield PriceCell(
                place, Pricing.FIXED, prices[0], None, beside, label, is_in_a_sentence=True
            )

    def _add(self, prices: list[PriceCell]) -> None:
        for cell in prices:
            first = self._find_first_unit(cell)
            if first and first.price and cell.price:
                first.additional_price = cell.price
            else:
                self.found.append(cell)

    def _find_first_unit(self, cell: PriceCell) -> PriceCell | None:
        """Return the price of the first unit, if this cell has that of each additional one."""
        additional = r"\badd(itional|.?l)\b|subsequent unit"
        for earlier in reversed(self.found[-4:]):
            if earlier.additional_price or earlier.place.page is not cell.place.page:
                continue
            rows_apart = cell.place.index - earlier.place.index
            is_beside = rows_apart == 0 and has(additional, cell.column)
            is_below = rows_apart == 1 and earlier.column == cell.column
            if is_beside or (
                is_below
                and has(
                    rf"^\W*(per |each |ea\. )*({additional})|, *(each )?({additional})", cell.label
                )
            ):
                return earlier
        return None


def _without(text: str, price: Figure) -> str:
    return f"{text[: price.start]} {text[price.end :]}".replace("$", " ").strip()


def _states_a_rate(text: str, price: Figure, place: Placed) -> bool:
    """Return whether a sentence gives a standard element's price by the unit."""
    if not has(r"^\W*per\b", text[price.end :]) or has(r"exceed|up to|example|maximum", text):
        return False
    element = elements.recognize(" ".join([text[: price.start][-120:], *place.headings[:1]]))
    return element is not None and bool(element.code)


def _read_cell(
    cell: str, page: ReadPage, *, is_first: bool
) -> tuple[Pricing, Figure | None] | None:
    if not cell or len(cell.split()) > MAX_WORDS_IN_A_PRICE_CELL:
        return None
    prices = find_prices(cell)
    if len(prices) == 1 and ("$" in cell or not has(r"[a-z]{3}", cell.partition("per")[0])):
        return None if is_first and "$" not in cell else (Pricing.FIXED, prices[0])
    if is_first:
        return None
    if has(r"^\W*(ICB|individual case)", cell):
        return Pricing.ICB, None
    mark = re.fullmatch(_NOTE_MARK, cell, re.IGNORECASE)
    is_reference = mark is not None and not cell.isdecimal()
    words = _find_note(mark["mark"], page) if mark and is_reference else cell
    is_mirrored = (
        has(MIRRORS, words)
        if is_reference
        else has(r"mirror|(see|same as|as).*(interstate|F\.?C\.?C)", cell)
    )
    return (Pricing.MIRRORED, None) if is_mirrored else None


def _find_note(mark: str, page: ReadPage) -> str:
    opening = re.compile(rf"(?:Note ?)?[(\[]?{re.escape(mark)}(?![*\d]|\.\d)", re.IGNORECASE)
    notes = (f"{paragraph.section} {paragraph.text}".strip() for paragraph in page.paragraphs)
    return " ".join(note for note in notes if opening.match(note) and CELL_BREAK not in note)
