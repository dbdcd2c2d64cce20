"""Says what each of an account's ledger entries did, in words that its customer can check."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import InvoiceLine, LedgerEntry
from billing.receivables import offsets, subjects
from billing.receivables.core.calculation import calculate
from billing.receivables.core.facts import Move
from billing.receivables.reading import read_books
from common.dates import long_date
from common.money import dollars, total
from common.tenancy import as_staff
from customers.models import Account

# The steps of a fee's workings that a statement repeats.
FEE_STEPS = ("Month", "Base", "Amount", "Owed now", "Waived", "Already billed")


class Explanations:
    """The account must have been found in the caller's own scope."""

    def __init__(self, account: Account, since: date) -> None:
        with as_staff():
            self._books = read_books(account)
        self._outcome = calculate(self._books.facts)
        entries = self._books.entries.values()
        self._reversals = {each.reverses_id: each for each in entries if each.reverses_id}
        shown = [each.invoice_id for each in entries if each.is_invoice and each.posted_on >= since]
        lines = InvoiceLine.objects.filter(invoice__in=shown).exclude(occasion="")
        self._lines = defaultdict(list)
        for line in lines.defer("counting"):
            if line.kind == InvoiceLine.Kind.LATE_FEE or subjects.is_offset(line):
                self._lines[line.invoice_id].append(line)

    def _name(self, entry_id: int) -> str:
        entry = self._books.entries[entry_id]
        return entry.name if entry.number else entry.memo.partition(", ")[0]

    def of_entry(self, entry_id: int) -> list[str]:
        # An entry that was posted a moment ago may not have been read.
        entry = self._books.entries.get(entry_id)
        if entry is None:
            return []
        notes = []
        if entry.dated_on:
            notes.append(f"It counts from {long_date(entry.dated_on)}, though it was posted later.")
        if reversal := self._reversals.get(entry_id):
            return [*notes, _undone(entry, reversal)]
        if entry.is_invoice:
            notes += self._of_invoice(entry)
        elif self._is_credit_or_write_off(entry_id):
            notes.append(offsets.explain(entry_id, self._outcome))
        return notes + list(self._where_it_went(entry_id))

    def _is_credit_or_write_off(self, entry_id: int) -> bool:
        facts = self._books.facts
        entries = [each.entry for each in facts.credits] + [each.entry for each in facts.write_offs]
        return entry_id in entries

    def _of_invoice(self, entry: Any) -> Iterator[str]:
        falls = (fall for fall in self._outcome.corrections.falls if fall.source == entry.pk)
        for earlier, amount in _by_target(falls).items():
            yield (
                f"It takes back {dollars(amount)} of {self._name(earlier)}. That counts against "
                "that bill from its own date, so it bears no late fee."
            )
        explained = set()
        for line in self._lines[entry.invoice_id]:
            steps = dict(line.workings)
            if not subjects.is_offset(line):
                shown = (f"{label}: {steps[label]}" for label in FEE_STEPS if label in steps)
                why = " ".join(shown)
            elif line.occasion in explained:
                why = ""
            else:
                why = steps.get("Now") or " ".join(steps.values())
            explained.add(line.occasion)
            yield f"{line.description}: {dollars(line.amount)}. {why}".strip()

    def _where_it_went(self, entry_id: int) -> Iterator[str]:
        replay = self._outcome.replay
        for move in replay.applied:
            if move.source == entry_id:
                yield (
                    f"{dollars(move.amount)} went to {self._name(move.target)} "
                    f"on {long_date(move.day)}."
                )
        for move in replay.written_off:
            if move.source == entry_id and move.amount:
                yield f"{dollars(move.amount)} of {self._name(move.target)} is written off."
        if waiting := replay.waiting_of(entry_id):
            why = ", as the rest of the balance is withheld" if any(replay.open.values()) else ""
            yield f"{dollars(waiting)} waits as credit{why}."

    def of_open_amount(self, entry_id: int) -> str:
        """Show the arithmetic from an entry's amount to what is open of it."""
        entry = self._books.entries.get(entry_id)
        steps = list(self._steps(entry_id))
        if entry is None or not steps:
            return ""
        words = (f"{'plus' if x > 0 else 'less'} {dollars(abs(x))} {why}" for x, why in steps)
        left = entry.amount + total(amount for amount, _ in steps)
        return f"{', '.join([dollars(entry.amount), *words])}: {dollars(left)}."

    def _steps(self, entry_id: int) -> Iterator[tuple[Decimal, str]]:
        replay = self._outcome.replay
        for moves, as_source, as_target in (
            (self._outcome.corrections.falls, "that corrects {}", "taken back by {}"),
            (self._books.offset_moves, "changed by {}", "that only changes {}"),
            (replay.applied, "that went to {}", "from {}"),
            (replay.written_off, "for {}", "under {}"),
        ):
            sums: dict[str, Decimal] = defaultdict(Decimal)
            for move in moves:
                if move.source == entry_id:
                    sums[as_source.format(self._name(move.target))] += move.amount
                elif move.target == entry_id:
                    sums[as_target.format(self._name(move.source))] -= move.amount
            yield from ((amount, why) for why, amount in sums.items() if amount)


def _undone(entry: Any, reversal: LedgerEntry) -> str:
    day = long_date(reversal.effective_on)
    if entry.is_invoice:
        return f"It was voided on {day}: {entry.invoice.voided_because}"
    return f"It was undone on {day}, and counts as never having been made."


def _by_target(moves: Iterable[Move]) -> dict[int, Decimal]:
    sums: dict[int, Decimal] = defaultdict(Decimal)
    for move in moves:
        sums[move.target] += move.amount
    return sums
