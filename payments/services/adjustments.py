"""Credits, write-offs and refunds."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from billing.models import Earmark, GLAccount, Hold, Invoice, InvoiceLine, LedgerEntry, Offset
from billing.occasions import Occasion, OccasionKind
from billing.receivables import approval_limit, ledger, offsets, open_items, posting, voiding
from billing.receivables.account_books import read_books
from billing.receivables.core.calculation import BalanceOutcome, calculate
from billing.taxes.calculation import AccountTaxes
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from common.tenancy import current_scope
from customers.models import Account
from payments.models import Adjustment
from payments.services import matching

Kind = Adjustment.Kind
Status = Adjustment.Status


def _calculate_balance(account: Account) -> BalanceOutcome:
    return calculate(read_books(account).facts)


def creditable_amount(invoice: Invoice) -> Decimal:
    """Return what the invoice itself charged, less the credits that it has been given."""
    return _creditable_for_debt(
        _calculate_balance(invoice.account), open_items.entry_for_invoice(invoice)
    )


def _creditable_for_debt(outcome: BalanceOutcome, debt: LedgerEntry) -> Decimal:
    if debt.pk not in outcome.corrections.amounts:
        return ZERO
    credited = total(credit.amount for credit in outcome.facts.credits if credit.bill == debt.pk)
    return outcome.corrections.billed(debt.pk) - credited


def lines_total_with_tax(invoice: Invoice, line_ids: Sequence[int]) -> Decimal:
    """Return the total of these lines with their tax, which limits a credit or a claim on them."""
    lines = list(invoice.lines.filter(pk__in=line_ids).defer("workings", "counting"))
    rates = {
        (line.occasion, line.period): line.rate
        for line in invoice.lines.filter(kind=InvoiceLine.Kind.TAX, amount__gt=0)
        if line not in lines
    }
    amount = total(line.amount for line in lines)
    if rates:
        bases = AccountTaxes(invoice.account, with_exemptions=False).bases(lines)
        for tax, bases_by_period in bases.items():
            for period, base in bases_by_period.items():
                amount += to_penny(base * rates.get((tax.occasion, period), ZERO))
    return amount


def explain(entry: LedgerEntry) -> str:
    """Say how much of a credit to an invoice, or of a write-off, still applies."""
    if entry.account is None or not entry.earmarks.exists():
        return ""
    return offsets.explain(entry.pk, _calculate_balance(entry.account))


def is_reduced(entry: LedgerEntry) -> bool:
    """Return whether offsets have taken back some of a credit or a write-off."""
    posted_offsets = Offset.objects.filter(credit=entry, entry__reversal=None)
    return total(posted_offsets.values_list("amount", flat=True)) > 0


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
    """Post a credit to one debt, or to the whole account. The approval limit is not checked."""
    entry = ledger.post(
        account=account,
        kind=LedgerEntry.Kind.ADJUSTMENT,
        on=on,
        memo=f"{memo}, to {debt.name}" if debt else memo,
        amounts={GLAccount.CREDITS: amount, GLAccount.RECEIVABLE: -amount},
        invoice=debt.invoice if debt else None,
        occasion=occasion,
    )
    if debt:
        kind = Earmark.Kind.CORRECTION if is_a_correction else Earmark.Kind.COURTESY
        posting.earmark(entry, debt, kind, amount, line_ids=line_ids, hold=hold)
    posting.recalculate(account, on=entry.posted_on)
    return entry


def request_adjustment(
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
    """Record an adjustment, and post it immediately unless it needs a second person's approval."""
    ledger.lock_account(account.pk)
    if invoice and kind == Kind.REFUND:
        raise Refused("A refund is of the account's credit, not of an invoice.", field="invoice")
    debt = matching.find_debt(invoice, account).entry if invoice else None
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
        requested_by=current_scope().actor,
        requester_id=current_scope().person_id,
    )
    _check_amount(adjustment)
    adjustment.save()
    if not approval_limit.needs_approval(account, amount, today):
        _post_adjustment(adjustment, today)
    return adjustment


