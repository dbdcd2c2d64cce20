"""Splitting a bucket's minutes and calls among the jurisdictions. Nothing here is rounded."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from billing.rating import factors
from billing.rating.buckets import Bucket, required
from billing.rating.factors import AppliedFactor
from billing.rating.inputs import Customer
from common.trade import ACCESS_CALL_TYPES, CallClass, CallType, Jurisdiction
from tariffs.schedule import InForce
from tariffs.terms import usage as terms

# The rule under which calls are counted, not timed.
PER_CALL = "per_call"


@dataclass(frozen=True)
class Share:
    """One jurisdiction's part of a bucket, with every figure that went into it."""

    bucket: Bucket
    jurisdiction: Jurisdiction
    # The call type whose rates apply.
    priced_as: str
    rule: str
    # The classes that count whole.
    classes: tuple[CallClass, ...]
    # Each is None where it plays no part.
    piu: AppliedFactor | None = None
    pvu: AppliedFactor | None = None
    intermta: AppliedFactor | None = None
    # Only for the common line element, whose rate depends on where the call ends.
    common_line: AppliedFactor | None = None
    ends_on_common_line: bool = False

    def count(self, call_class: CallClass) -> int:
        tally = self.bucket.tally(call_class)
        return tally.calls if self.rule == PER_CALL else tally.minutes(self.rule)

    @property
    def is_intramta(self) -> bool:
        return self.priced_as == CallType.WIRELESS

    def weight(self, call_class: CallClass) -> Decimal:
        """The part of that class's minutes or calls that is this share's."""
        weight = Decimal(call_class in self.classes)
        if self.piu and call_class == CallClass.UNDETERMINED:
            weight += _part(self.piu, self.jurisdiction == Jurisdiction.INTERSTATE)
        if self.pvu:
            weight *= _part(self.pvu, self.jurisdiction == Jurisdiction.INTRASTATE_VOIP)
        if self.intermta:
            weight *= _part(self.intermta, not self.is_intramta)
        if self.common_line:
            weight *= _part(self.common_line, self.ends_on_common_line)
        return weight

    @cached_property
    def quantity(self) -> Decimal:
        return sum((self.weight(each) * self.count(each) for each in CallClass), Decimal(0))


def _part(factor: AppliedFactor, taken: bool) -> Decimal:
    return factor.share if taken else 1 - factor.share


def shares(
    bucket: Bucket, state: InForce, customer: Customer, measured: int | None
) -> Iterator[Share]:
    """Those with a quantity."""
    rule = required(state, terms.MinuteRounding).rule
    whole = Share(bucket, Jurisdiction.INTRASTATE, bucket.call_type, rule, tuple(CallClass))
    if bucket.call_type in ACCESS_CALL_TYPES:
        found = _access(whole, state, customer, measured)
    elif bucket.call_type == CallType.WIRELESS:
        whole = replace(whole, intermta=factors.intermta(bucket, state, customer))
        as_access = replace(whole, priced_as=CallType.STANDARD)
        found = [whole, *_access(as_access, state, customer, measured)]
    else:
        # Local and transit calls are the state tariff's alone.
        found = [whole, replace(whole, rule=PER_CALL)]
    return (share for share in found if share.quantity)


def _access(whole: Share, state: InForce, customer: Customer, measured: int | None) -> list[Share]:
    bucket, federal = whole.bucket, whole.bucket.stretch.federal
    undetermined = bucket.tally(CallClass.UNDETERMINED).calls
    piu = factors.piu(bucket, state, customer, measured) if undetermined else None
    intrastate = replace(whole, classes=(CallClass.INTRASTATE,), piu=piu)
    interstate = replace(
        intrastate,
        jurisdiction=Jurisdiction.INTERSTATE,
        classes=(CallClass.INTERSTATE,),
        # With no federal tariff these minutes go unrated, and the rule only sizes them.
        rule=required(federal, terms.MinuteRounding).rule if federal else whole.rule,
    )
    # Queries and per-call charges split by PIU alone.
    calls = [replace(share, rule=PER_CALL) for share in (interstate, intrastate)]
    pvu = factors.pvu(bucket, state, customer) if intrastate.quantity else None
    if pvu is None:
        return [interstate, intrastate, *calls]
    voip = replace(intrastate, jurisdiction=Jurisdiction.INTRASTATE_VOIP, pvu=pvu)
    return [interstate, voip, replace(intrastate, pvu=pvu), *calls]
