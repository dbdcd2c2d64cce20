"""Applies a customer's contract prices and discounts to tariff rates."""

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
    """Return the contracts that are in force for the share and match its kind of call."""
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
        and _covers_call_type(dated.item, share.priced_as)
    ]


def _covers_call_type(contract: Agreed, call_type: str) -> bool:
    if contract.call_type:
        return contract.call_type == call_type
    # Like a tariff rate, a standalone charge with no call type applies only to access calls.
    return contract.kind not in OWN_CHARGES or call_type in ACCESS_CALL_TYPES


def own_rate(agreed: Agreed) -> UsageRate:
    """Return the rate of a contract charge that is not based on any tariff rate."""
    citation = Citation(None, agreed.cited)
    return UsageRate(
        agreed.element, agreed.unit, agreed.figure, name=agreed.name, citation=citation
    )


def overriding(rate: UsageRate | ItemRate, contracts: Sequence[Agreed]) -> Agreed | None:
    """Return the contract that changes this rate, preferring one that names the rate's element."""
    candidates = [
        contract
        for contract in contracts
        if contract.kind not in OWN_CHARGES
        and contract.element in ("", rate.element)
        and contract.unit in ("", rate.unit)
        # A discount cannot apply to a rate that has no amount.
        and (contract.kind == ContractPriceKind.PRICE or rate.amount is not None)
    ]
    return max(candidates, key=lambda contract: bool(contract.element), default=None)


def agreed_rate(listed: Decimal | None, agreed: Agreed) -> Decimal:
    """Return the contract's price, or the listed rate less the contract's discount."""
    if agreed.kind == ContractPriceKind.DISCOUNT and listed is not None:
        return (listed * (100 - agreed.figure) / 100).quantize(RATE_PLACES, ROUND_HALF_UP)
    return agreed.figure


def overridden(rate: UsageRate, agreed: Agreed) -> UsageRate:
    """Return a copy of the tariff rate with the contract's amount and citation."""
    amount = agreed_rate(rate.amount, agreed)
    citation = Citation(rate.citation.page_id, agreed.cited)
    return replace(rate, amount=amount, pricing=Pricing.FIXED, citation=citation)
