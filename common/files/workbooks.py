"""Converting the table in a workbook to CSV."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import IO, Any

from common.errors import Refused
from common.files.compression import DAMAGE_ERRORS, ZIP_SIGNATURE
from common.money import plain

MAX_WORKBOOK_BYTES = 512 << 20
SIGNATURES = (ZIP_SIGNATURE, b"\xd0\xcf\x11\xe0")

# This says whether a sheet holds the table that the caller wants, given the sheet's first lines.
SheetFilter = Callable[[Sequence[str]], bool]


def write_as_csv(book: IO[bytes], target: Path, *, wanted: SheetFilter, head_lines: int) -> None:
    """Write the workbook's one table to `target`, or refuse if several sheets could be it."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        content = io.BytesIO(book.read(MAX_WORKBOOK_BYTES + 1))
        _refuse_if_too_large(content)
        content.seek(0)
        workbook = CalamineWorkbook.from_filelike(content)
        sheets = (workbook.get_sheet_by_name(name) for name in workbook.sheet_names)
        filled = [sheet for sheet in sheets if sheet.start is not None]
    except (CalamineError, *DAMAGE_ERRORS, ValueError, NotImplementedError) as error:
        raise Refused(
            "The file is not a workbook that can be opened. It is damaged, has a password, "
            "or is a zip inside a zip."
        ) from error
    if len(filled) > 1:
        matching = [sheet for sheet in filled if wanted(_first_lines(sheet, head_lines))]
        # If no sheet matches, the caller reads the first and reports what is wrong with it.
        filled = matching if matching else filled[:1]
    if len(filled) > 1:
        names = ", ".join(sheet.name for sheet in filled)
        raise Refused(f"The workbook has data on several sheets ({names}). Keep one in each file.")
    with target.open("w", encoding="utf-8", newline="") as text:
        for sheet in filled:
            csv.writer(text, lineterminator="\n").writerows(_sheet_rows(sheet))


def _refuse_if_too_large(content: io.BytesIO) -> None:
    size = len(content.getvalue())
    if size <= MAX_WORKBOOK_BYTES and content.getvalue().startswith(ZIP_SIGNATURE):
        with zipfile.ZipFile(content) as book:
            size = sum(member.file_size for member in book.infolist())
    if size > MAX_WORKBOOK_BYTES:
        raise Refused(
            f"The workbook unpacks to more than {MAX_WORKBOOK_BYTES >> 20} MB. Save it as CSV."
        )


def _first_lines(sheet: Any, lines: int) -> list[str]:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(islice(_sheet_rows(sheet), lines))
    return text.getvalue().split("\n")[:lines]


def _sheet_rows(sheet: Any) -> Iterator[list[str]]:
    # Calamine starts at the sheet's first row, but skips any empty columns on the left.
    margin = [""] * sheet.start[1]
    for row in sheet.iter_rows():
        yield margin + [_cell_text(cell) for cell in row[-sheet.width :]]


def _cell_text(cell: object) -> str:
    match cell:
        case str():
            return cell
        case float():
            # A spreadsheet shows 15 digits; the rest is binary noise.
            return plain(Decimal(f"{cell:.15g}"))
        case datetime():
            return cell.isoformat(" ")
        case date():
            # A workbook cannot tell a date from its midnight.
            return f"{cell} 00:00:00"
        case time():
            return cell.isoformat()
        case timedelta():
            return _cell_text(cell.total_seconds())
    return str(cell)
