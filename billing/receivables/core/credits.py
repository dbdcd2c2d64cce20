"""Decides how much of each credit applies, and how much of each claim is still in dispute.

With a billing correction, the customer gets the greater of the credit and the reduction in the
charges that it covers. So if those charges are reduced by 82.25, only 17.75 of a 100.00 credit
applies. A courtesy credit comes on top of any reduction, but never takes the charges below zero.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.receivables.core.corrections import Corrections, SubjectHistory
from billing.receivables.core.facts import BillCredit, Claim, CoveredLines, Subject
from common.money import ZERO, to_penny, total


@dataclass(frozen=True)
class Portion:
    """One subject's part of the charges that a credit or a claim covers."""

    subject: Subject
    details: frozenset[str]
    billed: Decimal
    # This is what the charges come to today.
    worth: Decimal
    # This is what their own bill still asks for. It is less than `worth` if the charges were
    # reduced and a later bill then charged the difference again.
    share: Decimal

    def overlaps(self, other: "Portion") -> bool:
        if self.subject != other.subject:
            return False
        either_is_whole_subject = not self.details or not other.details
        return either_is_whole_subject or not self.details.isdisjoint(other.details)


@dataclass(frozen=True)
class ValuedCredit:
    """A credit, with how much of it applies and where that amount goes."""

    credit: BillCredit
    # These are what the covered charges were billed at, and what they come to today.
    billed: Decimal
    worth: Decimal
    # This is the amount of the credit that applies today.
    effective: Decimal
    # This is the part of `effective` that lowers each tax.
    taxes: Mapping[Subject, Decimal]
    # This divides `effective` between the credit's own bill and any that rebilled its charges.
    by_bill: Mapping[int, Decimal]
    # This much of its own bill's part is for late fees, and so does not lower the fees' base.
    for_fees: Decimal


class _Pool:
    """Remembers what has been drawn from each portion, so that nothing counts twice."""

    def __init__(self, drawn: Iterable[tuple[Portion, Decimal]] = ()) -> None:
        self.drawn = list(drawn)

    def draw(self, available: Mapping[Portion, Decimal], limit: Decimal) -> Decimal:
        """Draw up to `limit` from what is left of these amounts, and return how much was drawn."""
        drawn_now = ZERO
        for portion, amount in available.items():
            drawn_before = total(used for other, used in self.drawn if other.overlaps(portion))
            part = min(amount - drawn_before, limit - drawn_now)
            if part > 0:
                self.drawn.append((portion, part))
                drawn_now += part
        return drawn_now


def _charge_portion(
    corrections: Corrections, bill: int, subject: Subject, details: frozenset[str] = frozenset()
) -> Portion:
    history = corrections.history(subject, details)
    return Portion(
        subject=subject,
        details=details,
        billed=max(history.billed(bill), ZERO),
        worth=max(history.worth(bill), ZERO),
        share=max(history.shares.get(bill, ZERO), ZERO),
    )


def _late_credit_portion(
    subject: Subject, history: SubjectHistory, bill: int, amount: Decimal
) -> Portion:
    """Return the part of a negative `amount` that came after the bill, as a reduction from zero."""
    credited_on_bill = min(history.billed(bill), ZERO)
    credited_later = min(max(amount, history.total) - credited_on_bill, ZERO)
    return Portion(subject, frozenset(), billed=ZERO, worth=credited_later, share=credited_later)


def _tax_portion(corrections: Corrections, bill: int, tax: Subject, charges: Portion) -> Portion:
    billed = to_penny(charges.billed * corrections.tax_rate(tax, through=bill))
    rate_today = corrections.tax_rate(tax)
    taxed_details = charges.details or {""}
    return Portion(
        subject=tax,
        details=frozenset(f"{charges.subject} {detail}" for detail in taxed_details),
        billed=billed,
        worth=min(billed, to_penny(charges.worth * rate_today)),
        share=min(billed, to_penny(charges.share * rate_today)),
    )


def _whole_bill_portions(corrections: Corrections, bill: int) -> list[Portion]:
    subjects = corrections.subjects_by_bill[bill]
    portions = [_charge_portion(corrections, bill, subject) for subject in subjects]
    for subject, history in corrections.histories.items():
        share = history.shares.get(bill, ZERO)
        if share < min(history.billed(bill), ZERO):
            portions.append(_late_credit_portion(subject, history, bill, share))
    return portions


def covered_portions(
    corrections: Corrections, bill: int, covers: Sequence[CoveredLines]
) -> list[Portion]:
    """Return the named charges with their taxes, or all the bill's charges if none is named."""
    if not covers:
        return _whole_bill_portions(corrections, bill)
    named_subjects = {covered.subject for covered in covers}
    portions = []
    for covered in covers:
        portions.append(_charge_portion(corrections, bill, covered.subject, covered.details))
        for tax, details in covered.taxes.items():
            if tax not in named_subjects:
                taxed = _charge_portion(corrections, bill, covered.subject, details)
                portions.append(_tax_portion(corrections, bill, tax, taxed))
        for subject in corrections.outages.get(covered.subject, ()):
            history = corrections.history(subject)
            outage = _late_credit_portion(subject, history, bill, history.total)
            portions.append(outage)
            portions += [_tax_portion(corrections, bill, tax, outage) for tax in covered.taxes]
    return portions


def rebilled_reductions(
    corrections: Corrections, bill: int, portions: Sequence[Portion], limit: Decimal
) -> dict[int, Decimal]:
    """Return how much of the bill's reductions each later bill charged again, up to `limit`."""
    by_later_bill: dict[int, Decimal] = defaultdict(Decimal)
    for portion in portions:
        remaining = min(portion.worth - portion.share, limit - total(by_later_bill.values()))
        for later_bill, share in reversed(corrections.history(portion.subject).shares.items()):
            if later_bill == bill:
                break
            amount = min(share, remaining)
            if amount > 0:
                by_later_bill[later_bill] += amount
                remaining -= amount
    return dict(by_later_bill)


