"""Checks that payments and deposits agree with the ledger."""

from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Sum

from billing.models import Book, Deposit, Posting
from common.files import storage
from common.money import ZERO, dollars, total
from payments.models import BankFile, Payment
from payments.services.receipts import sent_back_occasion


def problems() -> Iterator[str]:
    def summed(book: str, by: str) -> dict[str, Decimal]:
        rows = Posting.objects.filter(book=book).order_by().values_list(by)
        return dict(rows.annotate(Sum("amount")))

    cash = summed(Book.CASH, "entry__occasion")
    unapplied = summed(Book.UNAPPLIED, "entry__occasion")
    payments = list(Payment.objects.all())
    for payment in payments:
        # A returned check leaves cash short by what was refunded from it, and by no more.
        charged_back = unapplied.get(sent_back_occasion(payment), ZERO)
        if payment.occasion not in cash:
            yield f"{payment} is not in the ledger."
        elif not payment.stands and cash[payment.occasion] != charged_back:
            yield f"{payment} was undone, but its cash is still in the ledger."
    waiting = -Posting.objects.filter(book=Book.UNAPPLIED).aggregate(
        sum=Sum("amount", default=ZERO)
    )["sum"]
    if (listed := total(each.unapplied for each in payments)) != waiting:
        yield f"Payments have {dollars(listed)} unapplied, where the ledger has {dollars(waiting)}."
    held = summed(Book.DEPOSITS, "entry__occasion")
    for deposit in Deposit.objects.all():
        if -deposit.held != held.get(deposit.occasion, ZERO):
            yield f"{deposit} holds {dollars(deposit.held)}, which is not what the ledger has."
    for file in BankFile.objects.all():
        if fault := storage.damage(file.stored_name, file.sha256):
            yield f"The bank file {file} {fault}."
