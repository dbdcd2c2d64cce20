"""Taking a payment, applying it, and undoing either.

Cash comes in as unapplied, and each part then moves to an account or a deposit.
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

Kind = LedgerEntry.Kind


def refuse_future(day: date, today: date, field: str) -> None:
    if day > today:
        raise Refused("That day has not come yet.", field=field)


def receive(payment: Payment, parts: Iterable[PaymentMatch], *, today: date) -> Payment:
    payment.unapplied = payment.amount
    payment.save()
    ledger.post(
        account=None,
        kind=Kind.PAYMENT,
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
    """With neither an account nor an invoice, the memo is matched as a bank's would be."""
    refuse_future(received_on, today, "received_on")
    lock_carrier()
    reference = reference.upper()
    payment = Payment(key=reference, reference=reference, received_on=received_on, amount=amount)
    payment.method, payment.payer, payment.memo = method or Payment.Method.CHECK, payer, memo
    parts = parts_named(amount, account, invoice) or matching.parts_for(memo, amount)
    sender = payers.identify(payer, (part.account for part in parts))
    if same := already_posted(payment, sender):
        return same
    payment.key = duplicates.unused_key(payment.key)
    payment.twin = twin_of(payment, sender)
    return receive(payment, () if payment.twin else parts, today=today)


def parts_named(amount: Decimal, account: Account | None, invoice: str) -> list[PaymentMatch]:
    debt = matching.debt_named(invoice, account).entry if invoice else None
    account = debt.account if debt else account
    return [PaymentMatch(account, amount, debt)] if account else []


def take_from(payment: Payment, amount: Decimal) -> None:
    if amount > payment.unapplied:
        raise Refused(f"Only {dollars(payment.unapplied)} of it is unapplied.", field="amount")
    payment.unapplied -= amount
    payment.save(update_fields=["unapplied"])


def allot(payment: Payment, part: PaymentMatch, *, today: date) -> None:
    """It counts from the day that the money came, however late it is matched."""
    take_from(payment, part.amount)
    # Money that was taken off one account reaches the next on the same day.
    taken_off = LedgerEntry.objects.filter(reverses__in=_all_parts([payment.occasion]))
    entry = ledger.post(
        account=part.account,
        kind=Kind.PAYMENT,
        on=payment.received_on,
        not_before=taken_off.aggregate(last=Max("posted_on"))["last"],
        memo=f"{payment}, for {part.debt.name}" if part.debt else str(payment),
        amounts={Book.UNAPPLIED: part.amount, Book.RECEIVABLE: -part.amount},
        invoice=part.debt.invoice if part.debt else None,
        occasion=payment.occasion,
    )
    if part.debt:
        posting.earmark(entry, part.debt, Earmark.Kind.PAYMENT, part.amount)
    open_items.changed([part.account], today, on=entry.posted_on)


def hold(payment: Payment) -> None:
    """Locks it, and refuses one that was returned or voided."""
    lock_carrier()
    payment.refresh_from_db()
    if not payment.stands:
        raise Refused(f"{payment} was {'returned' if payment.returned_on else 'voided'}.")


def apply(payment: Payment, *, today: date, to: str, amount: Decimal | None = None) -> None:
    """`to` is an invoice's number or a BAN. With no amount, as much as is open or unapplied."""
    hold(payment)
    part = matching.part_named(to, payment.unapplied)
    if part is None:
        raise Refused(f"“{to}” is neither an issued invoice nor a BAN.", field="to")
    if amount is None:
        room = matching.unpaid(part.debt) if part.debt else payment.unapplied
        amount = min(room, payment.unapplied)
    if amount <= 0:
        raise Refused("Nothing of the payment is unapplied, or nothing of the invoice is open.")
    allot(payment, PaymentMatch(part.account, amount, part.debt), today=today)
    announce("payment.changed", payment)


def parts_of(payment: Payment) -> QuerySet[LedgerEntry]:
    """Those that stand, on accounts and in deposits."""
    return _parts([payment.occasion])


def _parts(occasions: list[str]) -> QuerySet[LedgerEntry]:
    return _all_parts(occasions).filter(reversal=None).order_by("pk")


