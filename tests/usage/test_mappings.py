"""Any other delimited or fixed-width file, through a saved mapping."""

import io
import json

import pytest

from common.errors import Refused
from tests.usage.records import FAR, NEAR, OFFICE, emi, read
from usage.formats.layout import Layout
from usage.models import Mapping

AT = "2026-09-15 08:15:02"


def row(separator, width, **cells):
    return separator.join(str(cells.get(f"c{n}", "")) for n in range(1, width + 1)) + "\n"


def mapped(content, **layout):
    found = read(content, layout=Layout.checked(layout))
    assert found.reasons == []
    return found.of("start", "tenths", "direction", "cic", "end_office")


def test_answer_and_release_times_with_a_cic_and_no_end_office():
    call = {"c6": "Originating", "c7": f"+1{NEAR}", "c9": FAR, "c17": 701}
    answered = row(",", 20, **call, c13="20260915081502.000", c14="20260915081636.549")
    unanswered = row(",", 90, **call, c14="20260915090000.000")
    fields = {"direction": "6", "calling_number": "7", "called_number": "9", "cic": "17"}
    assert mapped(
        f"version=1 encoding=US-ASCII\n{answered}{unanswered}",
        fields={**fields, "start_time": "13", "end_time": "14"},
        constants={"routing": "tandem"},
    ) == [
        (AT, 945, "originating", 701, OFFICE),
        ("2026-09-15 09:00:00", 0, "originating", 701, OFFICE),
    ]


def test_a_date_apart_from_its_time_and_a_duration_in_hundredths():
    stop = row(",", 70, c1="STOP", c6="09/15/2026", c7="08:15:02.0", c14=9449, c34="12")
    assert mapped(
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
    ) == [(AT, 945, "terminating", 42, OFFICE)]


def test_headings_and_the_files_own_codes():
    content = "Report\nWay;Mins;When;TG\nOUT;1,5;1789478102;12\n"
    assert mapped(
        content,
        fields={"start_time": "when", "duration": "MINS", "trunk_group": "TG", "direction": "Way"},
        duration_unit="minutes",
        codes={"originating": "out", "terminating": "in"},
    ) == [(AT, 900, "originating", 42, OFFICE)]


def test_fixed_width_with_a_packed_date_and_a_call_past_midnight():
    assert mapped(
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
    assert mapped("2026-03-08 01:59:00,2026-03-08 03:01:00,12\n", fields=fields)[0][1] == 1200


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"fields": {"duration": "2", "trunk_in": "3"}}, "start_time: Say where"),
        ({"fields": {"start_time": "1", "duration": "2"}}, "cic: Give a CIC"),
        ({"fields": {"colour": "1"}}, "There is no field “colour”"),
        ({"fields": {"start_time": "0"}}, "numbered from 1"),
        ({"shape": "fixed", "fields": {"start_time": "9-2"}}, "first and last characters"),
        ({"fields": {}, "duration_unit": "furlongs"}, "duration_unit: Choose from"),
        ({"fields": {}, "trunk_pattern": "(a+)+"}, "no setting trunk_pattern"),
    ],
)
def test_a_mapping_that_cannot_work_is_refused(mobius, layout, cause):
    with pytest.raises(Refused, match=cause):
        mobius.add_mapping("Switch", **layout)


SWITCH = b"Example switch\nWhen|Secs|From|To|TG\n9/15/2026 8:15:02|94.5|3085550100|4155550199|tg1\n"


def test_a_clerk_builds_one_on_a_file_that_failed_and_imports_it(mobius):
    mobius.add_trunk("tg1")
    failed, clerk = mobius.upload(SWITCH), mobius.browser("clerk")
    url = mobius.url(f"sources/mappings/add/?file={failed.pk}")
    guessed = clerk.get(url).context["form"].initial
    assert [guessed[name] for name in ("split", "skip_lines", "duration")] == ["bars", 2, "Secs"]

    form = {name: value for name, value in guessed.items() if value is not None}
    assert "Say where the call&#x27;s start is." in clerk.post(url, {**form, "preview": 1}).text
    form |= {"start_time": "When", "trunk_out": "TG"}
    (shown,) = clerk.post(url, {**form, "preview": 1}).context["previewed"]
    assert [str(shown[name]) for name in ("line", "start", "seconds", "cic")] == [
        "3",
        AT,
        "94.5",
        "0701",
    ]

    again = clerk.post(url, {**form, "name": "My switch"}).url
    clerk.post(again, {"format": "My switch"})
    mobius.work()
    assert mobius.bill(issue=False).counted("tenths") == 945


def test_emi_is_overridden_by_starting_from_ours(mobius):
    mobius.change(mobius.office, npa_nxx=["308555"])
    theirs, clerk = emi(direction="O").encode(), mobius.browser("clerk")
    url = clerk.post(mobius.url("sources/mappings/start/"), {"sample": io.BytesIO(theirs)}).url
    form = {k: v for k, v in clerk.get(url).context["form"].initial.items() if v is not None}
    clerk.post(url, {**form, "name": "Their EMI", "code_direct": "1", "code_tandem": "2"})
    with mobius.acting():
        source = mobius.add_source("Tandem", mapping=Mapping.objects.get())

    assert mobius.upload(theirs, source=source).accepted == 1
    assert {line.routing for line in mobius.bill(issue=False).rows} == {"direct"}


def test_mending_a_mapping_releases_what_it_suspended_and_loses_nothing(mobius):
    mobius.add_trunk("tg1")
    layout = {"fields": {"start_time": "1", "duration": "3", "trunk_out": "3"}}
    mapping = mobius.add_mapping("Switch", **layout)
    file = mobius.upload(f"{AT},60,tg1\n9999,1,1\n".encode(), format="switch")
    assert file.suspended_by_reason == {"duration": 1, "date": 1}

    mended = {"fields": {**layout["fields"], "duration": "2"}, "skip_starting": ["9999"]}
    mobius.api("clerk").patch(f"/api/v1/mappings/{mapping.pk}/", {"layout": mended}, format="json")
    mobius.work()
    file = mobius.fresh(file)
    assert (file.read, file.accepted, file.suspended_by_reason) == (2, 1, {"date": 1})
    assert mobius.problems() == []


def test_the_api_previews_a_layout(mobius):
    layout = {"fields": {"start_time": "When", "duration": "Secs", "trunk_out": "TG"}}
    body = {"file": io.BytesIO(SWITCH), "layout": json.dumps(layout)}
    (shown,) = mobius.api("clerk").post("/api/v1/mappings/preview/", body).json()["results"]
    assert [shown[name] for name in ("start", "reason", "value")] == [AT, "trunk_group", "tg1"]
