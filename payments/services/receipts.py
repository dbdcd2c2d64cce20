"""Receives a payment, applies it, and undoes either step.

All cash is first posted as unapplied. An allocation is a ledger entry that then moves some of it to
an account or a deposit. `returns` handles a payment that the bank sends back.
"""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F, Max, QuerySet, Sum

from billing.invoicing import charges
from billing.invoicing.context import price_list
from billing.models import Application, Book, Deposit, Earmark, LedgerEntry
from billing.occasions import OccasionKind, record_id_of
from billing.receivables import ledger, open_items, posting
from carriers.services.carriers import lock_carrier
from carriers.webhooks.services import announce
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from customers.models import Account, Notice
from customers.services import notices
from payments.models import Payment
from payments.services import duplicates, matching, payers
from payments.services.duplicates import SAME_CHECK as SAME_CHECK
from payments.services.duplicates import SAME_SUM as SAME_SUM
from payments.services.duplicates import already_posted as already_posted
from payments.services.duplicates import twin_of as twin_of
from payments.services.matching import PaymentMatch
from tariffs.terms.payment import ReturnedCheck


def refuse_future(day: date, today: date, field: str) -> None:
    if day > today:
        raise Refused("The date cannot be in the future.", field=field)


def receive(payment: Payment, parts: Iterable[PaymentMatch], *, today: date) -> Payment:
    """Save a new payment, post its cash as unapplied, and allocate the parts that are given."""
    payment.unapplied = payment.amount
    payment.save()
    ledger.post(
        account=None,
        kind=LedgerEntry.Kind.PAYMENT,
        on=payment.received_on,
        memo=f"{payment} received",
        amounts={Book.CASH: payment.amount, Book.UNAPPLIED: -payment.amount},
        occasion=payment.occasion,
    )
    for part in parts:
        allot(payment, part, today=today)
    announce("payment.received", payment)
    return payment


def enter(
    *,
    today: date,
    reference: str,
    received_on: date,
    amount: Decimal,
    account: Account | None = None,
    invoice: str = "",
    method: str = "",
    payer: str = "",
    memo: str = "",
) -> Payment:
    """Post a payment that a clerk or a program gives. If it is already on record, return that one.

    With neither an account nor an invoice, the payment is matched by its memo, as a bank's is.
    """
    refuse_future(received_on, today, "received_on")
    lock_carrier()
    reference = reference.upper()
    payment = Payment(
        key=reference,
        reference=reference,
        received_on=received_on,
        amount=amount,
        method=method or Payment.Method.CHECK,
        payer=payer,
        memo=memo,
    )
    matches = parts_named(amount, account, invoice)
    if not matches:
        matches = matching.parts_for(memo, amount)
    sender = payers.identify(payer, (match.account for match in matches))
    if original := already_posted(payment, sender):
        return original
    payment.key = duplicates.unused_key(payment.key)
    payment.twin = twin_of(payment, sender)
    if payment.twin:
        # A possible duplicate stays unapplied until a clerk decides.
        matches = []
    return receive(payment, matches, today=today)


def parts_named(amount: Decimal, account: Account | None, invoice: str) -> list[PaymentMatch]:
    """Match the amount to the invoice, or else to the account. With neither, match nothing."""
    debt = None
    if invoice:
        debt = matching.debt_named(invoice, account).entry
        account = debt.account
    return [PaymentMatch(account, amount, debt)] if account else []


def take_from(payment: Payment, amount: Decimal) -> None:
    if amount > payment.unapplied:
        raise Refused(
            f"Only {dollars(payment.unapplied)} of the payment is unapplied.", field="amount"
        )
    payment.unapplied -= amount
    payment.save(update_fields=["unapplied"])


def allot(payment: Payment, part: PaymentMatch, *, today: date) -> None:
    """Apply part of a payment. It counts from the day it was received, however late this is."""
    take_from(payment, part.amount)
    # Money that was unapplied from one account reaches the next on the same day.
    reversals = LedgerEntry.objects.filter(reverses__in=_all_allocations([payment.occasion]))
    entry = ledger.post(
        account=part.account,
        kind=LedgerEntry.Kind.PAYMENT,
        on=payment.received_on,
        not_before=reversals.aggregate(last=Max("posted_on"))["last"],
        memo=f"{payment}, for {part.debt.name}" if part.debt else str(payment),
        amounts={Book.UNAPPLIED: part.amount, Book.RECEIVABLE: -part.amount},
        invoice=part.debt.invoice if part.debt else None,
        occasion=payment.occasion,
    )
    if part.debt:
        posting.earmark(entry, part.debt, Earmark.Kind.PAYMENT, part.amount)
    open_items.changed([part.account], today, on=entry.posted_on)


