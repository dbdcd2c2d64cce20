"""The arithmetic of late fees, payments, credits and write-offs, with no database.

An invoice of September 1, 2026 is due on October 1 under the tariffs that give 30 days.
"""

import pytest

from billing.rating import late_fee_calculation
from tests.billing.receivables.paper_account import PaperAccount

OCT_2 = "2026-10-02"
NOV_2 = "2026-11-02"
DEC_2 = "2026-12-02"


def test_fees_that_are_suspended_during_a_claim_are_never_owed():
    mo = PaperAccount("twtelecom-mo")
    invoice = mo.bill("2026-09-01", "1000")
    mo.pay("600", "2026-09-20", invoice)
    mo.decide(mo.dispute(invoice, "400"), "100", "2026-10-20")
    assert mo.bill_fees("2026-12-01") == [(NOV_2, "4.50")]


@pytest.mark.parametrize(("bill_date", "fees"), [("2026-10-01", []), (OCT_2, [(OCT_2, "15.00")])])
def test_a_late_month_that_starts_on_the_bill_date_is_owed(bill_date, fees):
    nj = PaperAccount("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    assert nj.bill_fees(bill_date) == fees


def test_a_one_time_late_fee_is_not_repeated():
    ne = PaperAccount("mobius-ne")
    ne.bill("2026-09-01", "1000")
    assert ne.bill_fees("2026-10-01") == [("2026-09-30", "15.00")]
    assert ne.bill_fees("2026-12-01") == []


def test_fees_never_compound():
    nj = PaperAccount("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    nj.pay("1000", "2026-10-20")
    assert nj.invoice_total(nj.bill("2026-11-01", "200")) == "215.00"
    nj.pay("150", "2026-11-20")
    assert nj.bill_fees("2027-01-01") == [(DEC_2, "0.75")]


def test_a_backdated_payment_reverses_its_fee_and_a_paid_invoice_owes_none():
    nj = PaperAccount("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    second = nj.bill("2026-10-05")
    nj.pay("1000", "2026-09-30", first)
    nj.pay("15", "2026-10-10", second)
    third = nj.bill("2026-11-01", "100")
    assert nj.invoice_total(third) == "85.00"
    nj.pay("85", "2026-11-10", third)
    nj.bill("2027-01-01", "5")
    assert nj.open_amounts == ["5.00"]


def test_a_reversed_fee_frees_the_money_that_paid_it():
    nj = PaperAccount("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    assert nj.invoice_total(nj.bill("2026-10-05", "1000")) == "1015.00"
    nj.bill("2026-11-01", "1000")
    nj.pay("1000", "2026-09-30", first)
    nj.pay("2000", "2026-11-02")
    assert nj.bill_fees("2026-12-15") == [(OCT_2, "-15.00")]
    assert nj.open_amounts == []


def test_no_fee_is_calculated_for_an_invoice_that_was_paid_on_time(monkeypatch):
    nj = PaperAccount("mosaic-nj")
    nj.pay("100", "2026-06-20", nj.bill("2026-06-01", "100"))
    nj.pay("200", "2026-08-10", nj.bill("2026-07-01", "200"))
    totals_calculated = set()
    original = late_fee_calculation.calculate_fees

    def record_debt(debt, bill_date):
        totals_calculated.add(debt.total)
        return original(debt, bill_date)

    monkeypatch.setattr(late_fee_calculation, original.__name__, record_debt)
    assert nj.bill_fees("2026-12-01") == [("2026-08-01", "3.00")]
    assert totals_calculated == {200}


@pytest.mark.parametrize(("paid_on", "fees"), [("2026-09-20", []), (OCT_2, ["6.00", "6.00"])])
def test_a_claim_that_was_paid_on_time_bears_no_fee_when_it_is_denied(paid_on, fees):
    nj = PaperAccount("mosaic-nj")
    claim = nj.dispute(nj.bill("2026-09-01", "1000"), "400", "2026-09-10")
    nj.pay("600", "2026-09-20")
    nj.pay("400", paid_on)
    nj.bill("2026-10-05", "1000")
    nj.pay("1000", "2026-10-20")
    nj.decide(claim, "0", "2026-11-10")
    assert [amount for _, amount in nj.bill_fees("2026-12-01")] == fees


def test_new_york_requires_a_disputed_amount_to_be_paid_first():
    ny = PaperAccount("mosaic-ny")
    ny.dispute(ny.bill("2026-09-01", "1000"), "400")
    ny.bill("2026-10-01", "500")
    ny.pay("1100")
    assert ny.open_amounts == ["400.00"]
    assert ny.disputed == "0.00"


def test_unused_credit_pays_a_withheld_amount_on_the_day_that_its_claim_is_denied():
    mo = PaperAccount("twtelecom-mo")
    claim = mo.dispute(mo.bill("2026-09-01", "1000"), "400")
    mo.pay("1000", "2026-09-20")
    assert mo.open_amounts == ["400.00", "-400.00"]
    mo.decide(claim, "0", "2026-10-20")
    assert mo.open_amounts == []
    assert mo.bill("2026-12-01").lines == []
    assert mo.balance == "0.00"


def test_paying_the_total_due_less_a_claim_leaves_only_the_claim_open():
    nj = PaperAccount("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    second = nj.bill("2026-10-01", "1000")
    nj.dispute(second, "400")
    nj.pay("1600", invoice=second)
    assert nj.open_amounts == ["400.00"]
    assert nj.disputed == "400.00"
    assert nj.bill_fees("2026-12-01") == []


@pytest.fixture
def overbilled():
    """Return an account whose August usage is 277.75 at a PIU of 25, and 195.50 at a PIU of 50."""
    account = PaperAccount("mobius-ne")
    account.add_usage("2026-08", minutes=10_000, piu=25)
    return account


@pytest.mark.parametrize(
    ("credit", "is_correction", "owed"),
    [
        ("50.00", True, "195.50"),
        ("82.25", True, "195.50"),
        ("100.00", True, "177.75"),
        ("50.00", False, "145.50"),
        ("277.75", False, "0.00"),
    ],
)
@pytest.mark.parametrize("credit_comes_first", [True, False])
def test_a_credit_and_a_reduction_of_82_25(
    overbilled, credit, is_correction, owed, credit_comes_first
):
    invoice = overbilled.bill("2026-09-01")
    if credit_comes_first:
        overbilled.credit(invoice, credit, is_correction=is_correction)
    overbilled.set_piu("2026-08", 50)
    overbilled.bill("2026-09-20", month="2026-09")
    if not credit_comes_first:
        overbilled.credit(invoice, credit, is_correction=is_correction)
    assert overbilled.balance == owed


def test_paying_what_a_write_off_left_does_not_reverse_it(overbilled):
    invoice = overbilled.bill("2026-09-01")
    overbilled.write_off(invoice, "77.75")
    overbilled.pay("200", "2026-09-10", invoice)
    assert overbilled.balance == "0.00"
    assert overbilled.bad_debt == "77.75"
