"""Reads a page's number, revision, dates and officer from its header and footer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from common.files import spellings
from tariffs import frames, page_numbers
from tariffs.importing.source import SourceLine
from tariffs.ordinals import NUMBERS_BY_WORD
from tariffs.rich_text import TAB

_ORDINAL_WORDS = "|".join(word.replace("-", "[- ]") for word in reversed(NUMBERS_BY_WORD))
_ORDINAL = rf"\d{{1,3}} ?(?:st|nd|rd|th|d)|{_ORDINAL_WORDS}"
REVISION_IN_WORDS = rf"Original|(?:{_ORDINAL}) Rev(?:ised|ision|\.)?"
_PAGE_WORD = r"(?P<word>Page|Sheet|Leaf)"
_NAMES = "|".join(page_numbers.WORDS)
NUMBER = r"\d{1,4}(?:(?:\.| ?[-–] ?)\d{1,4})*(?:-?(?-i:[A-Z])\b)?|(?-i:[ivx]{1,4})\b"

_REVISION = re.compile(
    rf"\b(?P<words>{REVISION_IN_WORDS})(?![a-z])|"
    r"\bRev(?:ision|\.)(?: No\.?| Number)?:? ?#?(?P<digits>\d{1,3}\b|Original)",
    re.IGNORECASE,
)
_PAGE = re.compile(
    rf"\b(?:(?P<name>{_NAMES}) )?{_PAGE_WORD}(?: No\.?| Number)?:? ?#?(?P<number>{NUMBER}|Title\b)|"
    rf"\b(?P<only_name>{_NAMES}) (?:Page|Sheet|Leaf)\b",
    re.IGNORECASE,
)
_SECTION = re.compile(
    r"\bSec(?:tion|\.)(?: No\.?)?:? ?(?P<section>\d{1,3})\b(?!\.\d)", re.IGNORECASE
)
_CANCELS = re.compile(
    r"\b(?:Cancel+(?:s|ing)|Supers?c?ed(?:es|ing)|Replac(?:es|ing)|In (?:lieu|place) of)\b",
    re.IGNORECASE,
)
DATE = (
    r"[A-Z][a-z]{2,8}\.? \d{1,2}(?:st|nd|rd|th)?, ?\d{4}|[A-Z][a-z]{2,8}\.? \d{1,2} \d{4}|"
    r"\d{1,2}[/-]\d{1,2}[/-](?:\d{4}|\d{2})\b|\d{4}-\d{2}-\d{2}|\d{1,2} [A-Z][a-z]{2,8} \d{4}"
)
_DATES = {
    "issued": re.compile(rf"\b(?:Issued?|Filed)(?: Date| on)?:? ?(?P<date>{DATE})", re.IGNORECASE),
    "effective": re.compile(rf"\bEffective(?: Date| on)?:? ?(?P<date>{DATE})", re.IGNORECASE),
}
_ISSUED_BY = re.compile(r"^(?:Issued )?By:? *|^Issuing Officer:? *", re.IGNORECASE)
_OFFICER = re.compile(r"President|Manager|Officer|Director|Counsel|Secretary|\bC[EOF]O\b|\bVP\b")
# A header's part has no more words than this, besides those of the page's label.
MAX_OTHER_WORDS = 7


@dataclass
class PageIdentity:
    """What a header and footer say. Whatever they do not say is None."""

    number: str | None = None
    section: int | None = None
    revision: int | None = None
    issued_on: date | None = None
    effective_on: date | None = None
    officer: str = ""
    page_word: str | None = None
    revision_style: str | None = None
    head: list[str] = field(default_factory=list)
    foot: list[str] = field(default_factory=list)


def read_revision(text: str) -> int | None:
    """Read a revision such as "Original", "3rd Revised", "Third" or "3"."""
    text = text.strip().title()
    if digits := re.match(r"\d+", text):
        return int(digits[0])
    word = re.sub(r" Rev.*", "", text).replace(" ", "-")
    return 0 if word == "Original" else NUMBERS_BY_WORD.get(word)


def read_number(text: str) -> str:
    """Write a page's number in the form that `tariffs.page_numbers` has."""
    if text.lower() == "title":
        return "Title"
    number = re.sub(r" ?[-–] ?", "-", text)
    return re.sub(r"-(?=[A-Z]$)|(?<![0-9])0+(?=[0-9])", "", number)


def has_page_label(line: SourceLine) -> bool:
    """Return whether the line is a header's "3rd Revised Page 14", and not a mention of one."""
    for cell in line.cells:
        own = _CANCELS.split(cell)[0]
        if _PAGE.search(own) and not re.search(r"[a-z]\.$|\.{4}|^\W*[a-z]", cell):
            other_words = _SECTION.sub("", _REVISION.sub("", _PAGE.sub("", own))).split()
            is_prose = any(word.islower() and word != "of" for word in other_words)
            limit = MAX_OTHER_WORDS if _REVISION.search(own) else 1
            has_number_or_revision = _REVISION.search(own) or re.search(r"\d", own)
            if has_number_or_revision and len(other_words) <= limit and not is_prose:
                return True
    return False


def is_part_of_label(line: SourceLine) -> bool:
    """Return whether one of the line's cells is only a revision, or names the one it cancels."""
    return any(
        _REVISION.fullmatch(cell) or (_CANCELS.match(cell) and len(cell) < 50)
        for cell in line.cells
    )


def has_page_date(line: SourceLine) -> bool:
    rest = line.words
    for pattern in _DATES.values():
        rest = pattern.sub("", rest)
    is_prose = "$" in rest or any(word.islower() for word in rest.split()) or rest.endswith(".")
    return rest != line.words and len(rest.split()) <= MAX_OTHER_WORDS and not is_prose


