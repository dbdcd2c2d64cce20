"""Where money goes, and the late fees and collections that follow from it."""

import pytest

from billing.invoicing import documents
from tests.support.company import BAN
from tests.support.outputs import face_of, pages_of
from tests.support.stories.base import Refusal


def test_a_payment_to_the_account_skips_a_claim_and_so_does_disconnection(story):
    mo = story("twtelecom-mo")
    mo.dispute(mo.bill("2026-09-01", "1000"), "400", "2026-09-15")
    mo.pay("600", "2026-09-20")
    mo.bill("2026-10-01", "1000")
    mo.pay("1000", "2026-10-20")
    assert (mo.open, mo.owed["disputed"]) == (["400.00"], "400.00")
    with pytest.raises(Refusal, match="Nothing is overdue"):
        mo.on("2026-11-10").collect("give-notice", delivery="served")


def test_a_claim_that_is_entered_late_is_skipped_too(story):
    nj = story("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    nj.pay("600", "2026-09-20")
    nj.bill("2026-10-01", "1000")
    nj.pay("1000", "2026-10-20")
    nj.dispute(first, "400", who=nj.clerk, filed_on="2026-09-15")
    assert [(item["name"], item["open"]) for item in nj.owed["items"]] == [(str(first), "400.00")]


def test_a_claim_shrinks_by_the_reduction_in_its_charges(ne):
    invoice = ne.bill("2026-09-01")
    ne.dispute(invoice, "100")
    ne.company.factor("piu", 50, "2026-08")
    october = ne.bill("2026-10-01")
    # 195.50 is unpaid, and 17.75 of it is still disputed.
    assert [str(line.amount) for line in october.rows if line.kind == "late_fee"] == ["2.67"]
    assert (october.letterhead["disputed"], ne.owed["disputed"]) == ("17.75", "17.75")


def test_no_fee_is_billed_for_a_month_that_has_not_started_today(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    dated_ahead = nj.on("2026-10-20").company.run("2026-09", on="2026-11-15").by_ban[BAN]
    assert [str(line.first_day) for line in dated_ahead.rows] == ["2026-10-02"]


def test_an_outage_that_is_entered_late_lowers_the_bill_that_should_have_had_it(story):
    ne = story("mobius-ne")
    ne.service("2026-01-01", monthly_price="300", billed_through="2026-08-31")
    ne.pay("290", "2026-09-10", ne.bill("2026-09-01"))
    ne.outage("2026-08-10T08:00", "2026-08-11T08:00")
    october = ne.bill("2026-10-05")
    assert [(line.kind, str(line.amount)) for line in october.rows] == [
        ("recurring", "300.00"),
        ("credit", "-10.00"),
    ]


def test_both_sides_of_a_reapplied_payment_are_posted_on_one_day(story):
    nj = story("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    nj.company.add_account("BAN2")
    payment = nj.pay("1000", "2026-09-20", ban="BAN2")
    nj.on("2026-10-20").staff(payment, "unapply")
    nj.on("2026-10-22").staff(payment, "apply", to=first.number)
    entries = nj.listed("ledger-entries/")[-2:]
    assert [(entry["ban"], entry["posted_on"]) for entry in entries] == [
        ("BAN2", "2026-10-20"),
        (BAN, "2026-10-20"),
    ]
    assert nj.bill("2026-11-01") is None


def aging_totals(carrier, day):
    report = carrier.clerk.get(f"/api/v1/analysis/ageing/?as_of={day}").json()["totals"]
    return {name: amount for name, amount in report.items() if amount != "0.00"}


def test_aging_on_a_past_day_is_what_the_books_showed_then(story):
    nj = story("mosaic-nj")
    claim = nj.dispute(nj.bill("2026-09-01", "1000"), "400", "2026-09-15")
    bounced = nj.pay("600", "2026-10-05")
    nj.on("2026-10-12").staff(bounced, "return", returned_on="2026-10-12", no_fee=True)
    nj.decide(claim, "150", "2026-10-20")
    assert [
        aging_totals(nj, f"2026-{day}") for day in ("08-31", "09-14", "10-05", "10-12", "10-20")
    ] == [
        {},
        {"current": "1000.00", "balance": "1000.00"},
        {"disputed": "400.00", "balance": "400.00"},
        {"to_30": "600.00", "disputed": "400.00", "balance": "1000.00"},
        {"to_30": "850.00", "balance": "850.00"},
    ]
    customer_view = nj.customer.get(f"{nj.owed['url']}?as_of=2026-10-05").json()
    assert customer_view["balance"] == "400.00"
    assert [item["open"] for item in customer_view["items"]] == ["400.00"]
    page = nj.company.browser("customer").get(nj.company.url("balances/?as_of=2026-10-12")).text
    assert "600.00" in page
    assert "?as_of=2026-10-12&amp;export=csv" in page


def test_a_closed_months_aging_never_changes_and_a_late_entry_keeps_its_own_date(story):
    nj = story("mosaic-nj")
    invoice = nj.bill("2026-09-01", "1000")
    denied = nj.decide(nj.dispute(invoice, "100", "2026-09-05"), "0", "2026-09-06")
    nj.on("2026-10-10").send(nj.company.api("owner"), "month-closings/", period="2026-09")
    before = aging_totals(nj, "2026-09-30")
    nj.pay("600", "2026-09-20", invoice)
    nj.dispute(invoice, "300", who=nj.clerk, filed_on="2026-09-20")
    nj.staff(denied, "reopen", reason="In error")
    assert aging_totals(nj, "2026-09-30") == before == {"current": "1000.00", "balance": "1000.00"}
    assert aging_totals(nj, "2026-10-10") == {"disputed": "400.00", "balance": "400.00"}
    assert nj.fees("2026-11-01") == []


def test_the_statement_explains_each_line(ne):
    invoice = ne.bill("2026-09-01")
    ne.pay("100", "2026-09-10", invoice, reference="7001")
    ne.decide(ne.dispute(invoice, "100", claim_id="C1"), "100")
    ne.company.factor("piu", 50, "2026-08")
    corrected = ne.bill("2026-10-01")
    statement = ne.customer.get(f"{ne.owed['url']}statement/").json()
    credit_note = (
        "It covers charges of $277.75, which have been reduced by $82.25 to $195.50. A billing "
        "correction gives the greater of the credit and any reduction, not both. So $17.75 of the "
        "$100.00 applies."
    )
    _, payment, credit, october = (movement["notes"] for movement in statement["movements"])
    assert payment == ["$100.00 was applied to Invoice 9901-000001 on September 10, 2026."]
    assert credit == [
        credit_note,
        "$17.75 was applied to Invoice 9901-000001 on September 10, 2026.",
    ]
    reduction, fee, offset = october
    assert reduction.startswith("It reduces Invoice 9901-000001 by $82.25.")
    assert (
        "$277.75, less $82.25 corrected by later invoices, less $100.00 paid before September "
        "30, 2026, less $17.75 credited: $77.75. Amount: 1.5% × $77.75, which is $1.17"
    ) in fee
    assert credit_note in offset
    with ne.company.acting():
        assert credit_note in " ".join(pages_of(documents.as_pdf(corrected)))
    assert statement["open_items"][0]["arithmetic"] == (
        "$277.75, less $82.25 corrected by Invoice 9901-000002, less $17.75 from Credit on claim "
        "C1, less $100.00 from Payment 7001: $77.75."
    )
    assert "So $17.75 of the $100.00 applies." in face_of(
        ne.customer.get(f"{ne.owed['url']}pdf/").content
    )


def test_a_claim_withholds_what_was_unpaid_on_the_day_that_it_was_filed(story):
    nj = story("mosaic-nj")
    invoice = nj.bill("2026-09-01", "1000")
    nj.pay("1000", "2026-09-20")
    nj.on("2026-09-25")
    withheld = [
        nj.dispute(invoice, "400", who=nj.clerk, filed_on=day)["withheld"]
        for day in ("2026-09-22", "2026-09-10")
    ]
    assert withheld == ["0.00", "400.00"]
