"""The part of an invoice that follows from the account's balance: late fees and offsets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date

from billing.models import InvoiceLine, LedgerEntry, Revaluation
from billing.receivables import fee_lines, offsets, subjects
from billing.receivables.core.calculation import Outcome
from billing.receivables.core.facts import Bill
from billing.receivables.core.fees import FeeChange, calculate_next_bill
from billing.receivables.reading import AccountBooks
from billing.receivables.revaluing import Revalued

# The draft has no ledger entry yet. This id sorts after every real one.
DRAFT_ENTRY = 2**62
# Given the charges and fees, it returns their taxes and what they do to earlier invoices.
Completer = Callable[[list[InvoiceLine]], tuple[list[InvoiceLine], Revalued]]


@dataclass
class NextInvoice:
    """Adds to an invoice's `charges` its late fees, taxes and offsets, which end up in `lines`."""

    books: AccountBooks
    charges: Sequence[InvoiceLine]
    complete: Completer
    period: date
    bill_date: date
    lines: list[InvoiceLine] = field(default_factory=list)
    _revalued: Revalued = field(default_factory=dict)
    _changes: list[offsets.Change] = field(default_factory=list)

    def calculate(self, *, earliest: date, today: date) -> Outcome:
        """Return the account's outcome once this is issued. No fee is for a month yet to start."""
        through = min(self.bill_date, today)
        outcome = calculate_next_bill(
            self.books.facts, self._draft_with, earliest=earliest, through=through
        )
        self._changes = list(offsets.changes_due(self.books, outcome))
        for change in self._changes:
            self.lines += offsets.lines_of(change, self.period)
        return outcome

    def _draft_with(self, fees: Sequence[FeeChange]) -> Bill:
        self.lines = [*self.charges, *(fee_lines.line_of(fee, self.books) for fee in fees)]
        taxes, self._revalued = self.complete(self.lines)
        self.lines += taxes
        return Bill(
            entry=DRAFT_ENTRY,
            name="This invoice",
            day=self.bill_date,
            due_on=date.max,
            lines=[
                subjects.as_line(
                    line,
                    line.amount,
                    line.quantity,
                    line.rate,
                    subjects.detail_of(line) if line.is_of_calls else "",
                )
                for line in self.lines
            ],
            period=self.period,
            revalued=self._revalued,
        )

    def record(self, entry: LedgerEntry) -> None:
        """Store what later calculations need to know about the invoice, now that it is posted."""
        for change in self._changes:
            offsets.record(change, entry)
        Revaluation.objects.bulk_create(
            Revaluation(
                entry=entry,
                earlier_id=earlier,
                subject=str(subject),
                amounts={detail: str(amount) for detail, amount in amounts.items()},
            )
            for subject, by_bill in self._revalued.items()
            for earlier, amounts in by_bill.items()
        )
