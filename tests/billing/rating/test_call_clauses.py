"""Each test prices calls under one clause of a filed tariff, which its name cites."""

from dataclasses import replace

import pytest

from tariffs.terms.pricing import BothEnds
from tariffs.terms.usage import DefaultPiu, MinuteRounding
from tests.billing.rating.support import (
    OFFICE,
    call,
    contract,
    customer_under,
    factor,
    rate_calls,
    restate,
    toll_free_call,
    voip_share,
)

TERMINATING = {"direction": "terminating"}
TRANSIT = {"call_type": "transit", "routing": "tandem"}


def with_term(customer, term_class, **changes):
    return replace(customer, state_tariff=restate(customer.state_tariff, term_class, **changes))


@pytest.mark.parametrize(
    ("tariff", "minutes"),
    [
        pytest.param("mobius-ne", "12", id="Nebraska 3.3"),
        pytest.param("mosaic-nj", "12", id="Mosaic New Jersey 3.8.3"),
        pytest.param("mosaic-ny", "12", id="Mosaic New York 3.8.3"),
        pytest.param("twtelecom-mo", "12", id="Missouri 5.8"),
        pytest.param("cavalier-nj", "10", id="Cavalier times from answer"),
    ],
)
def test_an_originating_call_is_timed_from_seizure_answered_or_not(tariff, minutes):
    customer = customer_under(tariff, voip_shares=voip_share(0))
    rated = rate_calls(customer, call(600, setup=30), call(0, setup=90))
    assert rated.minutes == {"intrastate": minutes}


def test_a_terminating_call_is_timed_from_answer():
    rated = rate_calls(
        customer_under("twtelecom-mo", factors=[factor("piu", 0)]),
        call(600, setup=120, **TERMINATING),
    )
    assert rated.minutes == {"intrastate": "10"}


def test_each_jurisdictions_tariff_says_whether_setup_counts():
    customer = customer_under("cavalier-nj", voip_shares=voip_share(0))
    rated = rate_calls(customer, call(600, setup=120), call(600, "interstate", setup=120))
    assert rated.minutes == {"interstate": "12", "intrastate": "10"}


def test_a_call_is_rounded_up_together_with_its_setup_time():
    customer = with_term(customer_under("mobius-ne"), MinuteRounding, rule="each_call_up")
    rated = rate_calls(customer, call(10, setup=20), call(50, setup=20), call(0, setup=5))
    assert rated.minutes == {"intrastate": "4"}


@pytest.mark.parametrize(("owns_tandem", "transport"), [(True, [("7.60",)]), (False, [])])
def test_missouri_2_5_2_i_bills_no_transport_through_anothers_tandem(owns_tandem, transport):
    office = replace(OFFICE, owns_tandem=owns_tandem)
    rated = rate_calls(
        customer_under("twtelecom-mo"), call(60_000, routing="tandem", office=office)
    )
    assert rated.lines("amount", element="local_transport") == transport
    assert rated.unrated == []


def test_missouri_2_3_3_a_1_prefers_the_measured_piu_for_originating_standard_calls():
    customer = customer_under("twtelecom-mo", factors=[factor("piu", 90)])
    rated = rate_calls(
        customer,
        call(18_000),
        call(6000, "interstate"),
        call(6000, "undetermined"),
        toll_free_call(6000),
        call(6000, **TERMINATING),
    )
    assert rated.lines(
        "direction",
        "call_type",
        "piu",
        "quantity",
        element="local_switching",
        jurisdiction="intrastate",
    ) == [
        ("originating", "standard", "25", "375"),
        ("originating", "toll_free", "90", "10"),
        ("terminating", "standard", "90", "10"),
    ]


def test_missouri_2_3_3_c_takes_the_report_when_nothing_can_be_measured():
    customer = customer_under("twtelecom-mo", factors=[factor("piu", 90)])
    rated = rate_calls(customer, call(6000, "undetermined"))
    assert rated.minutes == {"interstate": "90", "intrastate": "10"}


@pytest.mark.parametrize(("setting", "piu"), [("no_calls", "90"), ("all_calls", "25")])
def test_cavalier_2_11_7_has_a_setting_for_each_reading(setting, piu):
    customer = customer_under("cavalier-nj", factors=[factor("piu", 90)], voip_shares=voip_share(0))
    customer = with_term(customer, DefaultPiu, always_measured_for=setting)
    rated = rate_calls(customer, call(18_000), call(6000, "interstate"), toll_free_call(6000))
    assert set(rated.lines("piu", call_type="toll_free")) == {(piu,)}


