"""The pure function from an account's dated facts to what each of its ledger entries settles.

`calculate` takes three steps, each of which has its own module:

1. `corrections` counts each correction against the bill that it corrects.
2. `credits` compares each credit and claim with the corrected charges.
3. `replay` applies payments, credits and write-offs in date order.

The caller then posts the difference between the outcome and what the ledger already has.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from billing.receivables.core.corrections import Corrections
from billing.receivables.core.credits import (
    CreditValuation,
    ValuedCredit,
    covered_portions,
    rebilled_reductions,
)
from billing.receivables.core.facts import NOT_TAX, Claim, Facts, Money, Settlement
from billing.receivables.core.replay import PaymentReplay
from common.money import ZERO, total


@dataclass(frozen=True)
class OffsetDue:
    """The change that brings a posted credit or write-off to the amount that now applies."""

    credit: int
    # The keys are those of `PostedOffset.tax`. A positive amount raises the customer's balance.
    amounts: Mapping[str, Decimal]

    @property
    def amount(self) -> Decimal:
        return total(self.amounts.values())


@dataclass(frozen=True)
class BalanceOutcome:
    """The result of calculating one account."""

    facts: Facts
    corrections: Corrections
    # The keys are ledger entry ids. A credit to a void invoice is absent.
    credits: Mapping[int, ValuedCredit]
    # Each claim has been lowered by the reduction in the charges that it covers.
    claims: Sequence[Claim]
    replay: PaymentReplay

    @property
    def balance(self) -> Decimal:
        return total(self.replay.open.values()) - self.replay.unused_credit

    @property
    def claimed(self) -> dict[int, Decimal]:
        """Return, for each bill, the amount that is under an open claim."""
        claimed: dict[int, Decimal] = defaultdict(Decimal)
        for claim in self.claims:
            if claim.closed_on is None:
                claimed[claim.bill] += claim.amount
        return claimed

    @property
    def disputed(self) -> Decimal:
        """Return the unpaid amount that is under an open claim."""
        return total(min(amount, self.replay.open[bill]) for bill, amount in self.claimed.items())

    @property
    def settlements(self) -> list[Settlement]:
        return [*self.corrections.reductions, *self.replay.applied, *self.replay.written_off]

    def offsets_due(self) -> Iterator[OffsetDue]:
        """Yield an offset for each credit or write-off whose posted amount is no longer right.

        The offset is the original amount, less the amount that applies now, less earlier offsets.
        """
        due: dict[int, dict[str, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
        for credit in self.facts.credits:
            due[credit.entry][NOT_TAX] += credit.amount
        for entry, valued in self.credits.items():
            due[entry][NOT_TAX] -= valued.effective - total(valued.taxes.values())
            for tax, amount in valued.taxes.items():
                due[entry][str(tax)] -= amount
        for write_off in self.facts.write_offs:
            due[write_off.entry][NOT_TAX] += write_off.amount
        for settlement in self.replay.written_off:
            due[settlement.source][NOT_TAX] -= settlement.amount
        for offset in self.facts.offsets:
            due[offset.credit][offset.tax] -= offset.amount
        for entry in sorted(due):
            amounts = {tax: amount for tax, amount in sorted(due[entry].items()) if amount}
            if amounts:
                yield OffsetDue(entry, amounts)


def calculate(facts: Facts) -> BalanceOutcome:
    """Calculate the whole account, from its first bill to its latest fact."""
    corrections = Corrections(facts.bills)
    credits: dict[int, ValuedCredit] = {}
    claims: list[Claim] = []
    withholding_claims: list[Claim] = []
    for bill in facts.bills:
        bill_credits = [credit for credit in facts.credits if credit.bill == bill.entry]
        bill_claims = [claim for claim in facts.claims if claim.bill == bill.entry]
        if not (bill_credits or bill_claims):
            continue
        valuation = CreditValuation(corrections, bill.entry, bill_credits)
        credits |= {valued.credit.entry: valued for valued in valuation.valued_credits()}
        reduced_claims = list(valuation.reduce_claims(bill_claims))
        claims += reduced_claims
        must_pay_first = bill.withheld_sum is not None and bill.withheld_sum.must_pay_first
        if not must_pay_first:
            withholding_claims += reduced_claims

    # A credit goes before a payment of the same day, which leaves the payment for other bills.
    money = [
        Money(entry, valued.credit.day, amount, bill)
        for entry, valued in credits.items()
        for bill, amount in valued.by_bill.items()
        if amount > ZERO
    ]
    money += facts.money
    rebilled = {
        write_off.bill: _rebilled_and_not_credited(corrections, write_off.bill, credits)
        for write_off in facts.write_offs
        if write_off.bill in corrections.amounts
    }
    replay = PaymentReplay(
        bills=facts.bills,
        amounts=corrections.amounts,
        money=money,
        write_offs=facts.write_offs,
        claims=withholding_claims,
        rebilled=rebilled,
    )
    return BalanceOutcome(facts, corrections, credits, claims, replay)


def _rebilled_and_not_credited(
    corrections: Corrections, bill: int, credits: Mapping[int, ValuedCredit]
) -> dict[int, Decimal]:
    """Return how much of this bill's reductions each later bill charged again, less its credits."""
    portions = covered_portions(corrections, bill, ())
    rebilled = rebilled_reductions(corrections, bill, portions, corrections.billed(bill))
    bill_credits = [valued for valued in credits.values() if valued.credit.bill == bill]
    return {
        later_bill: amount - total(valued.by_bill.get(later_bill, ZERO) for valued in bill_credits)
        for later_bill, amount in rebilled.items()
    }
