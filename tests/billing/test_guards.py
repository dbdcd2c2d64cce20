"""The database refuses to change what is issued, whatever code asks it to."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection

from billing.models import GLAccount, Invoice, InvoiceLine, LedgerEntry, Posting
from billing.receivables import ledger
from carriers.models import AuditEntry
from tests.support.company import Company


def save_copy(record):
    record.pk = None
    record.save()


def execute_sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda: Invoice.objects.update(due_date=date(2030, 1, 1)), "issued invoice cannot change"),
        (lambda: execute_sql("DELETE FROM billing_invoice"), "issued invoice cannot change"),
        (lambda: InvoiceLine.objects.update(amount=0), "issued invoice cannot change"),
        (lambda: InvoiceLine.objects.all().delete(), "issued invoice cannot change"),
        (lambda: save_copy(InvoiceLine.objects.get()), "issued invoice cannot change"),
        (lambda: Posting.objects.update(amount=0), "Cannot update or delete"),
        (lambda: Posting.objects.all().delete(), "Cannot update or delete"),
        (lambda: LedgerEntry.objects.update(memo=""), "Cannot update or delete"),
        (lambda: save_copy(LedgerEntry.objects.get()), "invoice_posted_once"),
        (lambda: AuditEntry.objects.all().delete(), "Cannot update or delete"),
    ],
)
def test_issued_invoices_and_the_ledger_cannot_change(mobius, write, message):
    mobius.imports(mobius.call(6000))
    mobius.bill()
    with pytest.raises(DatabaseError, match=message), mobius.acting():
        write()


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"sequence": 2}, "no gap"),
        ({"sequence": 1, "total": 1, "balance_due": 1}, "must total its lines"),
        ({"sequence": 1, "balance_due": 1}, "balance_adds_up"),
        ({}, "numbered_when_issued"),
    ],
)
def test_an_invoice_must_add_up_and_be_numbered_in_order(mobius, fields, message):
    mobius.imports(mobius.call(6000))
    draft = mobius.bill(issue=False)
    with pytest.raises(DatabaseError, match=message):
        mobius.change(draft, status="issued", number="X", **fields)


def test_the_ledger_commits_only_complete_balanced_entries(transactional_db):
    mobius = Company("mobius-ne")

    def pay(cash):
        with mobius.acting():
            return ledger.post(
                account=mobius.account,
                kind=LedgerEntry.Kind.PAYMENT,
                on=date(2026, 10, 5),
                memo="Check 1",
                amounts={GLAccount.CASH: Decimal(cash), GLAccount.RECEIVABLE: Decimal(-10)},
            )

    with pytest.raises(DatabaseError, match="must balance"):
        pay("9.99")
    entry = pay("10.00")
    with pytest.raises(DatabaseError, match="cannot be added to"), mobius.acting():
        Posting.objects.bulk_create(
            Posting(entry=entry, book="cash", amount=amount) for amount in (1, -1)
        )

    mobius.imports(mobius.call(60_000))
    invoice = mobius.bill()
    assert (invoice.payments, invoice.total, invoice.balance_due) == (-10, 36, 26)
