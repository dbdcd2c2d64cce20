"""Writing tables as CSV and XLSX, in a way that a spreadsheet never runs text as a formula."""

import codecs
import csv
import io
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import IO, Any

from django.http import FileResponse, HttpResponse
from django.utils.http import content_disposition_header

Rows = Iterable[Sequence[object]]


def as_csv(headings: Sequence[str], rows: Rows) -> bytes:
    content = io.BytesIO()
    write_csv(content, headings, rows)
    return content.getvalue()


def write_csv(out: IO[bytes], headings: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    # The byte order mark makes Excel read the file as UTF-8.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(out))
    writer.writerow(map(_csv_cell, headings))
    writer.writerows(map(_csv_cell, row) for row in rows)


def _csv_cell(value: object) -> object:
    if isinstance(value, Decimal):
        return format(value, "f")
    # This covers more than strings, as a record is written as its name, which a user typed.
    if not isinstance(value, int) and str(value).lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def as_xlsx(headings: Sequence[str], rows: Rows) -> bytes:
    return as_workbook({"Sheet1": (headings, rows)})


def as_workbook(sheets: dict[str, tuple[Sequence[str], Rows]]) -> bytes:
    """Return an XLSX file, given the headings and rows of each sheet by the sheet's name."""
    import xlsxwriter

    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "remove_timezone": True}
    with xlsxwriter.Workbook(content, options) as workbook:
        formats = {
            "heading": workbook.add_format({"bold": True, "bottom": 1}),
            "money": workbook.add_format({"num_format": "#,##0.00"}),
            "date": workbook.add_format({"num_format": "yyyy-mm-dd"}),
            "datetime": workbook.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
        }
        for name, (headings, rows) in sheets.items():
            sheet = workbook.add_worksheet(name)
            sheet.write_row(0, 0, headings, formats["heading"])
            sheet.freeze_panes(1, 0)
            for row_number, row in enumerate(rows, 1):
                for column_number, value in enumerate(row):
                    _write_cell(sheet, row_number, column_number, value, formats)
            sheet.autofit()
    return content.getvalue()


def _write_cell(sheet: Any, row: int, column: int, value: object, formats: dict[str, Any]) -> None:
    if isinstance(value, Decimal) and value.as_tuple().exponent == -2:
        sheet.write_number(row, column, value, formats["money"])
    elif isinstance(value, Decimal | int) and not isinstance(value, bool):
        sheet.write_number(row, column, value)
    elif isinstance(value, datetime):
        sheet.write_datetime(row, column, value, formats["datetime"])
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, formats["date"])
    elif value is not None:
        sheet.write_string(row, column, str(value))


WRITERS: dict[str, Callable[[Sequence[str], Rows], bytes]] = {"csv": as_csv, "xlsx": as_xlsx}
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


def download_response(content: bytes, *, name: str, kind: str) -> HttpResponse:
    """Return a response that downloads the content. `kind` is the file's extension."""
    disposition = content_disposition_header(True, f"{name}.{kind}")
    return HttpResponse(
        content, content_type=CONTENT_TYPES[kind], headers={"Content-Disposition": disposition}
    )


def file_download_response(content: IO[bytes], *, name: str, kind: str) -> FileResponse:
    """Return a download of a file that is too large for memory. The response closes the file."""
    content.seek(0)
    return FileResponse(
        content, as_attachment=True, filename=f"{name}.{kind}", content_type=CONTENT_TYPES[kind]
    )
