"""The next invoice bills what an earlier period owes now, less what was billed for it."""

from datetime import date
from decimal import Decimal

import pytest

from tests.support.company import BAN, figures

SEPTEMBER = date(2026, 9, 1)


def test_a_late_file_goes_on_the_next_invoice_at_the_rates_of_its_own_period(mobius):
    mobius.imports(mobius.call(6000))
    september = mobius.bill()
    mobius.revise_rates("2026-10-01", only={"amount": Decimal("0.036")}, amount=Decimal("0.01"))
    mobius.imports(mobius.call(3000), mobius.call(6000, at="2026-10-15 12:00:00"))

    again = mobius.bill(on="2026-10-20")
    assert (again.number, again.total, again.bill_date) == (
        september.number,
        Decimal("3.60"),
        date(2026, 10, 1),
    )
    october = mobius.bill("2026-10")
    assert figures(october.rows, "kind", "period", "quantity", "rate", "amount") == [
        ("backbill", SEPTEMBER, "50", "0.036", "1.80"),
        ("usage", date(2026, 10, 1), "100", "0.01", "1.00"),
    ]
    assert (october.previous_balance, october.balance_due) == (Decimal("3.60"), Decimal("6.40"))
    assert mobius.bill("2026-11").rows == []
    assert mobius.problems() == []


def test_a_correction_is_the_difference_of_rounded_amounts(mobius):
    mobius.imports(mobius.call(60))
    assert mobius.bill().total == Decimal("0.04")
    mobius.imports(mobius.call(60))

    # 0.072 is owed, so 0.07. Pricing the late minute alone would make it 0.08.
    assert mobius.bill("2026-10").total == Decimal("0.03")


def test_usage_that_moves_to_another_account_is_credited(mobius):
    mobius.change(mobius.account, cics=["0701", "0702"])
    mobius.imports(mobius.call(60_000), mobius.call(30_000, cic="0702"))
    assert mobius.bill().total == Decimal("54.00")

    mobius.change(mobius.account, cics=["0701"])
    mobius.add_account("BAN2", cics=["0702"])
    invoices = mobius.run("2026-10").by_ban

    assert figures(invoices[BAN].rows, "kind", "quantity", "amount") == [
        ("backbill", "-500", "-18.00")
    ]
    assert (invoices[BAN].balance_due, invoices["BAN2"].total) == (Decimal(36), Decimal(18))
    assert mobius.problems() == []


def test_a_corrected_piu_credits_one_jurisdiction_and_bills_the_other(mobius):
    mobius.imports(mobius.call(60_000, far=""))
    assert mobius.bill().total == Decimal("27.78")
    mobius.factor("piu", 100, "2026-09")
    october = mobius.bill("2026-10")

    assert figures(october.rows, "jurisdiction", "quantity", "amount") == [
        ("interstate", "750", "2.32"),
        ("intrastate", "-750", "-27.00"),
    ]
    assert (october.total, october.balance_due) == (Decimal("-24.68"), Decimal("3.10"))
    assert mobius.bill("2026-11").rows == []


def test_a_rate_corrected_after_billing_reverses_the_old_one(mobius):
    mobius.imports(mobius.call(60_000))
    mobius.bill()
    mobius.revise_rates("2026-09-01", only={"amount": Decimal("0.036")}, amount=Decimal("0.03"))

    assert figures(mobius.bill("2026-10").rows, "rate", "amount", "tariff_page") == [
        ("0.03", "30.00", "Nebraska Access Tariff, Page 4, Revision 1"),
        ("0.036", "-36.00", "Nebraska Access Tariff, Page 4, Revision 0"),
    ]


@pytest.mark.parametrize(
    ("bill_date", "billed", "too_old"),
    [
        ("2026-10-01", ["2024-10-01", "2024-11-01"], ["2024-09"]),
        ("2026-10-02", ["2024-11-01"], ["2024-09", "2024-10"]),
    ],
)
def test_the_back_billing_limit_counts_from_the_bill_date(mobius, bill_date, billed, too_old):
    days = ("2024-09-30", "2024-10-01", "2024-11-01")
    assert mobius.imports(*(mobius.call(600, at=f"{day} 12:00:00") for day in days)).accepted == 3
    run = mobius.run(on=bill_date)

    assert [str(line.period) for line in run.by_ban[BAN].rows] == billed
    assert [(entry["period"], entry["reason"]) for entry in run.unrated] == [
        (period, "These calls are older than the tariff's back-billing limit.")
        for period in too_old
    ]


def test_a_period_that_passes_the_limit_is_neither_credited_nor_corrected(mobius):
    mobius.imports(mobius.call(60_000, at="2024-08-15 12:00:00", far=""))
    mobius.bill("2024-08")
    mobius.factor("piu", 100)
    run = mobius.run()

    assert (run.by_ban[BAN].rows, run.unrated) == ([], [])


def test_a_month_that_was_skipped_is_billed_once_with_the_next(mobius):
    mobius.imports(mobius.call(600, at="2026-08-15 12:00:00"), mobius.call(6000))

    assert figures(mobius.bill().rows, "kind", "amount") == [
        ("backbill", "0.36"),
        ("usage", "3.60"),
    ]
    assert mobius.run("2026-08").by_ban == {}
