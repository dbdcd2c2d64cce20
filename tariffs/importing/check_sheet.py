"""Finds a document's check sheet, and compares it with the pages."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tariffs.importing.pages import ReadPage
from tariffs.importing.running_lines import NUMBER, read_number, read_revision
from tariffs.models import Paragraph
from tariffs.ordinals import NUMBERS_BY_WORD

# With no heading, a page needs this many entries to be a check sheet.
MIN_ENTRIES = 8
MAX_DIFFERENCES = 25

_ORDINALS = "|".join(word.replace("-", "[- ]") for word in reversed(NUMBERS_BY_WORD))
_REVISION = (
    rf"Original|Orig\b|\d{{1,3}} ?(?:st|nd|rd|th)\b|(?:{_ORDINALS})\b|Rev(?:ision|\.) \d{{1,3}}"
)
_ENTRY = re.compile(
    rf"(?<![\w.-])(?P<number>Title|{NUMBER})(?: Page| Sheet| Leaf)?\*?\s+(?P<revision>{_REVISION})",
    re.IGNORECASE,
)
_PAGE_HEADING = re.compile(r"(page|sheet|leaf)s?\b", re.IGNORECASE)


class Entry(NamedTuple):
    # This is None unless the check sheet has a column for it.
    section: int | None
    number: str
    revision: int


def is_column_heading(paragraph: Paragraph) -> bool:
    words = set(re.findall(r"[a-z]+", paragraph.text.lower()))
    allowed = {"page", "sheet", "leaf", "section", "revision", "no", "number", "of", "level", "rev"}
    return bool(words & {"revision", "rev"}) and words <= allowed


def read_entries(paragraphs: Sequence[Paragraph]) -> dict[int, list[Entry]]:
    """Return the entries of each paragraph that has any, by its index."""
    entries = {}
    headings: list[str] = []
    for index, paragraph in enumerate(paragraphs):
        cells = f"{paragraph.section}\t{paragraph.text}".removeprefix("\t").split("\t")
        if is_column_heading(paragraph):
            headings = [cell.lower() for cell in cells]
        elif len(headings) > 1 and 1 < len(cells) <= len(headings):
            entries[index] = list(_read_columns(headings, cells)) or _read_words(cells)
        elif len(paragraph.text) < 200 and not paragraph.text.endswith("."):
            entries[index] = _read_words(cells)
    return {index: found for index, found in entries.items() if found}


def _read_columns(headings: list[str], cells: list[str]) -> Iterator[Entry]:
    section = None
    number = ""
    for heading, cell in zip(headings, cells, strict=False):
        cell = cell.strip(" *†")
        if heading.startswith("sec"):
            section = int(cell) if cell.isdecimal() else None
        elif _PAGE_HEADING.match(heading) and "rev" not in heading:
            number = cell if re.fullmatch(f"Title|{NUMBER}", cell, re.IGNORECASE) else ""
        elif "rev" in heading and number:
            revision = read_revision(re.sub(r"(?i)^Rev(ision|\.) ", "", cell))
            if revision is not None:
                yield Entry(section, read_number(number), revision)
            number = ""


def _read_words(cells: list[str]) -> list[Entry]:
    entries = []
    for match in _ENTRY.finditer(" ".join(cells)):
        revision = read_revision(re.sub(r"(?i)^Rev(ision|\.) ", "", match["revision"])) or 0
        entries.append(Entry(None, read_number(match["number"]), revision))
    return entries


def find_check_sheets(pages: Sequence[ReadPage]) -> list[Entry]:
    """Mark the pages of the check sheet, and return its entries."""
    listed = []
    for page in pages:
        entries = [entry for found in read_entries(page.paragraphs).values() for entry in found]
        opening = " ".join(paragraph.text for paragraph in page.paragraphs[:2])
        is_named = re.search(r"check ?(sheet|list)", opening, re.IGNORECASE) is not None
        if len(entries) >= (2 if is_named else MIN_ENTRIES):
            # A check sheet can be continued only if its own number and revision are known.
            page.is_check_sheet = None not in (page.identity.number, page.identity.revision)
            listed += entries
    return listed


def compare(listed: Sequence[Entry], pages: Sequence[ReadPage]) -> list[str]:
    if not listed:
        return ["No check sheet was found, so nothing confirms that every page is there."]
    differences = list(_find_differences(listed, [page for page in pages if page.identity.number]))
    if len(differences) > MAX_DIFFERENCES:
        more = len(differences) - MAX_DIFFERENCES
        return [*differences[:MAX_DIFFERENCES], f"The check sheet differs in {more} more places."]
    return differences


def _find_differences(listed: Sequence[Entry], pages: Sequence[ReadPage]) -> Iterator[str]:
    unmatched = Counter(listed)

    def take(page: ReadPage, *, any_revision: bool) -> Entry | None:
        for entry in +unmatched:
            is_same_page = entry.number == page.number and entry.section in (None, page.section)
            if is_same_page and (any_revision or entry.revision == page.identity.revision):
                unmatched[entry] -= 1
                return entry
        return None

    for page in [page for page in pages if not take(page, any_revision=False)]:
        entry = take(page, any_revision=True)
        if entry is None and not (page.number == "Title" or page.is_check_sheet):
            yield f"{page.name} is not on the check sheet."
        elif entry and page.identity.revision is not None:
            yield (
                f"{page.name} is at revision {page.identity.revision}, but the check sheet lists "
                f"revision {entry.revision}."
            )
    missing = [
        f"{entry.number} of section {entry.section}" if entry.section else entry.number
        for entry in unmatched.elements()
    ]
    if len(missing) > MAX_DIFFERENCES:
        missing[MAX_DIFFERENCES:] = [f"and {len(missing) - MAX_DIFFERENCES} more"]
    if missing:
        numbers = ", ".join(missing)
        yield f"The check sheet lists pages that are missing from the document: {numbers}."
