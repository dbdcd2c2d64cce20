"""Explains offsets, and turns them into invoice lines or ledger entries.

An offset is a later change to how much a credit or a write-off gives the customer. For example,
when a correction reduces charges that were already credited, an offset takes back the overlap.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Q

from billing.models import GLAccount, InvoiceLine, LedgerEntry, Offset
from billing.occasions import Occasion, OccasionKind, is_occasion_of
from billing.rating.workings import CalculationStep
from billing.receivables import ledger, subjects
from billing.receivables.account_books import AccountBooks
from billing.receivables.core.calculation import BalanceOutcome, OffsetDue
from billing.receivables.core.facts import NOT_TAX
from common.dates import long_date
from common.money import ZERO, dollars, to_penny, total
from common.trade import Unit
from customers.models import Account


@dataclass(frozen=True)
class OffsetChange:
    """An offset that is due, with everything that is needed to post it and to explain it."""

    due: OffsetDue
    # This is the ledger entry of the credit or write-off, from `AccountBooks.entries`.
    credit: Any
    reason: str
    # This maps the subject of each tax that the offset changes to a line that billed that tax.
    tax_lines: dict[str, InvoiceLine]

    @property
    def is_for_write_off(self) -> bool:
        return bool(self.credit.kind == LedgerEntry.Kind.WRITE_OFF)

    @property
    def gl_account(self) -> GLAccount:
        return GLAccount.BAD_DEBT if self.is_for_write_off else GLAccount.CREDITS

    @property
    def title(self) -> str:
        if not self.due.amount:
            return f"Tax in {self.credit.memo}"
        verb = "Taken back from" if self.due.amount > 0 else "Restored to"
        return f"{verb} {self.credit.memo}"


def changes_due(books: AccountBooks, outcome: BalanceOutcome) -> Iterator[OffsetChange]:
    for due in outcome.offsets_due():
        taxes = [tax for tax in due.amounts if tax != NOT_TAX]
        yield OffsetChange(
            due=due,
            credit=books.entries[due.credit],
            reason=explain(due.credit, outcome),
            tax_lines={tax: _find_tax_line(books.account, tax) for tax in taxes},
        )


def _find_tax_line(account: Account, subject: str) -> InvoiceLine:
    """Return the latest line that billed the tax with this subject."""
    tax_lines = InvoiceLine.objects.filter(
        invoice__account=account, invoice__sequence__gt=0, kind=InvoiceLine.Kind.TAX
    ).exclude(amount=0)
    lines_by_subject = {
        subjects.tax_subject(occasion, period): Q(occasion=occasion, period=period)
        for occasion, period in tax_lines.order_by().values_list("occasion", "period").distinct()
    }
    lines = tax_lines.filter(lines_by_subject[subject])
    # A positive line is preferred, because a negative one may be at a rate that was replaced.
    return lines.alias(is_charge=Q(amount__gt=0)).latest("is_charge", "pk")


def explain(entry_id: int, outcome: BalanceOutcome) -> str:
    """Say how much of a credit or a write-off still applies, and why."""
    if any(write_off.entry == entry_id for write_off in outcome.facts.write_offs):
        return _explain_write_off(entry_id, outcome)
    if entry_id in outcome.credits:
        return _explain_credit(entry_id, outcome)
    if any(credit.entry == entry_id for credit in outcome.facts.credits):
        return "Its invoice is void, so none of it applies."
    return "It was reversed, so every change to it is reversed too."


def _explain_write_off(entry_id: int, outcome: BalanceOutcome) -> str:
    original = total(part.amount for part in outcome.facts.write_offs if part.entry == entry_id)
    effective = total(part.amount for part in outcome.replay.written_off if part.source == entry_id)
    if effective == original:
        return f"All of the {dollars(original)} written off is unpaid."
    return (
        f"Of the {dollars(original)} written off, {dollars(effective)} still applies. The rest has "
        "been paid, credited, corrected or voided."
    )


def _explain_credit(entry_id: int, outcome: BalanceOutcome) -> str:
    valued = outcome.credits[entry_id]
    credit = valued.credit
    charges = f"It covers charges of {dollars(valued.billed)}"
    if valued.worth != valued.billed:
        reduction = dollars(valued.billed - valued.worth)
        charges += f", which have been reduced by {reduction} to {dollars(valued.worth)}"
    if credit.is_correction:
        rule = "A billing correction gives the greater of the credit and any reduction, not both"
    else:
        rule = "A courtesy credit is added to any reduction, but does not take charges below zero"
    credits_on_bill = [other for other in outcome.facts.credits if other.bill == credit.bill]
    if len(credits_on_bill) > 1:
        rule += ", and the invoice's other credits count too"
    result = f"So {dollars(valued.effective)} of the {dollars(credit.amount)} applies"
    if tax := total(valued.taxes.values()):
        result += f", of which {dollars(tax)} is tax"
    return f"{charges}. {rule}. {result}."


def build_lines(change: OffsetChange, period: date) -> Iterator[InvoiceLine]:
    """Yield one invoice line for the offset's charges, and one for each tax that it changes."""
    credit = change.credit
    workings = [
        CalculationStep(
            "Original amount", f"{dollars(-credit.amount)} on {long_date(credit.effective_on)}."
        ),
        # Invoices and statements look this step up by its label.
        CalculationStep("Now", change.reason),
        CalculationStep(
            "Change", f"{dollars(change.due.amount)}, counting any tax and earlier changes."
        ),
    ]
    for tax, amount in change.due.amounts.items():
        line = InvoiceLine(
            kind=InvoiceLine.Kind.BACKBILL,
            book=change.gl_account,
            occasion=str(Occasion(OccasionKind.CREDIT, credit.pk)),
            element=_line_element(change),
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
        if tax_line := change.tax_lines.get(tax):
            line.kind = InvoiceLine.Kind.TAX
            line.book = GLAccount.TAXES
            line.description = f"{tax_line.description}, on {credit.memo}"
            line.period = tax_line.period
            line.quantity = to_penny(amount / tax_line.rate)
            line.rate = tax_line.rate
            line.tariff_page = tax_line.tariff_page
        yield line


def _line_element(change: OffsetChange) -> str:
    if change.is_for_write_off:
        return "write_off_offset"
    if is_occasion_of(change.credit.occasion, OccasionKind.DISPUTE):
        return "dispute_offset"
    return "credit_offset"


def record(change: OffsetChange, entry: LedgerEntry) -> None:
    """Record that `entry` has posted the offset."""
    for tax, amount in change.due.amounts.items():
        tax_line = change.tax_lines.get(tax)
        Offset.objects.create(
            credit=change.credit,
            entry=entry,
            amount=amount,
            tax=tax,
            tax_name=tax_line.tariff_page if tax_line else "",
            rate=tax_line.rate if tax_line else None,
        )


def post(change: OffsetChange, *, on: date) -> None:
    """Post the offset in a ledger entry of its own, between invoices."""
    due = change.due
    before_tax = due.amounts.get(NOT_TAX, ZERO)
    amounts = {
        GLAccount.RECEIVABLE: due.amount,
        change.gl_account: -before_tax,
        GLAccount.TAXES: before_tax - due.amount,
    }
    entry = ledger.post(
        account=change.credit.account,
        kind=change.credit.kind,
        on=on,
        memo=f"{change.title}. {change.reason}",
        amounts={gl_account: amount for gl_account, amount in amounts.items() if amount},
        invoice=change.credit.invoice,
        occasion=str(Occasion(OccasionKind.CREDIT, change.credit.pk)),
    )
    record(change, entry)