def _check_amount(adjustment: Adjustment) -> None:
    """Refuse an amount that is more than can be credited, written off or refunded."""
    account = adjustment.account
    debt = adjustment.debt
    kind = adjustment.kind
    if debt and debt.invoice:
        voiding.refuse_if_void(debt.invoice)
    if kind == Kind.REFUND:
        limit = _calculate_balance(account).replay.unused_credit
        limit_label = "the account has in credit"
    elif kind == Kind.WRITE_OFF:
        limit = open_items.item_for_entry(debt).open if debt else ledger.balance_of(account)
        limit_label = "is open"
    elif debt:
        limit = _creditable_for_debt(_calculate_balance(account), debt)
        limit_label = "was billed and not yet credited"
        if debt.invoice and adjustment.line_ids:
            lines_total = lines_total_with_tax(debt.invoice, adjustment.line_ids)
            if lines_total < limit:
                limit = lines_total
                limit_label = "those lines come to, with any tax"
    else:
        return
    if adjustment.amount > limit:
        raise Refused(
            f"That is more than the {dollars(max(limit, ZERO))} that {limit_label}.", field="amount"
        )


def _post_adjustment(adjustment: Adjustment, today: date) -> None:
    account = adjustment.account
    debt = adjustment.debt
    amount = adjustment.amount
    if adjustment.kind == Kind.CREDIT:
        entry = post_credit(
            account,
            debt,
            amount,
            on=today,
            memo=str(adjustment),
            occasion=str(Occasion(OccasionKind.ADJUSTMENT, adjustment.pk)),
            is_a_correction=adjustment.is_a_correction,
            line_ids=adjustment.line_ids,
        )
    elif adjustment.kind == Kind.WRITE_OFF:
        amounts = {GLAccount.BAD_DEBT: amount, GLAccount.RECEIVABLE: -amount}
        entry = _post_entry(adjustment, LedgerEntry.Kind.WRITE_OFF, amounts, today)
        if debt:
            posting.earmark(entry, debt, Earmark.Kind.WRITE_OFF, amount)
        else:
            open_items.earmark_oldest(entry)
    else:
        amounts = {GLAccount.RECEIVABLE: amount, GLAccount.CASH: -amount}
        entry = _post_entry(adjustment, LedgerEntry.Kind.REFUND, amounts, today)
    adjustment.status = Status.POSTED
    adjustment.entry = entry
    adjustment.save()
    open_items.recalculate_accounts([account], today)


def _post_entry(
    adjustment: Adjustment, kind: str, amounts: dict[GLAccount, Decimal], on: date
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


def _lock_in_status(adjustment: Adjustment, status: str) -> None:
    ledger.lock_account(adjustment.account_id)
    adjustment.refresh_from_db()
    if adjustment.status != status:
        raise Refused(f"{adjustment} is {adjustment.get_status_display().lower()}.")


def approve(adjustment: Adjustment, *, today: date) -> None:
    _lock_in_status(adjustment, Status.WAITING)
    approval_limit.check_approver(adjustment.requester_id)
    _check_amount(adjustment)
    adjustment.approved_by = current_scope().actor
    _post_adjustment(adjustment, today)


def reject(adjustment: Adjustment, *, today: date, reason: str) -> None:
    _lock_in_status(adjustment, Status.WAITING)
    adjustment.status = Status.REJECTED
    adjustment.outcome = reason
    adjustment.save()


def reverse(adjustment: Adjustment, *, today: date, reason: str) -> None:
    _lock_in_status(adjustment, Status.POSTED)
    if adjustment.entry:
        open_items.reverse_entry(adjustment.entry, on=today, memo=f"{adjustment} reversed")
    adjustment.status = Status.REVERSED
    adjustment.outcome = reason
    adjustment.save()
    open_items.recalculate_accounts([adjustment.account], today)


def reapply_payments(account: Account, *, today: date) -> None:
    """Calculate the account again, as every payment, credit and invoice does."""
    open_items.recalculate_accounts([account], today)


def has_credit_to_use(account: Account) -> bool:
    """Return whether the account has both unused credit and an undisputed debt."""
    items = open_items.open_items(account)
    return any(item.open < 0 for item in items) and any(item.undisputed > 0 for item in items)
