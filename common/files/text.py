"""Any saved table, turned into UTF-8 text with \\n line ends. The one place that decodes input."""

import codecs
import csv
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path

from common.errors import Refused
from common.money import plain

CHUNK = 4 << 20
MAX_LINE = 64 << 10
MAX_WORKBOOK = 512 << 20

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = "The file is not text or a spreadsheet. Save it as CSV or XLSX."
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Spreadsheets pad with no-break spaces, DOS ends a file with Ctrl-Z, and joined files keep their
# marks. The unit separator is reserved for reading whole lines.
_STRAYS = [("\u00a0", " "), ("\x1a", ""), ("\ufeff", ""), ("\u200b", ""), ("\x1f", " ")]


def write_clean_text(source: Path, target: Path) -> None:
    with source.open("rb") as raw:
        head = raw.read(4096)
    if head.startswith((_ZIP, _OLD_EXCEL)):
        _write_sheet(source, target)
        return
    if head.startswith(b"\x1f\x8b"):
        raise Refused("The file is compressed with gzip. Unpack it first.")
    encoding = _marked_encoding(head)
    if not encoding and b"\x00" in head:
        raise Refused(_NOT_TEXT)
    try:
        with target.open("w", encoding="utf-8", newline="") as clean:
            clean.writelines(_clean_chunks(source, encoding))
    except UnicodeError:
        raise Refused(
            f"The file is not valid {encoding or 'UTF-8 or Windows-1252'} text. It is in another "
            "encoding, or was cut short. Save it again as UTF-8 CSV."
        ) from None


def _marked_encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 3 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """What US spreadsheets write. Byte by byte, because pasted and joined files mix the two."""
    assert isinstance(error, UnicodeDecodeError)
    # Western words never have four different accents in a row; other scripts' code pages do.
    if len({byte for byte in error.object[error.start : error.start + 4] if byte > 127}) == 4:
        raise error
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def _clean_chunks(source: Path, encoding: str) -> Iterator[str]:
    errors = "strict" if encoding else "windows-1252"
    with source.open(encoding=encoding or "utf-8", errors=errors, newline=None) as text:
        while chunk := text.read(CHUNK):
            chunk += text.readline(MAX_LINE + 1)
            if "\x00" in chunk:
                raise Refused(_NOT_TEXT)
            _refuse_long_line(chunk)
            for stray, replacement in _STRAYS:
                chunk = chunk.replace(stray, replacement)
            yield chunk


def _refuse_long_line(chunk: str) -> None:
    start = 0
    while len(chunk) - start > MAX_LINE:
        end = chunk.rfind("\n", start, start + MAX_LINE + 1)
        if end < 0:
            raise Refused(f"The file has a line of more than {MAX_LINE:,} characters.")
        start = end + 1


def _write_sheet(source: Path, target: Path) -> None:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        _refuse_huge_workbook(source)
        with source.open("rb") as raw:
            book = CalamineWorkbook.from_filelike(raw)
        sheets = (book.get_sheet_by_name(name) for name in book.sheet_names)
        filled = [sheet for sheet in sheets if sheet.start is not None]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise Refused(
            "The file is not a workbook that can be opened. If it is a zip file, unpack it first."
        ) from error
    if len(filled) > 1:
        names = ", ".join(sheet.name for sheet in filled)
        raise Refused(f"The workbook has data on several sheets ({names}). Keep one in each file.")
    with target.open("w", encoding="utf-8", newline="") as clean:
        writer = csv.writer(clean, lineterminator="\n")
        for sheet in filled:
            writer.writerows(map(_cell_text, row) for row in sheet.to_python(skip_empty_area=False))


def _refuse_huge_workbook(source: Path) -> None:
    unpacked = source.stat().st_size
    if zipfile.is_zipfile(source):
        with zipfile.ZipFile(source) as book:
            unpacked = sum(member.file_size for member in book.infolist())
    if unpacked > MAX_WORKBOOK:
        raise Refused(f"The workbook unpacks to more than {MAX_WORKBOOK >> 20} MB. Save it as CSV.")


def _cell_text(cell: object) -> str:
    match cell:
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
    return str(cell).replace("\r\n", "\n").replace("\u00a0", " ").replace("\x1f", " ")
