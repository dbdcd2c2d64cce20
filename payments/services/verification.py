"""Checks that payments, deposits and bank files agree with the ledger and with storage."""

from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Sum

from billing.models import Deposit, GLAccount, Posting
from common.files import storage
from common.money import ZERO, dollars, total
from payments.models import BankFile, Payment
from payments.services.returns import chargeback_occasion


def problems() -> Iterator[str]:
    """Yield a sentence for each problem that is found."""
    yield from _payment_problems()
    held = _totals_by_occasion(GLAccount.DEPOSITS)
    for deposit in Deposit.objects.all():
        if -deposit.held != held.get(deposit.occasion, ZERO):
            yield f"{deposit} holds {dollars(deposit.held)}, which is not what the ledger has."
    for bank_file in BankFile.objects.all():
        if fault := storage.find_damage(bank_file.stored_name, bank_file.sha256):
            yield f"The bank file {bank_file} {fault}."


def _payment_problems() -> Iterator[str]:
    cash = _totals_by_occasion(GLAccount.CASH)
    unapplied = _totals_by_occasion(GLAccount.UNAPPLIED)
    payments = list(Payment.objects.all())
    for payment in payments:
        # A returned check leaves cash short by what was refunded from it, and by no more.
        charged_back = unapplied.get(chargeback_occasion(payment), ZERO)
        if payment.occasion not in cash:
            yield f"{payment} is not in the ledger."
        elif not payment.stands and cash[payment.occasion] != charged_back:
            yield f"{payment} was returned or voided, but its cash is still in the ledger."
    in_ledger = -total(unapplied.values())
    on_payments = total(payment.unapplied for payment in payments)
    if on_payments != in_ledger:
        yield (
            f"Payments have {dollars(on_payments)} unapplied, "
            f"but the ledger has {dollars(in_ledger)}."
        )


def _totals_by_occasion(gl_account: str) -> dict[str, Decimal]:
    rows = Posting.objects.filter(book=gl_account).order_by().values_list("entry__occasion")
    return dict(rows.annotate(Sum("amount")))
