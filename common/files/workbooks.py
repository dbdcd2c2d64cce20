"""A workbook's table, written out as CSV."""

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
from common.files.packing import DAMAGE, ZIP
from common.money import plain

MAX_WORKBOOK = 512 << 20
SIGNATURES = (ZIP, b"\xd0\xcf\x11\xe0")

# Whether a sheet, given its first lines, holds the table that is wanted.
Wanted = Callable[[Sequence[str]], bool]


def write_as_csv(book: IO[bytes], target: Path, *, wanted: Wanted, head_lines: int) -> None:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        content = io.BytesIO(book.read(MAX_WORKBOOK + 1))
        _refuse_huge(content)
        content.seek(0)
        opened = CalamineWorkbook.from_filelike(content)
        sheets = (opened.get_sheet_by_name(name) for name in opened.sheet_names)
        filled = [sheet for sheet in sheets if sheet.start is not None]
    except (CalamineError, *DAMAGE, ValueError, NotImplementedError) as error:
        raise Refused(
            "The file is not a workbook that can be opened. It is damaged, has a password, "
            "or is a zip inside a zip."
        ) from error
    if len(filled) > 1:
        filled = [each for each in filled if wanted(_head(each, head_lines))] or filled[:1]
    if len(filled) > 1:
        names = ", ".join(sheet.name for sheet in filled)
        raise Refused(f"The workbook has data on several sheets ({names}). Keep one in each file.")
    with target.open("w", encoding="utf-8", newline="") as text:
        for sheet in filled:
            csv.writer(text, lineterminator="\n").writerows(_rows(sheet))


def _refuse_huge(content: io.BytesIO) -> None:
    unpacked = len(content.getvalue())
    if unpacked <= MAX_WORKBOOK and content.getvalue().startswith(ZIP):
        with zipfile.ZipFile(content) as book:
            unpacked = sum(member.file_size for member in book.infolist())
    if unpacked > MAX_WORKBOOK:
        raise Refused(f"The workbook unpacks to more than {MAX_WORKBOOK >> 20} MB. Save it as CSV.")


def _head(sheet: Any, lines: int) -> list[str]:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(islice(_rows(sheet), lines))
    return text.getvalue().split("\n")[:lines]


def _rows(sheet: Any) -> Iterator[list[str]]:
    # Rows come from the sheet's first, but cells only from its first filled column.
    margin = [""] * sheet.start[1]
    return ([*margin, *map(_cell_text, row[-sheet.width :])] for row in sheet.iter_rows())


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
