"""Test changing and canceling open orders. Each test begins on Monday, October 5, 2026."""

import pytest

from tests.support.stories.base import Refusal

TRUNKS = {"element": "trunks", "routing": "direct", "quantity": 24}


@pytest.fixture
def mo(story):
    return story("twtelecom-mo")


def test_a_date_change_is_free_until_a_date_is_confirmed(mo):
    order = mo.asks(
        mo.asr("new", "2026-11-02", **TRUNKS), "change-date", desired_due_on="2026-11-03"
    )
    mo.staff(order, "confirm", due_on="2026-11-03")
    assert mo.charges() == []
    order = mo.asks(order, "change-date", desired_due_on="2026-11-10")
    assert (order["version"], order["status"], order["due_on"]) == (3, "received", "2026-11-03")
    assert mo.charges() == [("date_change", "10.00")]


def test_an_order_that_was_postponed_is_canceled_on_the_31st_day(mo):
    order = mo.confirmed("new", "2026-11-02", **TRUNKS)
    with pytest.raises(Refusal, match="no date after December 2, 2026"):
        mo.asks(order, "change-date", desired_due_on="2026-12-03")
    mo.asks(order, "change-date", desired_due_on="2026-12-02")
    mo.staff(order, "confirm", due_on="2026-12-02")
    assert mo.on("2026-12-02").fresh(order)["status"] == "confirmed"
    order = mo.on("2026-12-03").fresh(order)
    assert (order["status"], order["next_step"]) == ("cancelled", "Carrier: price the cancellation")
    mo.staff(order, "price-cancellation", amount="75", reason="Design work done")
    assert mo.charges() == [
        ("date_change", "10.00"),
        # Section 5.9.3.A charges $69 for the first trunk, and $26 for each of the other 23.
        ("trunk_initiation", "69.00"),
        ("trunk_initiation", "598.00"),
        ("order_cancellation", "75.00"),
    ]
    assert mo.fresh(order)["next_due_on"] is None


def test_a_ready_order_lapses_even_with_no_scheduler(story):
    nj = story("cavalier-nj")
    order = nj.confirmed("new", "2026-10-15")
    nj.on("2026-10-15").staff(order, "ready")
    invoice = nj.on("2026-12-01", scheduler=False).company.bill("2026-11")
    assert [(str(line.first_day), str(line.amount)) for line in invoice.rows] == [
        ("2026-11-15", "50.00")
    ]


def test_the_carriers_own_delay_neither_cancels_an_order_nor_earns_a_charge(story):
    nj = story("cavalier-nj")
    order = nj.confirmed("new", "2026-10-15")
    assert nj.on("2026-11-20").fresh(order)["status"] == "confirmed"
    nj.asks(order, "cancel", reason="Too late")
    assert nj.charges() == []


@pytest.mark.parametrize(
    ("tariff", "confirmed", "part", "cost"),
    [
        ("cavalier-nj", False, None, []),
        ("cavalier-nj", True, None, ["50.00"]),
        ("mosaic-nj", True, None, []),
        ("mosaic-nj", False, 4, ["50.00"]),
        ("mobius-ne", True, None, []),
    ],
)
def test_each_tariff_has_its_own_cancellation_charge(story, tariff, confirmed, part, cost):
    carrier = story(tariff)
    order = carrier.confirmed(**TRUNKS) if confirmed else carrier.asr(**TRUNKS)
    order = carrier.asks(order, "cancel", reason="No need", quantity=part)
    assert [amount for _, amount in carrier.charges()] == cost
    assert (order["status"], order["quantity"]) == (("received", 20) if part else ("cancelled", 24))


def test_only_the_carrier_can_waive_the_cancellation_charge(story):
    nj = story("cavalier-nj")
    order = nj.confirmed()
    with pytest.raises(Refusal, match="Only the carrier"):
        nj.asks(order, "cancel", reason="No need", waive=True)
    nj.staff(order, "cancel", reason="No facilities", waive=True)
    assert nj.charges() == []


@pytest.mark.parametrize(("due", "cost"), [("2026-10-09", ["100.00"]), ("2026-10-13", [])])
def test_expediting_is_charged_for_a_date_within_five_days(mo, due, cost):
    mo.finish(mo.confirmed("new", due, expedite=True, **TRUNKS))
    assert [amount for element, amount in mo.charges() if element == "expedite"] == cost


def test_the_expedite_charge_stays_on_cancellation_unless_the_carrier_missed_the_date(mo):
    trunk = TRUNKS | {"quantity": 1}
    kept, missed = (mo.confirmed("new", "2026-10-08", expedite=True, **trunk) for _ in range(2))
    mo.asks(kept, "cancel", reason="No need")
    assert mo.company.bill("2026-09", on="2026-10-06").total == 100 + 100 + 69
    mo.on("2026-10-09").staff(missed, "ready")
    assert mo.charges() == [("expedite", "100.00"), ("trunk_initiation", "69.00")]
    assert [str(line.amount) for line in mo.company.bill("2026-10").rows] == ["-100.00"]
    assert mo.company.bill("2026-11").rows == []
    assert mo.company.problems() == []


def test_short_notice_of_a_confirmed_date_is_a_date_change_and_an_expedite(mo):
    order = mo.confirmed("new", "2026-11-02", **TRUNKS)
    # The new date is six calendar days away, but only four business days.
    mo.on("2026-10-21").asks(order, "expedite", desired_due_on="2026-10-27")
    mo.staff(order, "confirm", due_on="2026-10-27")
    assert mo.charges() == [("date_change", "10.00"), ("expedite", "100.00")]


def test_a_design_change_swaps_features_but_adds_no_service(story):
    ny = story("mosaic-ny")
    order = ny.confirmed(**TRUNKS)
    extra_service = [{"element": "entrance_facility_ds1", "quantity": 1}]
    with pytest.raises(Refusal, match="needs a new order"):
        ny.asks(order, "change-design", description="A DS1 too", extras=extra_service)
    ss7 = [{"element": "ss7_conversion", "quantity": 2}]
    order = ny.asks(order, "change-design", description="With SS7", extras=ss7)
    assert (order["status"], order["version"]) == ("received", 2)
    ny.finish(ny.staff(order, "confirm", due_on="2027-01-15"))
    assert ny.charges() == [
        ("design_change", "50.00"),
        ("access_order", "60.00"),
        ("installation", "2760.00"),
        ("ss7_conversion", "175.00"),
        ("ss7_conversion", "40.00"),
    ]
