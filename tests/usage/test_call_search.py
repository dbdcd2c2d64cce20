"""Searching and exporting calls, and the reason given for each call's jurisdiction."""

from tests.support.company import CALIFORNIA, TOLL_FREE
from tests.support.outputs import rows_of


def search_calls(client, query="", field="call_id"):
    """Return one field of each call that the API finds."""
    return [call[field] for call in client.get(f"/api/v1/calls/?{query}").json()["results"]]


def test_each_call_says_why_it_has_its_jurisdiction(mobius):
    terminating = {"direction": "terminating"}
    expected = {
        "The called number is in NE.": {},
        "The called number is in CA.": {"far": CALIFORNIA},
        "The called number is abroad.": {"far": "+44 20 7946 0000"},
        "The called party's LRN is in Canada.": {"called_lrn": "4165550100"},
        "The calling switch's JIP is in NE.": {"jip": "402555", **terminating},
        "The call record states the jurisdiction.": {"jurisdiction": "interstate"},
        "There is no calling number.": {"far": "", **terminating},
        "Area code 800 has no known location.": {"far": TOLL_FREE},
        "The called number does not have ten digits.": {"far": "411"},
    }
    mobius.imports(*(mobius.call(**cells) for cells in expected.values()))
    assert search_calls(mobius.api("auditor"), field="reason") == list(expected)


def test_searching_by_date_number_cic_and_end_office(mobius):
    mobius.add_office("EXMPXX02DS0")
    calls = [
        mobius.call(at="2026-08-31 23:59:59"),
        mobius.call(at="2026-09-01 00:00:00", far=CALIFORNIA),
        mobius.call(cic="42"),
        mobius.call(end_office="EXMPXX02DS0"),
    ]
    mobius.imports(*calls)
    resent_file = mobius.imports(calls[1])
    api = mobius.api("auditor")
    expected = {
        "": "c2 c3 c4",
        "first_day=2026-08-31": "c1",
        "first_day=2026-08-01&last_day=2026-09-01": "c1 c2",
        "number=%2B1 (415) 555-0100": "c2",
        "number=415": "c2",
        "number=' OR true --": "",
        "cic=42": "c3",
        "end_office=exmpxx02ds0": "c4",
        f"file={resent_file.pk}&duplicates=true": "c2",
    }
    assert {query: " ".join(search_calls(api, query)) for query in expected} == expected
    assert (
        "within 366 days" in api.get("/api/v1/calls/?first_day=2020-01-01&last_day=2026-01-01").text
    )

    page = api.get("/api/v1/calls/?page_size=2").json()
    last_page = api.get(page["next"]).json()
    assert (page["count"], page["seconds"]) == (3, "180")
    assert last_page["results"][0]["call_id"] == "c4"
    assert last_page["next"] is None


def test_a_customer_finds_only_its_own_calls(company):
    ours = company("mobius-ne")
    theirs = company("mobius-ne", slug="theirs")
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

    assert search_calls(api) == ["c1", "c2"]
    assert search_calls(api, "cic=0702") == []
    assert search_calls(api, "duplicates=true") == ["c1", "c2"]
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
