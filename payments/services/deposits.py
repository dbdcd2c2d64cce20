"""Deposits and advance payments, from the request to the refund."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from billing.invoicing.context import price_list
from billing.models import Book, Deposit, Invoice, LedgerEntry
from billing.rating.late_fees import LATE_FEE, Fee
from billing.receivables import late_fees, ledger, open_items
from carriers.services.carriers import lock_carrier
from common.dates import DAY, add_months, long_date, period_of
from common.errors import Refused
from common.money import ZERO, dollars
from customers.models import Account, Notice
from customers.services import notices
from orders.services.catalog import OrderCatalog
from payments.models import Payment
from payments.services import arrears, deposit_caps, receipts
from payments.services.matching import PaymentMatch
from tariffs.terms import payment as terms

Status = Deposit.Status
# A bill that is due on receipt is prompt if it is paid before the next one would come.
ON_RECEIPT = timedelta(days=30)


def term_of(account: Account, day: date) -> terms.Deposit | None:
    return price_list(account).state.term_on(terms.Deposit, day)


def _tell(deposit: Deposit, event: str, subject: str, **more: Any) -> None:
    notices.give(
        deposit.account,
        topic=Notice.Topic.DEPOSIT,
        key=f"{deposit.occasion} {event}",
        subject=subject,
        template=f"payments/notices/deposit_{event.split()[0]}.txt",
        context={"deposit": deposit, **more},
        path=deposit.get_absolute_url(),
    )


def request(
    account: Account,
    *,
    today: date,
    kind: str,
    amount: Decimal,
    reason: str,
    estimate: Decimal | None = None,
) -> Deposit:
    account = ledger.lock_account(account.pk)
    cap = deposit_caps.cap_of(OrderCatalog(account, today), kind, estimate)
    if cap.room is not None and amount > cap.room:
        raise Refused(f"It may be at most {dollars(cap.room)}. {cap.text}", field="amount")
    deposit = account.deposits.create(kind=kind, amount=amount, reason=reason, requested_on=today)
    what = "a deposit" if kind == Deposit.Kind.DEPOSIT else "payment in advance"
    subject = f"We ask for {dollars(amount)} as {what}"
    _tell(deposit, "requested", subject, term=term_of(account, today))
    return deposit


def _at(deposit: Deposit, status: str) -> None:
    lock_carrier()
    ledger.lock_account(deposit.account_id)
    deposit.refresh_from_db()
    if deposit.status != status:
        raise Refused(f"{deposit} is {deposit.status}, not {status}.")


def withdraw(deposit: Deposit, *, today: date) -> None:
    _at(deposit, Status.REQUESTED)
    deposit.status, deposit.closed_on = Status.WITHDRAWN, today
    deposit.save()
    _tell(deposit, "withdrawn", f"{deposit} is no longer asked for")


def receive(
    deposit: Deposit,
    *,
    today: date,
    payment: Payment | None = None,
    reference: str = "",
    received_on: date | None = None,
) -> None:
    """From a payment that is unapplied, or else a new one. An advance goes on the account."""
    _at(deposit, Status.REQUESTED)
    if payment is None and not reference:
        raise Refused("Choose an unapplied payment, or give the new one's reference.")
    payment = payment or receipts.enter(
        today=today,
        reference=reference,
        received_on=received_on or today,
        amount=deposit.amount,
        payer=deposit.account.name,
    )
    receipts.hold(payment)
    if deposit.kind == Deposit.Kind.ADVANCE:
        receipts.allot(payment, PaymentMatch(deposit.account, deposit.amount), today=today)
        deposit.status, deposit.received_on = Status.CLOSED, payment.received_on
        deposit.closed_on = today
        deposit.save()
    else:
        receipts.take_from(payment, deposit.amount)
        lodge(deposit, on=payment.received_on, source=Book.UNAPPLIED, reference=payment.occasion)
        _tell(
            deposit, f"received {payment.pk}", f"We hold your deposit of {dollars(deposit.amount)}"
        )


def lodge(deposit: Deposit, *, on: date, source: Book, **more: Any) -> None:
    term = term_of(deposit.account, on)
    months = term.refund_after_clean_months if term else None
    deposit.status, deposit.received_on = Status.HELD, on
    deposit.review_on = add_months(on, months) if months else None
    _move(deposit, deposit.amount, source, on=on, memo=f"{deposit} received", **more)


def _move(
    deposit: Deposit, amount: Decimal, other: Book, *, on: date, memo: str, **more: Any
) -> LedgerEntry:
    """Into the deposit, or out of it if `amount` is negative."""
    deposit.held += amount
    if not deposit.held:
        deposit.status, deposit.closed_on = Status.CLOSED, on
    deposit.save()
    return ledger.post(
        account=deposit.account,
        kind=LedgerEntry.Kind.DEPOSIT,
        on=on,
        memo=memo,
        amounts={other: amount, Book.DEPOSITS: -amount},
        occasion=deposit.occasion,
        **more,
    )


def final_bill(account: Account) -> Invoice | None:
    if account.ended_on is None:
        return None
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    return issued.filter(period__gte=period_of(account.ended_on)).order_by("period").first()


def refund_by(deposit: Deposit) -> date | None:
    if deposit.status != Status.HELD:
        return None
    days = [deposit.released_on]
    if bill := final_bill(deposit.account):
        term = term_of(deposit.account, bill.bill_date)
        days.append(bill.bill_date + timedelta((term.refund_days if term else 0) or 0))
    return min(filter(None, days), default=None)


def applicable(deposit: Deposit, today: date) -> Decimal:
    """To arrears, or once the final bill is out, to all of it that is not in dispute."""
    account = deposit.account
    if final_bill(account):
        standing = arrears.ageing_of(account, today)
        return max(ZERO, min(deposit.held, standing.balance - standing.disputed))
    return min(deposit.held, arrears.sum_of(arrears.overdue(account, today)))


def _check_day(deposit: Deposit, today: date) -> None:
    if deposit.received_on and today < deposit.received_on:
        raise Refused(f"It was not received until {long_date(deposit.received_on)}.")


def apply(deposit: Deposit, *, today: date, amount: Decimal | None = None) -> None:
    _at(deposit, Status.HELD)
    _check_day(deposit, today)
    most = applicable(deposit, today)
    if not most:
        raise Refused("Nothing undisputed is overdue, and no final bill is unpaid.")
    if amount and amount > most:
        raise Refused(f"At most {dollars(most)} can be applied.", field="amount")
    amount = amount or most
    entry = _move(deposit, -amount, Book.RECEIVABLE, on=today, memo=f"{deposit} applied")
    open_items.changed([deposit.account], today)
    _tell(
        deposit, f"applied {entry.pk}", f"{dollars(amount)} of your deposit was applied", sum=amount
    )


def refund(deposit: Deposit, *, today: date, amount: Decimal | None = None) -> None:
    _at(deposit, Status.HELD)
    _check_day(deposit, today)
    amount = amount or deposit.held
    if amount > deposit.held:
        raise Refused(f"Only {dollars(deposit.held)} is held.", field="amount")
    if final_bill(deposit.account) and (owed := applicable(deposit, today)) > deposit.held - amount:
        raise Refused(f"Apply {dollars(owed)} of it to the final bill first.")
    entry = _move(deposit, -amount, Book.CASH, on=today, memo=f"{deposit} refunded")
    _tell(
        deposit,
        f"refunded {entry.pk}",
        f"{dollars(amount)} of your deposit is refunded",
        sum=amount,
    )


def undo_last(deposit: Deposit, *, today: date, reason: str) -> None:
    """Reverses the last time that it was applied or refunded."""
    lock_carrier()
    ledger.lock_account(deposit.account_id)
    deposit.refresh_from_db()
    own = LedgerEntry.objects.filter(occasion=deposit.occasion, reverses=None, reversal=None)
    entry = own.filter(postings__book=Book.DEPOSITS, postings__amount__gt=0).first()
    if entry is None:
        raise Refused("None of it has been applied or refunded.")
    open_items.reverse(entry, on=today, memo=f"{entry}, reversed: {reason}")
    deposit.held += entry.postings.get(book=Book.DEPOSITS).amount
    deposit.status, deposit.closed_on = Status.HELD, None
    deposit.save()
    open_items.changed([deposit.account], today)


def blemishes(deposit: Deposit, today: date) -> list[str]:
    """What kept the months before its review from being clean."""
    account, term = deposit.account, term_of(deposit.account, today)
    since = add_months(today, -((term.refund_after_clean_months if term else None) or 12))
    found = []
    for item, debt, _ in late_fees.debts_of(account, price_list(account).state):
        due = item.due_on + ON_RECEIPT * (item.due_on == item.entry.effective_on)
        unpaid = Fee(debt, LATE_FEE, due + DAY, ZERO, today).base
        if since <= due < today and unpaid:
            found.append(f"{dollars(unpaid)} of {item} was not paid by {long_date(due)}.")
    returns = LedgerEntry.objects.filter(account=account, kind=LedgerEntry.Kind.RETURN)
    bounced = Payment.objects.filter(returned_on__gte=since)
    returns = returns.filter(occasion__in=[payment.occasion for payment in bounced])
    return found + [f"{each}." for each in returns]


def review(deposit: Deposit, *, today: date) -> None:
    """A clean year releases it for refund. Otherwise it is reviewed again in as long."""
    _at(deposit, Status.HELD)
    term = term_of(deposit.account, today)
    months = term.refund_after_clean_months if term else None
    if deposit.review_on is None or months is None or today < deposit.review_on:
        when = f" until {long_date(deposit.review_on)}" if deposit.review_on else ""
        raise Refused(f"No review is due{when}.")
    found, event = blemishes(deposit, today), f"reviewed {today}"
    deposit.review_on = add_months(today, months) if found else None
    deposit.released_on = None if found else today
    deposit.save()
    _tell(deposit, event, "Your deposit has been reviewed", blemishes=found)
