import pytest

from tests.support.stories.base import Refusal


def test_a_return_on_the_wrong_check_is_undone_with_its_fees(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    second = nj.bill("2026-10-01", "500")
    nj.pay("1000")
    payment = nj.pay("500", invoice=second)
    with pytest.raises(Refusal, match="has not been returned"):
        nj.staff(payment, "undo-return")
    nj.on("2026-10-08").staff(payment, "return", returned_on="2026-10-08")
    # The fee for the check is 35.00, and the late fee 7.50.
    assert nj.bill("2026-11-05").total == 42.5
    with pytest.raises(Refusal, match="undo its return"):
        nj.pay("500", invoice=second, reference=payment["reference"])

    undone = nj.staff(payment, "undo-return")
    assert (undone["status"], undone["parts"][0]["to"]) == ("applied", str(second))
    assert nj.last_notice()["subject"].endswith("was not returned")
    assert (nj.bill("2026-12-01").balance_due, nj.books()["cash"]) == (0, "1500.00")


def test_a_payment_can_be_returned_and_undone_again_after_its_excess_was_refunded(story):
    ne = story("mobius-ne")
    invoice = ne.bill("2026-09-01", "1000")
    payment = ne.pay("1200", memo="Thanks")
    ne.staff(payment, "apply", to=invoice.number)
    ne.staff(payment, "send-back", reason="Too much")
    before = ne.books()
    for day in ("2026-09-05", "2026-09-06"):
        ne.on(day).staff(payment, "return", returned_on=day)
        assert ne.owed["balance"] == "1200.00"
        ne.staff(payment, "undo-return")
        assert (ne.open, ne.books()) == ([], before)


def test_the_list_names_the_account_of_a_payment_with_no_payer(story):
    ne = story("mobius-ne")
    ne.pay("10")
    assert "Customer BAN1" in ne.company.browser("clerk").get(ne.company.url("payments/")).text
