"""Each test prices a monthly charge under one clause of a filed tariff, which its name cites."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from billing.rating.prices import negotiated_rate
from billing.rating.recurring import ServiceComponent, ServiceSize
from tariffs.schedule import Dated, ItemRate
from tariffs.terms.pricing import BothEnds
from tests.billing.rating.support import factor, prices_under, restate
from tests.billing.rating.test_monthly_charges import DS1, amounts, circuit

REPORTED = [factor("facility_piu", 40, "2026-10")]


def with_item(prices, rate, since):
    items = (*prices.state.items, Dated(rate, date.fromisoformat(since)))
    return replace(prices, state=replace(prices.state, items=items))


@pytest.mark.parametrize(
    ("tariff", "before", "after"),
    [
        pytest.param("mosaic-ny", "190.00", "114.00", id="Mosaic 2.9.2.C"),
        pytest.param("cavalier-nj", "225.00", "135.00", id="Cavalier 2.11.8"),
    ],
)
def test_a_facility_piu_replaces_that_of_an_earlier_service(tariff, before, after):
    prices = prices_under(tariff, factors=REPORTED)
    service = circuit("2026-01-01")
    assert amounts(service, "2026-09", prices) == [before]
    assert amounts(service, "2026-10", prices) == ["60.00", after]


def test_a_service_that_starts_later_keeps_the_piu_of_its_order():
    prices = prices_under("mosaic-ny", factors=REPORTED)
    assert amounts(circuit("2026-10-01"), "2026-11", prices) == ["190.00"]


def test_an_order_that_later_sets_the_piu_overrides_the_report():
    prices = prices_under("mosaic-ny", factors=REPORTED)
    service = circuit("2026-01-01")
    sizes = [*service.sizes, ServiceSize(date(2026, 11, 1), 2, 0)]
    more_units = replace(service, sizes=sizes)
    own_piu_again = replace(more_units, piu_days=frozenset({date(2026, 11, 1)}))

    assert amounts(more_units, "2026-11", prices) == ["120.00", "228.00"]
    assert amounts(own_piu_again, "2026-11", prices) == ["380.00"]


def test_a_facility_piu_leaves_special_access_alone():
    channel = circuit("2026-01-01", component=ServiceComponent("access_connection_ds1", "month"))
    assert amounts(channel, "2026-10", prices_under("cavalier-nj", factors=REPORTED)) == ["236.25"]


def test_cavalier_3_6_1_b_has_a_setting_to_charge_both_terminations():
    prices = prices_under("cavalier-nj")
    both = replace(prices, state=restate(prices.state, BothEnds, elements=["direct_transport_ds1"]))
    service = circuit("2026-01-01", component=ServiceComponent("direct_transport_ds1", "month"))
    assert amounts(service, "2026-09", prices) == ["60.00"]
    assert amounts(service, "2026-09", both) == ["120.00"]


def test_missouri_2_1_3_d_ends_an_agreed_price_with_its_term():
    listed = ItemRate(DS1.element, "month", Decimal(300), "fixed")
    prices = with_item(prices_under("twtelecom-mo"), listed, "2020-01-01")
    agreed = DS1._replace(agreed=negotiated_rate(Decimal(120)))
    service = circuit("2025-09-16", component=agreed, term_months=12)

    assert amounts(service, "2026-08", prices) == ["120.00"]
    assert amounts(service, "2026-09", prices) == ["60.00", "150.00"]
    # With no listed rate to go to, the agreed price runs on.
    assert amounts(service, "2026-10", prices_under("twtelecom-mo")) == ["120.00"]


def test_mosaic_6_2_3_moves_a_special_arrangement_to_the_rate_once_there_is_one():
    prices = with_item(
        prices_under("mosaic-nj"),
        ItemRate(DS1.element, "month", Decimal(300), "fixed"),
        "2026-10-01",
    )
    agreed = DS1._replace(agreed=negotiated_rate(Decimal(120)))

    assert amounts(circuit("2026-01-01", component=agreed), "2026-09", prices) == ["120.00"]
    assert amounts(circuit("2026-01-01", component=agreed), "2026-10", prices) == ["300.00"]
    # A price that was agreed in place of a listed rate stands.
    assert amounts(circuit("2026-11-01", component=agreed), "2026-11", prices) == ["120.00"]
