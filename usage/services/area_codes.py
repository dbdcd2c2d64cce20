"""The place of each area code: as shipped, or from a newer report by NANPA."""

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
from common.files.reading import Columns, Row, read_table
from common.trade import STATES
from usage.models import AreaCodeReport

SHIPPED_DATE = date(2026, 1, 5)
COLUMNS = Columns(("npa_id", "use", "location", "country", "in_service"))
# Area codes are almost never retired, so a report that lacks more than this is not whole.
MAX_LOST = 5
_STATE_CODES = {spellings.word(name): code for code, name in STATES.items()} | {
    "cnmi": "MP",
    "usvi": "VI",
    "usvirginislands": "VI",
}


@dataclass(frozen=True)
class Refresh:
    file_date: date
    in_service: int
    added: list[str]
    removed: list[str]
    moved: list[str]


@cache
def shipped() -> dict[str, str]:
    path = Path(__file__).parents[1] / "data" / "area_codes.csv"
    with path.open(encoding="utf-8", newline="") as table:
        return {row["area_code"]: row["place"] for row in csv.DictReader(table)}


def in_force() -> tuple[date, Mapping[str, str]]:
    """The newest report's date and places. An upgrade may ship a newer one than was loaded."""
    loaded = AreaCodeReport.objects.filter(file_date__gte=SHIPPED_DATE).order_by(
        "-file_date", "-pk"
    )
    report = loaded.first()
    return (report.file_date, report.places) if report else (SHIPPED_DATE, shipped())


def refresh(*, report: Path, today: date) -> Refresh:
    """For calls imported from now on. Those in the archive keep their jurisdiction."""
    layout, rows = read_table(report, COLUMNS)
    with text.opened(report) as opened:
        file_date = _file_date(opened.head[: layout.header_line - 1])
    known_date, known = in_force()
    if not known_date <= file_date <= today:
        raise Refused(
            f"The report is dated {long_date(file_date)}. It must be no older than the one in use, "
            f"of {long_date(known_date)}, and not in the future."
        )
    places = dict(_place(row) for row in rows if _is_geographic_and_in_service(row))
    removed = sorted(known.keys() - places.keys())
    if len(removed) > MAX_LOST:
        raise Refused(f"The report lacks {len(removed)} area codes in service. It is not whole.")
    if (file_date, places) != (known_date, known):
        AreaCodeReport.objects.create(file_date=file_date, places=places)
    moved = sorted(code for code in places if places[code] != known.get(code, places[code]))
    return Refresh(file_date, len(places), sorted(places.keys() - known.keys()), removed, moved)


def _file_date(titles: list[str]) -> date:
    cells = (cell.removesuffix(" 00:00:00") for t in titles for cell in re.split(r'[,;\t|"]', t))
    if found := next(filter(None, map(spellings.day, cells)), None):
        return found
    raise Refused("The report has no “File Date” line above its header.")


def _is_geographic_and_in_service(row: Row) -> bool:
    return (row.cells["use"].upper(), row.cells["in_service"].upper()[:1]) == ("G", "Y")


def _place(row: Row) -> tuple[str, str]:
    code, location, country = (row.cells[name] for name in ("npa_id", "location", "country"))
    code = spellings.name_key(code)
    if not re.fullmatch(r"[2-9][0-9]{2}", code) or not (location or country):
        raise Refused(f"Line {row.line} lacks an area code of three digits, or its place.")
    if country.upper() != "US":
        named = {spellings.word(place): place for place in shipped().values()}
        return code, named.get(spellings.word(country)) or (country or location).title()
    state = _STATE_CODES.get(spellings.word(location), location.upper())
    if state not in STATES:
        raise Refused(f"Line {row.line} puts {code} in “{location}”, which is not a US state.")
    return code, state
