"""The rules in `federal.toml`, and the rates that exceed its caps."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from common.dates import long_date
from common.money import price
from common.trade import ACCESS_CALL_TYPES, CallType, Direction, Unit
from tariffs.coverage import BASES, Call, calls_of, days_of_change
from tariffs.models import Rate
from tariffs.schedule import Dated


class _Rule(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    citation: str


class Notice(_Rule):
    days: int
    days_for_reductions: int
    days_if_non_dominant: int


class Standing(_Rule):
    days: int


class Cap(_Rule):
    name: str
    applies_to: str = ""
    since: date
    amount: Decimal
    unit: Unit = Unit.MINUTE
    # With none, every rate of the unit counts.
    categories: tuple[Rate.Category, ...] = ()
    direction: Direction
    call_types: frozenset[CallType] = ACCESS_CALL_TYPES


class Stimulation(_Rule):
    """Either a ratio of terminating to originating minutes, or a year's growth."""

    applies_to: str
    since: date
    ratio: int | None = None
    growth_percent: int | None = None
    months: int = 1
    # Terminating, in an average month.
    least_minutes: int = 0

    def __str__(self) -> str:
        test = (
            f"{self.ratio} to 1" if self.ratio else f"over {self.growth_percent}% growth in a year"
        )
        test += f" over {self.months} months" * (self.months > 1)
        test += f" with {self.least_minutes:,} minutes a month" * bool(self.least_minutes)
        return f"{test}, for {self.applies_to}"


class Rules(BaseModel):
    notice: Notice
    standing: Standing
    categories: dict[Rate.Category, list[str]]
    caps: list[Cap]
    stimulation: list[Stimulation]

    def stimulation_on(self, day: date) -> list[Stimulation]:
        return [test for test in self.stimulation if test.since <= day]

    def caps_on(self, day: date) -> list[Cap]:
        begun = sorted((cap for cap in self.caps if cap.since <= day), key=lambda cap: cap.since)
        return list({cap.name: cap for cap in begun}.values())

    def category_of(self, rate: Rate) -> str:
        usual = (name for name, elements in self.categories.items() if rate.element in elements)
        return rate.category or next(usual, Rate.Category.OTHER)


@cache
def rules() -> Rules:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return Rules(**tomllib.loads(text, parse_float=Decimal))


@dataclass(frozen=True)
class Excess:
    cap: Cap
    # For the call that pays the most, one rate of each element.
    rates: tuple[Rate, ...]
    # Set when it begins later than the day that was asked about.
    begins: date | None

    def __str__(self) -> str:
        cap, each = self.cap, f"a {self.cap.unit.label.lower()}"
        parts = " and ".join(
            f"{rate.name} ({rate.price_text}{' a mile' * (rate.unit == Unit.MINUTE_MILE)})"
            for rate in self.rates
        )
        several = len(self.rates) > 1
        summed = f"come to at least ${price(_sum(self.rates))} {each}," if several else "is"
        begins = f", from {long_date(self.begins)}" if self.begins else ""
        whom = f" for {cap.applies_to}" if cap.applies_to else ""
        return (
            f"{parts} {summed} above the federal cap on {cap.name}{begins}. "
            f"The cap{whom} is ${price(cap.amount)} {each} as of {long_date(cap.since)}."
        )


def excesses(spans: Sequence[Dated[Rate]], since: date) -> list[Excess]:
    """On that day, and at each later step of a rate or of a cap."""
    later_caps = (cap.since for cap in rules().caps if cap.since > since)
    found: dict[object, Excess] = {}
    for day in sorted({*days_of_change(spans, since), *later_caps}):
        rates = [span.item for span in spans if span.holds(day) and span.item.amount]
        for cap in rules().caps_on(day):
            dearest = max(_paid_by_each_call(cap, rates), key=_sum, default=())
            if _sum(dearest) > cap.amount:
                excess = Excess(cap, dearest, day if day > since else None)
                found.setdefault((cap, _sum(dearest)), excess)
    return list(found.values())


def _sum(rates: Sequence[Rate]) -> Decimal:
    """A rate per mile counts as for one mile."""
    return sum((rate.amount for rate in rates if rate.amount), Decimal(0))


def _paid_by_each_call(cap: Cap, rates: Sequence[Rate]) -> Iterator[tuple[Rate, ...]]:
    paid: dict[Call, dict[str, Rate]] = defaultdict(dict)
    # From the cheapest up, so that an element's dearest band is the one kept.
    for rate in sorted(rates, key=lambda rate: rate.amount or 0):
        same_unit = cap.unit in (rate.unit, BASES[rate.unit])
        if same_unit and (not cap.categories or rules().category_of(rate) in cap.categories):
            for call in sorted(calls_of(rate)):
                if call.direction == cap.direction and call.call_type in cap.call_types:
                    paid[call][rate.element] = rate
    return (tuple(by_element.values()) for by_element in paid.values())
