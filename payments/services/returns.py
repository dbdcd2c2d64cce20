"""Records that the bank returned a payment, and undoes a return that was recorded by mistake."""

from datetime import date
from decimal import Decimal

from django.db.models import Max, QuerySet

from billing.invoicing import one_time_charges
from billing.invoicing.context import price_list
from billing.models import GLAccount, LedgerEntry
from billing.receivables import ledger, open_items
from carriers.services.carriers import lock_carrier
from carriers.webhooks.services import emit_event
from common.errors import Refused
from common.money import ZERO, dollars, to_penny
from customers.models import Account, Notice
from customers.services import notices
from payments.models import Payment
from payments.services import receipts
from payments.services.matching import PaymentMatch
from payments.services.receipts import lock_payment, pay_out_unapplied, reverse_allocations
from tariffs.terms.payment import ReturnedCheck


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

    charged_back = LedgerEntry.objects.filter(occasion=chargeback_occasion(payment))
    for entry in (cash_returns | charged_back).filter(reverses=None, reversal=None).order_by("pk"):
        payment.unapplied += entry.postings.get(book=GLAccount.UNAPPLIED).amount
        reversal = open_items.reverse_entry(entry, on=returned_on, memo=f"{entry}, in error")
    payment.returned_on = None
    payment.bank_fee = None
    payment.save()
    for match in matches:
        receipts.allocate(payment, match, today=today)
    for fee in one_time_charges.charges_for_occasion(payment.occasion).filter(withdrawn_on=None):
        one_time_charges.withdraw_charge(fee, reason="The payment was not returned.", today=today)

    emit_event("payment.changed", payment)
    for account in {match.account for match in matches}:
        notices.give_notice(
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
            amount = entry.postings.get(book=GLAccount.UNAPPLIED).amount
            matches.append(PaymentMatch(entry.account, amount, earmark.debt if earmark else None))
    return matches


def record_return(
    payment: Payment,
    *,
    today: date,
    returned_on: date,
    bank_fee: Decimal | None = None,
    no_fee: bool = False,
    tell: bool = True,
) -> None:
    """Record that the bank returned the payment, which then counts as never received.

    The account that had the largest share owes the fee, and any amount that was refunded.
    `tell` says whether to notify the customers.
    """
    lock_payment(payment)
    if returned_on < payment.received_on:
        raise Refused("That is before the payment was received.", field="returned_on")
    payment.returned_on = returned_on
    payment.bank_fee = bank_fee
    memo = f"{payment} returned by the bank"
    shares: dict[Account, Decimal] = {}
    for part in reverse_allocations(
        payment, on=returned_on, memo=memo, kind=LedgerEntry.Kind.RETURN
    ):
        shares[part.account] = shares.get(part.account, ZERO) + part.amount
    main_account = max(shares, key=lambda account: shares[account], default=None)
    refunded = payment.amount - payment.unapplied
    if refunded:
        _charge_back_refund(payment, main_account, refunded, returned_on)
    pay_out_unapplied(payment, kind=LedgerEntry.Kind.RETURN, on=returned_on, memo=memo)
    emit_event("payment.returned", payment)
    fee = ZERO
    if main_account and not no_fee:
        fee = _charge_return_fee(payment, main_account, returned_on)
    if tell:
        for account, share in shares.items():
            if account == main_account:
                _send_return_notice(payment, account, share=share, fee=fee, refunded=refunded)
            else:
                _send_return_notice(payment, account, share=share)
    open_items.recalculate_accounts(shares, today)


def _send_return_notice(payment: Payment, account: Account, **amounts: Decimal) -> None:
    notices.give_notice(
        account,
        topic=Notice.Topic.PAYMENT,
        key=f"{payment.occasion} returned {payment.returned_on}",
        subject=f"{payment} was returned",
        template="payments/notices/returned.txt",
        context={"payment": payment, **amounts},
        path=open_items.statement_path(account),
    )


def chargeback_occasion(payment: Payment) -> str:
    """Return the occasion of the entry that bills back a refund from a returned payment.

    It differs from the payment's own occasion, or the entry would be taken for an allocation.
    """
    return f"refund of {payment.occasion}"


def _charge_back_refund(
    payment: Payment, account: Account | None, amount: Decimal, returned_on: date
) -> None:
    """Bill back what was refunded from a payment, because the bank takes back the whole check."""
    refunds = LedgerEntry.objects.filter(occasion=payment.occasion, kind=LedgerEntry.Kind.REFUND)
    refunded_on = refunds.aggregate(last=Max("posted_on", default=returned_on))["last"]
    if account:
        kind = LedgerEntry.Kind.REFUND
        gl_account = GLAccount.RECEIVABLE
    else:
        # With no account there is nobody to bill, so the carrier bears the loss.
        kind = LedgerEntry.Kind.WRITE_OFF
        gl_account = GLAccount.BAD_DEBT
    ledger.post(
        account=account,
        kind=kind,
        on=max(returned_on, refunded_on),
        memo=f"Refund from {payment}, which the bank returned",
        amounts={gl_account: amount, GLAccount.UNAPPLIED: -amount},
        occasion=chargeback_occasion(payment),
    )
    payment.unapplied += amount


def _charge_return_fee(payment: Payment, account: Account, day: date) -> Decimal:
    """Charge the tariff's fee for a returned check, if it has one, and return the amount."""
    tariff = price_list(account).state.on(day)
    term = tariff.term(ReturnedCheck) if tariff else None
    if tariff is None or term is None:
        return ZERO
    bank_fee = (payment.bank_fee or ZERO) if term.or_bank_fee else ZERO
    fee = max(term.amount, to_penny(payment.amount * term.percent / 100), bank_fee)
    if fee:
        check_details = dollars(payment.amount)
        if bank_fee:
            check_details += f", with a bank fee of {dollars(bank_fee)}"
        one_time_charges.charge_fee(
            account,
            element="returned_check",
            description=f"Returned check ({payment.reference})",
            amount=fee,
            day=day,
            occasion=payment.occasion,
            citation=tariff.citation(ReturnedCheck),
            workings=[("Check", f"{check_details}."), ("Rule", term.text)],
        )
    return fee
