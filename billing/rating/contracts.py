"""What a customer's contracts make of a share's rates."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from billing.rating.inputs import Agreed, Customer
from billing.rating.shares import Share
from common.trade import ACCESS_CALL_TYPES, OWN_CHARGES, ContractPriceKind, Jurisdiction, Pricing
from tariffs.schedule import Citation, ItemRate, UsageRate

# A line stores its rate to this many places.
RATE_PLACES = Decimal("1e-10")


def applying(share: Share, customer: Customer) -> list[Agreed]:
    bucket = share.bucket
    is_intrastate = share.jurisdiction == Jurisdiction.INTRASTATE
    jurisdiction = Jurisdiction.INTRASTATE if is_intrastate else Jurisdiction.INTERSTATE
    return [
        dated.item
        for dated in customer.contracts
        if dated.holds(bucket.stretch.first_day)
        and dated.item.jurisdiction in ("", jurisdiction)
        and dated.item.direction in ("", bucket.direction)
        and dated.item.routing in ("", bucket.routing)
        and _covers(dated.item, share.priced_as)
    ]


def _covers(agreed: Agreed, call_type: str) -> bool:
    if agreed.call_type:
        return agreed.call_type == call_type
    # A charge of its own is like a tariff's rate: with no call type, it is for access calls.
    return agreed.kind not in OWN_CHARGES or call_type in ACCESS_CALL_TYPES


def own_rate(agreed: Agreed) -> UsageRate:
    citation = Citation(None, agreed.cited)
    return UsageRate(
        agreed.element, agreed.unit, agreed.figure, name=agreed.name, citation=citation
    )


def overriding(rate: UsageRate | ItemRate, contracts: Sequence[Agreed]) -> Agreed | None:
    fitting = [
        each
        for each in contracts
        if each.kind not in OWN_CHARGES
        and each.element in ("", rate.element)
        and each.unit in ("", rate.unit)
        # A discount needs a price to be taken off.
        and (each.kind == ContractPriceKind.PRICE or rate.amount is not None)
    ]
    return max(fitting, key=lambda each: bool(each.element), default=None)


def agreed_rate(listed: Decimal | None, agreed: Agreed) -> Decimal:
    if agreed.kind == ContractPriceKind.DISCOUNT and listed is not None:
        return (listed * (100 - agreed.figure) / 100).quantize(RATE_PLACES, ROUND_HALF_UP)
    return agreed.figure


def overridden(rate: UsageRate, agreed: Agreed) -> UsageRate:
    amount = agreed_rate(rate.amount, agreed)
    citation = Citation(rate.citation.page_id, agreed.cited)
    return replace(rate, amount=amount, pricing=Pricing.FIXED, citation=citation)
