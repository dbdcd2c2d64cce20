"""Decides which late fees the next invoice charges or reverses.

This module gathers each bill's `Debt` from the account's history, and asks
`billing.rating.late_fee_calculation` for its fees. It then subtracts the fees that have already
been billed. `billing.receivables.late_fee_lines` turns each difference into an invoice line.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import partial

from billing.rating import late_fee_calculation
from billing.rating.differences import QuantityAndAmount
from billing.rating.late_fee_calculation import Debt, Fee
from billing.receivables.core.calculation import BalanceOutcome, calculate
from billing.receivables.core.facts import Bill, Facts, FeeKey
from common.dates import DAY
from common.money import ZERO, total


@dataclass(frozen=True)
class FeeChange:
    """One month's fee on one bill, as it is owed now and as it has been billed so far."""

    key: FeeKey
    # This is None if the month is no longer late, as when the tariff's term was corrected.
    fee: Fee | None
    billed: QuantityAndAmount
    waiver_reason: str | None = None

    @property
    def due(self) -> QuantityAndAmount:
        """Return the base and the amount that the next invoice should carry."""
        if self.fee is None or self.waiver_reason is not None:
            return QuantityAndAmount() - self.billed
        return QuantityAndAmount(self.fee.base, self.fee.amount) - self.billed


def build_debt(bill: Bill, outcome: BalanceOutcome) -> Debt | None:
    """Gather everything that decides a bill's late fees. Return None if it can bear none."""
    if bill.late_fee is None:
        return None
    entry = bill.entry
    credits = [valued for valued in outcome.credits.values() if entry in valued.by_bill]
    credited_fees = total(valued.for_fees for valued in credits if valued.credit.bill == entry)
    # A credit to the bill counts from the bill's own date, so it is not one of the payments.
    credit_entries = {valued.credit.entry for valued in credits}
    payments = [
        (settlement.day, settlement.amount)
        for settlement in outcome.replay.applied
        if settlement.target == entry and settlement.source not in credit_entries
    ]
    credited = total(valued.by_bill[entry] for valued in credits) - credited_fees
    if bill.withheld_sum and bill.withheld_sum.fee_stands_if_granted:
        # A granted claim then stops later fees, as a payment would, and undoes no earlier one.
        for valued in credits:
            if valued.credit.claim is not None and valued.credit.bill == entry:
                amount = valued.by_bill[entry] - valued.for_fees
                payments.append((valued.credit.day, amount))
                credited -= amount
    claims = []
    for claim in outcome.claims:
        if claim.bill == entry:
            granted = total(
                valued.by_bill[entry] for valued in credits if valued.credit.claim == claim.id
            )
            claims.append(
                late_fee_calculation.DisputedAmount(
                    claim.amount, granted, claim.opened_on, claim.closed_on
                )
            )
    billed = outcome.corrections.billed(entry)
    return Debt(
        total=billed,
        due_on=bill.due_on,
        term=bill.late_fee,
        while_disputed=bill.withheld_sum.late_fees if bill.withheld_sum else "run",
        own_fees=outcome.corrections.fee_amounts[entry],
        corrected=billed - outcome.corrections.amounts[entry],
        credited=credited,
        written_off=outcome.replay.ever_written_off.get(entry, ZERO),
        payments=payments,
        claims=claims,
        held_before=partial(outcome.replay.held_for, bill),
        referrals=outcome.facts.referrals.get(entry, ()),
    )


def _was_paid_on_time(debt: Debt) -> bool:
    first_fee = Fee(
        debt=replace(debt, claims=()),
        element=late_fee_calculation.LATE_FEE,
        start=debt.due_on + DAY,
        percent=ZERO,
        bill_date=date.max,
    )
    return not (first_fee.base or first_fee.held or debt.referrals)


def _billed_fees(bills: Sequence[Bill]) -> dict[FeeKey, QuantityAndAmount]:
    billed: dict[FeeKey, QuantityAndAmount] = defaultdict(QuantityAndAmount)
    for bill in bills:
        for line in bill.lines:
            if isinstance(line.subject, FeeKey):
                billed[line.subject] += QuantityAndAmount(line.base, line.amount)
    return billed


def fee_changes(
    bills: Sequence[Bill], outcome: BalanceOutcome, *, earliest: date, through: date
) -> Iterator[FeeChange]:
    """Yield each fee on the issued `bills` that differs from what has been billed for it.

    Only late months that start between `earliest` and `through` are considered.
    """
    billed = _billed_fees(bills)
    bills_with_fees = {key.bill for key, figures in billed.items() if figures.amount}

    owed: dict[FeeKey, Fee] = {}
    for bill in bills:
        debt = build_debt(bill, outcome)
        # Most bills are paid on time, and skipping them keeps a long history fast.
        if debt and (bill.entry in bills_with_fees or not _was_paid_on_time(debt)):
            for fee in late_fee_calculation.calculate_fees(debt, through):
                if fee.start >= bill.fees_from:
                    owed[FeeKey(bill.entry, fee.element, fee.start)] = fee

    for key in {**owed, **billed}:
        change = FeeChange(key, owed.get(key), billed[key], outcome.facts.waivers.get(key))
        if earliest <= key.start <= through and change.due.amount:
            yield change


def calculate_next_bill(
    facts: Facts,
    make_draft: Callable[[Sequence[FeeChange]], Bill],
    *,
    earliest: date,
    through: date,
) -> BalanceOutcome:
    """Return the account's outcome once the last draft that `make_draft` made is issued.

    Reversing a fee frees the money that paid it, which may lower a later bill's fees. So the draft
    is made again until its fees stop changing. Each round settles the fees of one more bill.
    """
    changes: list[FeeChange] = []
    for _ in range(len(facts.bills) + 2):
        outcome = calculate(replace(facts, bills=[*facts.bills, make_draft(changes)]))
        new_changes = list(fee_changes(facts.bills, outcome, earliest=earliest, through=through))
        if _figures_by_key(new_changes) == _figures_by_key(changes):
            break
        changes = new_changes
    return outcome


def _figures_by_key(changes: Sequence[FeeChange]) -> dict[FeeKey, tuple[Decimal, Decimal]]:
    return {change.key: (change.due.quantity, change.due.amount) for change in changes}
