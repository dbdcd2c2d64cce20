"""The part of an invoice that follows from the account's balance: late fees and offsets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date

from billing.models import InvoiceLine, LedgerEntry, Revaluation
from billing.receivables import late_fee_lines, offsets, subjects
from billing.receivables.account_books import AccountBooks
from billing.receivables.core.calculation import BalanceOutcome
from billing.receivables.core.facts import Bill, BilledLine
from billing.receivables.core.late_fees_to_bill import FeeChange, calculate_next_bill
from billing.receivables.revaluations import Revalued

# The draft has no ledger entry yet. This id sorts after every real one.
DRAFT_ENTRY_ID = 2**62
# Given a draft's charges and fees, this returns their tax lines and the draft's `Bill.revalued`.
TaxCalculator = Callable[[list[InvoiceLine]], tuple[list[InvoiceLine], Revalued]]


@dataclass
class NextInvoice:
    """Adds late fees, taxes and offsets to an invoice's `charges`. The result is in `lines`."""

    books: AccountBooks
    charges: Sequence[InvoiceLine]
    calculate_taxes: TaxCalculator
    period: date
    bill_date: date
    lines: list[InvoiceLine] = field(default_factory=list)
    _revalued: Revalued = field(default_factory=dict)
    _offset_changes: list[offsets.OffsetChange] = field(default_factory=list)

    def calculate(self, *, earliest: date, today: date) -> BalanceOutcome:
        """Fill in `lines`, and return the account's outcome once this invoice is issued."""
        # An invoice that is dated ahead charges no fee for a month that has not started yet.
        through = min(self.bill_date, today)
        outcome = calculate_next_bill(
            self.books.facts, self._make_draft, earliest=earliest, through=through
        )
        self._offset_changes = list(offsets.changes_due(self.books, outcome))
        for change in self._offset_changes:
            self.lines += offsets.build_lines(change, self.period)
        return outcome

    def _make_draft(self, fee_changes: Sequence[FeeChange]) -> Bill:
        self.lines = list(self.charges)
        self.lines += [late_fee_lines.build_line(change, self.books) for change in fee_changes]
        tax_lines, self._revalued = self.calculate_taxes(self.lines)
        self.lines += tax_lines
        return Bill(
            entry=DRAFT_ENTRY_ID,
            name="This invoice",
            day=self.bill_date,
            due_on=date.max,
            lines=[_to_billed_line(line) for line in self.lines],
            period=self.period,
            revalued=self._revalued,
        )

    def record(self, entry: LedgerEntry) -> None:
        """Store what later calculations need to know about the invoice, now that it is posted."""
        for change in self._offset_changes:
            offsets.record(change, entry)
        Revaluation.objects.bulk_create(
            Revaluation(
                entry=entry,
                earlier_id=earlier_bill,
                subject=str(subject),
                amounts={detail: str(amount) for detail, amount in amounts.items()},
            )
            for subject, by_bill in self._revalued.items()
            for earlier_bill, amounts in by_bill.items()
        )


def _to_billed_line(line: InvoiceLine) -> BilledLine:
    detail = subjects.detail_of(line) if line.is_of_calls else ""
    return subjects.to_billed_line(
        line, amount=line.amount, base=line.quantity, rate=line.rate, detail=detail
    )
