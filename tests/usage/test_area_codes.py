"""Loading a newer report of the area codes."""

from datetime import date

import pytest

from common.errors import Refused
from usage.services import area_codes


def write_report(folder, *, file_date="06/01/2026", extra_rows=(), row_limit=None):
    """Write a NANPA report that repeats the bundled area codes, and return its path."""
    rows = []
    for code, place in area_codes.bundled_area_codes().items():
        is_us_state = len(place) == 2
        location = f"{place},US" if is_us_state else f"Somewhere,{place.upper()}"
        rows.append(f"{code},G,{location},Y")
    header = [f"File Date,{file_date}", "NPA_ID,USE,LOCATION,COUNTRY,IN_SERVICE"]
    path = folder / "npa_report.csv"
    path.write_text("\n".join([*header, *rows[:row_limit], *extra_rows]))
    return path


def test_a_newer_report_locates_new_area_codes_for_later_calls(mobius, tmp_path):
    mobius.imports(mobius.call(far="2225550100"))
    report = write_report(tmp_path, extra_rows=["222,G,NE,US,Y", "244,N,,,Y", "233,G,NE,US,N"])
    changes = area_codes.load_report(report=report, today=date(2026, 7, 1))
    mobius.imports(mobius.call(far="2225550100"))

    assert (changes.added, changes.removed, changes.moved) == (["222"], [], [])
    calls = mobius.api("auditor").get("/api/v1/calls/").json()["results"]
    assert [call["jurisdiction"] for call in calls] == ["undetermined", "intrastate"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"file_date": "12/31/2025"}, "no older than the one in use"),
        ({"file_date": ""}, "no “File Date” line"),
        ({"row_limit": 300}, "It is incomplete"),
        ({"extra_rows": ["222,G,Atlantis,US,Y"]}, "not a US state"),
    ],
)
def test_an_old_incomplete_or_invalid_report_is_refused(db, tmp_path, options, message):
    with pytest.raises(Refused, match=message):
        area_codes.load_report(report=write_report(tmp_path, **options), today=date(2026, 7, 1))
