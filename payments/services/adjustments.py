"""Credits, write-offs and refunds."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from billing.models import Book, Earmark, Hold, Invoice, InvoiceLine, LedgerEntry, Offset
from billing.occasions import Occasion, OccasionKind
from billing.receivables import approval_limit, ledger, offsets, open_items, posting, voiding
from billing.receivables.core.calculation import Outcome, calculate
from billing.receivables.reading import read_books
from billing.taxes.calculation import AccountTaxes
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from common.tenancy import current
from customers.models import Account
from payments.models import Adjustment
from payments.services import matching

Kind, Status = Adjustment.Kind, Adjustment.Status


def _outcome(account: Account) -> Outcome:
    return calculate(read_books(account).facts)


def creditable(invoice: Invoice) -> Decimal:
    """Return what the invoice itself charged, less the credits that it has been given."""
    return _creditable(_outcome(invoice.account), open_items.entry_of(invoice))


def _creditable(outcome: Outcome, debt: LedgerEntry) -> Decimal:
    if debt.pk not in outcome.corrections.amounts:
        return ZERO
    given = total(credit.amount for credit in outcome.facts.credits if credit.bill == debt.pk)
    return outcome.corrections.billed(debt.pk) - given


def billed_with_tax(invoice: Invoice, line_ids: Sequence[int]) -> Decimal:
    """Return the most that a credit or a claim on these lines can be."""
    lines = list(invoice.lines.filter(pk__in=line_ids).defer("workings", "counting"))
    rates = {
        (line.occasion, line.period): line.rate
        for line in invoice.lines.filter(kind=InvoiceLine.Kind.TAX, amount__gt=0)
        if line not in lines
    }
    bases = AccountTaxes(invoice.account, with_exemptions=False).bases(lines) if rates else {}
    taxes = (
        to_penny(base * rates.get((tax.occasion, period), ZERO))
        for tax, by_period in bases.items()
        for period, base in by_period.items()
    )
    return total(line.amount for line in lines) + total(taxes)


def explain(entry: LedgerEntry) -> str:
    """Say how much of a credit to an invoice, or of a write-off, stands today."""
    if entry.account is None or not entry.earmarks.exists():
        return ""
    return offsets.explain(entry.pk, _outcome(entry.account))


def is_reduced(entry: LedgerEntry) -> bool:
    """Tell whether some of a credit or a write-off has been taken back."""
    own = Offset.objects.filter(credit=entry, entry__reversal=None)
    return total(own.values_list("amount", flat=True)) > 0


def post_credit(
    account: Account,
    debt: LedgerEntry | None,
    amount: Decimal,
    *,
    on: date,
    memo: str,
    occasion: str,
    is_a_correction: bool = True,
    line_ids: Sequence[int] = (),
    hold: Hold | None = None,
) -> LedgerEntry:
    entry = ledger.post(
        account=account,
        kind=LedgerEntry.Kind.ADJUSTMENT,
        on=on,
        memo=f"{memo}, to {debt.name}" if debt else memo,
        amounts={Book.CREDITS: amount, Book.RECEIVABLE: -amount},
        invoice=debt.invoice if debt else None,
        occasion=occasion,
    )
    if debt:
        kind = Earmark.Kind.CORRECTION if is_a_correction else Earmark.Kind.COURTESY
        posting.earmark(entry, debt, kind, amount, line_ids=line_ids, hold=hold)
    posting.recalculate(account, on=entry.posted_on)
    return entry


def request(
    *,
    today: date,
    account: Account,
    kind: str,
    amount: Decimal,
    reason: str,
    invoice: str = "",
    is_a_correction: bool = True,
    lines: Sequence[InvoiceLine] = (),
) -> Adjustment:
    ledger.lock_account(account.pk)
    if invoice and kind == Kind.REFUND:
        raise Refused("A refund is of the account's credit, not of an invoice.", field="invoice")
    debt = matching.debt_named(invoice, account).entry if invoice else None
    if lines and kind != Kind.CREDIT:
        raise Refused("Only a credit can name lines.", field="lines")
    if any(debt is None or line.invoice_id != debt.invoice_id for line in lines):
        raise Refused("Every line must be on the invoice that the credit names.", field="lines")
    adjustment = Adjustment(
        account=account,
        kind=kind,
        amount=amount,
        debt=debt,
        is_a_correction=bool(is_a_correction and debt and kind == Kind.CREDIT),
        line_ids=sorted(line.pk for line in lines),
        reason=reason,
        requested_on=today,
        requested_by=current().actor,
        requester_id=current().person_id,
    )
    _check_room(adjustment)
    adjustment.save()
    if not approval_limit.is_needed(account, amount, today):
        _post(adjustment, today)
    return adjustment


def _check_room(adjustment: Adjustment) -> None:
    account, debt, kind = adjustment.account, adjustment.debt, adjustment.kind
    if debt and debt.invoice:
        voiding.refuse_if_void(debt.invoice)
    if kind == Kind.REFUND:
        most = _outcome(account).replay.waiting
        what = "the account has in credit"
    elif kind == Kind.WRITE_OFF:
        most = open_items.item_of(debt).open if debt else ledger.balance_of(account)
        what = "is open"
    elif debt:
        most = _creditable(_outcome(account), debt)
        what = "was billed and not yet credited"
        if debt.invoice and adjustment.line_ids:
            named = billed_with_tax(debt.invoice, adjustment.line_ids)
            if named < most:
                most = named
                what = "those lines come to, with any tax"
    else:
        return
    if adjustment.amount > most:
        raise Refused(
            f"That is more than the {dollars(max(most, ZERO))} that {what}.", field="amount"
        )


def _post(adjustment: Adjustment, today: date) -> None:
    account, debt, amount = adjustment.account, adjustment.debt, adjustment.amount
    memo = str(adjustment)
    occasion = str(Occasion(OccasionKind.ADJUSTMENT, adjustment.pk))
    if adjustment.kind == Kind.CREDIT:
        entry = post_credit(
            account,
            debt,
            amount,
            on=today,
            memo=memo,
            occasion=occasion,
            is_a_correction=adjustment.is_a_correction,
            line_ids=adjustment.line_ids,
        )
    elif adjustment.kind == Kind.WRITE_OFF:
        amounts = {Book.BAD_DEBT: amount, Book.RECEIVABLE: -amount}
        entry = _entry(adjustment, LedgerEntry.Kind.WRITE_OFF, amounts, today)
        if debt:
            posting.earmark(entry, debt, Earmark.Kind.WRITE_OFF, amount)
        else:
            open_items.earmark_oldest(entry)
    else:
        amounts = {Book.RECEIVABLE: amount, Book.CASH: -amount}
        entry = _entry(adjustment, LedgerEntry.Kind.REFUND, amounts, today)
    adjustment.status, adjustment.entry = Status.POSTED, entry
    adjustment.save()
    open_items.changed([account], today)


def _entry(
    adjustment: Adjustment, kind: str, amounts: dict[Book, Decimal], on: date
) -> LedgerEntry:
    debt = adjustment.debt
    return ledger.post(
        account=adjustment.account,
        kind=kind,
        on=on,
        memo=f"{adjustment}, of {debt.name}" if debt else str(adjustment),
        amounts=amounts,
        invoice=debt.invoice if debt else None,
        occasion=str(Occasion(OccasionKind.ADJUSTMENT, adjustment.pk)),
    )


def _at(adjustment: Adjustment, status: str) -> None:
    ledger.lock_account(adjustment.account_id)
    adjustment.refresh_from_db()
    if adjustment.status != status:
        now = "waiting for approval" if adjustment.status == Status.WAITING else adjustment.status
        raise Refused(f"{adjustment} is {now}.")


def approve(adjustment: Adjustment, *, today: date) -> None:
    _at(adjustment, Status.WAITING)
    approval_limit.refuse_unless_second(adjustment.requester_id)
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
    """Calculate the account again, as every payment, credit and invoice does."""
    open_items.changed([account], today)


def has_credit_to_use(account: Account) -> bool:
    every = open_items.open_items(account)
    return any(each.open < 0 for each in every) and any(each.undisputed > 0 for each in every)
