"""Credits, corrections and write-offs through the API. `test_calculation` has more cases."""

from decimal import Decimal

import pytest

from tests.billing.receivables.helpers import (
    august_calls,
)
from tests.billing.test_taxes import add_tax
from tests.support.stories.base import Refusal


def withdraw_file(ne):
    ne.clerk.post(f"/api/v1/call-files/{ne.file.pk}/withdraw/", {"note": "Wrong"})
    ne.company.work("withdraw_usage")


def verified_balance(carrier):
    assert carrier.company.problems() == []
    return carrier.owed["balance"]


def fee_amounts(invoice):
    return [str(line.amount) for line in invoice.rows if line.kind == "late_fee"]


@pytest.mark.parametrize(
    ("credit", "is_a_correction", "credit_comes_first", "owed"),
    [("100.00", True, False, "177.75"), ("277.75", False, True, "0.00")],
)
def test_a_credit_and_a_reduction_of_82_25(ne, credit, is_a_correction, credit_comes_first, owed):
    def give_credit():
        ne.adjust("credit", credit, invoice=invoice.number, is_a_correction=is_a_correction)

    invoice = ne.bill("2026-09-01")
    if credit_comes_first:
        give_credit()
    ne.company.factor("piu", 50, "2026-08")
    ne.on("2026-09-20").company.run("2026-09", on="2026-09-20")
    if not credit_comes_first:
        give_credit()
    assert verified_balance(ne) == owed


def test_a_credit_applies_again_when_the_reduction_is_undone(ne):
    invoice = ne.bill("2026-09-01")
    ne.pay("195.50", "2026-09-10", invoice)
    credit = ne.adjust("credit", "82.25", invoice=invoice.number)
    factor = ne.company.factor("piu", 50, "2026-08")
    assert ne.bill("2026-10-01").balance_due == 0
    ne.company.change(factor, percent=25)
    november = ne.bill("2026-11-01")
    assert (november.rows[-1].description, november.rows[-1].amount) == (
        f"Restored to Credit {credit['id']}, to Invoice 9901-000001",
        Decimal("-82.25"),
    )
    assert (verified_balance(ne), ne.open, ne.bill("2027-01-01")) == ("0.00", [], None)


def test_late_calls_are_new_and_hide_no_reduction_from_a_late_fee(ne):
    ne.pay("195.50", "2026-09-10", ne.bill("2026-09-01"))
    ne.company.imports(*august_calls(ne, 5))
    ne.company.factor("piu", 50, "2026-08")
    october = ne.bill("2026-10-01")
    assert (october.total, fee_amounts(october), ne.open) == (Decimal("97.75"), [], ["180.00"])
    assert ne.fees("2026-11-01") == [("2026-10-30", "2.70")]


def test_late_calls_hide_no_reduction_in_the_tax_either(ne):
    add_tax(ne)
    ne.pay("215.05", "2026-09-10", ne.bill("2026-09-01"))
    ne.company.imports(*august_calls(ne, 5))
    ne.company.factor("piu", 50, "2026-08")
    assert (fee_amounts(ne.bill("2026-10-01")), ne.open) == ([], ["198.00"])


@pytest.mark.parametrize(("are_the_same", "owed"), [(True, "177.75"), (False, "277.75")])
def test_a_file_that_is_replaced_is_a_reduction_only_if_its_calls_are_gone(ne, are_the_same, owed):
    invoice = ne.bill("2026-09-01")
    ne.adjust("credit", "100", invoice=invoice.number)
    ne.pay("177.75", "2026-09-10", invoice)
    withdraw_file(ne)
    new_calls = ne.original_calls[::-1] if are_the_same else august_calls(ne, 10, far="")
    ne.company.imports(*new_calls)
    ne.bill("2026-10-01")
    assert Decimal(verified_balance(ne)) == Decimal(owed) - Decimal("177.75")


def test_a_credit_that_names_a_line_counts_only_that_lines_reduction(ne):
    invoice = ne.bill("2026-09-01", "500")
    ne.pay("677.75", "2026-09-10", invoice)
    usage, _, charge = invoice.rows
    with pytest.raises(Refusal, match=r"\$7.75 that those lines come to"):
        ne.adjust("credit", "100", invoice=invoice.number, lines=[usage.pk])
    with pytest.raises(Refusal, match="Every line must be on the invoice"):
        ne.adjust("credit", "100", lines=[charge.pk])
    ne.adjust("credit", "100", invoice=invoice.number, lines=[charge.pk])
    ne.company.factor("piu", 50, "2026-08")
    assert ne.bill("2026-10-01").balance_due == Decimal("-82.25")
    ne.staff(ne.listed("charges/")[0], "withdraw", reason="In error")
    assert ne.bill("2026-11-01").balance_due == Decimal("-482.25")


def test_a_credit_lowers_the_tax_payable_once(ne):
    add_tax(ne)
    invoice = ne.bill("2026-09-01", "500")
    intrastate = invoice.rows[1]
    ne.adjust("credit", "297", invoice=invoice.number, lines=[intrastate.pk])
    assert (ne.books()["taxes_payable"], ne.books()["credits"]) == ("-0.78", "270.00")

    ne.pay("508.53", "2026-09-10", invoice)
    withdraw_file(ne)
    assert ne.bill("2026-10-01").balance_due == Decimal("-8.53")
    assert not {"taxes_payable", "credits"} & ne.books().keys()
    report = ne.clerk.get("/api/v1/analysis/taxes/").json()["results"]
    assert [(row["month"], row["base"], row["amount"]) for row in report] == [
        ("2026-09", "7.75", "0.78"),
        ("2026-10", "-7.75", "-0.78"),
    ]


