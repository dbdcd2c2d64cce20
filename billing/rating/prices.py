"""An account's prices for services and one-time items."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from billing.rating import contracts
from billing.rating.inputs import Agreed
from common.money import plain, price
from common.trade import ContractPriceKind, Jurisdiction, Pricing, Unit
from tariffs.schedule import Citation, Dated, ItemRate, Schedule

WHOLE = Decimal(1)
_OWN = "its agreed price"


@dataclass(frozen=True)
class Price:
    """Of one jurisdiction's share of an item."""

    jurisdiction: str
    share: Decimal
    name: str
    # None where nothing gives one.
    rate: Decimal | None
    additional_rate: Decimal | None
    citation: Citation
    contract: str = ""

    @property
    def source(self) -> str:
        return f"${price(self.rate or Decimal(0))}, from {self.citation}"

    @property
    def split(self) -> str:
        return f"{plain(self.share * 100)}% {self.jurisdiction}"


@dataclass(frozen=True)
class PriceList:
    state: Schedule
    federal: Schedule
    contracts: Sequence[Dated[Agreed]] = ()

    def listed(self, element: str, unit: str, day: date) -> ItemRate | None:
        return self.state.item(element, unit, day) or self.federal.item(element, unit, day)

    def items(self, day: date) -> list[ItemRate]:
        """Each element and unit once, as the state's tariff has it if it does."""
        every = (
            each.item for t in (self.federal, self.state) for each in t.items if each.holds(day)
        )
        return list({(rate.element, rate.unit): rate for rate in every if rate.element}.values())

    def change_days(self, element: str) -> set[date]:
        spans: list[Dated[Any]] = [*self.state.spans_of(element), *self.federal.spans_of(element)]
        spans += self.contracts
        return {day for span in spans for day in (span.starts, span.ends)}

    def monthly(
        self, element: str, unit: str, *, piu: int, day: date, agreed: Agreed | None = None
    ) -> list[Price]:
        """`agreed` is the service's own price, which comes before any other."""
        return [self._price(element, unit, *share, day, agreed) for share in _shares(piu)]

    def one_time(
        self, element: str, *, piu: int | None, day: date, agreed: Agreed | None = None
    ) -> list[Price]:
        """Split only where the federal tariff prices it too. With no `piu`, never."""
        listing = {
            jurisdiction: tariff.item(element, Unit.EACH, day)
            for jurisdiction, tariff in self._tariffs.items()
        }
        if piu is not None and listing[Jurisdiction.INTERSTATE]:
            shares = _shares(piu)
        else:
            is_federal = listing[Jurisdiction.INTERSTATE] and not listing[Jurisdiction.INTRASTATE]
            shares = _shares(100 if is_federal else 0)
        prices = [self._price(element, Unit.EACH, *share, day, agreed) for share in shares]
        # A tariff that lists no such charge makes none, unless a contract does.
        return [each for each in prices if listing[each.jurisdiction] or each.rate is not None]

    @property
    def _tariffs(self) -> dict[str, Schedule]:
        return {Jurisdiction.INTERSTATE: self.federal, Jurisdiction.INTRASTATE: self.state}

    def _price(
        self, element: str, unit: str, side: str, share: Decimal, day: date, agreed: Agreed | None
    ) -> Price:
        rate = self._tariffs[side].item(element, unit, day)
        if rate and rate.pricing == Pricing.MIRRORED:
            rate = self.federal.item(element, unit, day)
        named = rate or self.listed(element, unit, day)
        rate = rate or ItemRate(element, unit, None, name=named.name if named else element)
        found = Price(side, share, rate.name, rate.amount, rate.additional_amount, rate.citation)
        agreed = agreed or contracts.overriding(rate, self._contracts(side, day))
        return _under_contract(found, agreed) if agreed else found

    def _contracts(self, jurisdiction: str, day: date) -> list[Agreed]:
        return [
            each.item
            for each in self.contracts
            if each.holds(day)
            and each.item.jurisdiction in ("", jurisdiction)
            # These conditions are about calls.
            and not (each.item.direction or each.item.call_type or each.item.routing)
        ]


def _shares(piu: int) -> list[tuple[str, Decimal]]:
    interstate = Decimal(piu) / 100
    both = [(Jurisdiction.INTERSTATE, interstate), (Jurisdiction.INTRASTATE, WHOLE - interstate)]
    return [(jurisdiction.value, share) for jurisdiction, share in both if share]


def _under_contract(listed: Price, agreed: Agreed) -> Price:
    is_discount = agreed.kind == ContractPriceKind.DISCOUNT and listed.additional_rate is not None
    return replace(
        listed,
        rate=contracts.agreed_rate(listed.rate, agreed),
        additional_rate=contracts.agreed_rate(listed.additional_rate, agreed)
        if is_discount
        else None,
        citation=Citation(listed.citation.page_id, agreed.cited),
        contract="" if agreed.reference == _OWN else agreed.reference,
    )


def own_price(amount: Decimal | None) -> Agreed | None:
    """One that was given for a single service or item, and is in no list of contract prices."""
    return None if amount is None else Agreed(_OWN, ContractPriceKind.PRICE, amount)
