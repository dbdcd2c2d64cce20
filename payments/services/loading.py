"""The rows of `load`. A row that is known changes only what the rules let change."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Count

from billing.models import Book, Deposit, Earmark, Invoice, LedgerEntry
from billing.receivables import ledger, open_items
from common.dates import long_date, month_name
from common.errors import Refused
from common.files.reading import Row
from common.money import ZERO, dollars, total
from customers.models import Account
from payments.models import Payment
from payments.services import deposits, duplicates, matching, payers, receipts


def needed(**values: Any) -> None:
    """For a row that is new. One that is known may leave these out."""
    if lacking := [name for name, value in values.items() if value is None or value == ""]:
        raise Refused.for_fields({name: ["This field is required."] for name in lacking})


def refuse_change(record: object, what_to_do: str, **pairs: tuple[Any, Any]) -> None:
    for name, (given, stored) in pairs.items():
        if given is not None and given != stored:
            raise Refused(f"{record} is on record with {stored}. {what_to_do}", field=name)


def invoice_of(account: Account, period: date) -> Invoice:
    found = account.invoices.filter(period=period, status=Invoice.Status.ISSUED).first()
    if found is None:
        raise Refused(
            f"{account.ban} has no issued invoice for {month_name(period)}.", field="period"
        )
    return found


def load_payment(*, today: date, reference: str, returned_on: date | None, **row: Any) -> Payment:
    account = row["account"]
    amount = row["amount"]
    received_on = row["received_on"]
    payer = _payer_of(row)
    payment = _known_payment(reference, payer, row)
    if payment is None:
        needed(received_on=received_on, amount=amount)
        payment = Payment(
            key=reference, reference=reference, received_on=received_on, amount=amount
        )
        payment.method = row["method"] or Payment.Method.CHECK
        payment.payer = row["payer"]
        from_bank = duplicates.same_check(payment, payer, returned_on=returned_on)
        payment = from_bank or _receive(payment, row, today)
    else:
        refuse_change(
            payment,
            "Void it, and enter it again.",
            amount=(amount, payment.amount),
            received_on=(received_on, payment.received_on),
        )
        on = {each.account for each in LedgerEntry.objects.filter(occasion=payment.occasion)}
        if account and on == {None} and payment.unapplied:
            for part in _parts(payment, row):
                receipts.allot(payment, part, today=today)
        elif account and account not in on:
            raise Refused(f"{payment} is on another account. Reapply it instead.", field="account")
    if payment.returned_on:
        dates, fees = (returned_on, payment.returned_on), (row["bank_fee"], payment.bank_fee)
        refuse_change(payment, "A return cannot change.", returned_on=dates, bank_fee=fees)
    elif returned_on:
        receipts.bounce(
            payment, today=today, returned_on=returned_on, bank_fee=row["bank_fee"], tell=False
        )
    return payment


def lookalike_payments(rows: list[Row]) -> Iterator[str]:
    """Point out what may be one payment loaded twice, as when its BAN was corrected."""
    references = {row.cells["reference"].upper() for row in rows}
    standing = Payment.objects.filter(reference__in=references, returned_on=None, voided_on=None)
    groups = standing.order_by("reference").values_list("reference", "amount", "received_on")
    for reference, amount, day, count in groups.annotate(count=Count("pk")).filter(count__gt=1):
        yield (
            f"{count} payers each have a payment {reference} of {dollars(amount)}, received on "
            f"{long_date(day)}. If there was only one, void the one on the wrong account."
        )


def _payer_of(row: dict[str, Any]) -> payers.Payer:
    if row["account"]:
        return payers.identify(row["payer"], [row["account"]])
    part = matching.part_named(row["invoice"], ZERO) if row["invoice"] else None
    return payers.identify(row["payer"], [part.account] if part else [])


def _known_payment(reference: str, payer: payers.Payer, row: dict[str, Any]) -> Payment | None:
    is_complete = row["amount"] is not None and row["received_on"] is not None
    # A row that cannot be a new payment may be about one from a bank's file.
    stored = duplicates.entered(reference) if is_complete else duplicates.numbered(reference)
    found = duplicates.closest(stored, payer, amount=row["amount"], received_on=row["received_on"])
    if len(found) > 1:
        listed = "; ".join(
            f"{dollars(each.amount)} received on {long_date(each.received_on)}" for each in found
        )
        raise Refused(
            f"{len(found)} payments have the reference {reference} ({listed}). "
            "Give the ban, payer, amount or received_on of the one that you mean.",
            field="reference",
        )
    if not found and not is_complete and stored:
        raise Refused(
            f"{stored[0]} is another payer's. Reapply it instead, or give the received_on and "
            "amount of a new payment.",
            field="account" if row["account"] else "payer",
        )
    return found[0] if found else None


def _parts(payment: Payment, row: dict[str, Any]) -> list[Any]:
    account, number = row["account"], row["invoice"]
    if row["period"] and not number:
        needed(account=account)
        number = invoice_of(account, row["period"]).number
    return receipts.parts_named(payment.unapplied, account, number)


def _receive(payment: Payment, row: dict[str, Any], today: date) -> Payment:
    payment.key = duplicates.unused_key(payment.key)
    payment.unapplied = payment.amount
    return receipts.receive(payment, _parts(payment, row), today=today)


def load_deposit(
    *,
    today: date,
    reference: str,
    account: Account | None,
    received_on: date | None,
    amount: Decimal | None,
    interest_paid_through: date | None,
) -> None:
    """As it is, whatever the tariff's cap."""
    if known := Deposit.objects.filter(reference=reference).first():
        refuse_change(
            known,
            "Refund it, and load it under another reference.",
            account=(account, known.account),
            received_on=(received_on, known.received_on),
            amount=(amount, known.amount),
        )
        known.interest_paid_through = interest_paid_through or known.interest_paid_through
        known.save()
    elif account and received_on and amount:
        deposit = account.deposits.create(
            reference=reference, amount=amount, interest_paid_through=interest_paid_through
        )
        deposits.lodge(deposit, on=received_on, source=Book.OPENING)
    else:
        needed(account=account, received_on=received_on, amount=amount)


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
    """One open invoice of another system, or a credit. A new amount replaces the old one."""
    ledger.lock_account(account.pk)
    given = (account, amount, bill_date, due_date or bill_date, late_fees_from)
    own = open_items.entries().filter(kind=LedgerEntry.Kind.OPENING, reference=reference)
    known = own.filter(reversal=None).first()
    if known and given == (
        known.account,
        known.amount,
        known.effective_on,
        known.due_on,
        known.fees_from,
    ):
        return
    if known is None and not amount:
        return
    for each in {account, known.account if known else account}:
        if each.invoices.filter(status=Invoice.Status.ISSUED).exists():
            raise Refused(f"{each.ban} has had an invoice, so its opening balance is settled.")
    named = Earmark.objects.filter(debt=known, entry__reversal=None)
    if known and (settled := total(each.amount for each in named)):
        raise Refused(f"{dollars(settled)} of it has been settled.")
    if due_date and due_date < bill_date:
        raise Refused("That is before the bill date.", field="due_date")
    if known:
        open_items.reverse(known, on=known.effective_on, memo=f"{known}, replaced")
    if amount:
        ledger.post(
            account=account,
            kind=LedgerEntry.Kind.OPENING,
            on=bill_date,
            memo=f"Brought forward: {reference}",
            amounts={Book.RECEIVABLE: amount, Book.OPENING: -amount},
            reference=reference,
            due_on=due_date or bill_date,
            fees_from=late_fees_from,
        )
        open_items.changed([account], today)
