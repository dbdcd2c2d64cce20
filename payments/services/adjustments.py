"""Credits, write-offs and refunds."""

from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import Book, Invoice, LedgerEntry
from billing.services import ledger, open_items
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.tenancy import current
from customers.models import Account
from payments.models import Adjustment
from payments.services import approval, matching

Kind, Status = Adjustment.Kind, Adjustment.Status


def creditable(invoice: Invoice) -> Decimal:
    """What is left of it after the credits that it has had."""
    given = ledger.receivable().filter(
        entry__invoice=invoice, entry__kind=LedgerEntry.Kind.ADJUSTMENT
    )
    return invoice.total + ledger.sum_of(given)


def post_credit(
    account: Account,
    debt: LedgerEntry | None,
    amount: Decimal,
    *,
    on: date,
    memo: str,
    occasion: str,
) -> LedgerEntry:
    invoice = debt.invoice if debt else None
    entry = ledger.post(
        account=account,
        kind=LedgerEntry.Kind.ADJUSTMENT,
        on=on,
        memo=f"{memo}, to {debt.name}" if debt else memo,
        amounts={Book.CREDITS: amount, Book.RECEIVABLE: -amount},
        invoice=invoice,
        occasion=occasion,
    )
    if debt:
        open_items.settle_named(entry, debt)
    return entry


def request(
    *, today: date, account: Account, kind: str, amount: Decimal, reason: str, invoice: str = ""
) -> Adjustment:
    ledger.lock_account(account.pk)
    if invoice and kind == Kind.REFUND:
        raise Refused("A refund is of the account's credit, not of an invoice.", field="invoice")
    adjustment = Adjustment(
        account=account,
        kind=kind,
        amount=amount,
        debt=matching.debt_named(invoice, account).entry if invoice else None,
        reason=reason,
        requested_on=today,
        requested_by=current().actor,
        requester_id=current().person_id,
    )
    _check_room(adjustment)
    adjustment.save()
    if not approval.is_needed(account, amount, today):
        _post(adjustment, today)
    return adjustment


def _check_room(adjustment: Adjustment) -> None:
    account, debt, kind = adjustment.account, adjustment.debt, adjustment.kind
    if kind == Kind.REFUND:
        credit = -total(min(each.open, ZERO) for each in open_items.open_items(account))
        most, what = credit, "the account has in credit"
    elif kind == Kind.WRITE_OFF:
        most = open_items.item_of(debt).open if debt else ledger.balance_of(account)
        what = "is open"
    elif debt:
        most = creditable(debt.invoice) if debt.invoice else open_items.item_of(debt).amount
        what = "was billed and not yet credited"
    else:
        return
    if adjustment.amount > most:
        raise Refused(
            f"That is more than the {dollars(max(most, ZERO))} that {what}.", field="amount"
        )


def _post(adjustment: Adjustment, today: date) -> None:
    account, debt, amount = adjustment.account, adjustment.debt, adjustment.amount
    memo, occasion = str(adjustment), f"adjustment {adjustment.pk}"
    if adjustment.kind == Kind.CREDIT:
        entry = post_credit(account, debt, amount, on=today, memo=memo, occasion=occasion)
        if debt is None:
            open_items.use_credit(account, on=today)
    elif adjustment.kind == Kind.WRITE_OFF:
        amounts = {Book.BAD_DEBT: amount, Book.RECEIVABLE: -amount}
        entry = _entry(adjustment, LedgerEntry.Kind.WRITE_OFF, amounts, today)
        if debt:
            open_items.settle_named(entry, debt)
        else:
            open_items.settle_oldest(entry)
    else:
        amounts = {Book.RECEIVABLE: amount, Book.CASH: -amount}
        entry = _entry(adjustment, LedgerEntry.Kind.REFUND, amounts, today)
        paid_out = open_items.item_of(entry)
        for credit in open_items.open_items(account):
            open_items.settle(credit, paid_out, on=today)
    adjustment.status, adjustment.entry = Status.POSTED, entry
    adjustment.save()
    open_items.changed([account], today)


def _entry(
    adjustment: Adjustment, kind: str, amounts: dict[Book, Decimal], on: date
) -> LedgerEntry:
    about: dict[str, Any] = {"memo": str(adjustment), "occasion": f"adjustment {adjustment.pk}"}
    return ledger.post(account=adjustment.account, kind=kind, on=on, amounts=amounts, **about)


def _at(adjustment: Adjustment, status: str) -> None:
    ledger.lock_account(adjustment.account_id)
    adjustment.refresh_from_db()
    if adjustment.status != status:
        now = "waiting for approval" if adjustment.status == Status.WAITING else adjustment.status
        raise Refused(f"{adjustment} is {now}.")


def approve(adjustment: Adjustment, *, today: date) -> None:
    _at(adjustment, Status.WAITING)
    approval.refuse_unless_second(adjustment.requester_id)
    _check_room(adjustment)
    adjustment.approved_by = current().actor
    _post(adjustment, today)


def reject(adjustment: Adjustment, *, today: date, reason: str) -> None:
    _at(adjustment, Status.WAITING)
    adjustment.status, adjustment.outcome = Status.REJECTED, reason
    adjustment.save()


def reverse(adjustment: Adjustment, *, today: date, reason: str) -> None:
    _at(adjustment, Status.POSTED)
    if adjustment.entry:
        open_items.reverse(adjustment.entry, on=today, memo=f"{adjustment} reversed")
    adjustment.status, adjustment.outcome = Status.REVERSED, reason
    adjustment.save()
    open_items.changed([adjustment.account], today)


def use_credit(account: Account, *, today: date) -> None:
    """Each credit counts from its own date, as if it had named these debts."""
    ledger.lock_account(account.pk)
    if not has_credit_to_use(account):
        raise Refused("The account has no credit, or nothing undisputed to put it toward.")
    open_items.use_credit(account, on=date.min)
    open_items.changed([account], today)


def has_credit_to_use(account: Account) -> bool:
    every = open_items.open_items(account)
    return any(each.open < 0 for each in every) and any(each.undisputed > 0 for each in every)
