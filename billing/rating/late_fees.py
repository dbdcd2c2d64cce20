"""What a debt owes for each month that it is late."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import count, takewhile
from typing import NamedTuple

from billing.rating.workings import CalculationStep
from common.dates import DAY, add_months, long_date
from common.money import ZERO, dollars, plain, to_penny, total
from tariffs.terms.payment import LateFee

LATE_FEE, COLLECTION_FEE = "late_fee", "collection_fee"


def late_months(due_date: date, by: date) -> int:
    """Those started by that day. The first starts the day after the due date, the rest monthly."""
    months = 0
    while add_months(due_date, months) < by:
        months += 1
    return months


class Claim(NamedTuple):
    amount: Decimal
    credited: Decimal
    opened_on: date
    closed_on: date | None

    def is_open(self, day: date) -> bool:
        return self.opened_on <= day < (self.closed_on or date.max)


@dataclass(frozen=True)
class Debt:
    total: Decimal
    due_on: date
    term: LateFee
    # What the tariff does with fees on a disputed sum.
    while_disputed: str = "run"
    own_fees: Decimal = ZERO
    credited: Decimal = ZERO
    # Each with the day from which it counts.
    payments: Sequence[tuple[date, Decimal]] = ()
    claims: Sequence[Claim] = ()
    # The first and last day of each time that it was with an agency.
    referrals: Sequence[tuple[date, date]] = ()
    # How far later invoices have lowered its charges.
    corrected: Decimal = ZERO
    written_off: Decimal = ZERO
    # Gives the money that a claim kept from paying it before a day.
    held_before: Callable[[date], Decimal] = lambda day: ZERO


@dataclass(frozen=True)
class Fee:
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
        """Return the money for a withheld sum that came by the due date and is still on hand."""
        debt = self.debt
        return min(debt.held_before(debt.due_on + DAY), debt.held_before(self.start))

    @property
    def disputed(self) -> Decimal:
        """Less what was credited of it, which is taken off by itself."""
        rule = self.debt.while_disputed
        day = self.bill_date if rule == "deferred" else self.start
        held = (each for each in self.debt.claims if rule != "run" and each.is_open(day))
        return total(max(each.amount - each.credited, ZERO) for each in held)

    @property
    def base(self) -> Decimal:
        debt = self.debt
        left = debt.total - debt.corrected - debt.credited - debt.written_off
        left -= self.paid + self.held + self.disputed
        # Fees that were taken back make `own_fees` negative, yet a paid invoice owes nothing.
        return max(ZERO, left - debt.own_fees) if left > 0 else ZERO

    @property
    def amount(self) -> Decimal:
        return to_penny(self.base * self.percent / 100)

    def workings(self) -> list[CalculationStep]:
        less = {
            "that later invoices took back": self.debt.corrected,
            "of its own late fees": self.debt.own_fees,
            f"paid before {long_date(self.start)}": self.paid,
            "credited": self.debt.credited,
            "written off": self.debt.written_off,
            "received in time and held as credit": self.held,
            "in dispute": self.disputed,
        }
        taken = "".join(f", less {dollars(sum_)} {what}" for what, sum_ in less.items() if sum_)
        billed = f"{dollars(self.debt.total)}{taken}: " if taken else ""
        product = f"{plain(self.percent)}% × {dollars(self.base)}"
        return [
            CalculationStep("Was due", f"{long_date(self.debt.due_on)}."),
            CalculationStep("Month", f"From {long_date(self.start)}."),
            CalculationStep("Base", f"{billed}{dollars(self.base)}."),
            CalculationStep("Amount", f"{product}, which is {dollars(self.amount)} to the penny."),
        ]


def fees_of(debt: Debt, bill_date: date) -> Iterator[Fee]:
    """One for each month that has started, even where its base is nothing."""
    term, months = debt.term, late_months(debt.due_on, bill_date)
    if term.percent:
        for month in range(min(months, 1) if term.repeats == "once" else months):
            start = add_months(debt.due_on, month) + DAY
            yield Fee(debt, LATE_FEE, start, term.percent, bill_date)
    if term.collection_percent:
        for first, last in debt.referrals:
            for start in _monthly(first, min(last, bill_date)):
                yield Fee(debt, COLLECTION_FEE, start, term.collection_percent, bill_date)


def _monthly(first: date, last: date) -> Iterator[date]:
    return takewhile(lambda day: day <= last, (add_months(first, month) for month in count()))