class CreditValuation:
    """Values one bill's credits and claims together, because they draw on the same reductions."""

    def __init__(self, corrections: Corrections, bill: int, credits: Sequence[BillCredit]) -> None:
        self._corrections = corrections
        self._bill = bill
        # Billing corrections go before courtesy credits. Within each kind, a credit that names
        # lines goes first, because it can draw on no other lines.
        self._credits = sorted(
            credits, key=lambda credit: (not credit.is_correction, not credit.covers, credit.day)
        )
        self._portions = [
            covered_portions(corrections, bill, credit.covers) for credit in self._credits
        ]
        values_today = []
        values_on_bill = []
        for portions in self._portions:
            values_today.append({portion: portion.worth for portion in portions})
            values_on_bill.append({portion: portion.share for portion in portions})
        self._effective = self._effective_amounts(values_today, _Pool())
        self._reductions_used = _Pool()
        self._effective_on_bill = self._effective_amounts(values_on_bill, self._reductions_used)

    def _effective_amounts(
        self, values_by_credit: list[dict[Portion, Decimal]], reductions_used: _Pool
    ) -> list[Decimal]:
        """Return how much of each credit applies if its charges come to these values."""
        charges_used = _Pool()
        amounts = []
        for credit, values in zip(self._credits, values_by_credit, strict=True):
            if credit.is_correction:
                reductions = {portion: portion.billed - value for portion, value in values.items()}
                effective = credit.amount - reductions_used.draw(reductions, credit.amount)
                charges_used.draw(values, effective)
            else:
                effective = charges_used.draw(values, min(credit.amount, total(values.values())))
            amounts.append(effective)
        return amounts

    def valued_credits(self) -> Iterator[ValuedCredit]:
        for credit, portions, effective, effective_on_bill in zip(
            self._credits, self._portions, self._effective, self._effective_on_bill, strict=True
        ):
            by_bill = self._split_by_bill(portions, effective, effective_on_bill)
            yield ValuedCredit(
                credit=credit,
                billed=total(portion.billed for portion in portions),
                worth=total(portion.worth for portion in portions),
                effective=effective,
                taxes=self._split_by_tax(portions, effective),
                by_bill=by_bill,
                for_fees=self._part_for_fees(portions, by_bill[self._bill]),
            )

    def _split_by_bill(
        self, portions: list[Portion], effective: Decimal, effective_on_bill: Decimal
    ) -> dict[int, Decimal]:
        """Give later bills the part of a credit that applies because they undid a reduction."""
        by_later_bill = rebilled_reductions(
            self._corrections, self._bill, portions, effective - effective_on_bill
        )
        return {self._bill: effective - total(by_later_bill.values()), **by_later_bill}

    def _split_by_tax(self, portions: list[Portion], effective: Decimal) -> dict[Subject, Decimal]:
        """Return each tax's part of a credit, in proportion to what the credit covers."""
        worth = total(portion.worth for portion in portions)
        if worth <= 0:
            return {}
        taxes: dict[Subject, Decimal] = defaultdict(Decimal)
        for portion in portions:
            if portion.worth and portion.subject in self._corrections.tax_subjects:
                taxes[portion.subject] += portion.worth
        credited = min(effective, worth)
        return {tax: to_penny(credited * amount / worth) for tax, amount in taxes.items()}

    def _part_for_fees(self, portions: list[Portion], credited: Decimal) -> Decimal:
        """Return the part of a credit that is left for late fees after the other charges."""
        fee_subjects = self._corrections.fee_subjects
        other_charges = [portion for portion in portions if portion.subject not in fee_subjects]
        if len(other_charges) == len(portions):
            return ZERO
        return max(credited - total(portion.share for portion in other_charges), ZERO)

    def reduce_claims(self, claims: Sequence[Claim]) -> Iterator[Claim]:
        """Yield each claim, lowered by the reduction in the charges that it covers."""
        earlier_draws: list[tuple[Claim, list[tuple[Portion, Decimal]]]] = []
        for claim in sorted(claims, key=lambda claim: (not claim.covers, claim.opened_on)):
            pool = _Pool(self._reductions_used.drawn)
            for other_claim, draws in earlier_draws:
                # Claims that were never open at the same time may each count the same reduction.
                if _were_open_together(claim, other_claim):
                    pool.drawn += draws
            first_new_draw = len(pool.drawn)
            portions = covered_portions(self._corrections, self._bill, claim.covers)
            reductions = {portion: portion.billed - portion.share for portion in portions}
            reduction = self._reduction_replacing_credit(claim)
            reduction += pool.draw(reductions, claim.amount - reduction)
            earlier_draws.append((claim, pool.drawn[first_new_draw:]))
            yield replace(
                claim,
                amount=claim.amount - reduction,
                withheld=max(claim.withheld - reduction, ZERO),
            )

    def _reduction_replacing_credit(self, claim: Claim) -> Decimal:
        """Return the reduction that has taken the place of the credit granted on this claim."""
        return total(
            credit.amount - effective
            for credit, effective in zip(self._credits, self._effective_on_bill, strict=True)
            if credit.claim == claim.id and credit.is_correction
        )


def _were_open_together(first: Claim, second: Claim) -> bool:
    earliest_closing = min(first.closed_on or date.max, second.closed_on or date.max)
    return max(first.opened_on, second.opened_on) < earliest_closing
