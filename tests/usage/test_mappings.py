"""Any other delimited or fixed-width file can be read through a saved mapping."""

import io
import json

import pytest

from common.errors import Refused
from tests.usage.records import FAR, NEAR, OFFICE, emi, run_pipeline
from usage.formats.layout import FormatLayout
from usage.models import Mapping
from usage.services import sources

START = "2026-09-15 08:15:02"


def make_row(separator, width, **cells):
    """Return a line of `width` cells. The keyword `c7`, for example, fills the seventh."""
    return separator.join(str(cells.get(f"c{column}", "")) for column in range(1, width + 1)) + "\n"


def read_with_layout(content, **layout):
    processed = run_pipeline(content, layout=FormatLayout.checked(layout))
    assert processed.reasons == []
    return processed.call_values("start", "tenths", "direction", "cic", "end_office")


def test_answer_and_release_times_with_a_cic_and_no_end_office():
    call = {"c6": "Originating", "c7": f"+1{NEAR}", "c9": FAR, "c17": 701}
    answered = make_row(",", 20, **call, c13="20260915081502.000", c14="20260915081636.549")
    unanswered = make_row(",", 90, **call, c14="20260915090000.000")
    fields = {"direction": "6", "calling_number": "7", "called_number": "9", "cic": "17"}
    assert read_with_layout(
        f"version=1 encoding=US-ASCII\n{answered}{unanswered}",
        fields={**fields, "start_time": "13", "end_time": "14"},
        constants={"routing": "tandem"},
    ) == [
        (START, 945, "originating", 701, OFFICE),
        ("2026-09-15 09:00:00", 0, "originating", 701, OFFICE),
    ]


def test_a_separate_date_column_and_a_duration_in_hundredths():
    stop = make_row(",", 70, c1="STOP", c6="09/15/2026", c7="08:15:02.0", c14=9449, c34="12")
    assert read_with_layout(
        f"START,1\n{stop}",
        fields={
            "start_date": "6",
            "start_time": "7",
            "duration": "14",
            "trunk_in": "34",
            "trunk_out": "68",
        },
        duration_unit="hundredths",
        skip_starting=["START"],
    ) == [(START, 945, "terminating", 42, OFFICE)]


def test_headings_and_the_files_own_codes():
    content = "Report\nWay;Mins;When;TG\nOUT;1,5;1789478102;12\n"
    assert read_with_layout(
        content,
        fields={"start_time": "when", "duration": "MINS", "trunk_group": "TG", "direction": "Way"},
        duration_unit="minutes",
        codes={"originating": "out", "terminating": "in"},
    ) == [(START, 900, "originating", 42, OFFICE)]


def test_fixed_width_with_a_packed_date_and_a_call_past_midnight():
    assert read_with_layout(
        "091526 235950 000010 ixc-a\n",
        shape="fixed",
        fields={
            "start_date": "1-6",
            "start_time": "8-13",
            "end_time": "15-20",
            "trunk_out": "22-31",
        },
        packed_date="MMDDYY",
    ) == [("2026-09-15 23:59:50", 200, "originating", 701, OFFICE)]


def test_a_call_across_the_spring_clock_change_is_timed_by_the_real_time():
    fields = {"start_time": "1", "end_time": "2", "trunk_in": "3"}
    (call,) = read_with_layout("2026-03-08 01:59:00,2026-03-08 03:01:00,12\n", fields=fields)
    _, tenths, *_ = call
    assert tenths == 1200


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ({"fields": {"duration": "2", "trunk_in": "3"}}, "start_time: Map the start time"),
        ({"fields": {"start_time": "1", "duration": "2"}}, "cic: Map a CIC"),
        ({"fields": {"color": "1"}}, "There is no field “color”"),
        ({"fields": {"start_time": "0"}}, "numbered from 1"),
        ({"shape": "fixed", "fields": {"start_time": "9-2"}}, "first and last characters"),
        ({"fields": {}, "duration_unit": "furlongs"}, "duration_unit: Choose from"),
        ({"fields": {}, "trunk_pattern": "(a+)+"}, "no setting trunk_pattern"),
    ],
)
def test_a_mapping_that_cannot_work_is_refused(layout, message):
    with pytest.raises(Refused, match=message):
        sources.validate_layout(layout)


