import pytest

from billing.invoicing import documents
from tests.support.company import BAN
from tests.support.concurrency import at_once
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal


@pytest.fixture
def nj(story):
    nj = story("mosaic-nj")
    nj.first = nj.bill("2026-09-01", "1000")
    nj.second = nj.bill("2026-10-01", "500")
    return nj


def test_a_payment_goes_to_the_invoice_it_names_or_else_to_the_oldest(nj):
    nj.pay("200", invoice=nj.second)
    nj.pay("1100")
    assert nj.open == ["200.00"]
    invoice = nj.bill("2026-11-01")
    assert (invoice.payments, invoice.adjustments, invoice.balance_due) == (-1300, 0, 200)
    with nj.company.acting():
        assert "for Invoice 9901-000002 -200.00" in pages_of(documents.as_pdf(invoice))[1]
    assert nj.books() == {"receivable": "200.00", "cash": "1300.00", "revenue_fees": "-1500.00"}


def test_an_excess_goes_to_the_oldest_and_the_rest_waits_for_the_next_invoice(nj):
    nj.pay("1800", invoice=nj.first)
    assert nj.open == ["-300.00"]
    nj.collect("use-credit")
    assert nj.open == ["-300.00"]
    nj.bill("2026-11-01", "400")
    assert nj.open == ["100.00"]
    assert nj.fees("2027-01-01") == [("2026-12-02", "1.50")]


def test_a_credit_can_be_refunded_and_the_refund_reversed(nj):
    nj.pay("1600")
    with pytest.raises(Refusal, match=r"more than the \$100.00 that the account has in credit"):
        nj.adjust("refund", "101")
    refund = nj.adjust("refund", "100")
    assert (nj.open, nj.books()["cash"]) == ([], "1500.00")
    nj.staff(refund, "reverse", reason="Never sent")
    assert (nj.open, nj.books()["cash"]) == (["-100.00"], "1600.00")


def test_an_unmatched_payment_stays_unapplied_and_may_then_cover_several_accounts(nj):
    nj.company.add_account("BAN2")
    payment = nj.pay("1300", memo="Thanks")
    assert (payment["status"], nj.books()["unapplied_cash"]) == ("unapplied", "-1300.00")
    nj.on("2026-10-20").staff(payment, "apply", to=nj.first.number)
    with pytest.raises(Refusal, match=r"Only \$300.00 of the payment is unapplied"):
        nj.staff(payment, "apply", to="ban2", amount="301")
    nj.staff(payment, "apply", to="ban2", amount="250")
    refunded = nj.staff(payment, "send-back", reason="Not ours")
    assert [tuple(part.values()) for part in refunded["parts"]] == [
        (BAN, "Invoice 9901-000001", "1000.00"),
        ("BAN2", "Credit on the account", "250.00"),
    ]
    # The payment counts from October 1, when it was received.
    assert nj.fees("2026-11-01") == []
    assert nj.books()["cash"] == "1250.00"


def test_a_payment_is_reapplied_by_reversal(nj):
    payment = nj.pay("500", invoice=nj.first)
    nj.staff(payment, "unapply")
    nj.staff(payment, "apply", to=nj.second.number)
    assert nj.open == ["1000.00"]
    assert len(nj.listed("ledger-entries/")) == 6


def test_the_same_payment_twice_is_posted_once(nj):
    first = nj.pay("100", reference="1001")
    assert nj.pay("100", reference="1001")["id"] == first["id"]
    with pytest.raises(Refusal, match=r"on record as \$100.00"):
        nj.pay("101", reference="1001")
    nj.staff(first, "void", reason="It was for 101")
    nj.pay("101", reference="1001")
    assert nj.books()["cash"] == "101.00"


