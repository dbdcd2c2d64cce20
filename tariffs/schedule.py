"""Holds a tariff's rates and terms over time as plain values, so rating needs no database."""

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
TermT = TypeVar("TermT", bound=TermValue)


@dataclass(frozen=True)
class Citation:
    """Names the tariff page and section that a rate or a term comes from."""

    # This is None when the charge comes from a contract.
    page_id: int | None
    label: str
    section: str = ""

    def __str__(self) -> str:
        return f"{self.label}, section {self.section}" if self.section else self.label


@dataclass(frozen=True)
class UsageRate:
    """Prices calls. Two usage rates are equal if they charge the same, on whatever pages."""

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
        """Return whether the rate's conditions match this kind of call, ignoring mileage."""
        return (
            self.direction in ("", direction)
            and call_type in (self.call_types or ACCESS_CALL_TYPES)
            and (not self.routes or route in self.routes)
            and self.interconnection in ("", interconnection)
        )

    @property
    def is_banded(self) -> bool:
        return self.miles_over is not None or self.miles_to is not None

    def covers_mileage(self, miles: int) -> bool:
        """Return whether the mileage is in the rate's band, which includes its upper limit."""
        is_over_lower_limit = self.miles_over is None or miles > self.miles_over
        is_within_upper_limit = self.miles_to is None or miles <= self.miles_to
        return is_over_lower_limit and is_within_upper_limit


@dataclass(frozen=True)
class ItemRate:
    """Prices a monthly or a nonrecurring charge."""

    element: str
    unit: str
    amount: Decimal | None
    pricing: str = Pricing.ICB
    additional_amount: Decimal | None = None
    name: str = ""
    # This names the item that is counted, such as "trunk".
    per: str = ""
    citation: Citation = Citation(None, "")
    is_special_access: bool = False
    is_fee: bool = False
    # An order that installs a service with one of these elements always pays this rate.
    installs: frozenset[str] = frozenset()


@dataclass(frozen=True)
class StatedTerm:
    """Pairs a term with the page that states it."""

    value: TermValue
    citation: Citation


@dataclass(frozen=True)
class Dated(Generic[T]):
    """Pairs a rate, a term or a page with the span of days in which it is in effect."""

    item: T
    starts: date
    # This is the first day on which the item is no longer in effect.
    ends: date = date.max

    def holds(self, day: date) -> bool:
        """Return whether the item is in effect on that day."""
        return self.starts <= day < self.ends


@dataclass(frozen=True)
class TariffInEffect:
    """Holds the usage rates and the terms that one tariff has in effect on one day."""

    name: str
    rates: tuple[UsageRate, ...]
    terms: dict[str, StatedTerm]

    def term(self, kind: type[TermT]) -> TermT | None:
        """Return the term of that class, or None if the tariff does not state it."""
        stated = self.terms.get(kind.key)
        return stated.value if stated and isinstance(stated.value, kind) else None

    def cite(self, kind: type[TermValue]) -> str:
        return str(self.citation(kind))

    def citation(self, kind: type[TermValue]) -> Citation:
        return self.terms[kind.key].citation


@dataclass(frozen=True)
class TariffSchedule:
    """Holds every rate and term that one tariff has had, each with its dates."""

    name: str
    rates: tuple[Dated[UsageRate], ...] = ()
    terms: tuple[Dated[StatedTerm], ...] = ()
    # These are the monthly and nonrecurring rates.
    items: tuple[Dated[ItemRate], ...] = ()

    @cached_property
    def _item_rates_by_element(self) -> dict[str, list[Dated[ItemRate]]]:
        spans_by_element: dict[str, list[Dated[ItemRate]]] = {}
        for span in self.items:
            spans_by_element.setdefault(span.item.element, []).append(span)
        return spans_by_element

    def item_rate_spans(self, element: str) -> list[Dated[ItemRate]]:
        """Return every monthly and nonrecurring rate that the element has had, with its dates."""
        return self._item_rates_by_element.get(element, [])

    def item(self, element: str, unit: str, day: date) -> ItemRate | None:
        """Return the element's monthly or nonrecurring rate on that day, if it has one."""
        rates = [
            span.item
            for span in self.item_rate_spans(element)
            if span.item.unit == unit and span.holds(day)
        ]
        if len(rates) > 1:
            raise Refused(f"{self.name} has two rates for {rates[0].name} on {long_date(day)}.")
        return rates[0] if rates else None

    def installation_rates(self, element: str, day: date) -> list[ItemRate]:
        """Return the rates with other element codes that installing this element always pays."""
        return [
            span.item for span in self.items if element in span.item.installs and span.holds(day)
        ]

    def term_on(self, kind: type[TermT], day: date) -> TermT | None:
        """Return the term of that class that is in effect on that day, if there is one."""
        for span in reversed(self.term_spans(kind)):
            if span.holds(day):
                return span.item
        return None

    @cached_property
    def _terms_by_key(self) -> dict[str, list[Dated[Any]]]:
        spans_by_key: dict[str, list[Dated[Any]]] = {}
        for span in self.terms:
            term = span.item.value
            spans_by_key.setdefault(term.key, []).append(Dated(term, span.starts, span.ends))
        return spans_by_key

    def term_spans(self, kind: type[TermT]) -> list[Dated[TermT]]:
        """Return every value that the term has had, with its dates."""
        return self._terms_by_key.get(kind.key, [])

    def on(self, day: date) -> TariffInEffect | None:
        """Return the usage rates and terms in effect on that day, or None if there are none."""
        rates = tuple(span.item for span in self.rates if span.holds(day))
        terms = {span.item.value.key: span.item for span in self.terms if span.holds(day)}
        return TariffInEffect(self.name, rates, terms) if rates or terms else None

    def frozen_as_of(self, day: date) -> "TariffSchedule":
        """Return a schedule that applies that day's rates and terms to every past and later day."""
        earliest_day = date(FIRST_YEAR, 1, 1)
        return TariffSchedule(
            self.name,
            rates=tuple(Dated(span.item, earliest_day) for span in self.rates if span.holds(day)),
            terms=tuple(Dated(span.item, earliest_day) for span in self.terms if span.holds(day)),
            items=tuple(Dated(span.item, earliest_day) for span in self.items if span.holds(day)),
        )

    @cached_property
    def change_days(self) -> frozenset[date]:
        """Return the days on which some call's price changes. A change of wording is ignored."""
        spans: list[Dated[Any]] = [*self.rates, *self.terms]
        days = {day for span in spans for day in (span.starts, span.ends)}
        for span in self.terms:
            days |= span.item.value.change_days
        days.discard(date.max)
        return frozenset(day for day in days if self.pricing(day) != self.pricing(day - DAY))

    def pricing(self, day: date) -> object:
        """Return a value that is equal for two days, or two schedules, that price calls alike."""
        tariff = self.on(day)
        if tariff is None:
            return None
        terms = {
            key: stated.value.pricing(day)
            for key, stated in tariff.terms.items()
            if stated.value.affects_call_prices
        }
        return frozenset(tariff.rates), terms
