"""A tariff's rates and terms through time, as plain values for rating."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, Generic, TypeVar

from common.dates import DAY, FIRST_YEAR, long_date
from common.errors import Refused
from common.trade import ACCESS_CALL_TYPES, Pricing
from tariffs.terms import TermValue

T = TypeVar("T")
Kind = TypeVar("Kind", bound=TermValue)


@dataclass(frozen=True)
class Citation:
    # None for a contract's own charge.
    page_id: int | None
    label: str
    section: str = ""

    def __str__(self) -> str:
        return f"{self.label}, section {self.section}" if self.section else self.label


@dataclass(frozen=True)
class UsageRate:
    """Two rates are equal when they charge the same, whichever page they stand on."""

    element: str
    unit: str
    amount: Decimal | None
    pricing: str = Pricing.FIXED
    # A blank condition matches every access call.
    direction: str = ""
    call_types: frozenset[str] = frozenset()
    routes: frozenset[str] = frozenset()
    interconnection: str = ""
    miles_over: int | None = None
    miles_to: int | None = None
    not_under_meet_point: bool = False
    name: str = field(default="", compare=False)
    citation: Citation = field(default=Citation(0, ""), compare=False)

    def covers(self, *, direction: str, call_type: str, route: str, interconnection: str) -> bool:
        return (
            self.direction in ("", direction)
            and call_type in (self.call_types or ACCESS_CALL_TYPES)
            and (not self.routes or route in self.routes)
            and self.interconnection in ("", interconnection)
        )

    @property
    def is_banded(self) -> bool:
        return self.miles_over is not None or self.miles_to is not None

    def band_holds(self, miles: int) -> bool:
        """A band includes its upper limit."""
        above = self.miles_over is None or miles > self.miles_over
        return above and (self.miles_to is None or miles <= self.miles_to)


@dataclass(frozen=True)
class ItemRate:
    """A rate by the month or by the piece."""

    element: str
    unit: str
    amount: Decimal | None
    pricing: str = Pricing.ICB
    additional_amount: Decimal | None = None
    name: str = ""
    # What is counted, such as "trunk".
    per: str = ""
    citation: Citation = Citation(None, "")


@dataclass(frozen=True)
class StatedTerm:
    value: TermValue
    citation: Citation


@dataclass(frozen=True)
class Dated(Generic[T]):
    item: T
    starts: date
    # The first day on which it no longer holds.
    ends: date = date.max

    def holds(self, day: date) -> bool:
        return self.starts <= day < self.ends


@dataclass(frozen=True)
class InForce:
    """A tariff on one day."""

    name: str
    rates: tuple[UsageRate, ...]
    terms: dict[str, StatedTerm]

    def term(self, kind: type[Kind]) -> Kind | None:
        stated = self.terms.get(kind.key)
        return stated.value if stated and isinstance(stated.value, kind) else None

    def cite(self, kind: type[TermValue]) -> str:
        return str(self.citation(kind))

    def citation(self, kind: type[TermValue]) -> Citation:
        return self.terms[kind.key].citation


@dataclass(frozen=True)
class Schedule:
    name: str
    rates: tuple[Dated[UsageRate], ...] = ()
    terms: tuple[Dated[StatedTerm], ...] = ()
    items: tuple[Dated[ItemRate], ...] = ()

    @cached_property
    def _by_element(self) -> dict[str, list[Dated[ItemRate]]]:
        found: dict[str, list[Dated[ItemRate]]] = {}
        for dated in self.items:
            found.setdefault(dated.item.element, []).append(dated)
        return found

    def spans_of(self, element: str) -> list[Dated[ItemRate]]:
        return self._by_element.get(element, [])

    def item(self, element: str, unit: str, day: date) -> ItemRate | None:
        found = [d.item for d in self.spans_of(element) if d.item.unit == unit and d.holds(day)]
        if len(found) > 1:
            raise Refused(f"{self.name} has two rates for {found[0].name} on {long_date(day)}.")
        return found[0] if found else None

    def term_on(self, kind: type[Kind], day: date) -> Kind | None:
        tariff = self.on(day)
        return tariff.term(kind) if tariff else None

    def on(self, day: date) -> InForce | None:
        rates = tuple(dated.item for dated in self.rates if dated.holds(day))
        terms = {dated.item.value.key: dated.item for dated in self.terms if dated.holds(day)}
        return InForce(self.name, rates, terms) if rates or terms else None

    def held_at(self, day: date) -> "Schedule":
        """As if what is in force on that day had always been, and always would be."""
        always = date(FIRST_YEAR, 1, 1)
        return Schedule(
            self.name,
            tuple(Dated(dated.item, always) for dated in self.rates if dated.holds(day)),
            tuple(Dated(dated.item, always) for dated in self.terms if dated.holds(day)),
            tuple(Dated(dated.item, always) for dated in self.items if dated.holds(day)),
        )

    @cached_property
    def change_days(self) -> frozenset[date]:
        """Days on which a call's price differs from the day before. Rewording does not count."""
        spans: list[Dated[Any]] = [*self.rates, *self.terms]
        days = {day for span in spans for day in (span.starts, span.ends)}
        days |= {day for dated in self.terms for day in dated.item.value.change_days}
        return frozenset(
            day for day in days - {date.max} if self.pricing(day) != self.pricing(day - DAY)
        )

    def pricing(self, day: date) -> object:
        """Equal for two days, or two schedules, that price every call alike."""
        tariff = self.on(day)
        if tariff is None:
            return None
        terms = {
            key: stated.value.pricing(day)
            for key, stated in tariff.terms.items()
            if stated.value.affects_call_prices
        }
        return frozenset(tariff.rates), terms
