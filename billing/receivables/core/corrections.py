"""Which bill each correction counts against.

A fall counts against the bill that first carried the charge. A rise is new, and belongs to the
bill that carries it. So each subject's total is divided into one share for each bill.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from billing.receivables.core.facts import Amounts, Bill, BilledLine, Move, Subject
from common.money import ZERO, total

Shares = dict[int, Decimal]


class History:
    """One subject's charges and corrections, or only those of some of its details."""

    def __init__(self, details: frozenset[str] = frozenset()) -> None:
        self.details = details
        self.total = ZERO
        self.shares: Shares = {}
        self.falls: list[Move] = []
        self._shares_after: dict[int, Shares] = {}
        self._revalued: Shares = {}

    def add(
        self,
        bill: Bill,
        lines: Sequence[BilledLine],
        revalued: Mapping[int, Amounts],
        due_with: int,
    ) -> None:
        """Take in the next bill. `due_with` is the first bill that could have had these lines."""
        self.total += self._sum((line.detail, line.amount) for line in lines)
        for earlier, amounts in revalued.items():
            self._revalued[earlier] = self._sum(amounts.items())

        shares = self._lowered(self.shares)
        rest = self.total - total(shares.values())
        # A credit that came late, as for an outage, lowers the bill that should have had it.
        owner = due_with if rest < 0 else bill.entry
        shares[owner] = shares.get(owner, ZERO) + rest
        for earlier, share in shares.items():
            fall = self.shares.get(earlier, ZERO) - share
            if fall and earlier != bill.entry:
                self.falls.append(Move(bill.entry, earlier, fall, bill.day))
        self.shares = shares
        self._shares_after[bill.entry] = shares

    def _sum(self, amounts: Iterable[tuple[str, Decimal]]) -> Decimal:
        return total(
            amount for detail, amount in amounts if not self.details or detail in self.details
        )

    def _lowered(self, shares: Shares) -> Shares:
        """Fit the shares into today's total, the oldest first. None of them grows."""
        negative = total(share for share in shares.values() if share < 0)
        lowered = {}
        used = ZERO
        for bill, share in shares.items():
            room = min(self.total, self._revalued.get(bill, self.total)) - negative - used
            lowered[bill] = min(share, max(room, ZERO))
            used += max(lowered[bill], ZERO)
        return lowered

    def billed(self, bill: int) -> Decimal:
        """Return the bill's share on the day that it was issued."""
        return self._shares_after.get(bill, {}).get(bill, ZERO)

    def worth(self, bill: int) -> Decimal:
        """Return what that share comes to today, counting any fall that has since been undone."""
        return self._lowered(self._shares_after.get(bill, {})).get(bill, ZERO)


class Corrections:
    """Every subject's history, and what each bill comes to once it is corrected."""

    def __init__(self, bills: Sequence[Bill]) -> None:
        self._invoices = [bill for bill in bills if bill.period]
        self._lines: dict[Subject, list[tuple[Bill, list[BilledLine]]]] = defaultdict(list)
        self.subjects: dict[int, list[Subject]] = {}
        self.fees: set[Subject] = set()
        self.taxes: set[Subject] = set()
        # By monthly charge, the outages that were credited against it.
        self.outages: dict[Subject, list[Subject]] = defaultdict(list)
        for bill in bills:
            self._read(bill)
        self.histories = {subject: self._trace(subject, History()) for subject in self._lines}

        self.amounts: Shares = dict.fromkeys(self.subjects, ZERO)
        self.own_fees: Shares = dict.fromkeys(self.subjects, ZERO)
        for subject, history in self.histories.items():
            for entry, share in history.shares.items():
                self.amounts[entry] += share
                if subject in self.fees:
                    self.own_fees[entry] += share

    def _read(self, bill: Bill) -> None:
        by_subject: dict[Subject, list[BilledLine]] = {subject: [] for subject in bill.revalued}
        for line in bill.lines:
            by_subject.setdefault(line.subject, []).append(line)
            if line.is_fee:
                self.fees.add(line.subject)
            if line.is_tax:
                self.taxes.add(line.subject)
            if line.lowers and line.subject not in self.outages[line.lowers]:
                self.outages[line.lowers].append(line.subject)
        self.subjects[bill.entry] = list(by_subject)
        for subject, lines in by_subject.items():
            self._lines[subject].append((bill, lines))

    def _trace(self, subject: Subject, history: History) -> History:
        for bill, lines in self._lines.get(subject, ()):
            due_with = self._first_invoice_for(lines[0].period, bill) if lines else bill
            history.add(bill, lines, bill.revalued.get(subject, {}), due_with.entry)
        return history

    def _first_invoice_for(self, period: date, bill: Bill) -> Bill:
        if bill.period is None or period >= bill.period:
            return bill
        return next(each for each in self._invoices if each.period and each.period >= period)

    def history(self, subject: Subject, details: frozenset[str] = frozenset()) -> History:
        if not details and subject in self.histories:
            return self.histories[subject]
        return self._trace(subject, History(details))

    def billed(self, bill: int) -> Decimal:
        """Return the bill's own charges as issued, without its corrections to earlier bills."""
        return total(self.histories[subject].billed(bill) for subject in self.subjects[bill])

    def tax_rate(self, subject: Subject, *, through: int | None = None) -> Decimal:
        """Return the rate after that bill, or today. It is zero once the tax is taken back."""
        base = tax = ZERO
        for bill, lines in self._lines.get(subject, ()):
            base += total(line.base for line in lines)
            tax += total(line.base * line.rate for line in lines)
            if bill.entry == through:
                break
        return tax / base if base else ZERO

    @property
    def falls(self) -> list[Move]:
        return [fall for history in self.histories.values() for fall in history.falls]
