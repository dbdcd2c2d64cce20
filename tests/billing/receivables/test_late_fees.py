"""Late fees through the API and the database. `test_calculation` has more of their arithmetic.

An invoice of September 1, 2026 is due on October 1 under the tariffs that give 30 days.
"""

import pytest

from tests.support.stories.base import Refusal

OCT_2 = "2026-10-02"
NOV_2 = "2026-11-02"
DEC_2 = "2026-12-02"


def pay_600_and_dispute_400(carrier):
    invoice = carrier.bill("2026-09-01", "1000")
    carrier.pay("600", "2026-09-20", invoice)
    return carrier.dispute(invoice, "400")


def test_a_denied_claim_owes_the_late_fees_it_deferred(story):
    nj = story("mosaic-nj")
    claim = pay_600_and_dispute_400(nj)
    assert nj.fees("2026-11-01") == []
    nj.decide(claim, "0", "2026-11-20")
    december = nj.bill("2026-12-01")
    assert [
        (line.description, str(line.first_day), str(line.amount)) for line in december.rows
    ] == [("Late fee on $400.00 of Invoice 9901-000001", start, "6.00") for start in (OCT_2, NOV_2)]
    assert dict(december.rows[0].workings)["Base"] == (
        "$1,000.00, less $600.00 paid before October 2, 2026: $400.00."
    )


def test_fees_that_ran_are_reversed_on_what_is_credited(story):
    ny = story("mosaic-ny")
    claim = pay_600_and_dispute_400(ny)
    assert ny.fees("2026-11-01") == [(OCT_2, "6.00")]
    ny.decide(claim, "300", "2026-11-20")
    assert ny.fees("2026-12-01") == [(OCT_2, "-4.50"), (NOV_2, "1.50")]
    assert ny.books()["receivable"] == "103.00"


@pytest.mark.parametrize(("paid", "fees"), [("2026-10-13", []), ("2026-10-14", ["15.00"])])
def test_a_due_date_on_a_holiday_rolls_and_so_do_its_late_months(story, paid, fees):
    nj = story("mosaic-nj")
    # Thirty days later is Columbus Day.
    invoice = nj.bill("2026-09-12", "1000")
    assert str(invoice.due_date) == "2026-10-13"
    nj.pay("1000", paid, invoice)
    assert nj.fees("2026-12-01") == [("2026-10-14", fee) for fee in fees]


def test_a_fee_is_waived_with_a_reason_before_or_after_it_is_billed(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    (billed,) = nj.bill("2026-10-05").rows
    (drafted,) = nj.bill("2026-11-05", issue=False).rows
    for line in (billed, drafted):
        nj.send(nj.clerk, f"invoice-lines/{line.pk}/waive/", reason="A first slip")
    with pytest.raises(Refusal, match="already been waived"):
        nj.send(nj.clerk, f"invoice-lines/{billed.pk}/waive/", reason="Again")
    (reversal,) = nj.bill("2026-11-05").rows
    assert (reversal.amount, dict(reversal.workings)["Waived"]) == (
        -15,
        "On November 5, 2026: A first slip",
    )
    assert nj.fees("2026-12-05") == [(DEC_2, "15.00")]


def test_a_collection_fee_runs_only_while_an_agency_has_the_debt(story):
    nj = story("cavalier-nj")
    nj.dispute(nj.bill("2026-09-01", "1000"), "200")
    assert nj.fees("2026-11-01") == []
    nj.on("2026-11-10").collect("assign", agency="Example Agency")
    assert nj.fees("2027-01-01") == [("2026-11-10", "12.00"), ("2026-12-10", "12.00")]
    nj.collect("recall")
    assert nj.fees("2027-03-01") == []
