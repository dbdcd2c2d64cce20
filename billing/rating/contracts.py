"""Applies a customer's contract prices and discounts to tariff rates."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from billing.rating.inputs import ContractRate, RatingCustomer
from billing.rating.shares import JurisdictionShare
from common.trade import (
    ACCESS_CALL_TYPES,
    CONTRACT_ONLY_CHARGES,
    ContractPriceKind,
    Jurisdiction,
    Pricing,
)
from tariffs.schedule import Citation, ItemRate, UsageRate

# A line stores its rate to this many places.
RATE_PLACES = Decimal("1e-10")


def matching_contracts(share: JurisdictionShare, customer: RatingCustomer) -> list[ContractRate]:
    """Return the contracts that are in force for the share and match its kind of call."""
    bucket = share.bucket
    is_intrastate = share.jurisdiction == Jurisdiction.INTRASTATE
    jurisdiction = Jurisdiction.INTRASTATE if is_intrastate else Jurisdiction.INTERSTATE
    call_type = bucket.call_type if share.is_toll_free_transit else share.priced_as
    return [
        dated.item
        for dated in customer.contracts
        if dated.holds(bucket.stretch.first_day)
        and dated.item.jurisdiction in ("", jurisdiction)
        and dated.item.direction in ("", bucket.direction)
        and dated.item.routing in ("", bucket.routing)
        and _covers_call_type(dated.item, call_type)
    ]


def _covers_call_type(contract: ContractRate, call_type: str) -> bool:
    if contract.call_type:
        return contract.call_type == call_type
    # Like a tariff rate, a standalone charge with no call type applies only to access calls.
    return contract.kind not in CONTRACT_ONLY_CHARGES or call_type in ACCESS_CALL_TYPES


def standalone_rate(agreed: ContractRate) -> UsageRate:
    """Return the rate of a contract charge that is not based on any tariff rate."""
    citation = Citation(None, agreed.cited)
    return UsageRate(
        agreed.element, agreed.unit, agreed.figure, name=agreed.name, citation=citation
    )


def find_override(
    rate: UsageRate | ItemRate, contracts: Sequence[ContractRate]
) -> ContractRate | None:
    """Return the contract that changes this rate, preferring one that names the rate's element."""
    candidates = [
        contract
        for contract in contracts
        if contract.kind not in CONTRACT_ONLY_CHARGES
        and contract.element in ("", rate.element)
        and contract.unit in ("", rate.unit)
        # A discount cannot apply to a rate that has no amount.
        and (contract.kind == ContractPriceKind.PRICE or rate.amount is not None)
    ]
    return max(candidates, key=lambda contract: bool(contract.element), default=None)


def rate_under_contract(listed: Decimal | None, agreed: ContractRate) -> Decimal:
    """Return the contract's price, or the listed rate less the contract's discount."""
    if agreed.kind == ContractPriceKind.DISCOUNT and listed is not None:
        return (listed * (100 - agreed.figure) / 100).quantize(RATE_PLACES, ROUND_HALF_UP)
    return agreed.figure


def apply_override(rate: UsageRate, agreed: ContractRate) -> UsageRate:
    """Return a copy of the tariff rate with the contract's amount and citation."""
    amount = rate_under_contract(rate.amount, agreed)
    citation = Citation(rate.citation.page_id, agreed.cited)
    return replace(rate, amount=amount, pricing=Pricing.FIXED, citation=citation)
