"""A call belongs to the day on which it starts, by the clock at its end office."""

from decimal import Decimal

import pytest

from tests.support.company import figures


def test_a_call_at_the_last_second_of_a_month_belongs_entirely_to_that_month(mobius):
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
    next_moment = last_moment.replace("T05:59:59", "T06:00:00").replace("T04:59:59", "T05:00:00")
    mobius.imports(
        mobius.call(60, at=first_moment),
        mobius.call(600, at=last_moment),
        mobius.call(6000, at=next_moment),
    )
    assert figures(mobius.bill(period).rows, "quantity") == [("11",)]


def test_a_call_in_the_hour_that_spring_skips_is_billed(mobius):
    file = mobius.imports(mobius.call(600, at="2026-03-08 02:30:00"))
    assert (file.accepted, mobius.bill("2026-03").total) == (1, Decimal("0.36"))


def test_identical_calls_in_the_hour_that_repeats_in_the_fall_are_two_calls(mobius):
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
