import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.company import BAN
from tests.support.outputs import face_of
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import study


@pytest.fixture
def ne(story):
    """Bill 100,000 undetermined minutes at a PIU of 25: $77.50 interstate, $2,700 intrastate."""
    ne = story("mobius-ne")
    ne.company.imports(
        *(ne.company.call(60_000, "2026-08-15 12:00:00", far="") for _ in range(100))
    )
    ne.invoice = ne.bill("2026-09-01")
    return ne


def backbilled_amounts(invoice):
    return [str(line.amount) for line in invoice.rows if line.kind == "backbill"]


@pytest.mark.parametrize(
    ("tariff", "last", "after"),
    [
        ("mobius-ne", "2026-12-01", "2026-12-02"),
        ("mosaic-nj", "2026-11-30", "2026-12-01"),
        ("cavalier-nj", "2026-10-01", "2026-10-02"),
        ("twtelecom-mo", "2026-12-05", "2026-12-06"),
    ],
)
def test_the_window_is_enforced_and_staff_may_accept_a_late_claim(story, tariff, last, after):
    carrier = story(tariff)
    invoice = carrier.bill("2026-09-01", "1000")
    carrier.dispute(invoice, "1", last)
    with pytest.raises(Refusal, match=r"The last day to dispute .* Ask the carrier"):
        carrier.dispute(invoice, "1", after)
    with pytest.raises(Refusal, match="Only the carrier"):
        carrier.dispute(invoice, "1", late_because="Please")
    with pytest.raises(Refusal, match="say why"):
        carrier.dispute(invoice, "1", who=carrier.clerk)
    late = carrier.dispute(invoice, "1", who=carrier.clerk, late_because="Lost in the mail")
    assert late["late_because"].startswith("Lost in the mail (clerk@")


def test_claims_cannot_add_up_to_more_than_was_billed(ne):
    small, large = (line.pk for line in ne.invoice.rows)
    with pytest.raises(Refusal, match=r"Those lines come to \$77.50"):
        ne.dispute(ne.invoice, "78", lines=[small])
    first = ne.dispute(ne.invoice, "2000", lines=[large], claim_id="one")
    with pytest.raises(Refusal, match="Claim ONE is about some of the same lines"):
        ne.dispute(ne.invoice, "1", lines=[large, small])
    with pytest.raises(Refusal, match="Claim ONE is already on this account"):
        ne.dispute(ne.invoice, "1", claim_id="ONE")
    ne.adjust("credit", "77.50", invoice=ne.invoice.number)
    ne.decide(first, "500")
    with pytest.raises(Refusal, match=r"\$700.00 of Invoice 9901-000001 has not been claimed"):
        ne.dispute(ne.invoice, "700.01")
    ne.asks(ne.dispute(ne.invoice, "700"), "withdraw")
    with pytest.raises(Refusal, match="No more can be withheld"):
        ne.dispute(ne.invoice, "700", withheld="701")
    assert ne.dispute(ne.invoice, "700", withheld="0")["withheld"] == "0.00"


def test_new_yorks_pay_first_rule_is_flagged(story):
    ny = story("mosaic-ny")
    invoice = ny.bill("2026-09-01", "1000")
    withheld = ny.dispute(invoice, "100")
    assert "must still be paid when due" in ny.last_notice()["text"]
    ny.pay("1000")
    paid = ny.dispute(invoice, "100")
    assert (withheld["should_have_paid"], paid["should_have_paid"]) == (True, False)
    ny.decide(paid, "100")
    assert ny.open == ["-100.00"]


def test_internal_notes_and_their_documents_stay_internal(ne):
    claim = ne.dispute(ne.invoice, "100", documents=[study("ours.pdf")])
    note = ne.staff(claim, "write", text="Secretly", internal=True, documents=[study("note.pdf")])
    ne.staff(claim, "write", text="Your study?")
    ne.asks(claim, "write", text="Attached above")
    with pytest.raises(Refusal, match="Only the carrier"):
        ne.asks(claim, "write", text="Ours", internal=True)
    thread = ne.fresh(claim)["messages"]
    assert [message["text"] for message in thread] == ["Wrong", "Your study?", "Attached above"]
    own_url, internal_url = (message["documents"][0]["content"] for message in note["messages"])
    assert [ne.customer.get(url).status_code for url in (own_url, internal_url)] == [200, 404]
    page = ne.company.browser("customer").get(ne.company.url(f"disputes/{claim['id']}/")).text
    assert "Your study?" in page
    assert "Secretly" not in page
    assert "Re-rating" not in page
    assert ne.news("dispute", "text")[1:] == ["Your study?"]


