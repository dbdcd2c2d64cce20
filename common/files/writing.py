"""Tables as CSV and XLSX. Text stays text: a spreadsheet never runs it as a formula."""

import codecs
import csv
import io
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import IO

from django.http import FileResponse, HttpResponse
from django.utils.http import content_disposition_header

Rows = Iterable[Sequence[object]]


def as_csv(headings: Sequence[str], rows: Rows) -> bytes:
    content = io.BytesIO()
    write_csv(content, headings, rows)
    return content.getvalue()


def write_csv(out: IO[bytes], headings: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    # The mark makes Excel read it as UTF-8.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(out))
    writer.writerow(map(_csv_cell, headings))
    writer.writerows(map(_csv_cell, row) for row in rows)


def _csv_cell(value: object) -> object:
    if isinstance(value, Decimal):
        return format(value, "f")
    # A record is written as its name, which is someone's text too.
    if not isinstance(value, int) and str(value).lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def as_xlsx(headings: Sequence[str], rows: Rows) -> bytes:
    return as_workbook({"Sheet1": (headings, rows)})


def as_workbook(sheets: dict[str, tuple[Sequence[str], Rows]]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(
        content, {"in_memory": True, "strings_to_formulas": False, "remove_timezone": True}
    ) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        money = book.add_format({"num_format": "#,##0.00"})
        day = book.add_format({"num_format": "yyyy-mm-dd"})
        moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})
        for name, (headings, rows) in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, headings, bold)
            sheet.freeze_panes(1, 0)
            for r, row in enumerate(rows, 1):
                for c, value in enumerate(row):
                    if isinstance(value, Decimal | int) and not isinstance(value, bool):
                        in_cents = isinstance(value, Decimal) and value.as_tuple().exponent == -2
                        sheet.write_number(r, c, value, money if in_cents else None)
                    elif isinstance(value, date):
                        sheet.write_datetime(
                            r, c, value, moment if isinstance(value, datetime) else day
                        )
                    elif value is not None:
                        sheet.write_string(r, c, str(value))
            sheet.autofit()
    return content.getvalue()


WRITERS: dict[str, Callable[[Sequence[str], Rows], bytes]] = {"csv": as_csv, "xlsx": as_xlsx}
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "pdf": "application/pdf",
}


def download(content: bytes, *, name: str, kind: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{name}.{kind}")
    return HttpResponse(
        content, content_type=CONTENT_TYPES[kind], headers={"Content-Disposition": disposition}
    )


def download_file(content: IO[bytes], *, name: str, kind: str) -> FileResponse:
    """For what is too large to hold in memory. The response closes it."""
    content.seek(0)
    return FileResponse(
        content, as_attachment=True, filename=f"{name}.{kind}", content_type=CONTENT_TYPES[kind]
    )
