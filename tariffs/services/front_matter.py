"""The generated pages: title, check sheet, contents and legend.

They are numbered i to iv, and one that runs on continues as ii.1. A filing stores those that it
issues, so they never change afterwards. Each is a dictionary of `kind`, `number`, `revision`,
`cancels` and `rows`.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby
from typing import Any

from common.dates import long_date
from tariffs import symbols
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.services.book import Book

Row = dict[str, Any]
FrontPage = dict[str, Any]
Issued = tuple[Filing, FrontPage]

NUMBERS = {"title": "i", "check_sheet": "ii", "contents": "iii", "legend": "iv"}
TITLES = {
    "title": "Title page",
    "check_sheet": "Check sheet",
    "contents": "Contents",
    "legend": "Symbols and format",
}
# What fits on one sheet. A line of the contents holds this many of the widest letters.
CHECK_SHEET_ROWS, CONTENTS_LINES, CONTENTS_WIDTH = 72, 28, 40


def issued(book: Book) -> list[Issued]:
    """Every generated page on file, in the order of filing."""
    found: list[Issued] = []
    for turn, filing in enumerate(book.filings):
        # A filing from before these pages existed has none stored.
        pages = filing.front_matter or _generate(
            filing, list(filing.pages.all()), book.filings[:turn], found
        )
        found += [(filing, page) for page in pages]
    return found


def of_filing(filing: Filing, pages: Sequence[PageRevision], book: Book) -> list[FrontPage]:
    """Those that it issued, or that a draft would."""
    if filing.is_draft:
        return _generate(filing, pages, book.filings, issued(book))
    return [page for issuer, page in issued(book) if issuer == filing]


def in_force(book: Book, day: date) -> list[Issued]:
    held = [each for each in issued(book) if each[0].effective_on <= day]
    return [each for kind in NUMBERS for each in _last(kind, held)]


def _last(kind: str, pages: Sequence[Issued]) -> list[Issued]:
    """All the sheets of a kind are revised together, so the last filing's are the whole of it."""
    found = [(filing, page) for filing, page in pages if page["kind"] == kind and filing.stands]
    return [each for each in found if each[0] == found[-1][0]]


def _generate(
    filing: Filing,
    own: Sequence[PageRevision],
    before: Sequence[Filing],
    earlier: Sequence[Issued],
) -> list[FrontPage]:
    on_file = [page for each in before if each.stands for page in each.pages.all()]
    latest = {page.place: page for page in [*on_file, *own]}
    pages = [latest[place] for place in sorted(latest)]

    def revise(kind: str, sheets: Sequence[list[Row]]) -> list[FrontPage]:
        return [_revised(kind, part, rows, earlier) for part, rows in enumerate(sheets)]

    front: list[Issued] = []
    for kind, sheets in (
        ("title", [[_title(filing)]]),
        ("contents", _contents(filing.tariff, [page for page in pages if not page.cancelled])),
        ("legend", [_legend(filing.tariff)]),
    ):
        standing = _last(kind, earlier)
        unchanged = [page["rows"] for _, page in standing] == sheets
        front += standing if unchanged else [(filing, page) for page in revise(kind, sheets)]

    # A page that is cancelled is listed one last time.
    listed = [
        page
        for page in pages
        if not page.cancelled or page in own or page.filing.effective_on > filing.effective_on
    ]
    # The check sheet lists its own sheets too.
    count = -(-(len(front) + len(listed)) // (CHECK_SHEET_ROWS - 1))
    check_sheets = revise("check_sheet", [[] for _ in range(count)])
    front += [(filing, page) for page in check_sheets]
    front.sort(key=lambda each: list(NUMBERS).index(each[1]["kind"]))
    rows = [
        *(_entry(filing, issuer, 0, page["number"], page["revision"]) for issuer, page in front),
        *(_entry(filing, p.filing, p.section, p.number, p.revision, p.cancelled) for p in listed),
    ]
    for part, page in enumerate(check_sheets):
        page["rows"] = rows[part * len(rows) // count : (part + 1) * len(rows) // count]
    return [page for issuer, page in front if issuer == filing]


def _revised(kind: str, part: int, rows: list[Row], earlier: Sequence[Issued]) -> FrontPage:
    number = f"{NUMBERS[kind]}.{part}" if part else NUMBERS[kind]
    used = [(filing, page["revision"]) for filing, page in earlier if page["number"] == number]
    return {
        "kind": kind,
        "number": number,
        "revision": max((revision + 1 for _, revision in used), default=0),
        "cancels": max((revision for filing, revision in used if filing.stands), default=None),
        "rows": rows,
    }


def _entry(
    filing: Filing,
    issuer: Filing,
    section: int,
    number: str,
    revision: int,
    cancelled: bool = False,
) -> Row:
    pending = issuer.effective_on > filing.effective_on
    return {
        "section": section,
        "number": number,
        "revision": filing.tariff.revision_name(revision),
        "cancelled": cancelled,
        "starred": issuer == filing,
        "pending": long_date(issuer.effective_on) if pending else "",
        "filing": issuer.pk,
    }


def _title(filing: Filing) -> Row:
    tariff, names = filing.tariff, filing.names
    where = f"within {tariff.jurisdiction}" if tariff.state else "between states"
    return {
        **{name: names[name] for name in ("carrier", "tariff", "regulator")},
        "scope": f"Rules, rates and charges for access service {where}",
        "notice": " ".join(tariff.notice.split()),
    }


def _contents(tariff: Tariff, pages: Sequence[PageRevision]) -> list[list[Row]]:
    sheets: list[list[Row]] = [[]]
    lines = 0
    for row in _contents_rows(tariff, pages):
        needs = -(-len(row["title"]) // CONTENTS_WIDTH)
        if lines + needs > CONTENTS_LINES:
            sheets.append([])
            lines = 0
        sheets[-1].append(row)
        lines += needs
    return sheets


def _contents_rows(tariff: Tariff, pages: Sequence[PageRevision]) -> Iterator[Row]:
    for kind in ("check_sheet", "contents", "legend"):
        yield {"title": TITLES[kind], "page": tariff.page_name(NUMBERS[kind])}
    # Pages in a row under one title are one entry.
    for (_, title), run in groupby(pages, key=lambda page: (page.section, page.title)):
        yield {"title": title, "page": next(run).name}


def _legend(tariff: Tariff) -> list[Row]:
    word, page = tariff.page_word, tariff.page_word.lower()
    numbers = "start again in each section" if tariff.numbered_per_section else "run in order"
    return [
        *({"symbol": each, "text": symbols.MEANINGS[each]} for each in sorted(tariff.symbols)),
        {
            "heading": "Margin",
            "text": "A symbol stands in the right margin beside what changed. A bar runs along "
            "all the lines that it applies to.",
        },
        {
            "heading": f"{word} numbers",
            "text": f"They stand at the top right, and {numbers}. A {page} added between 15 and "
            "16 is 15.1, and 15.10 follows 15.9.",
        },
        {
            "heading": "Revisions",
            "text": f"Each revision replaces the one that it names: {tariff.page_label('15', 4)} "
            f"replaces {tariff.page_label('15', 3)}.",
        },
        {
            "heading": "Check sheet",
            "text": f"Every filing includes one. It gives the latest revision of each {page}, "
            "and stars those that the filing holds.",
        },
        {
            "heading": "Prices",
            "text": "ICB (individual case basis) is a price agreed with each customer. “As "
            "interstate” is the price in the carrier's interstate tariff on the same day.",
        },
    ]