def test_staff_see_the_usage_rerated_with_the_claimed_factor(ne):
    claim = ne.dispute(ne.invoice, "822.50", factor="piu", percent=50)
    rerating = ne.clerk.get(f"{claim['url']}rerating/").json()
    assert [rerating[name] for name in ("present", "claimed", "difference")] == [
        "2777.50",
        "1955.00",
        "-822.50",
    ]
    other = ne.clerk.get(f"{claim['url']}rerating/?factor=piu&percent=100").json()
    assert other["claimed"] == "310.00"


def test_a_credit_shows_under_adjustments_and_a_rerating_does_not_give_it_again(ne):
    ne.pay("2777.50")
    ne.decide(ne.dispute(ne.invoice, "822.50"), "500")
    october = ne.bill("2026-10-01")
    assert (october.adjustments, october.total, october.balance_due) == (-500, 0, -500)

    ne.company.factor("piu", 50, "2026-08")
    november = ne.bill("2026-11-01")
    assert backbilled_amounts(november) == ["77.50", "-900.00", "500.00"]
    assert november.balance_due == -822.5
    ne.company.imports(ne.company.call(60_000, "2026-08-16 12:00:00"))
    assert backbilled_amounts(ne.bill("2026-12-01")) == ["36.00"]
    assert "credits" not in ne.books()


def test_two_claims_do_not_both_offset_one_correction_and_goodwill_offsets_none(ne):
    for is_a_correction in (False, True, True):
        ne.decide(ne.dispute(ne.invoice, "600"), "600", is_a_correction=is_a_correction)
    ne.company.factor("piu", 50, "2026-08")
    assert backbilled_amounts(ne.bill("2026-10-01"))[2:] == ["600.00", "222.50"]


def test_a_mistaken_decision_is_reversed_with_all_that_followed_from_it(ne):
    claim = ne.decide(ne.dispute(ne.invoice, "822.50"), "822.50")
    ne.company.factor("piu", 50, "2026-08")
    ne.bill("2026-10-01")
    with pytest.raises(Refusal, match="was granted on September 1, 2026"):
        ne.decide(claim, "0")
    ne.decide(ne.staff(claim, "reopen", reason="In error"), "0")
    # It also owes October's late fee, of 1.5% on 1,955.00.
    assert ne.owed["balance"] == "1984.33"
    assert backbilled_amounts(ne.bill("2026-11-01")) == []
    assert "credits" not in ne.books()


@pytest.mark.parametrize(
    ("tariff", "names_the_procedure"), [("twtelecom-mo", True), ("mosaic-nj", False)]
)
def test_the_letter_is_dated_and_in_missouri_names_the_complaint_procedure(
    story, tariff, names_the_procedure
):
    carrier = story(tariff)
    claim = carrier.dispute(carrier.bill("2026-09-01", "1000"), "400")
    with pytest.raises(Refusal, match=r"more than the \$400.00 disputed"):
        carrier.decide(claim, "400.01")
    claim = carrier.decide(claim, "150", "2026-10-09")
    letter = face_of(carrier.customer.get(f"/api/v1/notices/{claim['letter']}/letter/").content)
    for text in ("October 9, 2026", "is partly granted", "credited $150.00", "$250.00 is denied"):
        assert text in letter
    assert ("4 CSR 240-2.070" in letter) == names_the_procedure


def test_a_large_credit_waits_unseen_for_a_second_person(ne):
    owner = ne.company.api("owner")
    owner.patch("/api/v1/carrier/", {"approval_limit": "100"})
    claim = ne.decide(ne.dispute(ne.invoice, "400"), "400")
    assert (claim["status"], claim["proposed"]["credited"]) == ("open", "400.00")
    assert ne.fresh(claim)["proposed"] is None
    with pytest.raises(Refusal, match="other than whoever asked"):
        ne.staff(claim, "approve")
    assert ne.send(owner, f"{claim['url']}approve/")["status"] == "granted"