def _all_parts(occasions: list[str]) -> QuerySet[LedgerEntry]:
    own = LedgerEntry.objects.filter(occasion__in=occasions, account__isnull=False)
    lodged = LedgerEntry.objects.filter(reference__in=occasions)
    return (own | lodged).filter(reverses=None)


class Use(NamedTuple):
    account: Account | None
    to: str
    amount: Decimal


def standing_parts(payment: Payment) -> list[Use]:
    """Where its money is now."""
    return uses_of([payment])[payment.occasion]


def uses_of(payments: Iterable[Payment]) -> dict[str, list[Use]]:
    """By each one's `occasion`, in the same few queries however many there are."""
    found: dict[str, list[Use]] = {payment.occasion: [] for payment in payments}
    parts = _parts(list(found)).filter(postings__book=Book.UNAPPLIED)
    entries = list(parts.annotate(amount=F("postings__amount")).select_related("account"))
    given = (
        Application.objects.filter(credit__in=entries)
        .order_by("debt")
        .values_list("credit", "debt")
    )
    sums = list(given.annotate(net=Sum("amount")).exclude(net=0))
    named = LedgerEntry.objects.select_related("invoice").only(*LedgerEntry.NAMING)
    debts = named.in_bulk([debt for _, debt, _ in sums])
    for entry in entries:
        uses = [
            Use(entry.account, debts[debt].name, net) for pk, debt, net in sums if pk == entry.pk
        ]
        if left := entry.amount - total(each.amount for each in uses):
            where = (
                "Credit on the account" if entry.kind == Kind.PAYMENT else entry.occasion.title()
            )
            uses.append(Use(entry.account, where, left))
        found[entry.occasion if entry.occasion in found else entry.reference] += uses
    return found


def _take_back(payment: Payment, *, on: date, why: str, kind: str = "") -> list[PaymentMatch]:
    taken = []
    for entry in parts_of(payment).select_related("account"):
        amount = entry.postings.get(book=Book.UNAPPLIED).amount
        if entry.account is None:
            continue
        ledger.lock_account(entry.account.pk)
        if entry.kind == Kind.DEPOSIT:
            _empty_deposit(entry, amount)
        memo = f"{payment} {why}"
        open_items.reverse(entry, on=on, memo=memo, kind=kind if entry.kind == Kind.PAYMENT else "")
        payment.unapplied += amount
        taken.append(PaymentMatch(entry.account, amount))
    payment.save(update_fields=["unapplied"])
    return taken


def _empty_deposit(entry: LedgerEntry, amount: Decimal) -> None:
    deposit = Deposit.objects.get(pk=record_id_of(entry.occasion, OccasionKind.DEPOSIT))
    if deposit.held != amount:
        raise Refused(f"It paid for {deposit}, which has since been used. Reverse that first.")
    deposit.held, deposit.status = ZERO, Deposit.Status.REQUESTED
    deposit.received_on = deposit.review_on = deposit.released_on = None
    deposit.save()


def unapply(payment: Payment, *, today: date) -> None:
    """So that it can be applied again elsewhere."""
    hold(payment)
    if not (taken := _take_back(payment, on=today, why="taken off this account")):
        raise Refused("None of it has been applied.")
    announce("payment.changed", payment)
    open_items.changed((part.account for part in taken), today)


def _pay_out(payment: Payment, *, kind: str, on: date, memo: str) -> None:
    amounts = {Book.UNAPPLIED: payment.unapplied, Book.CASH: -payment.unapplied}
    ledger.post(
        account=None, kind=kind, on=on, memo=memo, amounts=amounts, occasion=payment.occasion
    )
    payment.unapplied = ZERO
    payment.save()


def send_back(payment: Payment, *, today: date, reason: str) -> None:
    """Records that what is unapplied has been refunded to whoever sent it."""
    hold(payment)
    if not payment.unapplied:
        raise Refused("None of it is unapplied. Refund a credit from its account.")
    _pay_out(payment, kind=Kind.REFUND, on=today, memo=f"{payment} sent back: {reason}")
    announce("payment.changed", payment)


