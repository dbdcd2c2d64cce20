"""How the pipeline classifies calls, reads their dates and finds duplicates within one file."""

import pytest

from common.errors import Refused
from tests.support.company import as_csv
from tests.usage.records import FAR, NEAR, OFFICE, run_pipeline

NEBRASKA = "4025550100"
CALIFORNIA = FAR


def make_call(*, far=NEAR, direction="originating", **cells):
    """Return a row of a standard file. `far` is the phone number of the call's far end."""
    is_terminating = direction == "terminating"
    return {
        "start_time": "2026-09-15 12:00:00",
        "duration": "60",
        "direction": direction,
        "cic": "0701",
        "calling_number": far if is_terminating else NEAR,
        "called_number": NEAR if is_terminating else far,
        "end_office": OFFICE,
        "routing": "direct",
        "call_id": "1",
        **cells,
    }


def process_calls(changes, **reference):
    """Process one call for each set of changes. Their IDs differ, so none is a duplicate."""
    calls = [make_call(call_id=str(number), **cells) for number, cells in enumerate(changes)]
    return run_pipeline(as_csv(calls), **reference)


def process_dates(dates):
    return process_calls({"start_time": f"{day} 12:00"} for day in dates)


def test_duplicates_are_found_after_normalizing():
    call = make_call(duration="94.0", far=CALIFORNIA)
    respelled = call | {
        "start_time": "2026-09-15T17:00:00Z",
        "duration": "0:01:34",
        "direction": "O",
        "cic": "701",
        "called_number": "+1 (415) 555-0199",
        "end_office": OFFICE.lower(),
    }
    assert run_pipeline(as_csv([call, respelled])).counts == (2, 1, 1, 0)


def test_a_change_to_any_identifying_field_makes_a_different_call():
    call = make_call()
    changes = {
        "start_time": "2026-09-15 12:00:01",
        "duration": "60.1",
        "direction": "terminating",
        "cic": "0702",
        "calling_number": "",
        "called_number": CALIFORNIA,
        "end_office": "EXMPXX02DS0",
        "call_id": "other",
    }
    different_calls = [call | {name: value} for name, value in changes.items()]
    same_call = call | {"routing": "tandem"}

    processed = run_pipeline(as_csv([call, *different_calls, same_call]))

    assert processed.counts == (10, 9, 1, 0)


def test_a_number_that_a_spreadsheet_rounded_is_not_guessed():
    assert process_calls([{"far": "9.73E+09"}]).reasons == [("number", "9.73E+09")]


def test_a_broken_line_affects_no_other_record():
    content = as_csv([make_call(call_id="1"), make_call(call_id="2")])
    header, first_row, second_row = content.decode().splitlines()
    broken_lines = ['"2026-09-15 12:00:00,60', "2026-09-15 12:00:00,60,orig", f"{first_row},extra"]

    processed = run_pipeline("\n".join([header, first_row, *broken_lines, second_row]))

    assert processed.counts == (5, 2, 0, 3)
    assert processed.rejected.select("reason", "text").rows() == [
        ("cells", line) for line in broken_lines
    ]


def test_jurisdiction_comes_from_the_far_end():
    terminating = {"direction": "terminating"}
    cases = [
        ({"far": NEBRASKA}, "intrastate"),
        ({"far": f"1{NEBRASKA}"}, "intrastate"),
        ({"far": "4020000000"}, "intrastate"),
        ({"far": CALIFORNIA}, "interstate"),
        ({"far": "4165550100"}, "interstate"),
        ({"far": "8765550100"}, "interstate"),
        ({"far": "011442079460000"}, "interstate"),
        ({"far": "+47 22 555 010"}, "interstate"),
        ({"far": ""}, "undetermined"),
        ({"far": "5550100"}, "undetermined"),
        ({"far": "9995550100"}, "undetermined"),
        ({"far": "8885550100"}, "undetermined"),
        ({"far": "anonymous", **terminating}, "undetermined"),
        ({"far": CALIFORNIA, **terminating}, "interstate"),
        ({"far": CALIFORNIA, "called_lrn": NEBRASKA}, "intrastate"),
        ({"far": CALIFORNIA, "calling_lrn": NEBRASKA}, "interstate"),
        ({"far": CALIFORNIA, "jip": "402555"}, "interstate"),
        ({"far": CALIFORNIA, "jip": "402555", **terminating}, "intrastate"),
        ({"calling_lrn": CALIFORNIA, "jip": "402555", **terminating}, "interstate"),
        ({"far": CALIFORNIA, "jurisdiction": "Intrastate"}, "intrastate"),
    ]
    processed = process_calls(cells for cells, _ in cases)
    assert processed.calls["call_class"].to_list() == [expected for _, expected in cases]


def test_call_type_comes_from_the_number_dialed():
    toll_free_codes = (800, 833, 844, 855, 866, 877, 888)
    cases = [({"far": f"1{code}5550100"}, "toll_free") for code in toll_free_codes]
    cases += [({"far": f"{code}5550100"}, code) for code in ("500", "700", "900")]
    cases += [
        ({"far": "8225550100"}, "standard"),
        ({"direction": "terminating", "called_number": "8005550100"}, "standard"),
        ({"far": "8005550100", "call_type": "transit"}, "transit"),
    ]
    processed = process_calls(cells for cells, _ in cases)
    assert processed.calls["call_type"].to_list() == [expected for _, expected in cases]


def test_a_files_time_zone_applies_only_to_times_without_an_offset():
    changes = [{"start_time": "2026-09-15 03:00:00"}, {"start_time": "2026-09-15 03:00:00-05:00"}]
    processed = process_calls(changes, time_zone="UTC")
    assert processed.call_values("start") == [("2026-09-14 22:00:00",), ("2026-09-15 03:00:00",)]


@pytest.mark.parametrize("other_date", ["25/09/2026", "02/09/2026", "2/9/26"])
def test_dates_that_seem_to_have_the_day_first_are_not_guessed(other_date):
    with pytest.raises(Refused, match="so 01/09/2026 on line 2 could be misread"):
        process_dates(["01/09/2026", other_date])


@pytest.mark.parametrize(
    ("dates", "accepted_dates"),
    [
        (["09/01/2026"], ["2026-09-01"]),
        (["09/01/2026", "9/2/26"], ["2026-09-01", "2026-09-02"]),
        (["08/01/2026", "09/01/2026", "09/13/2026"], ["2026-08-01", "2026-09-01", "2026-09-13"]),
        # One impossible date is an error in that record, and does not condemn the file.
        (["09/01/2026", "09/25/2026", "13/01/2026"], ["2026-09-01", "2026-09-25"]),
        (["2026-09-01", "13/01/2026"], ["2026-09-01"]),
    ],
)
def test_other_dates_have_the_month_first(dates, accepted_dates):
    processed = process_dates(dates)
    assert [str(start.date()) for start in processed.calls["start"]] == accepted_dates
    assert processed.rejected.height == len(dates) - len(accepted_dates)
