"""Installing a DS1 costs $525 in New York, and $400 under the federal tariff."""

from datetime import date
from decimal import Decimal

from billing.rating import one_time
from billing.rating.one_time import OneTimeItem
from billing.rating.prices import PriceList, negotiated_rate
from tariffs.schedule import Dated, ItemRate, TariffSchedule
from tests.billing.rating.support import contract, prices_under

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


def test_with_no_piu_the_states_price_applies():
    assert amounts(OneTimeItem(DS1, 1)) == [("intrastate", "525.00")]


def test_with_no_piu_an_item_that_only_the_federal_tariff_lists_is_interstate():
    assert amounts(OneTimeItem(DS1, 1), prices_under("mobius-ne")) == [("interstate", "400.00")]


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
    priced = OneTimeItem("optional_feature", 2, agreed=negotiated_rate(Decimal(75)))

    assert one_time.price_item(OneTimeItem("optional_feature", 2), nebraska, TODAY) is None
    assert amounts(priced, nebraska) == [("intrastate", "150.00")]


def test_a_move_can_cost_a_percentage_of_an_installation():
    (move,) = one_time.price_item(
        OneTimeItem(DS1, 1, percent=Decimal(50), name="Move"), NEW_YORK, TODAY
    )
    steps = dict(move.workings(TODAY))

    assert move.description == "Move"
    assert steps["Rate"].startswith("50% of the charge for DS1 entrance facility, installation")
    assert steps["Amount"] == "1 × $262.50, which is $262.50 to the penny."