def void(payment: Payment, *, today: date, reason: str) -> None:
    """For one that was entered by mistake, or is no customer's payment."""
    hold(payment)
    payment.voided_on, payment.voided_because = today, reason
    # A file's keeps its key, or the next file would post it again.
    payment.key = payment.key if payment.file_id else ""
    taken = _take_back(payment, on=today, why="voided", kind=Kind.PAYMENT)
    if payment.unapplied != payment.amount:
        raise Refused("Some of it has been sent back to the payer, so it cannot be undone.")
    _pay_out(payment, kind=Kind.PAYMENT, on=today, memo=f"{payment} voided")
    announce("payment.voided", payment)
    open_items.changed((part.account for part in taken), today)


def bounce(
    payment: Payment,
    *,
    today: date,
    returned_on: date,
    bank_fee: Decimal | None = None,
    no_fee: bool = False,
    tell: bool = True,
) -> None:
    """Treat the payment as never received.

    The account that had the most of it owes the fee, and any of it that was sent back.
    """
    hold(payment)
    if returned_on < payment.received_on:
        raise Refused("That is before it was received.", field="returned_on")
    payment.returned_on, payment.bank_fee = returned_on, bank_fee
    why = "returned by the bank"
    taken = _take_back(payment, on=returned_on, why=why, kind=Kind.RETURN)
    shares = {part.account: ZERO for part in taken}
    for part in taken:
        shares[part.account] += part.amount
    payer = max(shares, key=lambda account: shares[account], default=None)
    if sent_back := payment.amount - payment.unapplied:
        _charge_back_refund(payment, payer, sent_back, returned_on)
    _pay_out(payment, kind=Kind.RETURN, on=returned_on, memo=f"{payment} {why}")
    announce("payment.returned", payment)
    fee = _charge_for_return(payment, payer, returned_on) if payer and not no_fee else ZERO
    for account, share in shares.items() if tell else ():
        context = {"payment": payment, "share": share}
        if account == payer:
            context |= {"fee": fee, "sent_back": sent_back}
        notices.give(
            account,
            topic=Notice.Topic.PAYMENT,
            key=f"{payment.occasion} returned {returned_on}",
            subject=f"{payment} was returned",
            template="payments/notices/returned.txt",
            context=context,
            path=open_items.statement_path(account),
        )
    open_items.changed(shares, today)


def sent_back_occasion(payment: Payment) -> str:
    """This differs from the payment's own occasion, whose entries on accounts are its parts."""
    return f"refund of {payment.occasion}"


def _charge_back_refund(
    payment: Payment, account: Account | None, amount: Decimal, returned_on: date
) -> None:
    """The bank takes back the whole check, including what the carrier has already refunded."""
    refunds = LedgerEntry.objects.filter(occasion=payment.occasion, kind=Kind.REFUND)
    sent_on = refunds.aggregate(last=Max("posted_on", default=returned_on))["last"]
    # With no account there is nobody to bill, so the carrier bears the loss.
    book = Book.RECEIVABLE if account else Book.BAD_DEBT
    ledger.post(
        account=account,
        kind=Kind.REFUND if account else Kind.WRITE_OFF,
        on=max(returned_on, sent_on),
        memo=f"Refund from {payment}, which the bank returned",
        amounts={book: amount, Book.UNAPPLIED: -amount},
        occasion=sent_back_occasion(payment),
    )
    payment.unapplied += amount


def _charge_for_return(payment: Payment, account: Account, day: date) -> Decimal:
    tariff = price_list(account).state.on(day)
    term = tariff.term(ReturnedCheck) if tariff else None
    if tariff is None or term is None:
        return ZERO
    bank_fee = (payment.bank_fee or ZERO) if term.or_bank_fee else ZERO
    if fee := max(term.amount, to_penny(payment.amount * term.percent / 100), bank_fee):
        known = dollars(payment.amount)
        if bank_fee:
            known += f", with a bank fee of {dollars(bank_fee)}"
        charges.charge_fee(
            account,
            element="returned_check",
            description=f"Returned check ({payment.reference})",
            amount=fee,
            day=day,
            occasion=payment.occasion,
            citation=tariff.citation(ReturnedCheck),
            workings=[("Check", f"{known}."), ("Rule", term.text)],
        )
    return fee
