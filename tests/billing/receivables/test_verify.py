"""`verify` finds balances, credits and payments that are posted wrongly."""

from datetime import date
from decimal import Decimal

import pytest

from billing.invoicing import invoices, rating_cache
from billing.invoicing.context import read_billing_context
from billing.models import (
    Application,
    Earmark,
    GLAccount,
    InvoiceLine,
    LedgerEntry,
    SettledMonths,
    Tax,
)
from billing.receivables import ledger, open_items
from tests.billing.test_taxes import add_tax


def test_verify_finds_a_month_that_the_cache_wrongly_treats_as_unchanged(ne):
    ne.bill("2026-09-01")
    ne.company.factor("piu", 50, "2026-08")
    assert ne.company.problems() == []
    with ne.company.acting():
        context = read_billing_context()
        account = ne.company.account
        cached = SettledMonths.objects.get()
        august = date(2026, 8, 1)
        current_hash = rating_cache.input_hash(account, context, context.customer(account), august)
        cached.months["2026-08"]["mark"] = current_hash
        cached.save()
    assert ne.company.problems() == [
        "BAN1: its next invoice would come to $0.00, but recalculating every month gives -$82.25."
    ]


def test_verify_finds_a_payment_that_is_applied_to_the_wrong_invoice(story):
    nj = story("mosaic-nj")
    first = nj.bill("2026-09-01", "1000")
    second = nj.bill("2026-10-01", "500")
    nj.pay("100", reference="7001")
    with nj.company.acting():
        applied = Application.objects.get()
        for invoice, amount in ((first, -100), (second, 100)):
            Application.objects.create(
                credit=applied.credit,
                debt=open_items.entry_for_invoice(invoice),
                amount=amount,
                effective_on=applied.effective_on,
            )
    assert nj.company.problems() == [
        "BAN1: Payment 7001 should settle $100.00 more of Invoice 9901-000001.",
        "BAN1: Payment 7001 should settle $100.00 less of Invoice 9901-000002.",
    ]
    statement = nj.company.url(f"balances/{nj.company.account.pk}/")
    assert "Reapply payments" in nj.company.browser("clerk").get(statement).text
    nj.collect("use-credit")
    assert (nj.open, nj.company.problems()) == (["900.00", "500.00"], [])
    assert "Reapply payments" not in nj.company.browser("clerk").get(statement).text


def test_verify_finds_a_credit_that_was_given_twice(ne):
    invoice = ne.bill("2026-09-01")
    ne.company.factor("piu", 50, "2026-08")
    ne.bill("2026-10-01")
    amount = Decimal("82.25")
    with ne.company.acting():
        entry = ledger.post(
            account=ne.company.account,
            kind=LedgerEntry.Kind.ADJUSTMENT,
            on=date(2026, 10, 1),
            memo="A credit",
            amounts={GLAccount.CREDITS: amount, GLAccount.RECEIVABLE: -amount},
        )
        debt = open_items.entry_for_invoice(invoice)
        Earmark.objects.create(entry=entry, debt=debt, kind="correction", amount=amount)
    (problem,) = ne.company.problems()
    assert problem.startswith("BAN1: A credit is off by $82.25. It covers charges of $277.75")


def test_verify_finds_a_line_for_a_tax_that_is_gone_until_the_next_invoice_reverses_it(ne):
    add_tax(ne)
    ne.bill("2026-09-01")
    with ne.company.acting():
        occasion = Tax.objects.get().occasion
        Tax.objects.all().delete()
    assert ne.company.problems() == [
        f"BAN1: $27.78 is billed for “{occasion}”, which is not on record."
    ]
    ne.pay("277.75")
    assert (ne.bill("2026-10-01").balance_due, ne.company.problems()) == (0, [])


def test_verify_finds_aging_that_differs_from_the_ledger(story):
    nj = story("mosaic-nj")
    invoice = nj.bill("2026-09-01", "1000")
    nj.company.add_account("BAN2")
    nj.pay("100", ban="BAN2")
    with nj.company.acting():
        Application.objects.create(
            credit=LedgerEntry.objects.get(account__ban="BAN2"),
            debt=open_items.entry_for_invoice(invoice),
            amount=100,
            effective_on=invoice.bill_date,
        )
    problems = nj.company.problems()
    assert "BAN1: its aging totals $900.00, but the ledger has $1,000.00." in problems
    assert "BAN2: its aging totals $0.00, but the ledger has -$100.00." in problems


@pytest.mark.parametrize(
    "column",
    [
        field.attname
        for field in InvoiceLine._meta.concrete_fields
        if field.name not in ("id", "invoice")
    ],
)
def test_a_drafts_fingerprint_covers_every_column_of_a_line(column):
    invoice = invoices.Invoice()
    line = InvoiceLine()
    before = invoices._fingerprint(invoice, [line])
    setattr(line, column, 7)
    assert invoices._fingerprint(invoice, [line]) != before


def test_a_draft_is_not_issued_with_a_charge_that_has_been_replaced(story):
    nj = story("mosaic-nj")
    nj.charge("100")
    nj.bill("2026-09-01", issue=False)
    nj.staff(nj.listed("charges/")[0], "withdraw", reason="In error")
    replacement = nj.charge("100")
    assert [line.charge_id for line in nj.bill("2026-09-01").rows] == [replacement["id"]]
    assert nj.bill("2026-10-01").rows == []
