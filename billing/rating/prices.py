"""Finds an account's prices for monthly services and one-time items."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from billing.rating import contracts
from billing.rating.inputs import ContractRate
from common.money import plain, price
from common.trade import ContractPriceKind, Jurisdiction, Pricing, Unit
from tariffs.schedule import Citation, Dated, ItemRate, TariffSchedule

# An invoice cites this for a price that was agreed for a single service or item.
_CONTRACT_RATE = "Contract rate"


@dataclass(frozen=True)
class ItemPrice:
    """This is the price of one jurisdiction's share of an item."""

    jurisdiction: str
    share: Decimal
    name: str
    # The rate is None if neither a tariff nor a contract gives one.
    rate: Decimal | None
    additional_rate: Decimal | None
    citation: Citation
    contract: str = ""

    @property
    def source(self) -> str:
        return describe_rate(self.rate or Decimal(0), self.citation)

    @property
    def split(self) -> str:
        return f"{plain(self.share * 100)}% {self.jurisdiction}"


@dataclass(frozen=True)
class PriceList:
    state: TariffSchedule
    federal: TariffSchedule
    contracts: Sequence[Dated[ContractRate]] = ()

    def listed(self, element: str, unit: str, day: date) -> ItemRate | None:
        return self.state.item(element, unit, day) or self.federal.item(element, unit, day)

    def items(self, day: date) -> list[ItemRate]:
        """Return one rate for each element and unit, preferring the state tariff's."""
        rates = {}
        for dated in (*self.federal.items, *self.state.items):
            rate = dated.item
            if dated.holds(day) and rate.element:
                rates[rate.element, rate.unit] = rate
        return list(rates.values())

    def change_days(self, element: str) -> set[date]:
        """Return the days on which the element's price may change."""
        spans: list[Dated[Any]] = [
            *self.state.item_rate_spans(element),
            *self.federal.item_rate_spans(element),
        ]
        spans += self.contracts
        return {day for span in spans for day in (span.starts, span.ends)}

    def monthly(
        self, element: str, unit: str, *, piu: int, day: date, agreed: ContractRate | None = None
    ) -> list[ItemPrice]:
        """Return each jurisdiction's price. The service's `agreed` price overrides any other."""
        return [
            self._find_price(element, unit, jurisdiction, share, day, agreed)
            for jurisdiction, share in _split_by_piu(piu)
        ]

    def one_time(
        self, element: str, *, piu: int | None, day: date, agreed: ContractRate | None = None
    ) -> list[ItemPrice]:
        """Return each jurisdiction's price for a one-time item.

        The item is split only if a PIU is given and the federal tariff also lists the element.
        """
        is_listed = {
            jurisdiction: tariff.item(element, Unit.EACH, day) is not None
            for jurisdiction, tariff in self._tariffs.items()
        }
        if not is_listed[Jurisdiction.INTERSTATE]:
            piu = 0
        elif piu is None:
            piu = 0 if is_listed[Jurisdiction.INTRASTATE] else 100
        prices = [
            self._find_price(element, Unit.EACH, jurisdiction, share, day, agreed)
            for jurisdiction, share in _split_by_piu(piu)
        ]
        # A tariff that does not list the item charges nothing for it, unless a contract does.
        return [
            item_price
            for item_price in prices
            if is_listed[item_price.jurisdiction] or item_price.rate is not None
        ]

    @property
    def _tariffs(self) -> dict[str, TariffSchedule]:
        return {Jurisdiction.INTERSTATE: self.federal, Jurisdiction.INTRASTATE: self.state}

    def _find_price(
        self,
        element: str,
        unit: str,
        jurisdiction: str,
        share: Decimal,
        day: date,
        contract: ContractRate | None,
    ) -> ItemPrice:
        rate = self._tariffs[jurisdiction].item(element, unit, day)
        if rate and rate.pricing == Pricing.MIRRORED:
            rate = self.federal.item(element, unit, day)
        if rate is None:
            # The other tariff may at least give the element a name.
            other_rate = self.listed(element, unit, day)
            rate = ItemRate(element, unit, None, name=other_rate.name if other_rate else element)
        tariff_price = ItemPrice(
            jurisdiction, share, rate.name, rate.amount, rate.additional_amount, rate.citation
        )
        if contract is None:
            contract = contracts.find_override(rate, self._contracts_in_force(jurisdiction, day))
        return _apply_contract(tariff_price, contract) if contract else tariff_price

    def _contracts_in_force(self, jurisdiction: str, day: date) -> list[ContractRate]:
        return [
            dated.item
            for dated in self.contracts
            if dated.holds(day)
            and dated.item.jurisdiction in ("", jurisdiction)
            # A contract with any of these conditions applies only to calls.
            and not (dated.item.direction or dated.item.call_type or dated.item.routing)
        ]


def _split_by_piu(piu: int) -> list[tuple[str, Decimal]]:
    """Return each jurisdiction that has a share, with that share as a fraction."""
    interstate = Decimal(piu) / 100
    shares = {Jurisdiction.INTERSTATE: interstate, Jurisdiction.INTRASTATE: 1 - interstate}
    return [(jurisdiction.value, share) for jurisdiction, share in shares.items() if share]


def _apply_contract(tariff_price: ItemPrice, contract: ContractRate) -> ItemPrice:
    additional_rate = None
    if contract.kind == ContractPriceKind.DISCOUNT and tariff_price.additional_rate is not None:
        additional_rate = contracts.rate_under_contract(tariff_price.additional_rate, contract)
    has_reference = contract.reference != _CONTRACT_RATE
    label = contract.cited if has_reference else _CONTRACT_RATE
    return replace(
        tariff_price,
        rate=contracts.rate_under_contract(tariff_price.rate, contract),
        additional_rate=additional_rate,
        citation=Citation(tariff_price.citation.page_id, label),
        contract=contract.reference if has_reference else "",
    )


def negotiated_rate(amount: Decimal | None) -> ContractRate | None:
    """Return a contract for a price that was agreed for one service or item, if there is one."""
    return None if amount is None else ContractRate(_CONTRACT_RATE, ContractPriceKind.PRICE, amount)


def describe_rate(rate: Decimal, citation: Citation) -> str:
    """Say what a rate is and where it comes from, for a line's calculation."""
    if citation.label == _CONTRACT_RATE:
        return f"${price(rate)} (contract rate)"
    return f"${price(rate)}, from {citation}"
