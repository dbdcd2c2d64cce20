"""Splits a bucket's minutes and calls among the jurisdictions, without rounding the shares."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from billing.rating import factors
from billing.rating.buckets import UsageBucket, required_term
from billing.rating.factors import AppliedFactor
from billing.rating.inputs import CallTotals, RatingCustomer
from common.trade import ACCESS_CALL_TYPES, CallClass, CallType, Direction, Jurisdiction
from tariffs.schedule import TariffInEffect
from tariffs.terms import usage as terms
from tariffs.terms.pricing import TollFreeTransit

# This takes the place of a rounding rule when calls are counted rather than timed.
PER_CALL = "per_call"


@dataclass(frozen=True)
class JurisdictionShare:
    """This is one jurisdiction's part of a bucket, with every factor that went into it."""

    bucket: UsageBucket
    jurisdiction: Jurisdiction
    # The share pays the rates of this call type.
    priced_as: str
    rule: str
    # Calls of these classes belong to the share without being split by the PIU.
    classes: tuple[CallClass, ...]
    # A factor is None if it does not apply.
    piu: AppliedFactor | None = None
    pvu: AppliedFactor | None = None
    intermta: AppliedFactor | None = None
    # These two apply only to the common line element, whose rate depends on where the call ends.
    common_line: AppliedFactor | None = None
    ends_on_common_line: bool = False
    # The share's tariff times these calls from the seizure of the trunk, and not from answer.
    counts_setup: bool = False

    def tally(self, call_class: CallClass) -> CallTotals:
        """Return the bucket's calls of that class, timed as the share's tariff times them."""
        tally = self.bucket.tally(call_class)
        return tally.from_seizure() if self.counts_setup else tally

    def count(self, call_class: CallClass) -> int:
        """Return the bucket's calls or rounded minutes of that class, before any factor."""
        tally = self.tally(call_class)
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    @property
    def is_intramta(self) -> bool:
        return self.priced_as == CallType.WIRELESS

    @property
    def is_toll_free_transit(self) -> bool:
        return self.bucket.call_type == CallType.TRANSIT and self.priced_as == CallType.TOLL_FREE

    def weight(self, call_class: CallClass) -> Decimal:
        """Return the fraction of that class's minutes or calls that belongs to this share."""
        weight = Decimal(1 if call_class in self.classes else 0)
        if self.piu and call_class == CallClass.UNDETERMINED:
            weight += _fraction(self.piu, self.jurisdiction == Jurisdiction.INTERSTATE)
        if self.pvu:
            weight *= _fraction(self.pvu, self.jurisdiction == Jurisdiction.INTRASTATE_VOIP)
        if self.intermta:
            weight *= _fraction(self.intermta, not self.is_intramta)
        if self.common_line:
            weight *= _fraction(self.common_line, self.ends_on_common_line)
        return weight

    @cached_property
    def quantity(self) -> Decimal:
        quantities = (self.weight(call_class) * self.count(call_class) for call_class in CallClass)
        return sum(quantities, Decimal(0))


def _fraction(factor: AppliedFactor, applies: bool) -> Decimal:
    """Return the factor's fraction if it applies to the share, and otherwise the remainder."""
    return factor.share if applies else 1 - factor.share


def split_by_jurisdiction(
    bucket: UsageBucket,
    state: TariffInEffect,
    customer: RatingCustomer,
    measured: int | None,
    measured_standard: int | None = None,
) -> Iterator[JurisdictionShare]:
    """Yield the bucket's nonzero shares.

    The PIU `measured` is of the period's originating calls, and `measured_standard` of only the
    standard ones.
    """
    whole = _timed_under(
        state,
        JurisdictionShare(bucket, Jurisdiction.INTRASTATE, bucket.call_type, "", tuple(CallClass)),
    )

    def split_as_access(share: JurisdictionShare) -> list[JurisdictionShare]:
        piu = None
        if bucket.tally(CallClass.UNDETERMINED).calls:
            piu = factors.choose_piu(bucket, state, customer, measured, measured_standard)
        return _split_access_calls(replace(share, piu=piu), state, customer)

    is_originating_transit = (
        bucket.call_type == CallType.TRANSIT and bucket.direction == Direction.ORIGINATING
    )
    if bucket.call_type in ACCESS_CALL_TYPES:
        all_shares = split_as_access(whole)
    elif is_originating_transit and state.term(TollFreeTransit):
        all_shares = split_as_access(replace(whole, priced_as=CallType.TOLL_FREE))
    elif bucket.call_type == CallType.WIRELESS:
        intramta = replace(whole, intermta=factors.choose_intermta_share(bucket, state, customer))
        as_access = replace(intramta, priced_as=CallType.STANDARD)
        all_shares = [intramta, *split_as_access(as_access)]
    else:
        # Only the state tariff prices local and transit calls.
        all_shares = [whole, replace(whole, rule=PER_CALL)]
    return (share for share in all_shares if share.quantity)


def _timed_under(tariff: TariffInEffect, share: JurisdictionShare) -> JurisdictionShare:
    """Return the share with the tariff's rules for timing calls and rounding minutes."""
    term = required_term(tariff, terms.MinuteRounding)
    counts_setup = term.counts_setup and share.bucket.direction == Direction.ORIGINATING
    return replace(share, rule=term.rule, counts_setup=counts_setup)


def _split_access_calls(
    whole: JurisdictionShare, state: TariffInEffect, customer: RatingCustomer
) -> list[JurisdictionShare]:
    bucket = whole.bucket
    intrastate = replace(whole, classes=(CallClass.INTRASTATE,))
    interstate = _timed_under(
        # With no federal tariff these minutes go unrated, so the rules only affect the report.
        bucket.stretch.federal or state,
        replace(whole, jurisdiction=Jurisdiction.INTERSTATE, classes=(CallClass.INTERSTATE,)),
    )
    # Queries and per-call charges are split by the PIU alone.
    per_call = [replace(share, rule=PER_CALL) for share in (interstate, intrastate)]
    pvu = factors.choose_pvu(bucket, state, customer) if intrastate.quantity else None
    if pvu is None:
        return [interstate, intrastate, *per_call]
    voip = replace(intrastate, jurisdiction=Jurisdiction.INTRASTATE_VOIP, pvu=pvu)
    return [interstate, voip, replace(intrastate, pvu=pvu), *per_call]