SWITCH_FILE = (
    b"Example switch\nWhen|Secs|From|To|TG\n9/15/2026 8:15:02|94.5|3085550100|4155550199|tg1\n"
)


def test_a_clerk_builds_a_mapping_from_a_file_that_failed_and_imports_it(mobius):
    mobius.add_trunk("tg1")
    failed = mobius.upload(SWITCH_FILE)
    clerk = mobius.browser("clerk")
    url = mobius.url(f"sources/mappings/add/?file={failed.pk}")
    guessed = clerk.get(url).context["form"].initial
    assert [guessed[name] for name in ("split", "skip_lines", "duration")] == ["bars", 2, "Secs"]

    form = {name: value for name, value in guessed.items() if value is not None}
    assert "Map the start time." in clerk.post(url, {**form, "preview": 1}).text
    form |= {"start_time": "When", "trunk_out": "TG"}
    (previewed,) = clerk.post(url, {**form, "preview": 1}).context["preview_rows"]
    assert [str(previewed[name]) for name in ("line", "start", "seconds", "cic")] == [
        "3",
        START,
        "94.5",
        "0701",
    ]

    reimport_url = clerk.post(url, {**form, "name": "My switch"}).url
    clerk.post(reimport_url, {"format": "My switch"})
    mobius.work()
    assert mobius.bill(issue=False).counted("tenths") == 945


def test_a_mapping_for_a_variant_of_emi_starts_from_the_built_in_format(mobius):
    mobius.change(mobius.office, npa_nxx=["308555"])
    tandem_file = emi(direction="O").encode()
    clerk = mobius.browser("clerk")
    url = clerk.post(mobius.url("sources/mappings/start/"), {"sample": io.BytesIO(tandem_file)}).url
    initial = clerk.get(url).context["form"].initial
    form = {name: value for name, value in initial.items() if value is not None}
    clerk.post(url, {**form, "name": "Their EMI", "code_direct": "1", "code_tandem": "2"})
    with mobius.acting():
        source = mobius.add_source("Tandem", mapping=Mapping.objects.get())

    assert mobius.upload(tandem_file, source=source).accepted == 1
    assert {line.routing for line in mobius.bill(issue=False).rows} == {"direct"}


def test_correcting_a_mapping_releases_what_it_suspended_and_loses_nothing(mobius):
    mobius.add_trunk("tg1")
    layout = {"fields": {"start_time": "1", "duration": "3", "trunk_out": "3"}}
    mapping = mobius.add_mapping("Switch", **layout)
    file = mobius.upload(f"{START},60,tg1\n9999,1,1\n".encode(), format="switch")
    assert file.suspended_by_reason == {"duration": 1, "date": 1}

    corrected = {"fields": {**layout["fields"], "duration": "2"}, "skip_starting": ["9999"]}
    mobius.api("clerk").patch(
        f"/api/v1/mappings/{mapping.pk}/", {"layout": corrected}, format="json"
    )
    mobius.work()
    file = mobius.fresh(file)
    assert (file.read, file.accepted, file.suspended_by_reason) == (2, 1, {"date": 1})
    assert mobius.problems() == []


def test_the_api_previews_a_layout(mobius):
    layout = {"fields": {"start_time": "When", "duration": "Secs", "trunk_out": "TG"}}
    body = {"file": io.BytesIO(SWITCH_FILE), "layout": json.dumps(layout)}
    (previewed,) = mobius.api("clerk").post("/api/v1/mappings/preview/", body).json()["results"]
    assert [previewed[name] for name in ("start", "reason", "value")] == [
        START,
        "trunk_group",
        "tg1",
    ]


def test_a_mapping_is_validated_when_it_is_saved(mobius):
    with pytest.raises(Refused, match="start_time: Map the start time"):
        mobius.add_mapping("Switch", fields={"duration": "2", "trunk_in": "3"})