def test_the_same_payment_at_once_is_posted_once(transactional_db, story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    clerks = [nj.company.api("clerk") for _ in range(3)]
    check = {"reference": "1001", "received_on": nj.today, "amount": "100", "ban": BAN}
    at_once(lambda clerk: nj.send(clerk, "payments/", **check), clerks)
    assert nj.open == ["900.00"]


@pytest.mark.parametrize(
    ("tariff", "bank_fee", "fee"),
    [
        ("mobius-ne", "10", []),
        ("mosaic-nj", "10", ["35.00"]),
        ("mosaic-ny", "41.50", ["41.50"]),
        ("cavalier-nj", "99", ["49.99"]),
        ("twtelecom-mo", "99", ["25.00"]),
    ],
)
def test_each_tariffs_fee_for_a_returned_check(story, tariff, bank_fee, fee):
    carrier = story(tariff)
    carrier.bill("2026-09-01", "1000")
    payment = carrier.pay("999.70", "2026-09-10")
    carrier.on("2026-09-15").staff(payment, "return", returned_on="2026-09-14", bank_fee=bank_fee)
    assert [amount for _, amount in carrier.charges()[1:]] == fee
    assert carrier.open == ["1000.00"]
    assert "cash" not in carrier.books()
    assert "The $999.70 that it paid" in carrier.last_notice()["text"]
    with pytest.raises(Refusal, match="was returned"):
        carrier.staff(payment, "return", returned_on="2026-09-14")


def test_a_returned_check_was_never_received_so_the_next_payment_went_to_the_oldest(nj):
    bounced = nj.pay("1000", "2026-10-01")
    nj.pay("500", "2026-10-01")
    nj.on("2026-10-08").staff(bounced, "return", returned_on="2026-10-08", no_fee=True)
    assert nj.open == ["500.00", "500.00"]
    invoice = nj.bill("2026-11-01")
    assert (invoice.payments, invoice.adjustments, invoice.total) == (-1500, 1000, 7.5)


def test_credits_and_write_offs_stop_at_what_was_billed_or_is_open(nj):
    nj.pay("900", invoice=nj.first)
    with pytest.raises(Refusal, match=r"more than the \$100.00 that is open"):
        nj.adjust("write_off", "101", invoice=nj.first.number)
    nj.adjust("credit", "450", invoice=nj.second.number)
    with pytest.raises(Refusal, match=r"\$50.00 that was billed and not yet credited"):
        nj.adjust("credit", "51", invoice=nj.second.number)
    with pytest.raises(Refusal, match="reason: This field may not be blank"):
        nj.adjust("write_off", "150", reason="")
    nj.adjust("write_off", "150")
    assert (nj.open, nj.books()["bad_debt"], nj.books()["credits"]) == ([], "150.00", "450.00")


def test_above_the_owners_limit_a_second_person_must_approve(nj):
    owner = nj.company.api("owner")
    owner.patch("/api/v1/carrier/", {"approval_limit": "100"})
    assert nj.customer.get("/api/v1/carrier/").json()["approval_limit"] is None
    assert nj.adjust("credit", "100")["status"] == "posted"
    over_limit = nj.adjust("write_off", "0.01")
    assert (over_limit["status"], nj.owed["balance"]) == ("waiting", "1400.00")
    with pytest.raises(Refusal, match="other than whoever asked"):
        nj.staff(over_limit, "approve")
    assert nj.send(owner, f"{over_limit['url']}approve/")["approved_by"].startswith("owner@")
    nj.staff(nj.adjust("credit", "200"), "reject", reason="No")
    assert nj.owed["balance"] == "1399.99"


def test_load_posts_returns_and_opening_balances_once(story):
    nj = story("mosaic-nj")
    opening = (
        "reference,ban,amount,bill_date,due_date,late_fees_from\n"
        f'OLD-7,{BAN},"$1,000.00",2026-05-01,2026-05-31,2026-08-01\n'
        f"OLD-8,{BAN},300,2026-06-01,2026-07-01,\nOVER,{BAN},(50.00),2026-07-09,,\n"
    )
    payments = "reference,ban,received_on,amount,invoice\n"
    payments += f"B,{BAN},2026-08-25,100,\nA,,2026-08-20,400,old-7"
    for _ in range(2):
        nj.load(opening_balances=opening, payments=payments)
        nj.load(payments="reference,returned_on\nB,2026-08-30")
    assert nj.open == ["550.00", "300.00"]
    invoice = nj.bill("2026-09-01")
    assert [str(line.amount) for line in invoice.rows] == ["35.00", "14.25", "8.25"]
    assert (invoice.previous_balance, invoice.payments, invoice.balance_due) == (1250, -500, 907.5)
    for table, message in (
        ({"payments": "reference,amount\nA,401"}, "amount: Payment A is on record with 400.00"),
        ({"payments": "reference,ban,received_on,amount\nC,NONE,2026-08-20,1"}, "no account NONE"),
        ({"opening_balances": opening.replace("300", "301")}, "opening balance cannot change"),
    ):
        with pytest.raises(Refusal, match=message):
            nj.load(**table)
    assert nj.company.problems() == []
