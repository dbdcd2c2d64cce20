"""The notes on a statement, which say what each ledger entry did so a customer can check it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import InvoiceLine, LedgerEntry
from billing.receivables import offsets, subjects
from billing.receivables.account_books import read_books
from billing.receivables.core.calculation import calculate
from common.dates import long_date
from common.money import dollars, total
from common.tenancy import as_staff
from customers.models import Account

# A statement repeats these steps of a late fee's calculation. Issued lines store the labels.
FEE_STEP_LABELS = ("Month", "Base", "Amount", "Owed now", "Waived", "Already billed")


class StatementNotes:
    """Explains one account's ledger entries and open amounts.

    It reads the account as staff, so the caller must have found the account in its own scope.
    """

    def __init__(self, account: Account, since: date) -> None:
        with as_staff():
            self._books = read_books(account)
        self._outcome = calculate(self._books.facts)
        entries = self._books.entries.values()
        self._reversals = {entry.reverses_id: entry for entry in entries if entry.reverses_id}
        invoice_ids = [
            entry.invoice_id for entry in entries if entry.is_invoice and entry.posted_on >= since
        ]
        lines = InvoiceLine.objects.filter(invoice__in=invoice_ids).exclude(occasion="")
        self._lines_by_invoice = defaultdict(list)
        for line in lines.defer("counting"):
            if line.kind == InvoiceLine.Kind.LATE_FEE or subjects.is_offset(line):
                self._lines_by_invoice[line.invoice_id].append(line)

    def _short_name(self, entry_id: int) -> str:
        entry = self._books.entries[entry_id]
        return entry.name if entry.number else entry.memo.partition(", ")[0]

    def explain_entry(self, entry_id: int) -> list[str]:
        """Return the sentences that say what the entry did."""
        # An entry that was posted a moment ago may not have been read.
        entry = self._books.entries.get(entry_id)
        if entry is None:
            return []
        notes = []
        if entry.dated_on:
            notes.append(f"It counts from {long_date(entry.dated_on)}, though it was posted later.")
        if reversal := self._reversals.get(entry_id):
            return [*notes, _describe_reversal(entry, reversal)]
        if entry.is_invoice:
            notes += self._describe_reductions(entry_id)
            notes += self._describe_fees_and_offsets(entry.invoice_id)
        elif self._is_credit_or_write_off(entry_id):
            notes.append(offsets.explain(entry_id, self._outcome))
        notes += self._describe_applications(entry_id)
        return notes

    def _is_credit_or_write_off(self, entry_id: int) -> bool:
        facts = self._books.facts
        is_credit = any(credit.entry == entry_id for credit in facts.credits)
        return is_credit or any(write_off.entry == entry_id for write_off in facts.write_offs)

    def _describe_reductions(self, entry_id: int) -> Iterator[str]:
        by_earlier_bill: dict[int, Decimal] = defaultdict(Decimal)
        for reduction in self._outcome.corrections.reductions:
            if reduction.source == entry_id:
                by_earlier_bill[reduction.target] += reduction.amount
        for earlier_bill, amount in by_earlier_bill.items():
            yield (
                f"It reduces {self._short_name(earlier_bill)} by {dollars(amount)}. The reduction "
                "counts from that bill's own date, so no late fee applies to it."
            )

    def _describe_fees_and_offsets(self, invoice_id: int) -> Iterator[str]:
        explained_occasions = set()
        for line in self._lines_by_invoice[invoice_id]:
            steps = dict(line.workings)
            if not subjects.is_offset(line):
                labels = [label for label in FEE_STEP_LABELS if label in steps]
                explanation = " ".join(f"{label}: {steps[label]}" for label in labels)
            elif line.occasion in explained_occasions:
                explanation = ""
            else:
                explanation = steps.get("Now") or " ".join(steps.values())
            explained_occasions.add(line.occasion)
            yield f"{line.description}: {dollars(line.amount)}. {explanation}".strip()

    def _describe_applications(self, entry_id: int) -> Iterator[str]:
        replay = self._outcome.replay
        for settlement in replay.applied:
            if settlement.source == entry_id:
                bill = self._short_name(settlement.target)
                day = long_date(settlement.day)
                yield f"{dollars(settlement.amount)} was applied to {bill} on {day}."
        for settlement in replay.written_off:
            if settlement.source == entry_id and settlement.amount:
                bill = self._short_name(settlement.target)
                yield f"{dollars(settlement.amount)} of {bill} is written off."
        if unused := replay.unused_credit_from(entry_id):
            is_withheld = any(replay.open.values())
            reason = ", because the rest of the balance is withheld" if is_withheld else ""
            yield f"{dollars(unused)} is held as credit{reason}."

    def explain_open_amount(self, entry_id: int) -> str:
        """Return the arithmetic that leads from an entry's amount to its open amount."""
        entry = self._books.entries.get(entry_id)
        steps = list(self._open_amount_steps(entry_id))
        if entry is None or not steps:
            return ""
        phrases = [dollars(entry.amount)]
        for amount, label in steps:
            sign = "plus" if amount > 0 else "less"
            phrases.append(f"{sign} {dollars(abs(amount))} {label}")
        open_amount = entry.amount + total(amount for amount, _ in steps)
        return f"{', '.join(phrases)}: {dollars(open_amount)}."

    def _open_amount_steps(self, entry_id: int) -> Iterator[tuple[Decimal, str]]:
        replay = self._outcome.replay
        # Each kind of settlement has one label for its source's side and one for its target's.
        for settlements, source_label, target_label in (
            (self._outcome.corrections.reductions, "that corrects {}", "corrected by {}"),
            (self._books.offset_settlements, "changed by {}", "that only changes {}"),
            (replay.applied, "applied to {}", "from {}"),
            (replay.written_off, "for {}", "under {}"),
        ):
            amounts: dict[str, Decimal] = defaultdict(Decimal)
            for source, target, amount, _ in settlements:
                if source == entry_id:
                    amounts[source_label.format(self._short_name(target))] += amount
                elif target == entry_id:
                    amounts[target_label.format(self._short_name(source))] -= amount
            for label, amount in amounts.items():
                if amount:
                    yield amount, label


def _describe_reversal(entry: Any, reversal: LedgerEntry) -> str:
    day = long_date(reversal.effective_on)
    if entry.is_invoice:
        return f"It was voided on {day}: {entry.invoice.voided_because}"
    return f"It was reversed on {day}, and counts as never having been made."
