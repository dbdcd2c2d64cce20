"""Pricing: every matching element of the right tariff gives one charge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal, localcontext
from typing import NamedTuple

from billing.rating.buckets import Bucket, buckets, stretches
from billing.rating.factors import measured_originating_piu
from billing.rating.inputs import Customer, Usage
from billing.rating.shares import PER_CALL, Share, shares
from common.dates import long_date
from common.errors import Refused
from common.money import to_penny
from common.trade import STATES, CallType, Direction, Jurisdiction, Pricing, Unit
from tariffs.schedule import Citation, InForce, UsageRate


class ChargeKey(NamedTuple):
    """What makes a charge the same charge when its period is rated again."""

    period: date
    first_day: date
    end_office: str
    direction: str
    call_type: str
    routing: str
    jurisdiction: str
    element: str
    unit: str
    rate: Decimal
    # Only for an element priced by the mile.
    miles: int | None
    billing_percent: Decimal | None


def exact_amount(
    quantity: Decimal, rate: Decimal, miles: int | None, billing_percent: Decimal | None
) -> Decimal:
    # The default 28 digits could round the product before it reaches the penny.
    with localcontext(prec=80):
        amount = quantity * rate
        if miles is None or billing_percent is None:
            return amount
        return amount * miles * billing_percent / 100


@dataclass(frozen=True)
class Charge:
    key: ChargeKey
    share: Share
    rate: UsageRate
    # The state page that sent these minutes to the federal rates.
    mirrored_by: Citation | None

    @property
    def exact(self) -> Decimal:
        key = self.key
        return exact_amount(self.share.quantity, key.rate, key.miles, key.billing_percent)

    @property
    def amount(self) -> Decimal:
        return to_penny(self.exact)


@dataclass(frozen=True)
class Unrated:
    bucket: Bucket
    jurisdiction: str
    minutes: Decimal
    reason: str


@dataclass
class Rated:
    charges: list[Charge] = field(default_factory=list)
    unrated: list[Unrated] = field(default_factory=list)


def rate_period(period: date, usage: Sequence[Usage], customer: Customer) -> Rated:
    """All that the tariffs say is owed for one period's usage."""
    rated, measured = Rated(), measured_originating_piu(usage)
    for stretch in stretches(period, customer):
        for bucket in buckets(stretch, usage):
            for found in _price_bucket(bucket, customer, measured):
                if isinstance(found, Charge):
                    rated.charges.append(found)
                elif found.minutes:
                    rated.unrated.append(found)
    return rated


def _price_bucket(
    bucket: Bucket, customer: Customer, measured: int | None
) -> Iterator[Charge | Unrated]:
    state = bucket.stretch.state
    if state is None:
        reason = _no_tariff(STATES[customer.state], bucket)
        yield Unrated(bucket, "", Decimal(bucket.whole.minutes("nearest")), reason)
        return
    for share in shares(bucket, state, customer, measured):
        own = state if share.jurisdiction == Jurisdiction.INTRASTATE else bucket.stretch.federal
        for found in _price(share, own, customer):
            if isinstance(found, Charge):
                yield found
            elif share.rule != PER_CALL:
                # Only minutes must have a price: most calls have no charge of their own.
                yield Unrated(bucket, share.jurisdiction, share.quantity, found)


def _no_tariff(whose: str, bucket: Bucket) -> str:
    return f"No {whose} tariff is in force on {long_date(bucket.stretch.first_day)}."


def _price(
    share: Share, tariff: InForce | None, customer: Customer, mirrored_by: Citation | None = None
) -> Iterator[Charge | str]:
    """The share's charges, and the reason for any that cannot be worked out."""
    if tariff is None:
        yield _no_tariff("interstate", share.bucket)
        return
    elements: dict[str, list[UsageRate]] = {}
    for rate in tariff.rates:
        if _applies(rate, share, customer):
            elements.setdefault(rate.element, []).append(rate)
    if not elements:
        kind = CallType(share.priced_as).label.lower()
        yield f"{tariff.name} has no rate for {share.bucket.direction} {kind} minutes."
    for rates in elements.values():
        found = _one_rate(rates, share, tariff)
        if isinstance(found, str):
            yield found
        elif found is None:
            continue
        elif found.pricing == Pricing.MIRRORED:
            yield from _mirror(found, share, tariff, customer)
        elif found.amount is None:
            yield f"{found.name} is priced case by case (ICB), and has no price."
        else:
            yield _charge(share, found, found.amount, mirrored_by)


def _applies(rate: UsageRate, share: Share, customer: Customer) -> bool:
    bucket = share.bucket
    units = {Unit.MINUTE, Unit.MINUTE_MILE}
    if share.rule == PER_CALL:
        queried = (bucket.direction, bucket.call_type) == (
            Direction.ORIGINATING,
            CallType.TOLL_FREE,
        )
        units = {Unit.CALL, Unit.QUERY} if queried else {Unit.CALL}
    return (
        rate.unit in units
        and not (rate.not_under_meet_point and bucket.office.billing_percent < 100)
        and rate.covers(
            direction=bucket.direction,
            call_type=share.priced_as,
            route=bucket.office.route(bucket.routing),
            interconnection=customer.interconnection,
        )
    )


def _one_rate(rates: list[UsageRate], share: Share, tariff: InForce) -> UsageRate | str | None:
    """One element's rate at this distance, or why it is missing. None below its first band."""
    office, name = share.bucket.office, rates[0].name
    if any(rate.is_banded or rate.unit == Unit.MINUTE_MILE for rate in rates):
        miles = office.miles
        if miles is None:
            return f"{name} needs the V&H coordinates of {office.clli} and its tandem."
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
) -> Iterator[Charge | str]:
    federal = share.bucket.stretch.federal
    if tariff is federal:
        raise Refused(f"{rate.citation} mirrors the interstate tariff, but is part of it.")
    if federal and rate.element:
        same = tuple(each for each in federal.rates if each.element == rate.element)
        federal = InForce(federal.name, same, federal.terms)
    return _price(share, federal, customer, rate.citation)


def _charge(share: Share, rate: UsageRate, price: Decimal, mirrored_by: Citation | None) -> Charge:
    bucket, by_mile = share.bucket, rate.unit == Unit.MINUTE_MILE
    key = ChargeKey(
        period=bucket.stretch.period,
        first_day=bucket.stretch.first_day,
        end_office=bucket.office.clli,
        direction=bucket.direction,
        call_type=bucket.call_type,
        routing=bucket.routing,
        jurisdiction=share.jurisdiction.value,
        element=rate.element,
        unit=rate.unit,
        rate=price,
        miles=bucket.office.miles if by_mile else None,
        billing_percent=bucket.office.billing_percent if by_mile else None,
    )
    return Charge(key, share, rate, mirrored_by)
