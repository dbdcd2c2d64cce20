"""Which day a call falls on, and how many minutes it makes."""

from decimal import Decimal

import pytest

from tests.support.company import CALIFORNIA, TOLL_FREE, figures


def test_the_worked_bill_in_the_docs(mobius):
    mobius.imports(
        mobius.call(60_000, far=CALIFORNIA), mobius.call(120_020), mobius.call(24_000, far="")
    )
    invoice = mobius.bill()

    assert figures(invoice.rows, "jurisdiction", "quantity", "rate", "amount") == [
        ("interstate", "1100", "0.0031", "3.41"),
        ("intrastate", "2300", "0.036", "82.80"),
    ]
    assert (invoice.total, str(invoice.due_date)) == (Decimal("86.21"), "2026-10-29")


@pytest.mark.parametrize(
    ("durations", "minutes"),
    [
        (["89.9"], "1"),
        (["90"], "2"),
        # Not to the even minute.
        (["150"], "3"),
        # The sum is rounded, not the calls.
        (["10", "10", "10"], "1"),
    ],
)
def test_exactly_half_a_minute_rounds_up(mobius, durations, minutes):
    mobius.imports(*map(mobius.call, durations))
    assert figures(mobius.bill().rows, "quantity") == [(minutes,)]


def test_less_than_half_a_minute_makes_no_invoice(mobius):
    mobius.imports(mobius.call("29.9"))
    assert mobius.run().by_ban == {}


def test_each_tariff_times_its_own_share(company):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 40)
    cavalier.imports(
        *(cavalier.call(seconds) for seconds in ("0", "0.1", "60", "60.1")),
        *(cavalier.call(61, far="") for _ in range(10)),
    )

    # The state rounds each call up: 0 + 1 + 1 + 2, and 60% of 20. The federal tariff: 40% of 10.
    assert figures(cavalier.bill().rows, "jurisdiction", "quantity") == [
        ("interstate", "4"),
        ("intrastate", "16"),
    ]


def test_an_unanswered_toll_free_call_is_a_query_but_no_minute(mobius):
    mobius.imports(*(mobius.call(0, far=TOLL_FREE) for _ in range(40)))

    assert figures(mobius.bill().rows, "jurisdiction", "element", "quantity", "amount") == [
        ("interstate", "toll_free_query", "10", "0.00"),
        ("intrastate", "toll_free_query", "30", "0.07"),
    ]


def test_a_call_at_the_last_second_of_a_month_is_wholly_that_months(mobius):
    mobius.imports(
        mobius.call(6000, at="2026-09-30 23:59:59"),
        mobius.call(600, at="2026-09-30 23:59:59.9"),
        mobius.call(60, at="2026-10-01T04:59:59Z"),
        mobius.call(1200, at="2026-10-01 00:00:00"),
        mobius.call(120, at="2026-10-01T05:00:00Z"),
    )

    assert figures(mobius.bill("2026-09").rows, "kind", "quantity") == [("usage", "111")]
    assert figures(mobius.bill("2026-10").rows, "kind", "quantity") == [("usage", "22")]


@pytest.mark.parametrize(
    ("period", "first_moment", "last_moment"),
    [
        ("2026-03", "2026-03-01T06:00:00Z", "2026-04-01T04:59:59Z"),
        ("2025-11", "2025-11-01T05:00:00Z", "2025-12-01T05:59:59Z"),
    ],
)
def test_a_month_with_a_clock_change_ends_at_its_own_midnight(
    mobius, period, first_moment, last_moment
):
    after = last_moment.replace("T05:59:59", "T06:00:00").replace("T04:59:59", "T05:00:00")
    mobius.imports(
        mobius.call(60, at=first_moment),
        mobius.call(600, at=last_moment),
        mobius.call(6000, at=after),
    )
    assert figures(mobius.bill(period).rows, "quantity") == [("11",)]


def test_a_call_in_the_hour_that_spring_skips_is_billed(mobius):
    file = mobius.imports(mobius.call(600, at="2026-03-08 02:30:00"))
    assert (file.accepted, mobius.bill("2026-03").total) == (1, Decimal("0.36"))


def test_like_calls_in_the_hour_that_autumn_repeats_are_two_calls(mobius):
    call = mobius.call(600)
    starts = ["2026-11-01T01:30:00-05:00", "2026-11-01T01:30:00-06:00", "2026-11-01T07:30:00Z"]
    file = mobius.imports(*({**call, "start_time": start} for start in starts))

    assert (file.accepted, file.duplicate) == (2, 1)
    assert figures(mobius.bill("2026-11").rows, "quantity") == [("20",)]


def test_each_end_office_keeps_its_own_time_zone(mobius):
    mobius.add_office("EXMPXX02DS0", time_zone="America/Denver")
    mobius.imports(
        mobius.call(600, at="2026-10-01T05:30:00Z"),
        mobius.call(60, at="2026-10-01T05:30:00Z", end_office="EXMPXX02DS0"),
    )
    assert figures(mobius.bill().rows, "end_office", "quantity") == [("EXMPXX02DS0", "1")]
