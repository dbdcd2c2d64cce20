"""A check bounces after some of it was refunded, so the carrier paid out money it never had."""

import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal


def test_the_account_with_the_largest_share_owes_what_was_refunded(story):
    nj = story("mosaic-nj")
    nj.company.add_account("BAN2")
    invoice = nj.bill("2026-09-01", "1000")
    payment = nj.pay("1300", memo="Thanks")
    nj.staff(payment, "apply", to="BAN2", amount="100")
    nj.staff(payment, "apply", to=invoice.number)
    nj.staff(payment, "send-back", reason="Overpaid")
    with pytest.raises(Refusal, match="refunded to the payer"):
        nj.staff(payment, "void", reason="A mistake")

    returned = nj.on("2026-09-05").staff(payment, "return", returned_on="2026-09-04")
    assert returned["status"] == "returned"
    assert returned["unapplied"] == "0.00"
    assert returned["parts"] == []
    assert nj.open == ["1000.00", "200.00"]
    assert nj.books() == {"receivable": "1200.00", "cash": "-200.00", "revenue_fees": "-1000.00"}
    refund = [entry for entry in nj.listed("ledger-entries/") if entry["kind"] == "refund"][-1]
    assert refund["ban"] == BAN
    assert refund["memo"] == f"Refund from Payment {payment['reference']}, which the bank returned"
    assert "We had refunded $200.00 of that payment" in nj.last_notice()["text"]

    # The tariff's fee for the returned check is 35.
    assert nj.bill("2026-10-01").balance_due == 1235
    nj.pay("1235")
    assert (nj.open, nj.books()["cash"]) == ([], "1035.00")


def test_the_refund_is_a_bad_debt_if_the_payment_was_on_no_account(story):
    nj = story("mosaic-nj")
    payment = nj.pay("300", memo="Thanks")
    nj.staff(payment, "send-back", reason="Not ours")
    nj.staff(payment, "return", returned_on="2026-09-01")
    assert nj.books() == {"cash": "-300.00", "bad_debt": "300.00"}
