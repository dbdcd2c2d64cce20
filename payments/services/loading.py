"""Saves the payments, deposits and opening balances that `meetpoint load` reads.

Loading a row again is safe. If its record exists, the row changes only what the rules let change.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Count

from billing.models import Deposit, Earmark, GLAccount, Invoice, LedgerEntry
from billing.receivables import ledger, open_items
from common.dates import long_date, month_name
from common.errors import Refused
from common.files.reading import ParsedRow
from common.money import ZERO, dollars, total
from customers.models import Account
from payments.models import Payment
from payments.services import deposits, duplicates, matching, payers, receipts, returns
from payments.services.matching import PaymentMatch


def require_values(**values: Any) -> None:
    """Refuse if any value is blank. Only a new record's row needs these values."""
    missing = [name for name, value in values.items() if value is None or value == ""]
    if missing:
        raise Refused.for_fields({name: ["This field is required."] for name in missing})


def refuse_change(record: object, what_to_do: str, **pairs: tuple[Any, Any]) -> None:
    """Refuse if a row would change a field. Each pair is the loaded value and the stored one."""
    for name, (loaded, stored) in pairs.items():
        if loaded is not None and loaded != stored:
            raise Refused(f"{record} is on record with {stored}. {what_to_do}", field=name)


def find_issued_invoice(account: Account, period: date) -> Invoice:
    invoice = account.invoices.filter(period=period, status=Invoice.Status.ISSUED).first()
    if invoice is None:
        raise Refused(
            f"{account.ban} has no issued invoice for {month_name(period)}.", field="period"
        )
    return invoice


def load_payment(*, today: date, reference: str, returned_on: date | None, **row: Any) -> Payment:
    """Post the row's payment if it is new, and record its return if the row gives one."""
    payer = _identify_payer(row)
    payment = _find_stored_payment(reference, payer, row)
    if payment is None:
        require_values(received_on=row["received_on"], amount=row["amount"])
        payment = Payment(
            key=reference,
            reference=reference,
            received_on=row["received_on"],
            amount=row["amount"],
            method=row["method"] or Payment.Method.CHECK,
            payer=row["payer"],
        )
        from_bank = duplicates.find_same_check(payment, payer, returned_on=returned_on)
        payment = from_bank or _post_new_payment(payment, row, today)
    else:
        _update_stored_payment(payment, row, today)
    if payment.returned_on:
        refuse_change(
            payment,
            "A return cannot change.",
            returned_on=(returned_on, payment.returned_on),
            bank_fee=(row["bank_fee"], payment.bank_fee),
        )
    elif returned_on:
        returns.record_return(
            payment, today=today, returned_on=returned_on, bank_fee=row["bank_fee"], tell=False
        )
    return payment


def _update_stored_payment(payment: Payment, row: dict[str, Any], today: date) -> None:
    """Apply the payment if it has never been on an account. Refuse any other change."""
    refuse_change(
        payment,
        "Void it, and enter it again.",
        amount=(row["amount"], payment.amount),
        received_on=(row["received_on"], payment.received_on),
    )
    account = row["account"]
    if not account:
        return
    # The entry that received the cash has no account, so this set always includes None.
    accounts = {entry.account for entry in LedgerEntry.objects.filter(occasion=payment.occasion)}
    if accounts == {None} and payment.unapplied:
        for match in _match_row(payment, row):
            receipts.allocate(payment, match, today=today)
    elif account not in accounts:
        raise Refused(f"{payment} is on another account. Reapply it instead.", field="account")


def warn_of_possible_duplicates(rows: list[ParsedRow]) -> Iterator[str]:
    """Yield a warning for what may be one payment loaded twice, as when its BAN was corrected."""
    references = {row.cells["reference"].upper() for row in rows}
    payments = Payment.objects.filter(reference__in=references, returned_on=None, voided_on=None)
    groups = payments.order_by("reference").values_list("reference", "amount", "received_on")
    for reference, amount, day, count in groups.annotate(count=Count("pk")).filter(count__gt=1):
        yield (
            f"{count} payers each have a payment {reference} of {dollars(amount)}, received on "
            f"{long_date(day)}. If there was only one, void the one on the wrong account."
        )


def _identify_payer(row: dict[str, Any]) -> payers.Payer:
    if row["account"]:
        return payers.identify(row["payer"], [row["account"]])
    match = matching.match_invoice_or_ban(row["invoice"], ZERO) if row["invoice"] else None
    return payers.identify(row["payer"], [match.account] if match else [])