@pytest.mark.parametrize(
    ("reported", "lines"),
    [
        ("2026-09", [("400", "0.0099222"), ("600", "0.0179919")]),
        ("2026-08", [("1000", "0.0179919")]),
    ],
)
def test_missouri_3_8_2_b_takes_a_common_line_report_for_its_own_month(reported, lines):
    factors = [factor("piu", 0), factor("common_line", 40, reported)]
    rated = rate_calls(customer_under("twtelecom-mo", factors=factors), toll_free_call(60_000))
    assert rated.lines("quantity", "rate", element="carrier_common_line") == lines


@pytest.mark.parametrize(
    ("reported", "minutes"),
    [
        # 10% of 1,000 minutes are interMTA, and 20% of those are interstate.
        ("2026-07", "20"),
        # The defaults make all of them interMTA, and half of those interstate.
        ("2026-06", "500"),
    ],
)
def test_new_york_2_21_takes_an_intermta_report_for_its_quarter(reported, minutes):
    factors = [factor("intermta", 10, reported), factor("piu", 20, reported, call_type="wireless")]
    customer = customer_under("mosaic-ny", factors=factors, voip_shares=voip_share(0))
    rated = rate_calls(customer, call(60_000, "undetermined", call_type="wireless", **TERMINATING))
    assert rated.minutes["interstate"] == minutes


@pytest.mark.parametrize(("is_reverse_billed", "total"), [(False, "2.86"), (True, "8.59")])
def test_cavalier_8_8_bills_outbound_local_calls_only_if_reverse_billed(is_reverse_billed, total):
    customer = customer_under("cavalier-nj", is_reverse_billed=is_reverse_billed)
    rated = rate_calls(
        customer, call(120_000, call_type="local"), call(60_000, call_type="local", **TERMINATING)
    )
    assert (rated.total, rated.unrated) == (total, [])


def test_missouri_2_3_3_f_bills_terminating_local_calls_as_feature_group_d():
    customer = customer_under("twtelecom-mo", factors=[factor("piu", 0)])
    rated = rate_calls(customer, call(60_000, call_type="local", **TERMINATING))
    assert rated.lines("element", "call_type", "amount") == [
        ("carrier_common_line", "standard", "17.99"),
        ("local_switching", "standard", "8.41"),
    ]


def test_new_jersey_3_3_3_charges_toll_free_transit_for_no_end_office_work():
    customer = customer_under("mosaic-nj", factors=[factor("piu", 0)])
    rated = rate_calls(customer, call(60_000, "undetermined", **TRANSIT))
    assert [line for line in rated.lines("element", "amount") if line[1] != "0.00"] == [
        ("tandem_switching", "1.57"),
        ("transport_facility", "0.02"),
    ]
    assert rated.lines("quantity", element="toll_free_query") == [("1",)]


def test_new_york_3_3_3_charges_toll_free_transit_no_blended_rate():
    customer = customer_under("mosaic-ny", factors=[factor("piu", 40)], voip_shares=voip_share(0))
    transit = call(60_000, "undetermined", **TRANSIT)
    rated = rate_calls(customer, transit)
    assert rated.lines("element", "jurisdiction", "amount", unit="minute") == [
        ("joint_tandem_transport", "interstate", "0.40")
    ]
    assert [minutes for minutes, _ in rated.unrated] == ["600"]

    agreed = contract("price", "0.005", element="toll_free_transit", unit="minute")
    rated = rate_calls(replace(customer, contracts=[agreed]), transit)
    assert (rated.lines("amount", element="toll_free_transit"), rated.unrated) == ([("3.00",)], [])


@pytest.mark.parametrize(
    ("account", "voip_minutes"),
    [
        pytest.param({}, "40", id="capped"),
        pytest.param({"has_interconnection_agreement": True}, "90", id="2.11.10(C)(5)"),
        pytest.param({"gives_no_pvu": True}, None, id="2.11.10(A)(2)"),
    ],
)
def test_cavaliers_pvu_depends_on_the_account(account, voip_minutes):
    customer = customer_under(
        "cavalier-nj", factors=[factor("pvu", 90)], voip_shares=voip_share(40), **account
    )
    assert rate_calls(customer, call(6000)).minutes.get("intrastate_voip") == voip_minutes


def test_missouri_5_2_3_b_has_a_setting_to_charge_transport_at_each_end():
    customer = with_term(customer_under("twtelecom-mo"), BothEnds, elements=["local_transport"])
    rated = rate_calls(
        customer, call(60_000, routing="tandem", office=replace(OFFICE, owns_tandem=True))
    )
    assert rated.lines("rate", "amount", element="local_transport") == [("0.0152", "15.20")]