def test_a_credit_on_a_void_invoice_is_reversed_and_its_payment_goes_to_the_new_one(ne):
    invoice = ne.bill("2026-09-01")
    ne.pay("195.50", "2026-09-10", invoice)
    ne.adjust("credit", "50", invoice=invoice.number, is_a_correction=False)
    ne.adjust("write_off", "32.25", invoice=invoice.number)
    ne.send(ne.clerk, f"invoices/{invoice.pk}/void/", reason="The PIU was not entered")
    assert (verified_balance(ne), ne.open) == ("-195.50", ["-195.50"])
    for kind in ("credit", "write_off"):
        with pytest.raises(Refusal, match="was voided"):
            ne.adjust(kind, "1", invoice=invoice.number)
    ne.company.factor("piu", 50, "2026-08")
    ne.company.run("2026-08", on="2026-09-10")
    assert (verified_balance(ne), ne.open) == ("0.00", [])
    assert not {"credits", "bad_debt"} & ne.books().keys()


@pytest.mark.parametrize("matched_by", ["memo", "invoice", "account"])
def test_a_payment_reverses_a_write_off_and_leaves_no_credit_to_refund(ne, matched_by):
    invoice = ne.bill("2026-09-01")
    ne.on("2026-11-10").adjust("write_off", "277.75", invoice=invoice.number)
    fields = {"memo": {"memo": "For 9901-000001"}, "invoice": {"invoice": invoice}, "account": {}}
    ne.pay("100", "2026-11-20", **fields[matched_by])
    assert (verified_balance(ne), ne.books()["bad_debt"]) == ("0.00", "177.75")
    with pytest.raises(Refusal, match=r"\$0.00 that the account has in credit"):
        ne.adjust("refund", "100")
    assert ne.bill("2026-12-01") is None


def test_writing_off_an_account_reverses_its_late_fees_without_leaving_a_credit(ne):
    ne.bill("2026-09-01")
    assert fee_amounts(ne.bill("2026-10-01")) == ["4.17"]
    ne.adjust("write_off", "281.92")
    november = ne.bill("2026-11-01", "50")
    assert (fee_amounts(november), november.balance_due) == (["-4.17"], 50)
    assert (ne.open, ne.books()["bad_debt"]) == (["50.00"], "277.75")


@pytest.mark.parametrize("names_the_service", [True, False])
def test_an_outage_is_credited_once_if_a_claim_for_it_was_granted(story, names_the_service):
    ne = story("mobius-ne")
    ne.service("2026-08-01", monthly_price="300", end_date="2026-08-31")
    invoice = ne.bill("2026-09-01")
    ne.pay("290", "2026-09-10")
    lines = [invoice.rows[0].pk] if names_the_service else []
    ne.decide(ne.dispute(invoice, "10", lines=lines), "10")
    ne.outage("2026-08-10T08:00", "2026-08-11T08:00")
    assert [str(line.amount) for line in ne.bill("2026-10-01").rows] == ["-10.00", "10.00"]
    assert (verified_balance(ne), ne.open) == ("0.00", [])


def test_a_tax_on_one_jurisdiction_takes_its_share_of_an_outage_credit(story):
    ne = story("mobius-ne")
    add_tax(ne, charges=["recurring"], jurisdiction="intrastate")
    ne.service("2026-08-01", monthly_price="300", piu=40, end_date="2026-08-31")
    ne.outage("2026-08-10T08:00", "2026-08-20T08:00")
    # 60% of the 200.00 that is left is intrastate.
    assert ne.bill("2026-09-01").rows[-1].amount == 12


def test_a_write_off_applies_again_when_the_reduction_is_undone(ne):
    ne.adjust("write_off", "277.75", invoice=ne.bill("2026-09-01").number)
    factor = ne.company.factor("piu", 50, "2026-08")
    assert (ne.bill("2026-10-01").balance_due, ne.books()["bad_debt"]) == (0, "195.50")
    ne.company.change(factor, percent=25)
    assert (ne.bill("2026-11-01", "10").balance_due, ne.books()["bad_debt"]) == (10, "277.75")
    assert ne.fees("2026-12-01") == [("2026-11-30", "0.15")]


def test_a_late_call_is_new_though_another_accounts_identical_call_was_withdrawn(ne):
    ne.company.add_account("BAN2", cics=["0702"])
    (call,) = august_calls(ne, 1)
    ne.file = ne.company.imports(call | {"cic": "0702"})
    ne.pay("195.50", "2026-09-10", ne.bill("2026-09-01"))
    withdraw_file(ne)
    ne.company.imports(call)
    ne.company.factor("piu", 50, "2026-08")
    assert (fee_amounts(ne.bill("2026-10-01")), ne.open) == ([], ["36.00"])


def test_the_form_asks_which_invoice_a_correction_is_for_and_says_what_applies(ne):
    invoice = ne.bill("2026-09-01")
    ne.company.factor("piu", 50, "2026-08")
    ne.bill("2026-10-01")
    clerk = ne.company.browser("clerk")
    url = ne.company.url("adjustments/add/")
    form = {"account": "BAN1", "kind": "credit", "amount": "50", "reason": "Agreed"}
    form["is_a_correction"] = "on"
    assert "Name the invoice that this corrects" in clerk.post(url, form).text
    page = clerk.post(url, form | {"invoice": invoice.number}, follow=True).text
    assert "Not all of this amount applies" in page
    assert "So $0.00 of the $50.00 applies" in page
    void_page = clerk.get(ne.company.url(f"invoices/{invoice.pk}/void/")).text
    assert "to Invoice 9901-000001 ($50.00)" in void_page
