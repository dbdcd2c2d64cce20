"""Pricing: every matching element of the right tariff gives one charge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal, localcontext
from functools import cached_property
from typing import NamedTuple

from billing.rating import contracts
from billing.rating.buckets import Bucket, buckets, stretches
from billing.rating.factors import measured_originating_piu
from billing.rating.inputs import Agreed, Customer, Usage
from billing.rating.rates import (
    NoRate,
    Priced,
    by_common_line,
    lacks_miles,
    no_tariff,
    tariff_rates,
    units_of,
)
from billing.rating.shares import PER_CALL, Share, shares
from common.money import to_penny
from common.trade import OWN_CHARGES, STATES, ContractPriceKind, Jurisdiction, Unit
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
    # The contract that set the rate, and the tariff's rate that it overrode, if it had one.
    agreed: Agreed | None = None
    instead_of: UsageRate | None = None

    @cached_property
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
        reason = no_tariff(STATES[customer.state], bucket)
        yield Unrated(bucket, "", Decimal(bucket.whole.minutes("nearest")), reason)
        return
    for share in shares(bucket, state, customer, measured):
        own = state if share.jurisdiction == Jurisdiction.INTRASTATE else bucket.stretch.federal
        for found in _price_share(share, own, customer):
            if isinstance(found, Charge):
                yield found
            elif share.rule != PER_CALL:
                # Only minutes must have a price: most calls have no charge of their own.
                yield Unrated(bucket, share.jurisdiction, share.quantity, found)


def _price_share(
    share: Share, tariff: InForce | None, customer: Customer
) -> Iterator[Charge | str]:
    """The share's charges, and the reason for any that cannot be worked out."""
    agreed = contracts.applying(share, customer)
    own = [each for each in agreed if each.kind in OWN_CHARGES and each.unit in units_of(share)]
    for each in own:
        rate = contracts.own_rate(each)
        yield lacks_miles([rate], share) or _charge(Priced(share, rate), each.figure, each)
    if any(each.kind == ContractPriceKind.SOLE for each in own):
        return
    for found in tariff_rates(share, tariff, customer):
        if isinstance(found, str):
            # Minutes that the contract prices need no rate in the tariff.
            if not (own and isinstance(found, NoRate)):
                yield found
        elif found.rate.element not in (each.element for each in own):
            yield from _charges(found, agreed, customer)


def _charges(found: Priced, agreed: Sequence[Agreed], customer: Customer) -> Iterator[Charge | str]:
    override = contracts.overriding(found.rate, agreed)
    # A contract's price is the same wherever the call ends, so it needs no split.
    is_flat = override is not None and (
        override.kind == ContractPriceKind.PRICE or override.figure == 100
    )
    parts = [found] if is_flat else by_common_line(found, customer)
    for part in parts:
        rate = contracts.overridden(part.rate, override) if override else part.rate
        if rate.amount is None:
            yield f"{rate.name} is priced case by case (ICB). Enter a contract price."
        else:
            charge = _charge(part._replace(rate=rate), rate.amount, override)
            yield replace(charge, instead_of=part.rate) if override else charge


def _charge(priced: Priced, price: Decimal, agreed: Agreed | None) -> Charge:
    share, rate, mirrored_by = priced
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
    return Charge(key, share, rate, mirrored_by, agreed)
