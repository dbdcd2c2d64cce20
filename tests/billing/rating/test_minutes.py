"""Seconds become minutes under each tariff's rounding rule."""

import pytest

from tests.billing.rating.support import call, customer_under, factor, rate_calls, toll_free_call


def test_the_worked_bill_in_the_docs():
    bill = rate_calls(
        customer_under("mobius-ne"),
        call(60_000, "interstate"),
        call(120_020, "intrastate"),
        call(24_000, "undetermined"),
    )

    assert bill.lines("jurisdiction", "quantity", "rate", "amount") == [
        ("interstate", "1100", "0.0031", "3.41"),
        ("intrastate", "2300", "0.036", "82.80"),
    ]
    assert bill.total == "86.21"


@pytest.mark.parametrize(
    ("durations", "minutes"),
    [
        (["89.9"], "1"),
        (["90"], "2"),
        # Rounding to the even minute would give 2.
        (["150"], "3"),
        # The total is rounded, and the individual calls are not.
        (["10", "10", "10"], "1"),
    ],
)
def test_exactly_half_a_minute_rounds_up(durations, minutes):
    calls = [call(seconds) for seconds in durations]
    assert rate_calls(customer_under("mobius-ne"), *calls).lines("quantity") == [(minutes,)]


def test_less_than_half_a_minute_is_not_charged():
    assert rate_calls(customer_under("mobius-ne"), call("29.9")).charges == []


def test_each_tariff_rounds_its_own_share():
    customer = customer_under("cavalier-nj", factors=[factor("piu", 40)])
    intrastate = [call(seconds) for seconds in ("0", "0.1", "60", "60.1")]
    undetermined = [call(61, "undetermined")] * 10

    # The state rounds each call up: 0 + 1 + 1 + 2, plus 60% of 20. The federal share is 40% of 10.
    assert rate_calls(customer, *intrastate, *undetermined).lines("jurisdiction", "quantity") == [
        ("interstate", "4"),
        ("intrastate", "16"),
    ]


def test_an_unanswered_toll_free_call_is_a_query_but_adds_no_minute():
    calls = [toll_free_call(0)] * 40
    bill = rate_calls(customer_under("mobius-ne"), *calls)

    assert bill.lines("jurisdiction", "element", "quantity", "amount") == [
        ("interstate", "toll_free_query", "10", "0.00"),
        ("intrastate", "toll_free_query", "30", "0.07"),
    ]
