"""Splits a bucket's minutes and calls among the jurisdictions, without rounding the shares."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from billing.rating import factors
from billing.rating.buckets import UsageBucket, required_term
from billing.rating.factors import AppliedFactor
from billing.rating.inputs import RatingCustomer
from common.trade import ACCESS_CALL_TYPES, CallClass, CallType, Jurisdiction
from tariffs.schedule import TariffInEffect
from tariffs.terms import usage as terms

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

    def count(self, call_class: CallClass) -> int:
        """Return the bucket's calls or rounded minutes of that class, before any factor."""
        tally = self.bucket.tally(call_class)
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    @property
    def is_intramta(self) -> bool:
        return self.priced_as == CallType.WIRELESS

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
    bucket: UsageBucket, state: TariffInEffect, customer: RatingCustomer, measured: int | None
) -> Iterator[JurisdictionShare]:
    """Yield the bucket's nonzero shares. `measured` is the PIU measured on the period's calls."""
    rule = required_term(state, terms.MinuteRounding).rule
    whole = JurisdictionShare(
        bucket, Jurisdiction.INTRASTATE, bucket.call_type, rule, tuple(CallClass)
    )
    if bucket.call_type in ACCESS_CALL_TYPES:
        all_shares = _split_access_calls(whole, state, customer, measured)
    elif bucket.call_type == CallType.WIRELESS:
        intramta = replace(whole, intermta=factors.choose_intermta_share(bucket, state, customer))
        as_access = replace(intramta, priced_as=CallType.STANDARD)
        all_shares = [intramta, *_split_access_calls(as_access, state, customer, measured)]
    else:
        # Only the state tariff prices local and transit calls.
        all_shares = [whole, replace(whole, rule=PER_CALL)]
    return (share for share in all_shares if share.quantity)


def _split_access_calls(
    whole: JurisdictionShare,
    state: TariffInEffect,
    customer: RatingCustomer,
    measured_piu: int | None,
) -> list[JurisdictionShare]:
    bucket = whole.bucket
    federal = bucket.stretch.federal
    undetermined_calls = bucket.tally(CallClass.UNDETERMINED).calls
    piu = factors.choose_piu(bucket, state, customer, measured_piu) if undetermined_calls else None
    intrastate = replace(whole, classes=(CallClass.INTRASTATE,), piu=piu)
    interstate = replace(
        intrastate,
        jurisdiction=Jurisdiction.INTERSTATE,
        classes=(CallClass.INTERSTATE,),
        # With no federal tariff these minutes go unrated, so the rule only affects the report.
        rule=required_term(federal, terms.MinuteRounding).rule if federal else whole.rule,
    )
    # Queries and per-call charges are split by the PIU alone.
    per_call = [replace(share, rule=PER_CALL) for share in (interstate, intrastate)]
    pvu = factors.choose_pvu(bucket, state, customer) if intrastate.quantity else None
    if pvu is None:
        return [interstate, intrastate, *per_call]
    voip = replace(intrastate, jurisdiction=Jurisdiction.INTRASTATE_VOIP, pvu=pvu)
    return [interstate, voip, replace(intrastate, pvu=pvu), *per_call]
