"""Verification finds each way of corrupting the books."""

import pytest
from django.db import connection

from billing.models import Delivery, InvoiceCounter
from billing.receivables import verification
from common.files import storage
from usage.models import ArchivePart, DailyUsage, UsageFile


@pytest.fixture
def billed(mobius):
    mobius.imports(mobius.call(6000))
    mobius.bill()
    return mobius


def update_without_triggers(table, change):
    with connection.cursor() as cursor:
        cursor.execute(
            f"SET CONSTRAINTS ALL IMMEDIATE; ALTER TABLE {table} DISABLE TRIGGER USER; "
            f"UPDATE {table} SET {change}"
        )


def stored_file(model):
    return storage.local_path(model.objects.get().stored_name)


@pytest.mark.parametrize(
    ("corrupt", "expected"),
    [
        (lambda: stored_file(UsageFile).unlink(), ".original) is missing"),
        (lambda: stored_file(UsageFile).write_text("x"), ".original) has been altered"),
        (lambda: stored_file(ArchivePart).unlink(), ".parquet) is missing"),
        (lambda: stored_file(ArchivePart).write_text("x"), ".parquet) has been altered"),
        (lambda: UsageFile.objects.update(read=2, accepted=2), "the archive holds 1 records"),
        (lambda: DailyUsage.objects.update(call_class="interstate"), "daily totals differ"),
        (lambda: UsageFile.objects.update(calls_by_day={}), "count of calls for each day differs"),
        (lambda: DailyUsage.objects.all().delete(), "differ from the calls on file"),
        (lambda: InvoiceCounter.objects.update(last=2), "numbers are missing: 2"),
        (lambda: update_without_triggers("billing_invoiceline", "amount = 1"), "add up to $1.00"),
        (
            lambda: update_without_triggers("billing_invoiceline", "rate = 1"),
            "not quantity times rate",
        ),
        (
            lambda: update_without_triggers("billing_posting", "amount = 1"),
            "out of balance by $2.00",
        ),
        (
            lambda: update_without_triggers("billing_posting", "amount = amount * 2"),
            "ledger had $7.20",
        ),
        (lambda: update_without_triggers("billing_ledgerentry", "kind = 'x'"), "not in the ledger"),
    ],
)
def test_each_kind_of_corruption_is_reported(billed, corrupt, expected):
    assert billed.problems() == []
    with billed.acting():
        corrupt()
    assert expected in "\n".join(billed.problems())


def test_an_altered_pdf_is_found(billed):
    billed.work()
    with billed.acting():
        stored_file(Delivery).write_text("x")
    assert billed.problems()[0].endswith(".pdf) has been altered.")


def test_suspended_records_are_mentioned_but_are_not_a_problem(mobius):
    mobius.imports(mobius.call(-1))
    with mobius.acting():
        verdict = verification.verify()
    assert (verdict.ok, verdict.notes) == (True, ["1 suspended record cannot be billed."])
