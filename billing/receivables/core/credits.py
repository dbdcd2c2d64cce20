"""How much of each credit stands, and how much of each claim is still in dispute.

A billing correction gives the greater of the credit and the fall in the charges that it covers.
A courtesy credit comes on top of any fall, but never takes those charges below zero.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.receivables.core.corrections import Corrections, History
from billing.receivables.core.facts import Claim, Covered, Credit, Subject
from common.money import ZERO, to_penny, total


@dataclass(frozen=True)
class Portion:
    """One subject's part of the charges that a credit or a claim covers."""

    subject: Subject
    details: frozenset[str]
    billed: Decimal
    # What it comes to today.
    worth: Decimal
    # What its own bill still asks. That is less where a later bill has undone a fall.
    share: Decimal

    def overlaps(self, other: "Portion") -> bool:
        is_whole = not (self.details and other.details)
        return self.subject == other.subject and (is_whole or bool(self.details & other.details))


@dataclass(frozen=True)
class ValuedCredit:
    credit: Credit
    # What the covered charges were billed at, and what they come to today.
    billed: Decimal
    worth: Decimal
    stands: Decimal
    # The part of `stands` that lowers each tax.
    taxes: Mapping[Subject, Decimal]
    # The part that goes to each bill: its own, and any that undid a fall in the same charges.
    by_bill: Mapping[int, Decimal]
    # The part of its own bill's that is for late fees, and so does not lower their base.
    for_fees: Decimal


class _Pool:
    """Remembers what has been drawn from each portion, so that nothing counts twice."""

    def __init__(self, drawn: Iterable[tuple[Portion, Decimal]] = ()) -> None:
        self.drawn = list(drawn)

    def draw(self, available: Mapping[Portion, Decimal], most: Decimal) -> Decimal:
        taken = ZERO
        for portion, amount in available.items():
            gone = total(each for other, each in self.drawn if other.overlaps(portion))
            part = min(amount - gone, most - taken)
            if part > 0:
                self.drawn.append((portion, part))
                taken += part
        return taken


def _portion(
    corrections: Corrections, bill: int, subject: Subject, details: frozenset[str] = frozenset()
) -> Portion:
    history = corrections.history(subject, details)
    amounts = (history.billed(bill), history.worth(bill), history.shares.get(bill, ZERO))
    billed, worth, share = (max(amount, ZERO) for amount in amounts)
    return Portion(subject, details, billed, worth, share)


def _later_credit(subject: Subject, history: History, bill: int, amount: Decimal) -> Portion:
    """Treat as a fall from nothing whatever of a negative `amount` the bill did not carry."""
    later = min(max(amount, history.total) - min(history.billed(bill), ZERO), ZERO)
    return Portion(subject, frozenset(), ZERO, later, later)


def _tax_on(corrections: Corrections, bill: int, tax: Subject, charges: Portion) -> Portion:
    billed = to_penny(charges.billed * corrections.tax_rate(tax, through=bill))
    rate = corrections.tax_rate(tax)
    return Portion(
        subject=tax,
        details=frozenset(f"{charges.subject} {detail}" for detail in charges.details or [""]),
        billed=billed,
        worth=min(billed, to_penny(charges.worth * rate)),
        share=min(billed, to_penny(charges.share * rate)),
    )


def portions_of(corrections: Corrections, bill: int, covers: Sequence[Covered]) -> list[Portion]:
    """Return the named charges with their taxes, or all of the bill's charges."""
    if not covers:
        own = [_portion(corrections, bill, subject) for subject in corrections.subjects[bill]]
        return own + [
            _later_credit(subject, history, bill, history.shares[bill])
            for subject, history in corrections.histories.items()
            if history.shares.get(bill, ZERO) < min(history.billed(bill), ZERO)
        ]
    named = {covered.subject for covered in covers}
    portions = []
    for covered in covers:
        portions.append(_portion(corrections, bill, covered.subject, covered.details))
        for tax, details in covered.taxes.items():
            if tax not in named:
                taxed = _portion(corrections, bill, covered.subject, details)
                portions.append(_tax_on(corrections, bill, tax, taxed))
        for subject in corrections.outages.get(covered.subject, ()):
            history = corrections.history(subject)
            outage = _later_credit(subject, history, bill, history.total)
            portions.append(outage)
            portions += [_tax_on(corrections, bill, tax, outage) for tax in covered.taxes]
    return portions


