"""The late fee formula: what one debt owes for each month that it is late.

This is the only place where a late fee's amount is calculated. Four modules build on it:

- `billing.receivables.core.late_fees_to_bill` gathers each `Debt` from an account's history, and
  compares the fees that are owed with those that have been billed.
- `billing.receivables.late_fee_lines` turns each difference into an invoice line.
- `billing.receivables.late_fee_waivers` records that a fee is not owed.
- `billing.receivables.late_fee_preview` looks at an account's fees outside a bill run.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from billing.rating.workings import CalculationStep
from common.dates import DAY, add_months, long_date
from common.money import ZERO, dollars, plain, to_penny, total
from tariffs.terms.payment import LateFee

LATE_FEE = "late_fee"
COLLECTION_FEE = "collection_fee"


def late_months(due_date: date, by: date) -> int:
    """Count the late months that have started by the given day.

    The first starts on the day after the due date, and the others follow monthly.
    """
    months = 0
    while add_months(due_date, months) < by:
        months += 1
    return months


class DisputedAmount(NamedTuple):
    """An amount of a debt that the customer has disputed, and how much of it was credited."""

    amount: Decimal
    credited: Decimal
    opened_on: date
    closed_on: date | None

    def is_open(self, day: date) -> bool:
        return self.opened_on <= day < (self.closed_on or date.max)


@dataclass(frozen=True)
class Debt:
    """Everything about one invoice or opening balance that decides its late fees."""

    total: Decimal
    due_on: date
    term: LateFee
    # This is the tariff's rule for fees on a disputed amount, from `WithheldSum.late_fees`.
    while_disputed: str = "run"
    # Late fees do not compound, so the part of the total that is itself late fees is kept apart.
    own_fees: Decimal = ZERO
    credited: Decimal = ZERO
    # Each payment comes with the day from which it counts.
    payments: Sequence[tuple[date, Decimal]] = ()
    claims: Sequence[DisputedAmount] = ()
    # Each pair is the first and last day that a collection agency had the debt.
    referrals: Sequence[tuple[date, date]] = ()
    # This is how much later invoices have reduced the debt's charges.
    corrected: Decimal = ZERO
    written_off: Decimal = ZERO
    # This returns the money that would have paid the debt before a day, but for an open claim.
    held_before: Callable[[date], Decimal] = lambda day: ZERO


@dataclass(frozen=True)
class Fee:
    """The late fee or collection fee on one debt, for the month that begins on `start`."""

    debt: Debt
    element: str
    start: date
    percent: Decimal
    bill_date: date

    @property
    def paid(self) -> Decimal:
        return total(amount for day, amount in self.debt.payments if day < self.start)

    @property
    def held(self) -> Decimal:
        """Return the money for a withheld amount that came by the due date and is still held."""
        debt = self.debt
        return min(debt.held_before(debt.due_on + DAY), debt.held_before(self.start))

    @property
    def disputed(self) -> Decimal:
        """Return the disputed amount that bears no fee in this month.

        Any part of a claim that was credited is left out, because `base` subtracts credits too.
        """
        rule = self.debt.while_disputed
        if rule == "run":
            return ZERO
        day = self.bill_date if rule == "deferred" else self.start
        open_claims = [claim for claim in self.debt.claims if claim.is_open(day)]
        return total(max(claim.amount - claim.credited, ZERO) for claim in open_claims)

    @property
    def base(self) -> Decimal:
        """Return the amount that the fee is a percentage of."""
        debt = self.debt
        unpaid = debt.total - debt.corrected - debt.credited - debt.written_off
        unpaid -= self.paid + self.held + self.disputed
        # Reversed fees make `own_fees` negative, but a paid invoice must still owe nothing.
        if unpaid <= 0:
            return ZERO
        return max(ZERO, unpaid - debt.own_fees)

    @property
    def amount(self) -> Decimal:
        return to_penny(self.base * self.percent / 100)

    def workings(self) -> list[CalculationStep]:
        """Return the calculation as it is shown to the customer."""
        deductions = {
            "corrected by later invoices": self.debt.corrected,
            "of its own late fees": self.debt.own_fees,
            f"paid before {long_date(self.start)}": self.paid,
            "credited": self.debt.credited,
            "written off": self.debt.written_off,
            "received on time and held as credit": self.held,
            "in dispute": self.disputed,
        }
        less = [f"less {dollars(amount)} {label}" for label, amount in deductions.items() if amount]
        base = dollars(self.base)
        if less:
            base = f"{dollars(self.debt.total)}, {', '.join(less)}: {base}"
        product = f"{plain(self.percent)}% × {dollars(self.base)}"
        return [
            CalculationStep("Due date", f"{long_date(self.debt.due_on)}."),
            CalculationStep("Month", f"From {long_date(self.start)}."),
            CalculationStep("Base", f"{base}."),
            CalculationStep("Amount", f"{product}, which is {dollars(self.amount)} to the penny."),
        ]


def calculate_fees(debt: Debt, bill_date: date) -> Iterator[Fee]:
    """Yield a fee for each month that has started by the bill date, even if its base is zero."""
    term = debt.term
    if term.percent:
        months = late_months(debt.due_on, bill_date)
        if term.repeats == "once":
            months = min(months, 1)
        for month in range(months):
            start = add_months(debt.due_on, month) + DAY
            yield Fee(debt, LATE_FEE, start, term.percent, bill_date)
    if term.collection_percent:
        for first_day, last_day in debt.referrals:
            for start in _month_starts(first_day, min(last_day, bill_date)):
                yield Fee(debt, COLLECTION_FEE, start, term.collection_percent, bill_date)


def _month_starts(first_day: date, last_day: date) -> Iterator[date]:
    """Yield the first day, and the same day of each later month up to the last day."""
    months = 0
    while (start := add_months(first_day, months)) <= last_day:
        yield start
        months += 1
