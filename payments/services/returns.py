"""Records that the bank returned a payment, and undoes a return that was recorded by mistake."""

from datetime import date

from django.db.models import Max, QuerySet

from billing.invoicing import charges
from billing.models import Book, LedgerEntry
from billing.receivables import open_items
from carriers.services.carriers import lock_carrier
from carriers.webhooks.services import announce
from common.errors import Refused
from customers.models import Notice
from customers.services import notices
from payments.models import Payment
from payments.services import receipts
from payments.services.matching import PaymentMatch


def undo_return(payment: Payment, *, today: date) -> None:
    """Make the payment count again from the day it was received, and withdraw the return's fee.

    It goes back to the same invoices and accounts. Any part that was a deposit is left unapplied.
    """
    lock_carrier()
    payment.refresh_from_db()
    returned_on = payment.returned_on
    if returned_on is None:
        raise Refused(f"{payment} has not been returned.")
    entries = LedgerEntry.objects.filter(occasion=payment.occasion)
    cash_returns = entries.filter(kind=LedgerEntry.Kind.RETURN, account=None)
    # A payment may have been returned before, so only the latest return's reversals are restored.
    last_undo_id = cash_returns.exclude(reverses=None).aggregate(last=Max("pk", default=0))["last"]
    matches = _matches_from_entries(
        entries.filter(reversal__kind=LedgerEntry.Kind.RETURN, reversal__gt=last_undo_id)
    )

    charged_back = LedgerEntry.objects.filter(occasion=receipts.chargeback_occasion(payment))
    for entry in (cash_returns | charged_back).filter(reverses=None, reversal=None).order_by("pk"):
        payment.unapplied += entry.postings.get(book=Book.UNAPPLIED).amount
        reversal = open_items.reverse(entry, on=returned_on, memo=f"{entry}, in error")
    payment.returned_on = None
    payment.bank_fee = None
    payment.save()
    for match in matches:
        receipts.allot(payment, match, today=today)
    for fee in charges.of_occasion(payment.occasion).filter(withdrawn_on=None):
        charges.withdraw(fee, reason="The payment was not returned.", today=today)

    announce("payment.changed", payment)
    for account in {match.account for match in matches}:
        notices.give(
            account,
            topic=Notice.Topic.PAYMENT,
            key=f"{payment.occasion} return undone {reversal.pk}",
            subject=f"{payment} was not returned",
            template="payments/notices/return_undone.txt",
            context={"payment": payment},
            path=open_items.statement_path(account),
        )


def _matches_from_entries(entries: QuerySet[LedgerEntry]) -> list[PaymentMatch]:
    matches = []
    for entry in entries.order_by("pk"):
        if entry.account:
            earmark = entry.earmarks.first()
            amount = entry.postings.get(book=Book.UNAPPLIED).amount
            matches.append(PaymentMatch(entry.account, amount, earmark.debt if earmark else None))
    return matches
