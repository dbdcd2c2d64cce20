"""A missing rate is not a zero rate."""

from decimal import Decimal

from tests.support.company import BAN, CALIFORNIA, OFFICE, figures


def unrated_minutes(run):
    return [(entry["minutes"], entry["reason"]) for entry in run.unrated]


def test_minutes_with_no_tariff_are_listed_and_billed_once_there_is_one(company):
    mobius = company("mobius-ne", federal=False)
    mobius.imports(mobius.call(6000), mobius.call(60_000, far=CALIFORNIA))
    run = mobius.run()

    assert run.by_ban[BAN].total == Decimal("3.60")
    assert unrated_minutes(run) == [
        ("1000", "No interstate tariff is in force on September 1, 2026.")
    ]

    mobius.add_tariff("interstate-example")
    run = mobius.run("2026-10")
    assert figures(run.by_ban[BAN].rows, "kind", "amount") == [("backbill", "3.10")]
    assert run.unrated == []


def test_a_rate_of_zero_is_a_rate(mobius):
    mobius.imports(mobius.call(600, direction="terminating"))
    run = mobius.run()
    assert figures(run.by_ban[BAN].rows, "quantity", "amount") == [("10", "0.00")]
    assert run.unrated == []


def test_transport_waits_for_coordinates_while_the_other_elements_are_billed(company):
    mobius = company("mobius-ne", v=None, h=None)
    mobius.imports(mobius.call(600_000, far=CALIFORNIA, routing="tandem"))
    run = mobius.run()

    assert run.by_ban[BAN].total == Decimal("32.00")
    assert unrated_minutes(run) == [
        ("10000", f"Transport facility needs the V&H coordinates of {OFFICE} and its tandem.")
    ]

    mobius.change(mobius.office, v=5030, h=1010)
    assert figures(mobius.bill("2026-10").rows, "element", "amount") == [
        ("transport_facility", "2.00")
    ]


def test_calls_with_only_an_unknown_ocn_wait_for_their_account(mobius):
    mobius.imports(mobius.call(6000, cic="", ocn="0999"))
    assert unrated_minutes(mobius.run()) == [("100", "No account in NE has OCN 0999.")]

    mobius.add_account("LATE", ocns=["999"])
    run = mobius.run()
    assert (run.by_ban["LATE"].total, run.unrated) == (Decimal("3.60"), [])