def hold(payment: Payment) -> None:
    """Lock and reload the payment, and refuse if it was returned or voided."""
    lock_carrier()
    payment.refresh_from_db()
    if not payment.stands:
        raise Refused(f"{payment} was {'returned' if payment.returned_on else 'voided'}.")


def apply(payment: Payment, *, today: date, to: str, amount: Decimal | None = None) -> None:
    """Apply unapplied cash to the invoice number or BAN in `to`.

    With no amount, apply all of the unapplied cash, up to what is open on the invoice.
    """
    hold(payment)
    match = matching.part_named(to, payment.unapplied)
    if match is None:
        raise Refused(f"“{to}” is neither an issued invoice nor a BAN.", field="to")
    if amount is None:
        payable = matching.payable_amount(match.debt) if match.debt else payment.unapplied
        amount = min(payable, payment.unapplied)
    if amount <= 0:
        raise Refused("The payment has no unapplied amount, or the invoice has no balance.")
    allot(payment, PaymentMatch(match.account, amount, match.debt), today=today)
    announce("payment.changed", payment)


def parts_of(payment: Payment) -> QuerySet[LedgerEntry]:
    """Return the ledger entries of the payment's unreversed allocations."""
    return _unreversed_allocations([payment.occasion])


def _unreversed_allocations(occasions: list[str]) -> QuerySet[LedgerEntry]:
    return _all_allocations(occasions).filter(reversal=None).order_by("pk")


def _all_allocations(occasions: list[str]) -> QuerySet[LedgerEntry]:
    to_accounts = LedgerEntry.objects.filter(occasion__in=occasions, account__isnull=False)
    to_deposits = LedgerEntry.objects.filter(reference__in=occasions)
    return (to_accounts | to_deposits).filter(reverses=None)


class Use(NamedTuple):
    """An amount of a payment, and the invoice, deposit or account credit that it went to."""

    account: Account | None
    to: str
    amount: Decimal


def standing_parts(payment: Payment) -> list[Use]:
    """Return where the payment's applied money is now."""
    return uses_of([payment])[payment.occasion]


def uses_of(payments: Iterable[Payment]) -> dict[str, list[Use]]:
    """Return each payment's allocations under its `occasion`, in a fixed number of queries."""
    by_occasion: dict[str, list[Use]] = {payment.occasion: [] for payment in payments}
    entries = list(
        _unreversed_allocations(list(by_occasion))
        .filter(postings__book=Book.UNAPPLIED)
        .annotate(amount=F("postings__amount"))
        .select_related("account")
    )
    applications = Application.objects.filter(credit__in=entries).order_by("debt")
    applied = list(
        applications.values_list("credit", "debt").annotate(net=Sum("amount")).exclude(net=0)
    )
    entries_with_names = LedgerEntry.objects.select_related("invoice").only(*LedgerEntry.NAMING)
    debts = entries_with_names.in_bulk([debt_id for _, debt_id, _ in applied])
    for entry in entries:
        allocations = [
            Use(entry.account, debts[debt_id].name, amount)
            for credit_id, debt_id, amount in applied
            if credit_id == entry.pk
        ]
        if remainder := entry.amount - total(allocation.amount for allocation in allocations):
            is_deposit = entry.kind != LedgerEntry.Kind.PAYMENT
            destination = entry.occasion.title() if is_deposit else "Credit on the account"
            allocations.append(Use(entry.account, destination, remainder))
        # The entry that funds a deposit names its payment in `reference`.
        occasion = entry.occasion if entry.occasion in by_occasion else entry.reference
        by_occasion[occasion] += allocations
    return by_occasion


