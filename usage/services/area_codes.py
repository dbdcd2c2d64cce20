"""The state or country of each area code, from the bundled list or from a newer NANPA report."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path

from common.dates import long_date
from common.errors import Refused
from common.files import spellings, text
from common.files.reading import ColumnSpec, ParsedRow, read_table
from common.trade import STATES
from usage.models import AreaCodeReport

BUNDLED_DATE = date(2026, 1, 5)
REPORT_COLUMNS = ColumnSpec(("npa_id", "use", "location", "country", "in_service"))
# Area codes are almost never retired, so a report that lacks more than this is incomplete.
MAX_REMOVED_CODES = 5
_STATE_CODES = {spellings.normalize_word(name): code for code, name in STATES.items()} | {
    "cnmi": "MP",
    "usvi": "VI",
    "usvirginislands": "VI",
}


@dataclass(frozen=True)
class AreaCodeChanges:
    """How a newly loaded report differs from the one that was in use."""

    file_date: date
    in_service: int
    added: list[str]
    removed: list[str]
    moved: list[str]


@cache
def bundled_area_codes() -> dict[str, str]:
    """Return the state or country of each area code in the list that comes with Meetpoint."""
    path = Path(__file__).parents[1] / "data" / "area_codes.csv"
    with path.open(encoding="utf-8", newline="") as table:
        return {row["area_code"]: row["place"] for row in csv.DictReader(table)}


def current_area_codes() -> tuple[date, Mapping[str, str]]:
    """Return the newest report's date, and its state or country for each area code."""
    # After an upgrade, the bundled list may be newer than every report that was loaded.
    reports = AreaCodeReport.objects.filter(file_date__gte=BUNDLED_DATE)
    report = reports.order_by("-file_date", "-pk").first()
    if report is None:
        return BUNDLED_DATE, bundled_area_codes()
    return report.file_date, report.places


def load_report(*, report: Path, today: date) -> AreaCodeChanges:
    """Load a NANPA report for future imports. Archived calls keep their jurisdiction."""
    layout, rows = read_table(report, REPORT_COLUMNS)
    with text.open_text(report) as content:
        file_date = _find_file_date(content.head[: layout.header_line - 1])
    current_date, current_places = current_area_codes()
    if not current_date <= file_date <= today:
        raise Refused(
            f"The report is dated {long_date(file_date)}. It must be no older than the one in use "
            f"({long_date(current_date)}), and not in the future."
        )
    places = dict(_parse_row(row) for row in rows if _is_geographic_and_in_service(row))
    removed = sorted(current_places.keys() - places.keys())
    if len(removed) > MAX_REMOVED_CODES:
        raise Refused(f"The report lacks {len(removed)} area codes in service. It is incomplete.")
    if file_date != current_date or places != current_places:
        AreaCodeReport.objects.create(file_date=file_date, places=places)
    kept_codes = places.keys() & current_places.keys()
    return AreaCodeChanges(
        file_date=file_date,
        in_service=len(places),
        added=sorted(places.keys() - current_places.keys()),
        removed=removed,
        moved=sorted(code for code in kept_codes if places[code] != current_places[code]),
    )


def _find_file_date(title_lines: list[str]) -> date:
    for line in title_lines:
        for cell in re.split(r'[,;\t|"]', line):
            if file_date := spellings.parse_date(cell.removesuffix(" 00:00:00")):
                return file_date
    raise Refused("The report has no “File Date” line above its header.")


def _is_geographic_and_in_service(row: ParsedRow) -> bool:
    return row.cells["use"].upper() == "G" and row.cells["in_service"].upper().startswith("Y")


def _parse_row(row: ParsedRow) -> tuple[str, str]:
    """Return a row's area code, and its US state or other country."""
    code = spellings.name_key(row.cells["npa_id"])
    location = row.cells["location"]
    country = row.cells["country"]
    if not re.fullmatch(r"[2-9][0-9]{2}", code) or not (location or country):
        raise Refused(f"Line {row.line} lacks a three-digit area code or its location.")
    if country.upper() != "US":
        known_places = {
            spellings.normalize_word(place): place for place in bundled_area_codes().values()
        }
        return code, known_places.get(
            spellings.normalize_word(country), (country or location).title()
        )
    state = _STATE_CODES.get(spellings.normalize_word(location), location.upper())
    if state not in STATES:
        raise Refused(f"Line {row.line} puts {code} in “{location}”, which is not a US state.")
    return code, state
