"""Decides which bill each correction counts against.

A reduction counts against the bill that first carried the charge. An increase is a new charge, and
belongs to the bill that carries it. So each subject's total is divided into a share for each bill.

For example, September's invoice bills 100.00 of August usage. If October's corrects it to 80.00,
September's share becomes 80.00. If October's corrects it to 130.00, September's share stays at
100.00 and October's is 30.00.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from billing.receivables.core.facts import AmountsByDetail, Bill, BilledLine, Settlement, Subject
from common.money import ZERO, total

AmountsByBill = dict[int, Decimal]


class SubjectHistory:
    """One subject's charges and corrections. Given `details`, it counts only those lines."""

    def __init__(self, details: frozenset[str] = frozenset()) -> None:
        self.details = details
        self.total = ZERO
        self.shares: AmountsByBill = {}
        self.reductions: list[Settlement] = []
        self._shares_after_bill: dict[int, AmountsByBill] = {}
        self._revalued: AmountsByBill = {}

    def add_bill(
        self,
        bill: Bill,
        lines: Sequence[BilledLine],
        revalued: Mapping[int, AmountsByDetail],
        first_possible_bill: int,
    ) -> None:
        """Add the next bill's lines, which could first have been on `first_possible_bill`."""
        self.total += self._sum_details((line.detail, line.amount) for line in lines)
        for earlier_bill, amounts in revalued.items():
            self._revalued[earlier_bill] = self._sum_details(amounts.items())

        shares = self._fit_to_total(self.shares)
        remainder = self.total - total(shares.values())
        # A credit that came late, as for an outage, lowers the bill that should have had it.
        owner = first_possible_bill if remainder < 0 else bill.entry
        shares[owner] = shares.get(owner, ZERO) + remainder
        for earlier_bill, share in shares.items():
            reduction = self.shares.get(earlier_bill, ZERO) - share
            if reduction and earlier_bill != bill.entry:
                self.reductions.append(Settlement(bill.entry, earlier_bill, reduction, bill.day))
        self.shares = shares
        self._shares_after_bill[bill.entry] = shares

    def _sum_details(self, amounts: Iterable[tuple[str, Decimal]]) -> Decimal:
        return total(
            amount for detail, amount in amounts if not self.details or detail in self.details
        )

    def _fit_to_total(self, shares: AmountsByBill) -> AmountsByBill:
        """Fit the shares into today's total, oldest first. No share ever grows."""
        negative_total = total(share for share in shares.values() if share < 0)
        fitted = {}
        used = ZERO
        for bill, share in shares.items():
            ceiling = min(self.total, self._revalued.get(bill, self.total))
            available = ceiling - negative_total - used
            fitted[bill] = min(share, max(available, ZERO))
            used += max(fitted[bill], ZERO)
        return fitted

    def billed(self, bill: int) -> Decimal:
        """Return the bill's share on the day that it was issued."""
        return self._shares_after_bill.get(bill, {}).get(bill, ZERO)

    def worth(self, bill: int) -> Decimal:
        """Return what that share comes to today, ignoring any reduction that was later undone."""
        return self._fit_to_total(self._shares_after_bill.get(bill, {})).get(bill, ZERO)


class Corrections:
    """Every subject's history, and what each bill comes to once it is corrected."""

    def __init__(self, bills: Sequence[Bill]) -> None:
        self._invoices = [bill for bill in bills if bill.period]
        self._lines: dict[Subject, list[tuple[Bill, list[BilledLine]]]] = defaultdict(list)
        self.subjects_by_bill: dict[int, list[Subject]] = {}
        self.fee_subjects: set[Subject] = set()
        self.tax_subjects: set[Subject] = set()
        # This maps each monthly charge to the outages that were credited against it.
        self.outages: dict[Subject, list[Subject]] = defaultdict(list)
        for bill in bills:
            self._index_lines(bill)
        self.histories = {subject: self._build_history(subject) for subject in self._lines}

        # These are each bill's corrected total, and the part of it that is late fees.
        self.amounts: AmountsByBill = dict.fromkeys(self.subjects_by_bill, ZERO)
        self.fee_amounts: AmountsByBill = dict.fromkeys(self.subjects_by_bill, ZERO)
        for subject, history in self.histories.items():
            for entry, share in history.shares.items():
                self.amounts[entry] += share
                if subject in self.fee_subjects:
                    self.fee_amounts[entry] += share

    def _index_lines(self, bill: Bill) -> None:
        by_subject: dict[Subject, list[BilledLine]] = {subject: [] for subject in bill.revalued}
        for line in bill.lines:
            by_subject.setdefault(line.subject, []).append(line)
            if line.is_fee:
                self.fee_subjects.add(line.subject)
            if line.is_tax:
                self.tax_subjects.add(line.subject)
            if line.credited_subject and line.subject not in self.outages[line.credited_subject]:
                self.outages[line.credited_subject].append(line.subject)
        self.subjects_by_bill[bill.entry] = list(by_subject)
        for subject, lines in by_subject.items():
            self._lines[subject].append((bill, lines))

    def _build_history(
        self, subject: Subject, details: frozenset[str] = frozenset()
    ) -> SubjectHistory:
        history = SubjectHistory(details)
        for bill, lines in self._lines.get(subject, ()):
            first_possible = self._first_invoice_for(lines[0].period, bill) if lines else bill
            history.add_bill(bill, lines, bill.revalued.get(subject, {}), first_possible.entry)
        return history

    def _first_invoice_for(self, period: date, bill: Bill) -> Bill:
        """Return the first invoice that could have carried `bill`'s lines for this period."""
        if bill.period is None or period >= bill.period:
            return bill
        return next(
            invoice for invoice in self._invoices if invoice.period and invoice.period >= period
        )

    def history(self, subject: Subject, details: frozenset[str] = frozenset()) -> SubjectHistory:
        if not details and subject in self.histories:
            return self.histories[subject]
        return self._build_history(subject, details)

    def billed(self, bill: int) -> Decimal:
        """Return the bill's own charges as issued, without its corrections to earlier bills."""
        subjects = self.subjects_by_bill[bill]
        return total(self.histories[subject].billed(bill) for subject in subjects)

    def tax_rate(self, subject: Subject, *, through: int | None = None) -> Decimal:
        """Return the tax's rate after the bill `through`, or else today.

        The rate is zero once the tax has been reversed.
        """
        base = ZERO
        tax = ZERO
        for bill, lines in self._lines.get(subject, ()):
            base += total(line.base for line in lines)
            tax += total(line.base * line.rate for line in lines)
            if bill.entry == through:
                break
        return tax / base if base else ZERO

    @property
    def reductions(self) -> list[Settlement]:
        """Return each reduction, as an amount of the later bill that settles the earlier one."""
        return [
            reduction for history in self.histories.values() for reduction in history.reductions
        ]
