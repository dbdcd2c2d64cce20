"""An ordinary file, however it was saved, holds the same calls."""

import gzip
import io
from datetime import datetime

import pytest
import xlsxwriter

from tests.support.company import HEADER
from tests.usage.records import run_pipeline, zipped

CLEAN_FILE = (
    f"{HEADER}\n"
    "2026-09-01 08:15:02,1294.5,originating,0701,3085550100,4155550199,EXMPXX01DS0,tandem\n"
    "2026-09-13 20:00:00,60,terminating,0042,,3085550100,EXMPXX01DS0,direct\n"
)


def rewrite_lines(change):
    return "".join(f"{change(line.split(','))}\n" for line in CLEAN_FILE.splitlines())


def respelled(*pairs):
    text = CLEAN_FILE
    for old, new in pairs:
        text = text.replace(old, new)
    return text


def workbook(*, notes=False):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "m/d/yy h:mm"}) as book:
        if notes:
            book.add_worksheet().write_row(0, 0, ["Exported", "by the switch"])
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Calls of September"])
        sheet.write_row(2, 1, HEADER.split(","))
        first = [datetime(2026, 9, 1, 8, 15, 2), 1294.5, "originating", 701, 3085550100, 4155550199]
        second = [datetime(2026, 9, 13, 20), 60, "terminating", 42, None, 3085550100]
        sheet.write_row(3, 1, [*first, "EXMPXX01DS0", "tandem"])
        sheet.write_row(4, 1, [*second, "EXMPXX01DS0", "direct"])
    return content.getvalue()


SAVED_FILES = {
    "byte-order mark": CLEAN_FILE.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN_FILE.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN_FILE.encode("utf-16-be"),
    "windows-1252 title": f"Café’s calls\n\n{CLEAN_FILE}".encode("cp1252"),
    "windows line ends": CLEAN_FILE.replace("\n", "\r\n") + "\x1a",
    "old mac line ends": CLEAN_FILE.replace("\n", "\r"),
    "semicolons and decimal commas": "sep=;\n" + CLEAN_FILE.replace(",", ";").replace(".5", ",5"),
    "all quoted": rewrite_lines(lambda cells: ",".join(f'"{cell}"' for cell in cells)),
    "padded": rewrite_lines(lambda cells: " , ".join(cells) + ",,"),
    "columns reversed": rewrite_lines(lambda cells: ",".join(reversed(cells))),
    "another column": rewrite_lines(lambda cells: ",".join(['"a, ""b"""', *cells])),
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
    "workbook with a sheet of notes": workbook(notes=True),
    "workbook in a zip": zipped({"calls.xlsx": workbook()}),
    "gzip": gzip.compress(CLEAN_FILE.encode("utf-16")),
    "date apart from time": respelled(
        ("start_time", "Date,Time"), (" 08:", ",8:"), (" 20:", ",20:")
    ),
    "an unrelated date": respelled(
        (HEADER, f"{HEADER},date"),
        ("tandem", "tandem,01/09/2026"),
        ("direct\n", "direct,02/09/2026\n"),
    ),
    "other headings": respelled(
        (HEADER, "Connect Time,Secs,O/T,IXC,CPN,Dialed Digits,Switch,Routé")
    ),
    "offsets and zone names": respelled((" 08:15:02", "T13:15:02Z"), ("20:00:00", "21:00:00 EDT")),
    "month names": respelled(
        ("2026-09-01 ", '"Sep 1, 2026 '), ("15:02", '15:02"'), ("2026-09-13", "13-Sep-26")
    ),
    "elapsed times": respelled(("1294.5", "21:34.5"), (",60,", ",0:01:00,")),
    "whole exponents": respelled(("4155550199", "4.155550199E+09"), ("1294.5", "1.2945E+03")),
    "wide digits": respelled(("0701", "０７０１"), ("4155550199", "４１５５５５０１９９")),
    "a divider under the header": respelled((f"{HEADER}\n", f"{HEADER}\n-----,-----\n")),
    "a line break in a cell": respelled(
        (HEADER, f"{HEADER},note"), ("tandem\n", 'tandem,"a\r\n\r\nb"\n')
    ),
}


@pytest.mark.parametrize("variant", SAVED_FILES)
def test_each_variant_gives_the_same_calls_as_the_clean_file(variant):
    saved = run_pipeline(SAVED_FILES[variant])
    clean = run_pipeline(CLEAN_FILE)
    assert saved.calls.drop("line").rows() == clean.calls.drop("line").rows()
    assert saved.reasons == []
    assert clean.call_values("start", "tenths", "cic", "called") == [
        ("2026-09-01 08:15:02", 12945, 701, "4155550199"),
        ("2026-09-13 20:00:00", 600, 42, "3085550100"),
    ]


def test_a_workbooks_lines_are_its_row_numbers():
    assert run_pipeline(workbook()).lines == [4, 5]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (respelled(("4155550199", "4.15555E+09")), ("number", "4.15555E+09")),
        (respelled(("1294.5", "1.29E+03")), ("duration", "1.29E+03")),
        (respelled(("1294.5", "21:34")), ("duration", "21:34")),
        (respelled((",", ";"), ("1294.5", "1.294")), ("duration", "1.294")),
        (respelled(("08:15:02", "08:15:0")), ("date", "2026-09-01 08:15:0")),
    ],
)
def test_a_damaged_or_ambiguous_value_is_not_guessed(text, reason):
    assert run_pipeline(text).reasons == [reason]


@pytest.mark.parametrize(
    ("days", "order", "first_date"),
    [
        (["01/09/2026", "13/09/2026", "14/09/2026"], "", "2026-09-01"),
        (["25/09/2026"], "", "2026-09-25"),
        (["01/09/2026", "02/09/2026"], "day_first", "2026-09-01"),
        (["01/09/2026", "02/09/2026"], "month_first", "2026-01-09"),
    ],
)
def test_the_day_comes_first_if_the_file_proves_it_or_that_order_is_chosen(days, order, first_date):
    after_date = CLEAN_FILE.splitlines()[1].removeprefix("2026-09-01")
    processed = run_pipeline(
        "\n".join([HEADER, *(day + after_date for day in days)]), date_order=order
    )
    assert str(processed.calls["start"][0].date()) == first_date
    assert processed.reasons == []
