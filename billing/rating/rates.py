"""Which of a tariff's rates a share pays."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from billing.rating import factors
from billing.rating.buckets import Bucket
from billing.rating.inputs import Customer
from billing.rating.shares import PER_CALL, Share
from common.dates import long_date
from common.errors import Refused
from common.trade import CallType, Direction, Jurisdiction, Pricing, Unit
from tariffs.schedule import Citation, InForce, UsageRate
from tariffs.terms import usage as terms


class Priced(NamedTuple):
    share: Share
    rate: UsageRate
    # The state page that sent these minutes to the federal rates.
    mirrored_by: Citation | None = None


class NoRate(str):
    """A reason that says the tariff has no rate at all for the share."""


def no_tariff(whose: str, bucket: Bucket) -> NoRate:
    return NoRate(f"No {whose} tariff is in force on {long_date(bucket.stretch.first_day)}.")


def tariff_rates(
    share: Share, tariff: InForce | None, customer: Customer, mirrored_by: Citation | None = None
) -> Iterator[Priced | str]:
    """One for each element, or the reason that it is missing."""
    if tariff is None:
        yield no_tariff("interstate", share.bucket)
        return
    elements: dict[str, list[UsageRate]] = {}
    for rate in _applying(tariff.rates, share, customer):
        elements.setdefault(rate.element, []).append(rate)
    if not elements:
        kind = CallType(share.priced_as).label.lower()
        yield NoRate(f"{tariff.name} has no rate for {share.bucket.direction} {kind} minutes.")
    for rates in elements.values():
        found = _one_rate(rates, share, tariff)
        if isinstance(found, str):
            yield found
        elif found and found.pricing == Pricing.MIRRORED:
            yield from _mirror(found, share, tariff, customer)
        elif found:
            yield Priced(share, found, mirrored_by)


def units_of(share: Share) -> set[str]:
    if share.rule != PER_CALL:
        return {Unit.MINUTE, Unit.MINUTE_MILE}
    kind = share.bucket.direction, share.bucket.call_type
    is_queried = kind == (Direction.ORIGINATING, CallType.TOLL_FREE)
    return {Unit.CALL, Unit.QUERY} if is_queried else {Unit.CALL}


def _applying(rates: Sequence[UsageRate], share: Share, customer: Customer) -> list[UsageRate]:
    bucket, units = share.bucket, units_of(share)
    route, is_joint = bucket.office.route(bucket.routing), bucket.office.billing_percent < 100
    return [
        rate
        for rate in rates
        if rate.unit in units
        and not (rate.not_under_meet_point and is_joint)
        and rate.covers(
            direction=bucket.direction,
            call_type=share.priced_as,
            route=route,
            interconnection=customer.interconnection,
        )
    ]


def lacks_miles(rates: Sequence[UsageRate], share: Share) -> str:
    office = share.bucket.office
    if office.miles is None and any(r.is_banded or r.unit == Unit.MINUTE_MILE for r in rates):
        return f"{rates[0].name} needs the V&H coordinates of {office.clli} and its tandem."
    return ""


def _one_rate(rates: list[UsageRate], share: Share, tariff: InForce) -> UsageRate | str | None:
    """One element's rate at this distance, or why it is missing. None below its first band."""
    miles, name = share.bucket.office.miles, rates[0].name
    if reason := lacks_miles(rates, share):
        return reason
    if miles is not None:
        if all(rate.miles_over is not None and miles <= rate.miles_over for rate in rates):
            return None
        rates = [rate for rate in rates if rate.band_holds(miles)]
        if not rates:
            return f"{name} has no band for {miles} miles in {tariff.name}."
    if len(rates) > 1:
        pages = " and ".join(str(rate.citation) for rate in rates)
        raise Refused(f"{name} has more than one rate for the same calls: {pages}.")
    return rates[0]


def _mirror(
    rate: UsageRate, share: Share, tariff: InForce, customer: Customer
) -> Iterator[Priced | str]:
    federal = share.bucket.stretch.federal
    if tariff is federal:
        raise Refused(f"{rate.citation} mirrors the interstate tariff, but is part of it.")
    if federal and rate.element:
        same = tuple(each for each in federal.rates if each.element == rate.element)
        federal = InForce(federal.name, same, federal.terms)
    return tariff_rates(share, federal, customer, rate.citation)


def by_common_line(priced: Priced, customer: Customer) -> list[Priced]:
    """The reported share of the common line element pays what a standard call does."""
    share, rate, state = priced.share, priced.rate, priced.share.bucket.stretch.state
    term = state.term(terms.CommonLineShare) if state else None
    is_own = share.jurisdiction == Jurisdiction.INTRASTATE and not priced.mirrored_by
    if not (term and is_own and rate.element == term.element):
        return [priced]
    factor = factors.common_line(share.bucket, customer)
    standard = tariff_rates(replace(share, priced_as=CallType.STANDARD), state, customer)
    usual = [each for each in standard if isinstance(each, Priced)]
    lower = next((each.rate for each in usual if each.rate.element == rate.element), rate)
    if factor is None or lower.amount == rate.amount:
        return [priced]
    rest = replace(share, common_line=factor)
    parts = [
        Priced(rest, rate),
        Priced(replace(rest, ends_on_common_line=True), lower),
    ]
    return [part for part in parts if part.share.quantity]
