"""A contract replaces, discounts or adds to the tariff's usage rates."""

from tariffs.schedule import TariffSchedule
from tests.billing.rating.support import (
    call,
    contract,
    customer_under,
    load_tariff,
    rate_calls,
    refile,
    toll_free_call,
)


def test_a_price_applies_only_on_its_own_days():
    price = contract(
        "price", "0.02", element="blended_access", first_day="2026-09-10", last_day="2026-09-19"
    )
    calls = [call(6000, on=f"2026-09-{day:02}") for day in (9, 10, 19, 20)]
    bill = rate_calls(customer_under("mobius-ne", contracts=[price]), *calls)

    assert bill.lines("quantity", "rate", "amount") == [
        ("100", "0.036", "3.60"),
        ("100", "0.036", "3.60"),
        ("200", "0.02", "4.00"),
    ]


def test_a_price_for_one_element_beats_a_discount_on_all():
    agreements = [
        contract("discount", "12.5", jurisdiction="intrastate"),
        contract("price", "0.5", element="toll_free_query"),
    ]
    bill = rate_calls(
        customer_under("mobius-ne", contracts=agreements),
        toll_free_call(60_000),
        call(60_000, "interstate"),
    )

    assert bill.lines("element", "quantity", "rate", "amount") == [
        ("blended_access", "750", "0.0315", "23.63"),
        ("local_switching", "1000", "0.0031", "3.10"),
        ("local_switching", "250", "0", "0.00"),
        ("toll_free_query", "0.25", "0.5", "0.13"),
        ("toll_free_query", "0.75", "0.5", "0.38"),
    ]


def test_a_price_does_not_charge_calls_that_the_tariffs_element_does_not():
    price = contract("price", "0.01", element="tandem_switching")
    customer = customer_under("mosaic-nj", contracts=[price])
    bill = rate_calls(customer, call(6000, routing="direct"), call(12_000, routing="tandem"))

    assert bill.lines("quantity", "rate", "amount", element="tandem_switching") == [
        ("200", "0.01", "2.00")
    ]


def test_an_icb_rate_needs_a_price_because_a_discount_is_not_enough():
    icb_tariff = refile(
        load_tariff("mobius-ne"), "2026-01-01", only={"unit": "minute"}, pricing="icb", amount=None
    )
    discount = contract("discount", "10")
    price = contract("price", "0.02", element="blended_access")
    discounted = customer_under("mobius-ne", state_tariff=icb_tariff, contracts=[discount])
    priced = customer_under("mobius-ne", state_tariff=icb_tariff, contracts=[discount, price])

    ((_, reason),) = rate_calls(discounted, call(6000)).unrated
    assert "Enter a contract price" in reason
    assert rate_calls(priced, call(6000)).total == "2.00"


def test_an_added_charge_bills_minutes_that_no_tariff_prices():
    agreements = [
        contract("added", "0.0007", element="local", unit="minute", call_type="local"),
        contract("added", "0.005", element="access", unit="minute", jurisdiction="interstate"),
    ]
    bill = rate_calls(
        customer_under("mobius-ne", federal_tariff=TariffSchedule(""), contracts=agreements),
        call(60_000, direction="terminating", call_type="local"),
        call(60_000, "interstate"),
        call(6000, "intrastate"),
    )

    assert bill.unrated == []
    assert bill.lines("element", "amount") == [
        ("access", "5.00"),
        ("blended_access", "3.60"),
        ("local", "0.70"),
    ]


def test_a_sole_charge_replaces_all_of_the_tariffs_charges_by_the_minute():
    all_in = contract("sole", "0.003", element="all_in", unit="minute")
    assert rate_calls(customer_under("mosaic-nj"), call(60_000)).total == "4.10"
    assert rate_calls(customer_under("mosaic-nj", contracts=[all_in]), call(60_000)).total == "3.00"
