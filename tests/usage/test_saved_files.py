"""An ordinary file, however it was saved, holds the same calls."""

import io
from datetime import datetime

import pytest
import xlsxwriter

from tests.company import HEADER

CLEAN = (
    f"{HEADER}\n"
    "2026-09-01 08:15:02,1294.5,originating,0701,3085550100,4155550199,EXMPXX01DS0,tandem\n"
    "2026-09-13 20:00:00,60,terminating,0042,,3085550100,EXMPXX01DS0,direct\n"
)


def each_line(change):
    return "".join(f"{change(line.split(','))}\n" for line in CLEAN.splitlines())


def respelled(*pairs):
    text = CLEAN
    for old, new in pairs:
        text = text.replace(old, new)
    return text


def workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "m/d/yy h:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Calls of September"])
        sheet.write_row(2, 1, HEADER.split(","))
        first = [datetime(2026, 9, 1, 8, 15, 2), 1294.5, "originating", 701, 3085550100, 4155550199]
        second = [datetime(2026, 9, 13, 20), 60, "terminating", 42, None, 3085550100]
        sheet.write_row(3, 1, [*first, "EXMPXX01DS0", "tandem"])
        sheet.write_row(4, 1, [*second, "EXMPXX01DS0", "direct"])
    return content.getvalue()


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows-1252 title": f"Café’s calls\n\n{CLEAN}".encode("cp1252"),
    "windows line ends": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": "sep=;\n" + CLEAN.replace(",", ";").replace(".5", ",5"),
    "all quoted": each_line(lambda cells: ",".join(f'"{cell}"' for cell in cells)),
    "padded": each_line(lambda cells: " , ".join(cells) + ",,"),
    "columns reversed": each_line(lambda cells: ",".join(reversed(cells))),
    "another column": each_line(lambda cells: ",".join(['"a, ""b"""', *cells])),
    "headings in words": respelled((HEADER, HEADER.replace("_", " ").title())),
    "blank rows and a total": respelled(("tandem\n", "tandem\n\n,,,,,,,\n")) + "Total,1354.5,,,,,,",
    "header repeated": respelled(("tandem\n", f"tandem\n\ufeff{HEADER}\n")),
    "us dates": respelled(
        ("2026-09-01 08:15:02", "9/1/2026 8:15:02 AM"), ("2026-09-13 20:00:00", "9/13/26 8:00 PM")
    ),
    "serial days": respelled(("2026-09-01 08:15:02", "46266.343773148")),
    "thousands": respelled(("1294.5", '"1,294.5"')),
    "codes kept as text": respelled(("0701", '="0701"'), ("0042", "'0042")),
    "workbook": workbook(),
}


@pytest.mark.parametrize("how", SAVED)
def test_it_is_read_as_the_clean_file_is(mobius, how):
    saved = SAVED[how]
    file = mobius.upload(saved if isinstance(saved, bytes) else saved.encode())

    assert (file.job.error, file.read, file.accepted) == ("", 2, 2)
    assert mobius.upload(CLEAN.encode()).duplicate == 2
