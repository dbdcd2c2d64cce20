"""One pure function from an account's dated facts to what each of its ledger entries settles.

Corrections are counted against their bills, credits are set against the corrected charges, and
then the money is replayed. The caller posts the difference from what the ledger already has.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from billing.receivables.core.corrections import Corrections
from billing.receivables.core.credits import BillCredits, ValuedCredit, portions_of, undone_by
from billing.receivables.core.facts import Claim, Facts, Money, Move
from billing.receivables.core.replay import Replay
from common.money import ZERO, total


@dataclass(frozen=True)
class OffsetDue:
    """The change that brings a credit or a write-off in the ledger to what should stand."""

    credit: int
    # By `Offset.tax`. A positive amount raises the customer's balance.
    amounts: Mapping[str, Decimal]

    @property
    def amount(self) -> Decimal:
        return total(self.amounts.values())


@dataclass(frozen=True)
class Outcome:
    facts: Facts
    corrections: Corrections
    # By ledger entry. A credit to a void invoice is absent.
    credits: Mapping[int, ValuedCredit]
    # Each is less the fall in the charges that it covers.
    claims: Sequence[Claim]
    replay: Replay

    @property
    def balance(self) -> Decimal:
        return total(self.replay.open.values()) - self.replay.waiting

    @property
    def claimed(self) -> dict[int, Decimal]:
        """Return, by bill, the amount that is under an open claim."""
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
    def moves(self) -> list[Move]:
        return [*self.corrections.falls, *self.replay.applied, *self.replay.written_off]

    def offsets_due(self) -> Iterator[OffsetDue]:
        due: dict[int, dict[str, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
        for credit in self.facts.credits:
            due[credit.entry][""] += credit.amount
        for entry, valued in self.credits.items():
            due[entry][""] -= valued.stands - total(valued.taxes.values())
            for tax, amount in valued.taxes.items():
                due[entry][str(tax)] -= amount
        for write_off in self.facts.write_offs:
            due[write_off.entry][""] += write_off.amount
        for move in self.replay.written_off:
            due[move.source][""] -= move.amount
        for offset in self.facts.offsets:
            due[offset.credit][offset.tax] -= offset.amount
        for entry in sorted(due):
            if amounts := {tax: amount for tax, amount in sorted(due[entry].items()) if amount}:
                yield OffsetDue(entry, amounts)


def calculate(facts: Facts) -> Outcome:
    corrections = Corrections(facts.bills)
    credits: dict[int, ValuedCredit] = {}
    claims: list[Claim] = []
    holding_back: list[Claim] = []
    for bill in facts.bills:
        own_credits = [credit for credit in facts.credits if credit.bill == bill.entry]
        own_claims = [claim for claim in facts.claims if claim.bill == bill.entry]
        if not (own_credits or own_claims):
            continue
        together = BillCredits(corrections, bill.entry, own_credits)
        credits |= {valued.credit.entry: valued for valued in together.valued()}
        shrunk = list(together.shrunk(own_claims))
        claims += shrunk
        if not (bill.withheld_sum and bill.withheld_sum.must_pay_first):
            holding_back += shrunk

    # A credit goes before a payment of the same day, which leaves the payment for other bills.
    money = [
        Money(entry, valued.credit.day, amount, bill)
        for entry, valued in credits.items()
        for bill, amount in valued.by_bill.items()
        if amount > ZERO
    ]
    money += facts.money
    written_off = {each.bill for each in facts.write_offs} & corrections.amounts.keys()
    undone = {bill: _charged_again(corrections, bill, credits) for bill in written_off}
    replay = Replay(facts.bills, corrections.amounts, money, facts.write_offs, holding_back, undone)
    return Outcome(facts, corrections, credits, claims, replay)


def _charged_again(
    corrections: Corrections, bill: int, credits: Mapping[int, ValuedCredit]
) -> dict[int, Decimal]:
    """Return, by later bill, the undone falls in this one that none of its credits covers."""
    portions = portions_of(corrections, bill, ())
    undone = undone_by(corrections, bill, portions, corrections.billed(bill))
    own = [valued for valued in credits.values() if valued.credit.bill == bill]
    return {
        later: amount - total(valued.by_bill.get(later, ZERO) for valued in own)
        for later, amount in undone.items()
    }
