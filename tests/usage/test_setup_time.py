"""A call keeps the time before its answer beside its duration, if its file has that."""

from decimal import Decimal

import pytest

from tests.support.company import HEADER
from tests.support.outputs import rows_of
from tests.usage.records import (
    FAR,
    NEAR,
    OFFICE,
    asterisk,
    emi,
    freeswitch,
    metaswitch,
    metaswitch_call,
    run_pipeline,
)


def standard(setup, heading="setup_seconds"):
    call = f"2026-09-15 08:15:02,94,originating,0701,{NEAR},{FAR},{OFFICE},direct"
    return f"{HEADER},{heading}\n{call},{setup}\n"


def seized_at(milliseconds, call):
    return call.replace("<ConnectTime>", f"<IcSeizeTime>{milliseconds}</IcSeizeTime><ConnectTime>")


@pytest.mark.parametrize(
    ("content", "tenths"),
    [
        (standard("7.5"), (940, 75)),
        (standard("00:00:07", "Setup Seconds"), (940, 70)),
        (standard(""), (940, 0)),
        (asterisk(), (940, 70)),
        (asterisk(custom=True), (940, 70)),
        (asterisk(answer="", duration=25, billsec=0, disposition="NO ANSWER"), (0, 250)),
        (asterisk(duration=90), (940, 0)),
        (metaswitch(seized_at(1789478099000, metaswitch_call())), (945, 30)),
        (metaswitch(seized_at(1789478176549, metaswitch_call(connect=""))), (0, 200)),
        (metaswitch(metaswitch_call()), (945, 0)),
    ],
)
def test_each_format_gives_its_setup_time(content, tenths):
    assert run_pipeline(content).call_values("tenths", "setup_tenths") == [tenths]


def test_freeswitch_gives_its_setup_time():
    processed = run_pipeline(freeswitch(), direction="originating")
    assert processed.call_values("tenths", "setup_tenths") == [(940, 70)]


def test_emi_has_no_setup_time():
    assert "setup_tenths" not in run_pipeline(emi()).calls.columns


@pytest.mark.parametrize("setup", ["soon", "-1"])
def test_an_unreadable_setup_time_suspends_the_call(setup):
    assert run_pipeline(standard(setup)).reasons == [("duration", setup)]


def test_setup_time_is_billed_and_shown_beside_each_call(mobius):
    mobius.imports(mobius.call(600, setup_seconds=30), mobius.call(0, setup_seconds=90))
    (line,) = mobius.bill().rows
    assert (line.quantity, line.amount) == (12, Decimal("0.43"))

    rows = rows_of(mobius.api("customer").get(f"/api/v1/invoice-lines/{line.pk}/calls/"))
    assert [(row["seconds"], row["setup_seconds"], row["quantity"]) for row in rows] == [
        ("600.0", "30.0", "10.500000"),
        ("0.0", "90.0", "1.500000"),
    ]
    assert mobius.problems() == []


@pytest.mark.parametrize("call_id", ["c1", ""])
def test_a_call_that_was_stored_with_no_setup_time_is_still_a_duplicate(mobius, call_id):
    call = mobius.call(600, call_id=call_id)
    mobius.imports(call)
    again = mobius.imports(call | {"setup_seconds": 30})
    assert (again.accepted, again.duplicate) == (0, 1)
    assert mobius.bill().rows[0].quantity == 10
