"""PIU, PVU and interMTA shares."""

import pytest

from tests.support.company import BAN, CALIFORNIA, TOLL_FREE, figures


def split(invoice):
    """Minutes by jurisdiction, where every element has the same."""
    minutes = [line for line in invoice.rows if line.unit == "minute"]
    return dict(figures(minutes, "jurisdiction", "quantity"))


@pytest.mark.parametrize(
    ("factors", "interstate"),
    [
        ([], "25"),
        ([(10, "2026-01", {}), (20, "2026-09", {}), (30, "2026-10", {})], "20"),
        ([(10, "2026-01", {"direction": "terminating"})], "25"),
        # A direction wins only a tie.
        ([(10, "2026-01", {"direction": "originating"}), (20, "2026-01", {})], "10"),
        ([(10, "2026-01", {"direction": "originating"}), (20, "2026-02", {})], "20"),
        # A call type wins over any date.
        ([(10, "2026-01", {"call_type": "toll_free"}), (20, "2026-08", {})], "10"),
        ([(10, "2026-01", {"call_type": "900"}), (20, "2026-01", {})], "20"),
    ],
)
def test_which_piu_applies(mobius, factors, interstate):
    for percent, since, fields in factors:
        mobius.factor("piu", percent, since, **fields)
    mobius.imports(mobius.call(6000, far=TOLL_FREE))
    assert split(mobius.bill())["interstate"] == interstate


def test_a_piu_of_zero_is_not_a_missing_piu(mobius):
    mobius.factor("piu", 0)
    mobius.imports(mobius.call(6000, far=""))
    assert split(mobius.bill()) == {"intrastate": "100"}


def test_the_measured_piu_rounds_half_up_and_serves_both_directions(company):
    cavalier = company("cavalier-nj")
    cavalier.imports(
        cavalier.call(60, far=CALIFORNIA),
        cavalier.call(420),
        cavalier.call(6000, far="", direction="terminating"),
    )
    terminating = [line for line in cavalier.bill().rows if line.direction == "terminating"]

    # 60 / 480 is 12.5%.
    assert figures(terminating, "jurisdiction", "piu", "quantity") == [
        ("interstate", "13", "13"),
        ("intrastate", "13", "87"),
    ]


def test_with_nothing_to_measure_the_default_piu_applies(company):
    cavalier = company("cavalier-nj")
    cavalier.imports(cavalier.call(6000, far="", direction="terminating"))
    assert split(cavalier.bill()) == {"interstate": "50", "intrastate": "50"}


def test_missouri_splits_every_terminating_minute_by_the_piu(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.imports(twtelecom.call(6000, direction="terminating"))
    assert split(twtelecom.bill()) == {"interstate": "75", "intrastate": "25"}


@pytest.mark.parametrize(("reported", "voip", "rest"), [(44, "44", "56"), (90, "45", "55")])
def test_the_pvu_is_capped_at_the_states_voip_share(company, reported, voip, rest):
    cavalier = company("cavalier-nj")
    cavalier.voip_share(45)
    cavalier.factor("pvu", reported)
    cavalier.imports(cavalier.call(6000))

    assert figures(cavalier.bill().rows, "jurisdiction", "quantity", "rate") == [
        ("intrastate", rest, "0.006164"),
        ("intrastate_voip", voip, "0.0031"),
    ]


def test_new_york_combines_the_customers_factor_with_the_states_share(company):
    mosaic = company("mosaic-ny")
    mosaic.voip_share(30)
    mosaic.voip_share(40, since="2026-09")
    mosaic.factor("pvu", 15)
    mosaic.imports(mosaic.call(60_000, at="2026-08-15 12:00:00"), mosaic.call(60_000))

    # 15% + 30% x 85%, then 15% + 40% x 85%.
    assert split(mosaic.bill("2026-08")) == {"intrastate": "595", "intrastate_voip": "405"}
    assert split(mosaic.bill("2026-09")) == {"intrastate": "510", "intrastate_voip": "490"}


def test_new_york_had_no_pvu_on_originating_minutes_before_july_2014(company):
    mosaic = company("mosaic-ny")
    mosaic.voip_share(40)
    mosaic.imports(mosaic.call(6000, at="2014-06-30 12:00:00"))
    assert split(mosaic.bill("2014-06")) == {"intrastate": "100"}


def test_queries_split_by_the_piu_alone(company):
    mosaic = company("mosaic-ny")
    mosaic.voip_share(40)
    mosaic.imports(*(mosaic.call(60, far=TOLL_FREE) for _ in range(10)))
    queries = [line for line in mosaic.bill().rows if line.unit == "query"]
    assert figures(queries, "jurisdiction", "quantity") == [
        ("interstate", "5"),
        ("intrastate", "5"),
    ]


def test_a_missing_voip_share_parks_the_account_instead_of_counting_as_zero(company):
    mosaic = company("mosaic-ny")
    mosaic.imports(mosaic.call(6000))
    run = mosaic.run()

    assert (run.by_ban, run.parked[0]["ban"]) == ({}, BAN)
    assert "New York's share of VoIP subscribers for September 2026" in run.parked[0]["reason"]


def test_wireless_minutes_split_by_the_intermta_share_and_then_the_piu(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.factor("intermta", 20)
    twtelecom.imports(twtelecom.call(600_000, direction="terminating", call_type="wireless"))

    assert figures(twtelecom.bill().rows, "jurisdiction", "element", "quantity", "amount") == [
        ("interstate", "local_switching", "1500", "0.00"),
        ("intrastate", "carrier_common_line", "500", "9.00"),
        ("intrastate", "local_switching", "500", "4.21"),
        ("intrastate", "wireless_termination", "8000", "22.40"),
    ]
