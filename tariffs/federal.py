"""Reads the federal rules in `federal.toml`, and finds the rates that exceed its caps."""

import tomllib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from common.dates import long_date
from common.money import price
from common.trade import ACCESS_CALL_TYPES, CallType, Direction, Unit
from tariffs.coverage import CHARGE_BASIS_BY_UNIT, CallKind, calls_priced_by, list_change_days
from tariffs.models import Rate
from tariffs.schedule import Dated


class _Rule(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    citation: str


class NoticeRule(_Rule):
    """Sets the days of notice that an interstate filing must give."""

    days: int
    days_for_reductions: int
    days_if_non_dominant: int


class MinimumPeriodRule(_Rule):
    """Sets the days that a rate must be in effect before it changes."""

    days: int


class RateCap(_Rule):
    """Limits the total of the rates that one call pays in certain categories."""

    name: str
    applies_to: str = ""
    since: date
    amount: Decimal
    unit: Unit = Unit.MINUTE
    # With no categories, every rate that has the cap's unit counts toward the cap.
    categories: tuple[Rate.Category, ...] = ()
    direction: Direction
    call_types: frozenset[CallType] = ACCESS_CALL_TYPES


class StimulationRule(_Rule):
    """Tests for access stimulation by a ratio of terminating to originating minutes, or growth."""

    applies_to: str
    since: date
    ratio: int | None = None
    growth_percent: int | None = None
    months: int = 1
    # The test applies only with at least this many terminating minutes in an average month.
    least_minutes: int = 0

    def __str__(self) -> str:
        if self.ratio:
            description = f"{self.ratio} to 1"
        else:
            description = f"over {self.growth_percent}% growth in a year"
        if self.months > 1:
            description += f" over {self.months} months"
        if self.least_minutes:
            description += f" with {self.least_minutes:,} minutes a month"
        return f"{description}, for {self.applies_to}"


class FederalRules(BaseModel):
    notice: NoticeRule
    minimum_period: MinimumPeriodRule
    categories: dict[Rate.Category, list[str]]
    caps: list[RateCap]
    stimulation: list[StimulationRule]

    def stimulation_on(self, day: date) -> list[StimulationRule]:
        """Return the access stimulation tests that are in effect on that day."""
        return [test for test in self.stimulation if test.since <= day]

    def caps_on(self, day: date) -> list[RateCap]:
        """Return the caps in effect on that day. A later cap replaces one of the same name."""
        latest_by_name = {}
        for cap in sorted(self.caps, key=lambda cap: cap.since):
            if cap.since <= day:
                latest_by_name[cap.name] = cap
        return list(latest_by_name.values())

    def category_of(self, rate: Rate) -> str:
        """Return the rate's own category, or else the usual category for its element code."""
        if rate.category:
            return rate.category
        for category, elements in self.categories.items():
            if rate.element in elements:
                return category
        return Rate.Category.OTHER


@cache
def load_rules() -> FederalRules:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return FederalRules(**tomllib.loads(text, parse_float=Decimal))


@dataclass(frozen=True)
class ExceededCap:
    cap: RateCap
    # These are the rates that the most expensive call pays, one for each element.
    rates: tuple[Rate, ...]
    # This is None if the cap is already exceeded on the first day that was checked.
    starts_on: date | None

    def __str__(self) -> str:
        cap = self.cap
        per_unit = f"per {cap.unit.label.lower()}"
        rates = " and ".join(_describe_rate(rate) for rate in self.rates)
        if len(self.rates) > 1:
            subject = f"{rates} total at least ${price(_total(self.rates))} {per_unit}, which"
        else:
            subject = rates
        starting = f", starting {long_date(self.starts_on)}" if self.starts_on else ""
        for_carriers = f" for {cap.applies_to}" if cap.applies_to else ""
        return (
            f"{subject} is above the federal cap on {cap.name}{starting}. The cap{for_carriers} "
            f"is ${price(cap.amount)} {per_unit} as of {long_date(cap.since)}."
        )


def find_exceeded_caps(spans: Sequence[Dated[Rate]], since: date) -> list[ExceededCap]:
    """Check the rates on `since`, and on each later day that a rate or a cap changes."""
    days = set(list_change_days(spans, since))
    days.update(cap.since for cap in load_rules().caps if cap.since > since)
    # A cap that stays exceeded by the same total is reported only for the first day.
    exceeded: dict[tuple[RateCap, Decimal], ExceededCap] = {}
    for day in sorted(days):
        rates = [span.item for span in spans if span.holds(day) and span.item.amount]
        for cap in load_rules().caps_on(day):
            highest_rates = max(_capped_rates_per_call(cap, rates), key=_total, default=())
            total = _total(highest_rates)
            if total > cap.amount:
                starts_on = day if day > since else None
                exceeded.setdefault((cap, total), ExceededCap(cap, highest_rates, starts_on))
    return list(exceeded.values())


def _describe_rate(rate: Rate) -> str:
    per_mile = " per mile" if rate.unit == Unit.MINUTE_MILE else ""
    return f"{rate.name} ({rate.price_text}{per_mile})"


def _total(rates: Sequence[Rate]) -> Decimal:
    """Add up the rates. A rate per mile counts as the charge for one mile."""
    return sum((rate.amount for rate in rates if rate.amount), Decimal(0))


def _counts_toward(cap: RateCap, rate: Rate) -> bool:
    if cap.unit not in (rate.unit, CHARGE_BASIS_BY_UNIT[rate.unit]):
        return False
    return not cap.categories or load_rules().category_of(rate) in cap.categories


def _capped_rates_per_call(cap: RateCap, rates: Sequence[Rate]) -> list[tuple[Rate, ...]]:
    """For each kind of call under the cap, return the rates that count toward the cap."""
    rates_by_call: dict[CallKind, dict[str, Rate]] = defaultdict(dict)
    # The cheapest rate comes first, so that an element's most expensive mileage band is kept.
    for rate in sorted(rates, key=lambda rate: rate.amount or 0):
        if not _counts_toward(cap, rate):
            continue
        for call in sorted(calls_priced_by(rate)):
            if call.direction == cap.direction and call.call_type in cap.call_types:
                rates_by_call[call][rate.element] = rate
    return [tuple(by_element.values()) for by_element in rates_by_call.values()]