def read_identity(head: Sequence[SourceLine], foot: Sequence[SourceLine]) -> PageIdentity:
    reader = _IdentityReader()
    identity = reader.identity
    identity.head = _limit([reader.read_line(line) for line in _split_rows(head)])
    identity.foot = _limit([reader.read_line(line, is_foot=True) for line in _split_rows(foot)])
    return identity


def _limit(lines: list[str]) -> list[str]:
    """Keep the lines with placeholders, and as many of the others as fit."""
    room = frames.MAX_LINES - sum("{" in line for line in lines)
    others = [index for index, line in enumerate(lines) if "{" not in line][max(room, 0) :]
    kept = [line for index, line in enumerate(lines) if index not in others]
    return [line[: frames.MAX_LINE_LENGTH] for line in kept[: frames.MAX_LINES]]


def _split_rows(lines: Sequence[SourceLine]) -> Iterator[SourceLine]:
    """Yield each printed line, since a header's cell or paragraph may have several."""
    for line in lines:
        if not line.is_table_row:
            yield from (SourceLine(text, 0, line.alignment) for text in line.text.split("\n"))
            continue
        columns = [cell.split("\n") for cell in line.text.split()]
        for index in range(max(map(len, columns))):
            cells = (column[index] if index < len(column) else TAB[:0] for column in columns)
            yield SourceLine(TAB.join(cells), is_table_row=True)


class _IdentityReader:
    """Replaces what it recognizes with placeholders, which turns the lines into a frame."""

    def __init__(self) -> None:
        self.identity = PageIdentity()
        self.officer_is_next = False
        # The word "Cancels" may be on a line of its own, above the revision that it names.
        self.canceled_is_next = False

    def read_line(self, line: SourceLine, *, is_foot: bool = False) -> str:
        cells = line.text.substitute(r" {3,}", "\t").split()
        parts = []
        for cell in cells:
            text = " ".join(cell.text.split()).replace("{", "(").replace("}", ")")
            text = self._read_dates(self._read_label(text))
            text = self._read_officer(text) if is_foot else text
            parts.append(f"*{text}*" if cell.is_bold else text)
        filled = [part for part in parts if part]
        if len(filled) > 1:
            return frames.join_parts(filled[0], " ".join(filled[1:-1]), filled[-1])
        place: str = line.alignment
        if len(parts) > 1 and not parts[0]:
            place = "right" if parts[-1] else "center"
        text = "".join(filled)
        return frames.join_parts(*(text * (place == each) for each in ("left", "center", "right")))

    def _read_label(self, text: str) -> str:
        cancels = _CANCELS.search(text)
        start = cancels.start() if cancels else len(text)
        if self.canceled_is_next and _REVISION.search(text):
            start = 0
        if text and (cancels or start == 0):
            self.canceled_is_next = not _REVISION.search(text[start:]) and len(text[start:]) < 13
        canceled = text[start:]
        if _REVISION.search(canceled):
            canceled = _replace_page(_replace_revision(canceled, "{previous}"))
        return self._read_own_label(text[:start]) + canceled

    def _read_own_label(self, text: str) -> str:
        identity = self.identity
        page = _PAGE.search(text)
        if page and identity.number is None:
            name = (page["name"] or page["only_name"] or "").title()
            number = f"{name} {read_number(page['number'] or '')}".strip()
            identity.number = number if page_numbers.is_valid(number) else None
            identity.page_word = re.findall("page|sheet|leaf", page[0].lower())[0].title()
            text = _replace_page(text) if identity.number else text
        revision = _REVISION.search(text)
        # "Original" is a revision only beside a page's number, or by itself.
        if revision and identity.revision is None and (page or len(text.split()) <= 4):
            written = revision["words"] or revision["digits"]
            identity.revision = read_revision(written)
            if revision["digits"]:
                identity.revision_style = "numbered"
            elif identity.revision:
                identity.revision_style = "ordinal" if written[0].isdigit() else "in_words"
            text = _replace_revision(text, "{revision}")
        section = _SECTION.search(text)
        if section and identity.section is None and int(section["section"]):
            identity.section = int(section["section"])
        return text

    def _read_dates(self, text: str) -> str:
        for name, pattern in _DATES.items():
            match = pattern.search(text)
            day = spellings.parse_date(match["date"].replace(".", "")) if match else None
            if match and day and getattr(self.identity, f"{name}_on") is None:
                setattr(self.identity, f"{name}_on", day)
                text = f"{text[: match.start('date')]}{{{name}}}{text[match.end('date') :]}"
        return text

    def _read_officer(self, text: str) -> str:
        if self.identity.officer or not text or "{" in text:
            return text
        issued_by = _ISSUED_BY.match(text)
        start = issued_by.end() if issued_by else 0
        if issued_by and not text[start:]:
            self.officer_is_next = True
        elif issued_by or self.officer_is_next or _OFFICER.search(text):
            # An address may follow on the same line.
            officer = re.split(r",? (?=\d+ |P\.? ?O\.? Box)", text[start:])[0][:120]
            self.identity.officer = officer
            return text.replace(officer, "{officer}", 1)
        return text


def _replace_revision(text: str, placeholder: str) -> str:
    match = _REVISION.search(text)
    if match is None:
        return text
    start, end = match.span("words" if match["words"] else "digits")
    return f"{text[:start]}{placeholder}{text[end:]}"


def _replace_page(text: str) -> str:
    match = _PAGE.search(text)
    if match is None or match["name"] or not match["number"]:
        return text
    return f"{text[: match.start('number')]}{{number}}{text[match.end('number') :]}"
