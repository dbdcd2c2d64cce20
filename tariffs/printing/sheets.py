"""One printed sheet: a tariff page or a generated one, with its header and footer."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from tariffs.models import Filing, PageRevision
from tariffs.printing.lines import PrintedLine, lines_of, redline_of
from tariffs.services import front_matter
from tariffs.services.book import Book
from tariffs.services.front_matter import FrontPage, Row
from tariffs.services.marking import Marked

CHECK_SHEET_COLUMNS = 3


@dataclass
class Sheet:
    filing: Filing
    # "page", or one of the generated kinds.
    kind: str
    title: str
    number: str
    revision: int
    cancels: int | None
    section: int = 0
    page: PageRevision | None = None
    lines: Sequence[PrintedLine] = ()
    rows: Sequence[Row] = ()
    notes: list[str] = field(default_factory=list)
    is_redline: bool = False

    @property
    def template(self) -> str:
        return f"tariffs/print/{self.kind}.html"

    @property
    def name(self) -> str:
        return self.filing.tariff.page_name(self.number, self.section)

    @property
    def anchor(self) -> str:
        return f"sheet-{self.section}-{self.number}{'-redline' * self.is_redline}"

    @property
    def label(self) -> str:
        return self.filing.tariff.page_label(self.number, self.revision, self.section)

    @property
    def head(self) -> list[str]:
        """The lines at the top right."""
        tariff = self.filing.tariff
        lines = [self.label]
        if self.revision and self.cancels != self.revision - 1:
            # The revision before this one was withdrawn or rejected.
            lines.append(f"In lieu of {tariff.page_label(self.number, self.revision - 1)}")
        if self.cancels is not None:
            lines.append(tariff.cancels_line(self.number, self.cancels))
        return lines

    @property
    def address(self) -> str:
        parts = (line.strip(" ,") for line in self.filing.names["address"].splitlines())
        return ", ".join(part for part in parts if part)

    @property
    def stamp(self) -> str:
        """Across the face of what is not the tariff."""
        return "" if self.filing.stands else self.filing.get_status_display().upper()

    @property
    def columns(self) -> list[Sequence[Row]]:
        """Of a check sheet."""
        depth = front_matter.CHECK_SHEET_ROWS // CHECK_SHEET_COLUMNS
        return [self.rows[at : at + depth] for at in range(0, len(self.rows), depth)]


def of_page(page: PageRevision) -> Sheet:
    """A draft's page must come from `Marked`, which gives it its revision and symbols."""
    return Sheet(
        page.filing,
        "page",
        page.title,
        page.number,
        page.revision,
        page.cancels,
        page.section,
        page,
        lines_of(page),
        notes=page.margin.get("notes", []),
    )


def of_filing(marked: Marked) -> list[Sheet]:
    front = front_matter.of_filing(marked.filing, marked.pages, marked.book)
    return [*(_generated(marked.filing, page) for page in front), *map(of_page, marked.pages)]


def redline(marked: Marked) -> list[Sheet]:
    sheets = []
    for page in [] if marked.is_first else marked.pages:
        if not page.entered:
            sheet = of_page(page)
            sheet.lines, sheet.is_redline = redline_of(page, marked), True
            sheets.append(sheet)
    return sheets


def in_force(book: Book, day: date) -> list[Sheet]:
    pages = book.in_force(day)
    fallen = {filing.pk: filing for filing in book.filings if not filing.stands}
    front = [_generated(*each, fallen) for each in front_matter.in_force(book, day)]
    return [*front, *map(of_page, pages)] if pages else []


def _generated(filing: Filing, page: FrontPage, fallen: dict[int, Filing] | None = None) -> Sheet:
    kind = page["kind"]
    title = front_matter.TITLES[kind] + (", continued" if "." in page["number"] else "")
    sheet = Sheet(filing, kind, title, page["number"], page["revision"], page["cancels"])
    sheet.rows = page["rows"]
    if kind == "check_sheet":
        _annotate(sheet, fallen or {})
    return sheet


def _annotate(sheet: Sheet, fallen: dict[int, Filing]) -> None:
    """A check sheet as filed may list a revision that was withdrawn or rejected afterwards."""
    sheet.rows = [{**row, "fallen": row["filing"] in fallen} for row in sheet.rows]
    pending = dict.fromkeys(r["pending"] for r in sheet.rows if r["pending"] and not r["fallen"])
    sheet.notes = ["* Included in this filing."]
    if pending:
        sheet.notes.append(f"† Filed earlier, to take effect later: {'; '.join(pending)}.")
    if any(row["fallen"] for row in sheet.rows):
        sheet.notes.append("‡ Since withdrawn or rejected. The revision before it holds.")
