"""An invoice of September 1, 2026 is due on October 1 under the tariffs that give 30 days."""

import pytest

from billing.rating import late_fees
from tests.support.stories.base import Refusal

OCT, NOV, DEC = "2026-10-02", "2026-11-02", "2026-12-02"


def short_paid(carrier):
    invoice = carrier.bill("2026-09-01", "1000")
    carrier.pay("600", "2026-09-20", invoice)
    return carrier.dispute(invoice, "400")


def test_a_denied_claim_owes_the_late_fees_it_deferred(story):
    nj = story("mosaic-nj")
    claim = short_paid(nj)
    assert nj.fees("2026-11-01") == []
    nj.decide(claim, "0", "2026-11-20")
    december = nj.bill("2026-12-01")
    assert [
        (line.description, str(line.first_day), str(line.amount)) for line in december.rows
    ] == [("Late fee on $400.00 of Invoice 9901-000001", start, "6.00") for start in (OCT, NOV)]
    assert dict(december.rows[0].workings)["Base"] == (
        "$1,000.00, less $600.00 paid before October 2, 2026: $400.00."
    )


def test_fees_that_are_suspended_are_never_owed(story):
    mo = story("twtelecom-mo")
    mo.decide(short_paid(mo), "100", "2026-10-20")
    assert mo.fees("2026-12-01") == [(NOV, "4.50")]


def test_fees_that_ran_are_given_back_on_what_is_credited(story):
    ny = story("mosaic-ny")
    claim = short_paid(ny)
    assert ny.fees("2026-11-01") == [(OCT, "6.00")]
    ny.decide(claim, "300", "2026-11-20")
    assert ny.fees("2026-12-01") == [(OCT, "-4.50"), (NOV, "1.50")]
    assert ny.books()["receivable"] == "103.00"


@pytest.mark.parametrize(("billed", "fees"), [("2026-10-01", []), (OCT, [(OCT, "15.00")])])
def test_a_late_month_that_starts_on_the_bill_date_is_owed(story, billed, fees):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    assert nj.fees(billed) == fees


@pytest.mark.parametrize(("paid", "fees"), [("2026-10-13", []), ("2026-10-14", ["15.00"])])
def test_a_due_date_on_a_holiday_rolls_and_so_do_its_late_months(story, paid, fees):
    nj = story("mosaic-nj")
    # Thirty days on is Columbus Day.
    invoice = nj.bill("2026-09-12", "1000")
    assert str(invoice.due_date) == "2026-10-13"
    nj.pay("1000", paid, invoice)
    assert nj.fees("2026-12-01") == [("2026-10-14", fee) for fee in fees]


def test_a_fee_that_is_charged_once_is_charged_once(story):
    ne = story("mobius-ne")
    ne.bill("2026-09-01", "1000")
    assert (ne.fees("2026-10-01"), ne.fees("2026-12-01")) == ([("2026-09-30", "15.00")], [])


def test_fees_never_compound(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    nj.pay("1000", "2026-10-20")
    assert nj.bill("2026-11-01", "200").total == 215
    nj.pay("150", "2026-11-20")
    assert nj.fees("2027-01-01") == [(DEC, "0.75")]


def test_a_payment_that_is_entered_late_takes_its_fee_back_and_a_paid_invoice_owes_none(story):
    nj = story("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    second = nj.bill("2026-10-05")
    nj.pay("1000", "2026-09-30", first)
    nj.pay("15", "2026-10-10", second)
    third = nj.bill("2026-11-01", "100")
    assert third.total == 85
    nj.pay("85", "2026-11-10", third)
    nj.bill("2027-01-01", "5")
    assert nj.open == ["5.00"]


def test_a_fee_is_waived_with_a_reason_before_or_after_it_is_billed(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    (billed,) = nj.bill("2026-10-05").rows
    (drafted,) = nj.bill("2026-11-05", issue=False).rows
    for line in (billed, drafted):
        nj.send(nj.clerk, f"invoice-lines/{line.pk}/waive/", reason="A first slip")
    with pytest.raises(Refusal, match="waived already"):
        nj.send(nj.clerk, f"invoice-lines/{billed.pk}/waive/", reason="Again")
    (back,) = nj.bill("2026-11-05").rows
    assert (back.amount, dict(back.workings)["Waived"]) == (
        -15,
        "On November 5, 2026: A first slip",
    )
    assert nj.fees("2026-12-05") == [(DEC, "15.00")]


def test_a_collection_fee_runs_only_while_an_agency_has_the_debt(story):
    nj = story("cavalier-nj")
    nj.dispute(nj.bill("2026-09-01", "1000"), "200")
    assert nj.fees("2026-11-01") == []
    nj.on("2026-11-10").collect("assign", agency="Example Agency")
    assert nj.fees("2027-01-01") == [("2026-11-10", "12.00"), ("2026-12-10", "12.00")]
    nj.collect("recall")
    assert nj.fees("2027-03-01") == []


def test_a_run_works_out_no_fee_for_what_was_paid_in_time(story, monkeypatch):
    nj = story("mosaic-nj")
    for billed, amount, paid in [("06-01", "100", "06-20"), ("07-01", "200", "08-10")]:
        nj.pay(amount, f"2026-{paid}", nj.bill(f"2026-{billed}", amount))
    seen, fees_of = set(), late_fees.fees_of
    monkeypatch.setattr(late_fees, "fees_of", lambda d, on: seen.add(d.total) or fees_of(d, on))
    assert nj.fees("2026-12-01") == [("2026-08-01", "3.00")]
    assert seen == {200}
