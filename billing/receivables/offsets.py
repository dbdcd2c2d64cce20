"""Puts changes to credits and write-offs into words, into invoice lines and into the ledger."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Q

from billing.models import Book, InvoiceLine, LedgerEntry, Offset
from billing.occasions import Occasion, OccasionKind, is_occasion_of
from billing.rating.workings import CalculationStep
from billing.receivables import ledger
from billing.receivables.core.calculation import OffsetDue, Outcome
from billing.receivables.reading import AccountBooks
from common.dates import long_date
from common.money import ZERO, dollars, to_penny, total
from common.trade import Unit


@dataclass(frozen=True)
class Change:
    """An offset that is due, with what it takes to post it and to explain it."""

    due: OffsetDue
    credit: Any
    reason: str
    # By `Offset.tax`, a line that billed each tax that it changes.
    taxes: dict[str, InvoiceLine]

    @property
    def is_of_write_off(self) -> bool:
        return bool(self.credit.kind == LedgerEntry.Kind.WRITE_OFF)

    @property
    def book(self) -> Book:
        return Book.BAD_DEBT if self.is_of_write_off else Book.CREDITS

    @property
    def title(self) -> str:
        if not self.due.amount:
            return f"Tax in {self.credit.memo}"
        verb = "Taken back from" if self.due.amount > 0 else "Restored to"
        return f"{verb} {self.credit.memo}"


def changes_due(books: AccountBooks, outcome: Outcome) -> Iterator[Change]:
    for due in outcome.offsets_due():
        taxes = {tax: _tax_line(books, tax) for tax in due.amounts if tax}
        yield Change(due, books.entries[due.credit], explain(due.credit, outcome), taxes)


def _tax_line(books: AccountBooks, subject: str) -> InvoiceLine:
    occasion, _, period = subject.rpartition(" ")
    own = InvoiceLine.objects.filter(invoice__account=books.account, invoice__sequence__gt=0)
    lines = own.filter(occasion=occasion, period=period).exclude(amount=0)
    # A negative line may be at a rate that has been replaced.
    return lines.alias(is_charge=Q(amount__gt=0)).latest("is_charge", "pk")


def explain(entry: int, outcome: Outcome) -> str:
    """Say how much of a credit or a write-off stands, and why."""
    if write_offs := [each for each in outcome.facts.write_offs if each.entry == entry]:
        given = total(each.amount for each in write_offs)
        stands = total(move.amount for move in outcome.replay.written_off if move.source == entry)
        return (
            f"Of the {dollars(given)} written off, {dollars(stands)} stands. The rest has been "
            "paid, credited, corrected or voided."
            if stands != given
            else f"All of the {dollars(given)} written off is unpaid."
        )
    if entry not in outcome.credits:
        if any(credit.entry == entry for credit in outcome.facts.credits):
            return "Its invoice is void, so none of it stands."
        return "It was reversed, so every change to it is reversed too."

    valued = outcome.credits[entry]
    credit = valued.credit
    charges = f"It covers charges of {dollars(valued.billed)}"
    if valued.worth != valued.billed:
        fall = dollars(valued.billed - valued.worth)
        charges += f", which have fallen by {fall} to {dollars(valued.worth)}"
    rule = (
        "A billing correction gives the greater of the credit and any fall, not both"
        if credit.is_correction
        else "A courtesy credit comes on top of any fall, but does not take charges below zero"
    )
    if sum(other.bill == credit.bill for other in outcome.facts.credits) > 1:
        rule += ", and the invoice's other credits count too"
    result = f"So {dollars(valued.stands)} of the {dollars(credit.amount)} stands"
    if tax := total(valued.taxes.values()):
        result += f", of which {dollars(tax)} is tax"
    return f"{charges}. {rule}. {result}."


def lines_of(change: Change, period: date) -> Iterator[InvoiceLine]:
    credit = change.credit
    workings = [
        CalculationStep("Given", f"{dollars(-credit.amount)} on {long_date(credit.effective_on)}."),
        CalculationStep("Now", change.reason),
        CalculationStep(
            "Change", f"{dollars(change.due.amount)}, counting any tax and earlier changes."
        ),
    ]
    for tax, amount in change.due.amounts.items():
        line = InvoiceLine(
            kind=InvoiceLine.Kind.BACKBILL,
            book=change.book,
            occasion=str(Occasion(OccasionKind.CREDIT, credit.pk)),
            element=_element(change),
            description=change.title,
            period=credit.invoice.period if credit.invoice else period,
            first_day=credit.effective_on,
            last_day=credit.effective_on,
            unit=Unit.EACH,
            quantity=Decimal(1),
            rate=amount,
            amount=amount,
            tariff_page=credit.memo,
            workings=workings,
        )
        if billed := change.taxes.get(tax):
            line.kind = InvoiceLine.Kind.TAX
            line.book = Book.TAXES
            line.description = f"{billed.description}, on {credit.memo}"
            line.period = billed.period
            line.quantity = to_penny(amount / billed.rate)
            line.rate = billed.rate
            line.tariff_page = billed.tariff_page
        yield line


def _element(change: Change) -> str:
    if change.is_of_write_off:
        return "write_off_offset"
    if is_occasion_of(change.credit.occasion, OccasionKind.DISPUTE):
        return "dispute_offset"
    return "credit_offset"


def record(change: Change, entry: LedgerEntry) -> None:
    """Note that `entry` has posted the change."""
    for tax, amount in change.due.amounts.items():
        billed = change.taxes.get(tax)
        Offset.objects.create(
            credit=change.credit,
            entry=entry,
            amount=amount,
            tax=tax,
            tax_name=billed.tariff_page if billed else "",
            rate=billed.rate if billed else None,
        )


def post(change: Change, *, on: date) -> None:
    """Post the change in a ledger entry of its own, between invoices."""
    due = change.due
    own = due.amounts.get("", ZERO)
    amounts = {Book.RECEIVABLE: due.amount, change.book: -own, Book.TAXES: own - due.amount}
    entry = ledger.post(
        account=change.credit.account,
        kind=change.credit.kind,
        on=on,
        memo=f"{change.title}. {change.reason}",
        amounts={book: amount for book, amount in amounts.items() if amount},
        invoice=change.credit.invoice,
        occasion=str(Occasion(OccasionKind.CREDIT, change.credit.pk)),
    )
    record(change, entry)
