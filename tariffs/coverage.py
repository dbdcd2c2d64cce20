"""Which calls, miles and days a rate covers: where two rates overlap, and what none prices."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import pairwise, product
from math import inf
from typing import NamedTuple

from common.dates import DAY, long_date
from common.trade import (
    ACCESS_CALL_TYPES,
    USAGE_UNITS,
    CallType,
    Direction,
    Interconnection,
    Route,
    Unit,
)
from tariffs.models import Rate
from tariffs.schedule import Dated

# An element is charged once by time, once by the call, once monthly and once to install.
BASES: dict[str, str] = {
    Unit.MINUTE: Unit.MINUTE,
    Unit.MINUTE_MILE: Unit.MINUTE,
    Unit.QUERY: Unit.CALL,
    Unit.CALL: Unit.CALL,
    Unit.MONTH: Unit.MONTH,
    Unit.MONTH_MILE: Unit.MONTH,
    Unit.EACH: Unit.EACH,
}


class Call(NamedTuple):
    direction: str
    call_type: str
    route: str
    interconnection: str


def calls_of(rate: Rate) -> set[Call]:
    """Every kind of call that it prices."""
    kinds = product(
        [rate.direction] if rate.direction else Direction,
        rate.call_types or ACCESS_CALL_TYPES,
        rate.routes or Route,
        [rate.interconnection] if rate.interconnection else Interconnection,
    )
    queried = (Direction.ORIGINATING, CallType.TOLL_FREE)
    return {Call(*kind) for kind in kinds if rate.unit != Unit.QUERY or kind[:2] == queried}


def _band(rate: Rate) -> tuple[float, float]:
    return (
        -1 if rate.miles_over is None else rate.miles_over,
        inf if rate.miles_to is None else rate.miles_to,
    )


def price_the_same_thing(one: Rate, other: Rate) -> bool:
    """Whatever their elements and dates."""
    lows, highs = zip(_band(one), _band(other), strict=True)
    return (
        BASES[one.unit] == BASES[other.unit]
        and max(lows) < min(highs)
        and not calls_of(one).isdisjoint(calls_of(other))
    )


def overlap(one: Dated[Rate], other: Dated[Rate]) -> bool:
    """Whether one element would have two prices at once. A blank element is every element."""
    elements = {one.item.element, other.item.element}
    return (
        (len(elements) == 1 or "" in elements)
        and max(one.starts, other.starts) < min(one.ends, other.ends)
        and price_the_same_thing(one.item, other.item)
    )


def days_of_change(spans: Iterable[Dated[Rate]], since: date) -> list[date]:
    days = {day for span in spans for day in (span.starts, span.ends)} - {date.max}
    return [since, *sorted(day for day in days if day > since)]


def gaps(spans: Sequence[Dated[Rate]], since: date) -> list[str]:
    """What would have no price from `since` on, in words."""
    spans = [span for span in spans if span.ends > since]
    found = dict.fromkeys(_gaps_in_time(spans), since)
    for day in days_of_change(spans, since):
        rates = [span.item for span in spans if span.holds(day)]
        for gap in (*_unpriced_calls(rates), *_gaps_in_miles(rates)):
            found.setdefault(gap, day)
    return [
        f"{gap}." if day == since else f"{gap}, from {long_date(day)}."
        for gap, day in found.items()
    ]


def _unpriced_calls(rates: Sequence[Rate]) -> Iterator[str]:
    priced = {call for rate in rates if BASES[rate.unit] == Unit.MINUTE for call in calls_of(rate)}
    for direction in Direction:
        by_routes = defaultdict(list)
        for call_type in (each for each in CallType if each in ACCESS_CALL_TYPES):
            routes = tuple(
                route
                for route in Route
                if Call(direction, call_type, route, Interconnection.INDIRECT) not in priced
            )
            by_routes[routes].append(call_type)
        for routes, call_types in by_routes.items():
            if routes:
                unpriced = Rate(
                    name="minutes",
                    direction=direction,
                    call_types=call_types if len(by_routes) > 1 else [],
                    routes=list(routes) if len(routes) < len(Route) else [],
                )
                yield f"No rate prices these {unpriced.description}, so they go unrated"


def _alike(rates: Iterable[Rate]) -> Iterable[list[Rate]]:
    """For each element and kind of call, the rates that price it."""
    groups = defaultdict(list)
    for rate in rates:
        for call in sorted(calls_of(rate)):
            groups[rate.element, BASES[rate.unit], call].append(rate)
    return groups.values()


def _gaps_in_miles(rates: Sequence[Rate]) -> Iterator[str]:
    for group in _alike(rates):
        name, bands = group[0].name, sorted(map(_band, group))
        # A first band "over 0" leaves out only an end office that is at its own tandem.
        if bands[0][0] > 0:
            yield f"{name} has no rate up to {bands[0][0]} miles"
        for (_, high), (low, _) in pairwise(bands):
            if high < low:
                yield f"{name} has no rate over {high} and up to {low} miles"
        if (highest := max(high for _, high in bands)) < inf:
            yield f"{name} has no rate over {highest} miles"


def _gaps_in_time(spans: Sequence[Dated[Rate]]) -> Iterator[str]:
    for span in spans:
        rate = span.item
        if rate.last_day is None or rate.last_day + DAY != span.ends:
            continue
        rest = Dated(rate, span.ends)
        resumes = min((each.starts for each in spans if overlap(rest, each)), default=date.max)
        if resumes > span.ends:
            until = f" until {long_date(resumes)}" if resumes < date.max else ""
            what = "rate" if rate.unit in USAGE_UNITS else "price"
            yield f"{rate.description} is followed by no {what}{until}"
