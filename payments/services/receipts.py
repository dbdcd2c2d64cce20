"""Taking a payment, applying it, and undoing either.

Cash comes in as unapplied, and each part then moves to an account or a deposit.
"""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F, QuerySet, Sum

from billing.models import Application, Book, Deposit, LedgerEntry
from billing.services import charges, ledger, open_items
from billing.services.basis import price_list
from carriers.services.carriers import lock_carrier
from carriers.services.webhooks import announce
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from customers.models import Account, Notice
from customers.services import notices
from payments.models import BankFile, Payment
from payments.services import matching
from payments.services.matching import Part
from tariffs.terms.payment import ReturnedCheck

Kind = LedgerEntry.Kind
# How far apart two sources may date the same check, and the same unnumbered sum.
SAME_CHECK, SAME_SUM = timedelta(days=14), timedelta(days=3)


def refuse_future(day: date, today: date, field: str) -> None:
    if day > today:
        raise Refused("That day has not come yet.", field=field)


def _near(payment: Payment, within: timedelta) -> QuerySet[Payment]:
    """Those of the same sum that came by another route."""
    days = (payment.received_on - within, payment.received_on + within)
    found = Payment.objects.filter(amount=payment.amount, received_on__range=days, voided_on=None)
    if payment.file is None or payment.file.format == BankFile.Format.TABLE:
        return found.filter(file__format__in=(BankFile.Format.BAI2, BankFile.Format.LOCKBOX))
    return found.exclude(file__format=payment.file.format)


def already_posted(payment: Payment) -> Payment | None:
    """Needs the carrier's lock."""
    if same := Payment.objects.filter(key=payment.key).first():
        if (same.amount, same.received_on) != (payment.amount, payment.received_on):
            raise Refused(
                f"{same} is on record as {dollars(same.amount)}, received on "
                f"{long_date(same.received_on)}. If this is another, give it another reference. "
                "If that is wrong, void it.",
                field="reference",
            )
        return same
    number = payment.reference.lstrip("0").upper()
    checks = _near(payment, SAME_CHECK).filter(returned_on=None)
    return next((each for each in checks if each.reference.lstrip("0").upper() == number), None)


def twin_of(payment: Payment) -> Payment | None:
    return _near(payment, SAME_SUM).filter(returned_on=None).first()


def receive(payment: Payment, parts: Iterable[Part], *, today: date) -> Payment:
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
    if same := already_posted(payment):
        return same
    parts = parts_named(amount, account, invoice) or matching.parts_for(memo, amount)
    payment.twin = twin_of(payment)
    return receive(payment, () if payment.twin else parts, today=today)


def parts_named(amount: Decimal, account: Account | None, invoice: str) -> list[Part]:
    debt = matching.debt_named(invoice, account).entry if invoice else None
    account = debt.account if debt else account
    return [Part(account, amount, debt)] if account else []


def take_from(payment: Payment, amount: Decimal) -> None:
    if amount > payment.unapplied:
        raise Refused(f"Only {dollars(payment.unapplied)} of it is unapplied.", field="amount")
    payment.unapplied -= amount
    payment.save(update_fields=["unapplied"])


def allot(payment: Payment, part: Part, *, today: date) -> None:
    """It counts from the day that the money came, however late it is matched."""
    take_from(payment, part.amount)
    entry = ledger.post(
        account=part.account,
        kind=Kind.PAYMENT,
        on=payment.received_on,
        memo=f"{payment}, for {part.debt.name}" if part.debt else str(payment),
        amounts={Book.UNAPPLIED: part.amount, Book.RECEIVABLE: -part.amount},
        invoice=part.debt.invoice if part.debt else None,
        occasion=payment.occasion,
    )
    if part.debt:
        open_items.settle_named(entry, part.debt)
    else:
        open_items.settle_in_turn(entry)
    open_items.changed([part.account], today)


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
        room = open_items.item_of(part.debt).open if part.debt else payment.unapplied
        amount = min(room, payment.unapplied)
    if amount <= 0:
        raise Refused("Nothing of the payment is unapplied, or nothing of the invoice is open.")
    allot(payment, Part(part.account, amount, part.debt), today=today)
    announce("payment.changed", payment)


def parts_of(payment: Payment) -> QuerySet[LedgerEntry]:
    """Those that stand, on accounts and in deposits."""
    return _parts([payment.occasion])


def _parts(occasions: list[str]) -> QuerySet[LedgerEntry]:
    own = LedgerEntry.objects.filter(occasion__in=occasions, account__isnull=False)
    lodged = LedgerEntry.objects.filter(reference__in=occasions)
    return (own | lodged).filter(reverses=None, reversal=None).order_by("pk")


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


def _take_back(payment: Payment, *, on: date, why: str, kind: str = "") -> list[Part]:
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
        open_items.spread_again(entry.account, since=payment.received_on)
        payment.unapplied += amount
        taken.append(Part(entry.account, amount))
    payment.save(update_fields=["unapplied"])
    return taken


def _empty_deposit(entry: LedgerEntry, amount: Decimal) -> None:
    deposit = Deposit.objects.get(pk=int(entry.occasion.split()[1]))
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


def _undo(payment: Payment, *, on: date, why: str, kind: str) -> list[Part]:
    taken = _take_back(payment, on=on, why=why, kind=kind)
    if payment.unapplied != payment.amount:
        raise Refused("Some of it has been sent back to the payer, so it cannot be undone.")
    _pay_out(payment, kind=kind, on=on, memo=f"{payment} {why}")
    return taken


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
    taken = _undo(payment, on=today, why="voided", kind=Kind.PAYMENT)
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
    """It counts as never received. The fee goes to the account that had the most of it."""
    hold(payment)
    if returned_on < payment.received_on:
        raise Refused("That is before it was received.", field="returned_on")
    payment.returned_on, payment.bank_fee = returned_on, bank_fee
    taken = _undo(payment, on=returned_on, why="returned by the bank", kind=Kind.RETURN)
    announce("payment.returned", payment)
    shares = {part.account: ZERO for part in taken}
    for part in taken:
        shares[part.account] += part.amount
    payer = max(shares, key=lambda account: shares[account], default=None)
    fee = _charge_for_return(payment, payer, returned_on) if payer and not no_fee else ZERO
    for account, share in shares.items() if tell else ():
        notices.give(
            account,
            topic=Notice.Topic.PAYMENT,
            key=f"{payment.occasion} returned",
            subject=f"{payment} was returned",
            template="payments/notices/returned.txt",
            context={"payment": payment, "share": share, "fee": fee * (account == payer)},
            path=open_items.statement_path(account),
        )
    open_items.changed(shares, today)


def _charge_for_return(payment: Payment, account: Account, day: date) -> Decimal:
    tariff = price_list(account).state.on(day)
    term = tariff.term(ReturnedCheck) if tariff else None
    if tariff is None or term is None:
        return ZERO
    bank_fee = (payment.bank_fee or ZERO) if term.or_bank_fee else ZERO
    if fee := max(term.amount, to_penny(payment.amount * term.percent / 100), bank_fee):
        known = f"{dollars(payment.amount)}" + f", with a bank fee of {dollars(bank_fee)}" * bool(
            bank_fee
        )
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