def undone_by(
    corrections: Corrections, bill: int, portions: Sequence[Portion], most: Decimal
) -> dict[int, Decimal]:
    """Return how much of the bill's falls each later bill has charged again, up to `most`."""
    found: dict[int, Decimal] = defaultdict(Decimal)
    for part in portions:
        undone = min(part.worth - part.share, most - total(found.values()))
        for later, share in reversed(corrections.history(part.subject).shares.items()):
            if later == bill:
                break
            if (amount := min(share, undone)) > 0:
                found[later] += amount
                undone -= amount
    return dict(found)


class BillCredits:
    """One bill's credits and claims, which all draw on the same falls."""

    def __init__(self, corrections: Corrections, bill: int, credits: Sequence[Credit]) -> None:
        self._corrections = corrections
        self._bill = bill
        # A credit that names lines goes first, because it can draw on no others.
        self._credits = sorted(
            credits, key=lambda each: (not each.is_correction, not each.covers, each.day)
        )
        self._portions = [portions_of(corrections, bill, each.covers) for each in self._credits]
        today = [{part: part.worth for part in portions} for portions in self._portions]
        on_bill = [{part: part.share for part in portions} for portions in self._portions]
        self._standing = self._stand(today, _Pool())
        self._falls_used = _Pool()
        self._standing_on_bill = self._stand(on_bill, self._falls_used)

    def _stand(self, values: list[dict[Portion, Decimal]], falls: _Pool) -> list[Decimal]:
        """Return how much of each credit stands if its charges come to these values."""
        charges = _Pool()
        standing = []
        for credit, left in zip(self._credits, values, strict=True):
            if credit.is_correction:
                fallen = {part: part.billed - value for part, value in left.items()}
                stands = credit.amount - falls.draw(fallen, credit.amount)
                charges.draw(left, stands)
            else:
                stands = charges.draw(left, min(credit.amount, total(left.values())))
            standing.append(stands)
        return standing

    def valued(self) -> Iterator[ValuedCredit]:
        rows = zip(
            self._credits, self._portions, self._standing, self._standing_on_bill, strict=True
        )
        for credit, portions, stands, on_bill in rows:
            by_bill = self._spread(portions, stands, on_bill)
            fees = [part for part in portions if part.subject in self._corrections.fees]
            other_charges = total(part.share for part in portions if part not in fees)
            yield ValuedCredit(
                credit=credit,
                billed=total(part.billed for part in portions),
                worth=total(part.worth for part in portions),
                stands=stands,
                taxes=self._tax_parts(portions, stands),
                by_bill=by_bill,
                for_fees=max(by_bill[self._bill] - other_charges, ZERO) if fees else ZERO,
            )

    def _spread(
        self, portions: list[Portion], stands: Decimal, on_bill: Decimal
    ) -> dict[int, Decimal]:
        """Send the part that stands again to the later bills that undid the fall."""
        by_bill = undone_by(self._corrections, self._bill, portions, stands - on_bill)
        return {self._bill: stands - total(by_bill.values()), **by_bill}

    def _tax_parts(self, portions: list[Portion], stands: Decimal) -> dict[Subject, Decimal]:
        worth = total(part.worth for part in portions)
        taxes: dict[Subject, Decimal] = defaultdict(Decimal)
        for part in portions:
            if worth > 0 and part.worth and part.subject in self._corrections.taxes:
                taxes[part.subject] += part.worth
        return {tax: to_penny(min(stands, worth) * each / worth) for tax, each in taxes.items()}

    def shrunk(self, claims: Sequence[Claim]) -> Iterator[Claim]:
        """Yield each claim less the fall in the charges that it covers."""
        earlier: list[tuple[Claim, list[tuple[Portion, Decimal]]]] = []
        for claim in sorted(claims, key=lambda each: (not each.covers, each.opened_on)):
            # Claims that were never open together may each count the same fall.
            rivals = [part for other, parts in earlier if _overlap(claim, other) for part in parts]
            pool = _Pool([*self._falls_used.drawn, *rivals])
            already = len(pool.drawn)
            portions = portions_of(self._corrections, self._bill, claim.covers)
            fall = self._fall_under_credit(claim)
            fall += pool.draw({p: p.billed - p.share for p in portions}, claim.amount - fall)
            earlier.append((claim, pool.drawn[already:]))
            yield replace(
                claim, amount=claim.amount - fall, withheld=max(claim.withheld - fall, ZERO)
            )

    def _fall_under_credit(self, claim: Claim) -> Decimal:
        """Return the fall that has taken the place of the claim's own credit."""
        return total(
            credit.amount - stands
            for credit, stands in zip(self._credits, self._standing_on_bill, strict=True)
            if credit.claim == claim.id and credit.is_correction
        )


def _overlap(one: Claim, other: Claim) -> bool:
    first_closed = min(one.closed_on or date.max, other.closed_on or date.max)
    return max(one.opened_on, other.opened_on) < first_closed