def _find_stored_payment(
    reference: str, payer: payers.Payer, row: dict[str, Any]
) -> Payment | None:
    is_complete = row["amount"] is not None and row["received_on"] is not None
    if is_complete:
        stored = duplicates.entered_with_reference(reference)
    else:
        # A row that cannot be a new payment may be about a payment from a bank's file.
        stored = duplicates.payments_with_reference(reference)
    matches = duplicates.best_matches(
        stored, payer, amount=row["amount"], received_on=row["received_on"]
    )
    if len(matches) > 1:
        listed = "; ".join(
            f"{dollars(payment.amount)} received on {long_date(payment.received_on)}"
            for payment in matches
        )
        raise Refused(
            f"{len(matches)} payments have the reference {reference} ({listed}). "
            "Give the ban, payer, amount or received_on of the one that you mean.",
            field="reference",
        )
    if not matches and not is_complete and stored:
        raise Refused(
            f"{stored[0]} is another payer's. Reapply it instead, or give the received_on and "
            "amount of a new payment.",
            field="account" if row["account"] else "payer",
        )
    return matches[0] if matches else None


def _match_row(payment: Payment, row: dict[str, Any]) -> list[PaymentMatch]:
    account = row["account"]
    number = row["invoice"]
    if row["period"] and not number:
        require_values(account=account)
        number = find_issued_invoice(account, row["period"]).number
    return receipts.match_invoice_or_account(payment.unapplied, account, number)


def _post_new_payment(payment: Payment, row: dict[str, Any], today: date) -> Payment:
    payment.key = duplicates.unused_key(payment.key)
    payment.unapplied = payment.amount
    return receipts.post_payment(payment, _match_row(payment, row), today=today)


def load_deposit(
    *,
    today: date,
    reference: str,
    account: Account | None,
    received_on: date | None,
    amount: Decimal | None,
    interest_paid_through: date | None,
) -> None:
    """Record a deposit that the carrier already holds. The tariff's limit is not checked."""
    if existing := Deposit.objects.filter(reference=reference).first():
        refuse_change(
            existing,
            "Refund it, and load it under another reference.",
            account=(account, existing.account),
            received_on=(received_on, existing.received_on),
            amount=(amount, existing.amount),
        )
        existing.interest_paid_through = interest_paid_through or existing.interest_paid_through
        existing.save()
    elif account and received_on and amount:
        deposit = account.deposits.create(
            reference=reference, amount=amount, interest_paid_through=interest_paid_through
        )
        deposits.start_holding(deposit, on=received_on, source=GLAccount.OPENING)
    else:
        require_values(account=account, received_on=received_on, amount=amount)


def load_opening_balance(
    *,
    today: date,
    reference: str,
    account: Account,
    amount: Decimal,
    bill_date: date,
    due_date: date | None,
    late_fees_from: date | None,
) -> None:
    """Post an open invoice or a credit from another system. A changed row replaces the old one."""
    ledger.lock_account(account.pk)
    due_on = due_date or bill_date
    entries = open_items.receivable_entries().filter(
        kind=LedgerEntry.Kind.OPENING, reference=reference
    )
    existing = entries.filter(reversal=None).first()
    is_unchanged = (
        existing is not None
        and existing.account == account
        and existing.amount == amount
        and existing.effective_on == bill_date
        and existing.due_on == due_on
        and existing.fees_from == late_fees_from
    )
    if is_unchanged:
        return
    if existing is None and not amount:
        return
    _refuse_if_invoiced(account)
    if existing:
        _refuse_if_invoiced(existing.account)
        earmarks = Earmark.objects.filter(debt=existing, entry__reversal=None)
        if settled := total(earmark.amount for earmark in earmarks):
            raise Refused(f"{dollars(settled)} of this opening balance has been settled.")
    if due_date and due_date < bill_date:
        raise Refused("The due date is before the bill date.", field="due_date")
    if existing:
        open_items.reverse_entry(existing, on=existing.effective_on, memo=f"{existing}, replaced")
    if amount:
        ledger.post(
            account=account,
            kind=LedgerEntry.Kind.OPENING,
            on=bill_date,
            memo=f"Beginning balance: {reference}",
            amounts={GLAccount.RECEIVABLE: amount, GLAccount.OPENING: -amount},
            reference=reference,
            due_on=due_on,
            fees_from=late_fees_from,
        )
        open_items.recalculate_accounts([account], today)


def _refuse_if_invoiced(account: Account) -> None:
    if account.invoices.filter(status=Invoice.Status.ISSUED).exists():
        raise Refused(f"{account.ban} has had an invoice, so its opening balance cannot change.")
