"""The late fees that the next invoice charges or gives back."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import partial

from billing.rating import late_fees
from billing.rating.differences import Figures
from billing.rating.late_fees import Debt, Fee
from billing.receivables.core.calculation import Outcome, calculate
from billing.receivables.core.facts import Bill, Facts, FeeKey
from common.dates import DAY
from common.money import ZERO, total


@dataclass(frozen=True)
class FeeChange:
    key: FeeKey
    # None if the month is no longer a late one, as when the tariff's term was corrected.
    fee: Fee | None
    billed: Figures
    waiver: str | None = None

    @property
    def due(self) -> Figures:
        if self.fee is None or self.waiver is not None:
            return Figures() - self.billed
        return Figures(self.fee.base, self.fee.amount) - self.billed


def debt_of(bill: Bill, outcome: Outcome) -> Debt | None:
    """Gather all that decides a bill's late fees. Return None if it can bear none."""
    if bill.late_fee is None:
        return None
    entry = bill.entry
    credits = [valued for valued in outcome.credits.values() if entry in valued.by_bill]
    # A credit to the bill itself counts from the start, and so not among the payments.
    credit_entries = {valued.credit.entry for valued in credits}
    for_fees = total(valued.for_fees for valued in credits if valued.credit.bill == entry)
    billed = outcome.corrections.billed(entry)
    return Debt(
        total=billed,
        due_on=bill.due_on,
        term=bill.late_fee,
        while_disputed=bill.withheld_sum.late_fees if bill.withheld_sum else "run",
        own_fees=outcome.corrections.own_fees[entry],
        corrected=billed - outcome.corrections.amounts[entry],
        credited=total(valued.by_bill[entry] for valued in credits) - for_fees,
        written_off=outcome.replay.given_up.get(entry, ZERO),
        payments=[
            (move.day, move.amount)
            for move in outcome.replay.applied
            if move.target == entry and move.source not in credit_entries
        ],
        claims=[
            late_fees.Claim(
                claim.amount,
                total(each.by_bill[entry] for each in credits if each.credit.claim == claim.id),
                claim.opened_on,
                claim.closed_on,
            )
            for claim in outcome.claims
            if claim.bill == entry
        ],
        held_before=partial(outcome.replay.held_for, bill),
        referrals=outcome.facts.referrals.get(entry, ()),
    )


def _was_paid_in_time(debt: Debt) -> bool:
    first = Fee(replace(debt, claims=()), late_fees.LATE_FEE, debt.due_on + DAY, ZERO, date.max)
    return not (first.base or first.held or debt.referrals)


def fee_changes(
    bills: Sequence[Bill], outcome: Outcome, *, earliest: date, through: date
) -> Iterator[FeeChange]:
    """Compare what the issued `bills` owe with what they charged, for months in these days."""
    billed: dict[FeeKey, Figures] = defaultdict(Figures)
    for line in (line for bill in bills for line in bill.lines):
        if isinstance(line.subject, FeeKey):
            billed[line.subject] += Figures(line.base, line.amount)
    charged = {key.bill for key, figures in billed.items() if figures.amount}

    owed: dict[FeeKey, Fee] = {}
    for bill in bills:
        debt = debt_of(bill, outcome)
        if debt and (bill.entry in charged or not _was_paid_in_time(debt)):
            for fee in late_fees.fees_of(debt, through):
                if fee.start >= bill.fees_from:
                    owed[FeeKey(bill.entry, fee.element, fee.start)] = fee

    for key in {**owed, **billed}:
        change = FeeChange(key, owed.get(key), billed[key], outcome.facts.waivers.get(key))
        if earliest <= key.start <= through and change.due.amount:
            yield change


def calculate_next_bill(
    facts: Facts,
    draft_with: Callable[[Sequence[FeeChange]], Bill],
    *,
    earliest: date,
    through: date,
) -> Outcome:
    """Return the account's outcome once the draft that `draft_with` made last is issued.

    A fee that is given back frees the money that paid it, which may lower a later bill's fees. So
    the draft is made again until its fees stop changing. Each round settles one more bill.
    """
    changes: list[FeeChange] = []
    for _ in range(len(facts.bills) + 2):
        outcome = calculate(replace(facts, bills=[*facts.bills, draft_with(changes)]))
        found = list(fee_changes(facts.bills, outcome, earliest=earliest, through=through))
        if _figures(found) == _figures(changes):
            break
        changes = found
    return outcome


def _figures(changes: Sequence[FeeChange]) -> dict[FeeKey, tuple[Decimal, Decimal]]:
    return {change.key: (change.due.quantity, change.due.amount) for change in changes}
