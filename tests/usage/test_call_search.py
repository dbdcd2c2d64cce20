"""Finding calls, and why each has its jurisdiction."""

from datetime import date

import pytest

from common.errors import Refused
from tests.support.company import CALIFORNIA, TOLL_FREE
from tests.support.pdfs import rows_of
from usage.services import area_codes


def found(client, query="", name="call_id"):
    return [each[name] for each in client.get(f"/api/v1/calls/?{query}").json()["results"]]


def test_each_call_says_why_it_has_its_jurisdiction(mobius):
    arriving = {"direction": "terminating"}
    expected = {
        "The called number is in NE.": {},
        "The called number is in CA.": {"far": CALIFORNIA},
        "The called number is abroad.": {"far": "+44 20 7946 0000"},
        "The called party's LRN is in Canada.": {"called_lrn": "4165550100"},
        "The calling switch's JIP is in NE.": {"jip": "402555", **arriving},
        "The record says so.": {"jurisdiction": "interstate"},
        "There is no calling number.": {"far": "", **arriving},
        "Area code 800 belongs to no place.": {"far": TOLL_FREE},
        "The called number does not have ten digits.": {"far": "411"},
    }
    mobius.imports(*(mobius.call(**cells) for cells in expected.values()))
    assert found(mobius.api("auditor"), name="reason") == list(expected)


def test_searching_by_date_number_cic_and_end_office(mobius):
    mobius.add_office("EXMPXX02DS0")
    calls = [
        mobius.call(at="2026-08-31 23:59:59"),
        mobius.call(at="2026-09-01 00:00:00", far=CALIFORNIA),
        mobius.call(cic="42"),
        mobius.call(end_office="EXMPXX02DS0"),
    ]
    mobius.imports(*calls)
    again, api = mobius.imports(calls[1]), mobius.api("auditor")
    expected = {
        "": "c2 c3 c4",
        "first_day=2026-08-31": "c1",
        "first_day=2026-08-01&last_day=2026-09-01": "c1 c2",
        "number=%2B1 (415) 555-0100": "c2",
        "number=415": "c2",
        "number=' OR true --": "",
        "cic=42": "c3",
        "end_office=exmpxx02ds0": "c4",
        f"file={again.pk}&duplicates=true": "c2",
    }
    assert {query: " ".join(found(api, query)) for query in expected} == expected
    assert (
        "within 366 days" in api.get("/api/v1/calls/?first_day=2020-01-01&last_day=2026-01-01").text
    )

    page = api.get("/api/v1/calls/?page_size=2").json()
    last = api.get(page["next"]).json()
    assert (page["count"], page["seconds"], last["results"][0]["call_id"], last["next"]) == (
        3,
        "180",
        "c4",
        None,
    )


def test_a_customer_finds_only_its_own(company):
    ours, theirs = company("mobius-ne"), company("mobius-ne", slug="theirs")
    ours.add_office("EXMPMO01DS0", state="MO")
    ours.change(ours.account, ocns=["123A"])
    calls = [
        ours.call(),
        ours.call(cic="", ocn="123A"),
        ours.call(cic="0702", ocn="123A"),
        ours.call(end_office="EXMPMO01DS0"),
    ]
    ours.imports(*calls, *calls)
    theirs.imports(theirs.call(call_id="theirs"))
    api = ours.api("customer")

    assert (found(api), found(api, "cic=0702"), found(api, "duplicates=true")) == (
        ["c1", "c2"],
        [],
        ["c1", "c2"],
    )
    download = ours.browser("customer").get(ours.url("calls/?export=csv"))
    assert [row["call_id"] for row in rows_of(download)] == ["c1", "c2"]


def test_a_files_text_is_never_a_formula_in_an_export(mobius):
    mobius.imports(mobius.call(call_id="=1+1", trunk_group='@a,"b"', far="-cmd|1"))
    (row,) = rows_of(mobius.api("auditor").get("/api/v1/calls/csv/"))
    assert [row[name] for name in ("call_id", "trunk_group", "called_number")] == [
        "'=1+1",
        '\'@a,"b"',
        "'-cmd|1",
    ]


def report(folder, *, dated="06/01/2026", more=(), keep=None):
    rows = [
        f"{code},G,{place},US,Y" if len(place) == 2 else f"{code},G,Somewhere,{place.upper()},Y"
        for code, place in area_codes.shipped().items()
    ]
    path = folder / "npa_report.csv"
    path.write_text(
        "\n".join(
            [f"File Date,{dated}", "NPA_ID,USE,LOCATION,COUNTRY,IN_SERVICE", *rows[:keep], *more]
        )
    )
    return path


def test_a_newer_report_places_new_area_codes_for_later_calls(mobius, tmp_path):
    mobius.imports(mobius.call(far="2225550100"))
    more = ["222,G,NE,US,Y", "244,N,,,Y", "233,G,NE,US,N"]
    done = area_codes.refresh(report=report(tmp_path, more=more), today=date(2026, 7, 1))
    mobius.imports(mobius.call(far="2225550100"))

    assert (done.added, done.removed, done.moved) == (["222"], [], [])
    assert found(mobius.api("auditor"), name="jurisdiction") == ["undetermined", "intrastate"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"dated": "12/31/2025"}, "no older than the one in use"),
        ({"dated": ""}, "no “File Date” line"),
        ({"keep": 300}, "It is not whole"),
        ({"more": ["222,G,Atlantis,US,Y"]}, "not a US state"),
    ],
)
def test_a_report_that_would_make_things_worse_is_refused(db, tmp_path, options, cause):
    with pytest.raises(Refused, match=cause):
        area_codes.refresh(report=report(tmp_path, **options), today=date(2026, 7, 1))