def test_a_proposal_cannot_be_approved_once_its_proposer_loses_the_right_to_bill(ne):
    company = ne.company
    company.api("owner").patch("/api/v1/carrier/", {"approval_limit": "100"})
    claim = ne.decide(ne.dispute(ne.invoice, "400"), "400")
    browser = company.browser("owner")
    url = company.url(f"disputes/{claim['id']}/")
    assert f"{url}approve/" in browser.get(url).text
    assert "can only be rejected" not in browser.get(url).text

    company.change(company.member("clerk"), role="auditor")

    page = browser.get(url).text
    assert f"{url}approve/" not in page
    assert "can only be rejected" in page
    browser.post(f"{url}decide/", {"credited": "0", "decision": "The bill is correct."})
    assert ne.fresh(claim)["status"] == "denied"


def test_the_fee_for_each_record_queried(story):
    nj = story("mosaic-nj")
    nj.company.factor("piu", 0)
    nj.staff(nj.dispute(nj.bill("2026-09-01", "1000"), "400"), "charge-for-records", records=125)
    assert nj.charges()[-1] == ("cdr_query", "12.50")


def test_claims_come_in_bulk_all_or_none_and_once(ne):
    ne.company.add_account("BAN2")
    table = (
        "Claim number,BAN,Period,Invoice,Amount disputed,Withheld,Reason\n"
        f"A,{BAN},2026-08,,$100.00,,Too many minutes\nB,,,9901-000001,200,50,PIU\n"
    )

    def send(text):
        file = SimpleUploadedFile("claims.csv", text.encode())
        return ne.send(ne.customer, "disputes/bulk/", file=file)["filed"]

    with pytest.raises(Refusal, match="line 4: ban: There is no account BAN2"):
        send(f"{table}C,BAN2,2026-08,,1,,Theirs\n")
    assert [claim["withheld"] for claim in send(table)] == ["100.00", "50.00"]
    assert send(table) == []
    row = {"claim_id": "C", "invoice": "9901-000001", "amount": "7", "reason": "Rate"}
    rows = [row | {"lines": [ne.invoice.rows[0].pk]}]
    filed = ne.send(ne.customer, "disputes/bulk/", rows=rows)["filed"]
    assert filed[0]["lines"] == rows[0]["lines"]
    assert ne.owed["disputed"] == "307.00"


def test_load_keeps_to_the_rules_and_notifies_nobody(ne):
    header = "claim_id,ban,period,amount,filed_on,reason,decided_on,credited\n"
    with pytest.raises(Refusal, match="last day to dispute"):
        ne.load(disputes=f"{header}C1,{BAN},2026-08,100,2026-12-02,Late,,")
    ne.load(disputes=f"{header}C1,{BAN},2026-08,100,2026-09-05,Wrong,,")
    for _ in range(2):
        ne.load(disputes="claim_id,decided_on,credited\nC1,2026-09-20,40")
    with pytest.raises(Refusal, match=r"on record with 40.00. Reopen it"):
        ne.load(disputes="claim_id,credited\nC1,41")
    assert (ne.owed["balance"], ne.listed("notices/")) == ("2737.50", [])


@pytest.mark.parametrize(("paid", "unpaid"), [("600", "0.00"), ("450", "150.00")])
def test_new_jersey_2_10_4_b_flags_a_claim_while_the_rest_is_unpaid(story, paid, unpaid):
    nj = story("mosaic-nj")
    invoice = nj.bill("2026-09-01", "1000")
    nj.pay(paid, "2026-09-10", invoice)
    assert nj.dispute(invoice, "400", "2026-09-15")["undisputed_unpaid"] == unpaid


@pytest.mark.parametrize(("stands", "fees"), [(False, ["-6.00"]), (True, [])])
def test_new_york_2_10_5_has_a_setting_to_keep_the_fee_on_a_granted_claim(story, stands, fees):
    ny = story("mosaic-ny")
    term = {"late_fees": "run", "fee_stands_if_granted": stands}
    ny.company.restate_term("withheld_sum", "2026-08-01", **term)
    invoice = ny.bill("2026-09-01", "1000")
    ny.pay("600", "2026-09-10", invoice)
    claim = ny.dispute(invoice, "400")
    assert ny.fees("2026-10-05") == [("2026-10-02", "6.00")]

    ny.decide(claim, "400", "2026-10-20")
    assert [amount for _, amount in ny.fees("2026-11-02")] == fees
    assert ny.company.problems() == []
