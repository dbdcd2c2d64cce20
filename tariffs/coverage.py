"""Finds where two rates overlap, and which calls, miles and days have no rate."""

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

# A rate element may have one rate by time, one by the call, one by the month and one to install.
# So a rate per minute and a rate per minute per mile would charge twice for the same thing.
CHARGE_BASIS_BY_UNIT: dict[str, str] = {
    Unit.MINUTE: Unit.MINUTE,
    Unit.MINUTE_MILE: Unit.MINUTE,
    Unit.QUERY: Unit.CALL,
    Unit.CALL: Unit.CALL,
    Unit.MONTH: Unit.MONTH,
    Unit.MONTH_MILE: Unit.MONTH,
    Unit.EACH: Unit.EACH,
}


class CallKind(NamedTuple):
    direction: str
    call_type: str
    route: str
    interconnection: str

    @property
    def makes_query(self) -> bool:
        """Return whether such a call queries the toll-free database."""
        return self.direction == Direction.ORIGINATING and self.call_type == CallType.TOLL_FREE


class _MileageBand(NamedTuple):
    over: float
    up_to: float


def calls_priced_by(rate: Rate) -> set[CallKind]:
    """Return every kind of call that the rate prices. A blank condition matches every value."""
    combinations = product(
        [rate.direction] if rate.direction else Direction,
        rate.call_types or ACCESS_CALL_TYPES,
        rate.routes or Route,
        [rate.interconnection] if rate.interconnection else Interconnection,
    )
    calls = {CallKind(*combination) for combination in combinations}
    if rate.unit == Unit.QUERY:
        return {call for call in calls if call.makes_query}
    return calls


def scopes_overlap(first: Rate, second: Rate) -> bool:
    """Return whether two rates apply to any of the same calls, ignoring elements and dates."""
    first_band = _mileage_band(first)
    second_band = _mileage_band(second)
    return (
        CHARGE_BASIS_BY_UNIT[first.unit] == CHARGE_BASIS_BY_UNIT[second.unit]
        and max(first_band.over, second_band.over) < min(first_band.up_to, second_band.up_to)
        and not calls_priced_by(first).isdisjoint(calls_priced_by(second))
    )


def rates_overlap(first: Dated[Rate], second: Dated[Rate]) -> bool:
    """Return whether the two rates would give one element two prices on the same day."""
    # A rate with a blank element code mirrors every element.
    elements = {first.item.element, second.item.element}
    return (
        (len(elements) == 1 or "" in elements)
        and max(first.starts, second.starts) < min(first.ends, second.ends)
        and scopes_overlap(first.item, second.item)
    )


def list_change_days(spans: Iterable[Dated[Rate]], since: date) -> list[date]:
    """Return `since`, followed by each later day on which a rate starts or ends."""
    days = {day for span in spans for day in (span.starts, span.ends)}
    later_days = [day for day in days if since < day < date.max]
    return [since, *sorted(later_days)]


def find_gaps(spans: Sequence[Dated[Rate]], since: date) -> list[str]:
    """Return a message for each thing that would have no rate on or after `since`."""
    spans = [span for span in spans if span.ends > since]
    first_day_by_gap = dict.fromkeys(_find_date_gaps(spans), since)
    for day in list_change_days(spans, since):
        rates = [span.item for span in spans if span.holds(day)]
        for gap in (*_find_unpriced_calls(rates), *_find_mileage_gaps(rates)):
            first_day_by_gap.setdefault(gap, day)
    return [
        f"{gap}." if day == since else f"{gap}, starting {long_date(day)}."
        for gap, day in first_day_by_gap.items()
    ]


def _mileage_band(rate: Rate) -> _MileageBand:
    return _MileageBand(
        over=-1 if rate.miles_over is None else rate.miles_over,
        up_to=inf if rate.miles_to is None else rate.miles_to,
    )


def _find_unpriced_calls(rates: Sequence[Rate]) -> Iterator[str]:
    priced_calls: set[CallKind] = set()
    for rate in rates:
        if CHARGE_BASIS_BY_UNIT[rate.unit] == Unit.MINUTE:
            priced_calls |= calls_priced_by(rate)
    access_call_types = [call_type for call_type in CallType if call_type in ACCESS_CALL_TYPES]

    for direction in Direction:
        # Call types that lack a rate on the same routes share one message.
        call_types_by_unpriced_routes = defaultdict(list)
        for call_type in access_call_types:
            routes = tuple(
                route
                for route in Route
                if CallKind(direction, call_type, route, Interconnection.INDIRECT)
                not in priced_calls
            )
            call_types_by_unpriced_routes[routes].append(call_type)
        for routes, call_types in call_types_by_unpriced_routes.items():
            if not routes:
                continue
            # An unsaved rate describes the minutes in the same words that a real rate would use.
            minutes = Rate(
                name="minutes",
                direction=direction,
                call_types=call_types if len(call_types) < len(access_call_types) else [],
                routes=list(routes) if len(routes) < len(Route) else [],
            )
            yield f"No rate applies to these {minutes.description}, so they will be unrated"


def _group_by_element_and_call(rates: Iterable[Rate]) -> Iterable[list[Rate]]:
    """Group the rates that charge for the same element and kind of call, at any mileage."""
    groups = defaultdict(list)
    for rate in rates:
        for call in sorted(calls_priced_by(rate)):
            groups[rate.element, CHARGE_BASIS_BY_UNIT[rate.unit], call].append(rate)
    return groups.values()


def _find_mileage_gaps(rates: Sequence[Rate]) -> Iterator[str]:
    for group in _group_by_element_and_call(rates):
        name = group[0].name
        bands = sorted(_mileage_band(rate) for rate in group)
        # A first band of "over 0" leaves out only an end office that is at its own tandem.
        if bands[0].over > 0:
            yield f"{name} has no rate up to {bands[0].over} miles"
        for band, next_band in pairwise(bands):
            if band.up_to < next_band.over:
                yield f"{name} has no rate over {band.up_to} and up to {next_band.over} miles"
        highest_mileage = max(band.up_to for band in bands)
        if highest_mileage < inf:
            yield f"{name} has no rate over {highest_mileage} miles"


def _find_date_gaps(spans: Sequence[Dated[Rate]]) -> Iterator[str]:
    """Yield a message for each rate that reaches its last day with no rate to follow it."""
    for span in spans:
        rate = span.item
        if rate.last_day is None or rate.last_day + DAY != span.ends:
            continue
        days_after = Dated(rate, span.ends)
        resumes_on = min(
            (other.starts for other in spans if rates_overlap(days_after, other)), default=date.max
        )
        if resumes_on > span.ends:
            until = f" until {long_date(resumes_on)}" if resumes_on < date.max else ""
            noun = "rate" if rate.unit in USAGE_UNITS else "price"
            yield f"{rate.description} is followed by no {noun}{until}"
