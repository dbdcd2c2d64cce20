"""Installing a DS1 costs $525 in New York, and $400 under the federal tariff."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from billing.rating import one_time
from billing.rating.one_time import OneTimeItem
from billing.rating.prices import PriceList, negotiated_rate
from tariffs.schedule import Dated, ItemRate, TariffSchedule
from tariffs.terms.pricing import MixedUse
from tests.billing.rating.support import contract, factor, prices_under, restate

TODAY = date(2026, 9, 15)
DS1 = "entrance_facility_ds1"
NEW_YORK = prices_under("mosaic-ny")
# The first trunk of an order costs $100, and each additional one costs $40.
TRUNK = ItemRate("trunk", "each", Decimal(100), "fixed", Decimal(40), name="Trunk")
TRUNK_TARIFF = TariffSchedule("Tariff", items=(Dated(TRUNK, date(2026, 1, 1)),))


def amounts(item, prices=NEW_YORK):
    components = one_time.price_item(item, prices, TODAY)
    return [(component.price.jurisdiction, str(component.amount)) for component in components]


def test_a_services_piu_splits_an_item_that_both_tariffs_list():
    assert amounts(OneTimeItem(DS1, 2, piu=40)) == [
        ("interstate", "320.00"),
        ("intrastate", "630.00"),
    ]


def unpriced(item, prices):
    shares = one_time.unpriced_shares(item, prices, TODAY)
    return [(share.jurisdiction, share.share) for share in shares]


def test_mosaic_2_19_1_splits_an_item_that_only_the_state_lists():
    order = OneTimeItem("access_order", 1, piu=40)
    assert amounts(order, prices_under("mosaic-nj")) == [("intrastate", "36.00")]
    assert unpriced(order, prices_under("mosaic-nj")) == [("interstate", Decimal("0.4"))]


@pytest.mark.parametrize(
    ("factors", "amount"),
    [
        ([], "24.00"),
        ([factor("piu", 20, direction="originating")], "38.40"),
        ([factor("piu", 20, direction="terminating")], "24.00"),
        ([factor("piu", 20, "2026-10")], "24.00"),
    ],
)
def test_mosaic_5_1_2_e_splits_a_counted_charge_by_the_accounts_piu(factors, amount):
    # 100 numbers cost $48, and the default PIU is 50%.
    prices = prices_under("mosaic-nj", factors=factors)
    assert amounts(OneTimeItem("bna_manual", 100), prices) == [("intrastate", amount)]


def test_a_fee_is_not_split():
    costs = OneTimeItem("collection_costs", 1, piu=40, agreed=negotiated_rate(Decimal(900)))
    assert amounts(costs) == [("intrastate", "900.00")]
    assert unpriced(costs, NEW_YORK) == []


def test_missouri_5_9_1_a_prices_a_ds1s_installation_under_its_own_element():
    # 40% of the federal $400, and 60% of the state's $569.
    assert amounts(OneTimeItem(DS1, 1, piu=40), prices_under("twtelecom-mo")) == [
        ("interstate", "160.00"),
        ("intrastate", "341.40"),
    ]


def test_the_states_share_of_an_item_that_only_the_federal_tariff_lists_is_unpriced():
    nebraska = prices_under("mobius-ne")
    assert amounts(OneTimeItem(DS1, 1, piu=25), nebraska) == [("interstate", "100.00")]
    assert unpriced(OneTimeItem(DS1, 1, piu=25), nebraska) == [("intrastate", Decimal("0.75"))]


def test_without_the_term_only_an_item_that_both_tariffs_list_is_split():
    state = restate(NEW_YORK.state, MixedUse, splits_one_time_charges=False)
    prices = replace(NEW_YORK, state=state)
    assert amounts(OneTimeItem("access_order", 1, piu=40), prices) == [("intrastate", "60.00")]
    assert amounts(OneTimeItem(DS1, 1), prices) == [("intrastate", "525.00")]
    assert len(amounts(OneTimeItem(DS1, 1, piu=40), prices)) == 2


def test_an_item_that_no_tariff_lists_is_free():
    assert amounts(OneTimeItem("teleporter", 1)) == []


def test_the_first_unit_and_additional_units_have_their_own_prices():
    prices = PriceList(TRUNK_TARIFF, TariffSchedule(""))
    components = one_time.price_item(OneTimeItem("trunk", 3, piu=40), prices, TODAY)

    assert [(component.description, str(component.amount)) for component in components] == [
        ("Trunk, first", "100.00"),
        ("Trunk, additional", "80.00"),
    ]


def test_a_discount_applies_to_first_and_additional_units():
    prices = PriceList(TRUNK_TARIFF, TariffSchedule(""), [contract("discount", "10")])
    assert amounts(OneTimeItem("trunk", 3), prices) == [
        ("intrastate", "90.00"),
        ("intrastate", "72.00"),
    ]


def test_an_icb_item_has_no_charge_until_it_has_a_price():
    nebraska = prices_under("mobius-ne")
    priced = OneTimeItem("optional_feature", 2, piu=0, agreed=negotiated_rate(Decimal(75)))

    assert one_time.price_item(OneTimeItem("optional_feature", 2), nebraska, TODAY) is None
    assert amounts(priced, nebraska) == [("intrastate", "150.00")]


def test_a_move_can_cost_a_percentage_of_an_installation():
    (move,) = one_time.price_item(
        OneTimeItem(DS1, 1, piu=0, percent=Decimal(50), name="Move"), NEW_YORK, TODAY
    )
    steps = dict(move.workings(TODAY))

    assert move.description == "Move"
    assert steps["Rate"].startswith("50% of the charge for DS1 entrance facility, installation")
    assert steps["Amount"] == "1 × $262.50, which is $262.50 to the penny."