def reverse_allocations(
    payment: Payment, *, on: date, memo: str, kind: str = ""
) -> list[PaymentMatch]:
    """Move all of the payment back to unapplied cash, and return what came off each account."""
    reversed_parts = []
    for entry in parts_of(payment).select_related("account"):
        amount = entry.postings.get(book=Book.UNAPPLIED).amount
        if entry.account is None:
            continue
        ledger.lock_account(entry.account.pk)
        if entry.kind == LedgerEntry.Kind.DEPOSIT:
            _unfund_deposit(entry, amount)
        reversal_kind = kind if entry.kind == LedgerEntry.Kind.PAYMENT else ""
        open_items.reverse(entry, on=on, memo=memo, kind=reversal_kind)
        payment.unapplied += amount
        reversed_parts.append(PaymentMatch(entry.account, amount))
    payment.save(update_fields=["unapplied"])
    return reversed_parts


def _unfund_deposit(entry: LedgerEntry, amount: Decimal) -> None:
    deposit = Deposit.objects.get(pk=record_id_of(entry.occasion, OccasionKind.DEPOSIT))
    if deposit.held != amount:
        raise Refused(
            f"This payment funded {deposit}, which has since been used. Reverse that first."
        )
    deposit.held = ZERO
    deposit.status = Deposit.Status.REQUESTED
    deposit.received_on = None
    deposit.review_on = None
    deposit.released_on = None
    deposit.save()


def unapply(payment: Payment, *, today: date) -> None:
    """Move all of the payment back to unapplied cash, so that it can be applied elsewhere."""
    hold(payment)
    memo = f"{payment} unapplied from this account"
    reversed_parts = reverse_allocations(payment, on=today, memo=memo)
    if not reversed_parts:
        raise Refused("None of this payment has been applied.")
    announce("payment.changed", payment)
    open_items.changed((part.account for part in reversed_parts), today)


def pay_out_unapplied(payment: Payment, *, kind: str, on: date, memo: str) -> None:
    """Take the payment's unapplied amount out of cash."""
    amounts = {Book.UNAPPLIED: payment.unapplied, Book.CASH: -payment.unapplied}
    ledger.post(
        account=None, kind=kind, on=on, memo=memo, amounts=amounts, occasion=payment.occasion
    )
    payment.unapplied = ZERO
    payment.save()


def send_back(payment: Payment, *, today: date, reason: str) -> None:
    """Record that the payment's unapplied amount has been refunded to the payer."""
    hold(payment)
    if not payment.unapplied:
        raise Refused("None of this payment is unapplied. Refund the account's credit instead.")
    pay_out_unapplied(
        payment, kind=LedgerEntry.Kind.REFUND, on=today, memo=f"{payment} refunded: {reason}"
    )
    announce("payment.changed", payment)


def void(payment: Payment, *, today: date, reason: str) -> None:
    """Void a payment that was entered by mistake, or that is not from a customer."""
    hold(payment)
    payment.voided_on = today
    payment.voided_because = reason
    # Clearing the key frees the reference. A payment from a file keeps its key, because the next
    # file would otherwise post it again.
    if not payment.file_id:
        payment.key = ""
    memo = f"{payment} voided"
    reversed_parts = reverse_allocations(
        payment, on=today, memo=memo, kind=LedgerEntry.Kind.PAYMENT
    )
    if payment.unapplied != payment.amount:
        raise Refused("Some of this payment was refunded to the payer, so it cannot be voided.")
    pay_out_unapplied(payment, kind=LedgerEntry.Kind.PAYMENT, on=today, memo=memo)
    announce("payment.voided", payment)
    open_items.changed((part.account for part in reversed_parts), today)


def bounce(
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
    hold(payment)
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
    announce("payment.returned", payment)
    fee = ZERO
    if main_account and not no_fee:
        fee = _charge_return_fee(payment, main_account, returned_on)
    if tell:
        for account, share in shares.items():
            if account == main_account:
                _send_return_notice(payment, account, share=share, fee=fee, refunded=refunded)
            else:
                _send_return_notice(payment, account, share=share)
    open_items.changed(shares, today)


def _send_return_notice(payment: Payment, account: Account, **amounts: Decimal) -> None:
    notices.give(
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
        gl_account = Book.RECEIVABLE
    else:
        # With no account there is nobody to bill, so the carrier bears the loss.
        kind = LedgerEntry.Kind.WRITE_OFF
        gl_account = Book.BAD_DEBT
    ledger.post(
        account=account,
        kind=kind,
        on=max(returned_on, refunded_on),
        memo=f"Refund from {payment}, which the bank returned",
        amounts={gl_account: amount, Book.UNAPPLIED: -amount},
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
        charges.charge_fee(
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
