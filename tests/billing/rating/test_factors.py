"""The PIU, the PVU, the interMTA share and the common line share split the minutes."""

import pytest

from common.errors import Refused
from tests.billing.rating.support import (
    call,
    customer_under,
    factor,
    rate_calls,
    toll_free_call,
    voip_share,
)


@pytest.mark.parametrize(
    ("reports", "interstate_minutes"),
    [
        # With no report, the tariff's default applies.
        ([], "25"),
        ([(10, "2026-01", {}), (20, "2026-09", {}), (30, "2026-10", {})], "20"),
        ([(10, "2026-01", {"direction": "terminating"})], "25"),
        # Naming a direction only breaks a tie.
        ([(10, "2026-01", {"direction": "originating"}), (20, "2026-01", {})], "10"),
        ([(10, "2026-01", {"direction": "originating"}), (20, "2026-02", {})], "20"),
        # Naming the call type beats any date.
        ([(10, "2026-01", {"call_type": "toll_free"}), (20, "2026-08", {})], "10"),
        ([(10, "2026-01", {"call_type": "900"}), (20, "2026-01", {})], "20"),
    ],
)
def test_which_piu_applies_to_100_toll_free_minutes(reports, interstate_minutes):
    pius = [factor("piu", percent, since, **only) for percent, since, only in reports]
    bill = rate_calls(customer_under("mobius-ne", factors=pius), toll_free_call(6000))
    assert bill.minutes["interstate"] == interstate_minutes


def test_a_piu_of_zero_is_not_a_missing_piu():
    customer = customer_under("mobius-ne", factors=[factor("piu", 0)])
    assert rate_calls(customer, call(6000, "undetermined")).minutes == {"intrastate": "100"}


def test_the_measured_piu_rounds_half_up_and_applies_in_both_directions():
    bill = rate_calls(
        customer_under("cavalier-nj"),
        call(60, "interstate"),
        call(420, "intrastate"),
        call(6000, "undetermined", direction="terminating"),
    )

    # 60 of the 480 originating seconds are interstate, which is 12.5%.
    assert bill.lines("jurisdiction", "piu", "quantity", direction="terminating") == [
        ("interstate", "13", "13"),
        ("intrastate", "13", "87"),
    ]


def test_with_nothing_to_measure_the_default_piu_applies():
    terminating = call(6000, "undetermined", direction="terminating")
    bill = rate_calls(customer_under("cavalier-nj"), terminating)
    assert bill.minutes == {"interstate": "50", "intrastate": "50"}


def test_missouri_splits_every_terminating_minute_by_the_piu():
    terminating = call(6000, "intrastate", direction="terminating")
    bill = rate_calls(customer_under("twtelecom-mo"), terminating)
    assert bill.minutes == {"interstate": "75", "intrastate": "25"}


@pytest.mark.parametrize(("reported", "voip", "other"), [(44, "44", "56"), (90, "45", "55")])
def test_the_pvu_is_capped_at_the_states_voip_share(reported, voip, other):
    customer = customer_under(
        "cavalier-nj", factors=[factor("pvu", reported)], voip_shares=voip_share(45)
    )

    assert rate_calls(customer, call(6000)).lines("jurisdiction", "quantity", "rate") == [
        ("intrastate", other, "0.006164"),
        ("intrastate_voip", voip, "0.0031"),
    ]


def test_new_york_combines_the_customers_factor_with_the_states_share():
    customer = customer_under(
        "mosaic-ny",
        factors=[factor("pvu", 15)],
        voip_shares=voip_share(30) | voip_share(40, since="2026-09"),
    )
    august = rate_calls(customer, call(60_000, on="2026-08-15"), period="2026-08")
    september = rate_calls(customer, call(60_000))

    # The PVU is 15% + 30% x 85% in August, and 15% + 40% x 85% in September.
    assert august.minutes == {"intrastate": "595", "intrastate_voip": "405"}
    assert september.minutes == {"intrastate": "510", "intrastate_voip": "490"}


def test_new_york_had_no_pvu_on_originating_minutes_before_july_2014():
    customer = customer_under("mosaic-ny", voip_shares=voip_share(40))
    bill = rate_calls(customer, call(6000, on="2014-06-30"), period="2014-06")
    assert bill.minutes == {"intrastate": "100"}


def test_queries_are_split_by_the_piu_alone():
    customer = customer_under("mosaic-ny", voip_shares=voip_share(40))
    calls = [toll_free_call(60)] * 10

    assert rate_calls(customer, *calls).lines("jurisdiction", "quantity", unit="query") == [
        ("interstate", "5"),
        ("intrastate", "5"),
    ]


def test_a_missing_voip_share_is_refused_instead_of_counting_as_zero():
    with pytest.raises(Refused, match="New York's share of VoIP subscribers for September 2026"):
        rate_calls(customer_under("mosaic-ny"), call(6000))


def test_wireless_minutes_are_split_by_the_intermta_share_and_then_by_the_piu():
    customer = customer_under("twtelecom-mo", factors=[factor("intermta", 20)])
    bill = rate_calls(customer, call(600_000, direction="terminating", call_type="wireless"))

    assert bill.lines("jurisdiction", "element", "quantity", "amount") == [
        ("interstate", "local_switching", "1500", "0.00"),
        ("intrastate", "carrier_common_line", "500", "9.00"),
        ("intrastate", "local_switching", "500", "4.21"),
        ("intrastate", "wireless_termination", "8000", "22.40"),
    ]


def test_the_common_line_share_of_toll_free_minutes_pays_the_standard_rate():
    reported = [factor("piu", 0), factor("common_line", 30, "2026-09")]
    bill = rate_calls(customer_under("twtelecom-mo", factors=reported), toll_free_call(60_000))

    assert bill.lines("quantity", "rate", "amount", element="carrier_common_line") == [
        ("300", "0.0099222", "2.98"),
        ("700", "0.0179919", "12.59"),
    ]
