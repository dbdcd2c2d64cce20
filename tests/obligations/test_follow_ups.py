"""Notices, orders, contracts and invoices open tasks. Each test begins on September 1, 2026."""

import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal

TRUNKS = {"element": "trunks", "routing": "tandem", "quantity": 24}


def open_tasks(carrier):
    return sorted(
        (task["kind"], task["due_on"]) for task in carrier.listed("obligations/?status=open")
    )


def announce(carrier, kind, day):
    notice = {"kind": kind, "state": carrier.company.state, "day": day, "details": "At night."}
    return carrier.send(carrier.clerk, "obligations/announce/", **notice)


@pytest.mark.parametrize(
    ("tariff", "kind", "too_soon", "earliest"),
    [
        pytest.param("mobius-ne", "planned_work", "2026-08-31", "2026-09-01", id="Nebraska 2.12"),
        pytest.param("mosaic-nj", "planned_work", "2026-08-31", "2026-09-01", id="Mosaic 2.17.3"),
        pytest.param("mosaic-ny", "recording_format", "2027-02-28", "2027-03-01", id="NY 5.1.1.A"),
        pytest.param(
            "twtelecom-mo", "meet_point_change", "2026-09-30", "2026-10-01", id="Missouri 2.5.2.I"
        ),
    ],
)
def test_a_notice_goes_as_far_ahead_as_the_tariff_requires(story, tariff, kind, too_soon, earliest):
    carrier = story(tariff)
    with pytest.raises(Refusal, match="allows no date before"):
        announce(carrier, kind, too_soon)
    announce(carrier, kind, earliest)

    assert open_tasks(carrier) == [(kind, earliest)]
    assert carrier.last_notice()["text"].startswith("At night.")
    assert carrier.listed("obligations/", carrier.customer) == []


def test_cavalier_6_3_has_an_icb_summary_filed_within_thirty_days(story):
    nj = story("cavalier-nj")
    contract = {"ban": BAN, "reference": "One", "kind": "discount", "percent": "10"}
    nj.send(
        nj.clerk, "contract-prices/", element="local_switching", first_day="2026-10-01", **contract
    )
    nj.send(
        nj.clerk, "contract-prices/", element="toll_free_query", first_day="2026-10-01", **contract
    )
    assert open_tasks(nj) == [("icb_summary", "2026-10-01")]


def test_cavalier_6_3_covers_a_price_that_is_agreed_on_an_order(story):
    nj = story("cavalier-nj")
    order = nj.asr(element="entrance_facility_ds3")
    prices = {"monthly.entrance_facility_ds3": "900", "one_time.entrance_facility_ds3": "500"}
    nj.staff(order, "price", prices=prices)
    nj.on("2026-09-10").asks(order, "accept-price", signed_by="Purchasing")
    assert open_tasks(nj) == [("icb_summary", "2026-10-10")]


def test_cavalier_6_5_has_transit_records_sent_after_each_bill(story):
    nj = story("cavalier-nj")
    nj.company.imports(nj.company.call(60_000, "2026-08-15 12:00:00", call_type="transit"))
    nj.bill("2026-09-01")
    assert open_tasks(nj) == [("transit_records", "2026-10-01")]


def test_cavalier_2_11_9_has_a_shared_routes_trunks_checked(story):
    nj = story("cavalier-nj", billing_percent=60)
    nj.confirmed(**TRUNKS | {"routing": "direct"})
    order = nj.confirmed(**TRUNKS)
    assert open_tasks(nj) == [("meet_point_trunks", "2027-01-15")]
    nj.asks(order, "cancel", reason="No need")
    assert open_tasks(nj) == []


def test_missouri_2_5_2_i_says_who_bills_a_shared_route_on_the_confirmation(story):
    order = story("twtelecom-mo", billing_percent=60).confirmed(**TRUNKS)
    assert "Example Telephone provides 60% of the route" in order["events"][-1]["text"]


@pytest.mark.parametrize(
    "tariff",
    [
        pytest.param("cavalier-nj", id="Cavalier 3.5.4"),
        pytest.param("twtelecom-mo", id="Missouri 4.2.3"),
    ],
)
def test_a_spoken_cancellation_is_confirmed_in_ten_days(story, tariff):
    carrier = story(tariff)
    carrier.staff(carrier.asr(**TRUNKS), "cancel", reason="They called.", was_spoken=True)
    assert open_tasks(carrier) == [("written_cancellation", "2026-09-11")]


def test_missouri_2_1_3_g_has_equipment_returned_in_five_days(story):
    mo = story("twtelecom-mo")
    mo.service("2026-01-01", monthly_price="100")
    mo.finish(mo.confirmed("disconnect", "2026-10-15", service_id="S1"))
    assert open_tasks(mo) == [("equipment_return", "2026-10-20")]


def test_new_york_2_22_puts_a_tsp_order_first_and_revalidates_it_every_two_years(story):
    ny = story("mosaic-ny")
    order = ny.asr(tsp_code="TSP02H682-03", **TRUNKS)
    assert open_tasks(ny) == [("tsp_order", "2026-09-01")]
    ny.staff(order, "price", prices={"one_time.tsp_priority": "100"})
    ny.asks(order, "accept-price", signed_by="Purchasing")
    ny.finish(ny.staff(order, "confirm", due_on="2027-01-15"))
    assert open_tasks(ny) == [("tsp_revalidation", "2029-01-15")]

    ny.on("2028-08-10", scheduler=False).staff(ny.listed("obligations/?status=open")[0], "close")
    assert open_tasks(ny) == [("tsp_revalidation", "2030-08-10")]
    ny.staff(ny.listed("obligations/?status=open")[0], "close", is_last=True)
    assert open_tasks(ny) == []


def test_new_york_3_8_7_e_has_the_voip_share_updated_within_thirty_days(story):
    ny = story("mosaic-ny")
    for _ in range(2):
        ny.send(ny.clerk, "obligations/fcc-report/", released_on="2026-08-20")
    assert open_tasks(ny) == [("voip_share", "2026-09-19")]
