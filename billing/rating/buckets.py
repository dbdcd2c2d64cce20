"""Cutting a month at its rate changes, and summing like calls."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from billing.rating.inputs import Customer, Office, Tally, Usage
from common.dates import DAY, add_months
from common.errors import Refused
from common.trade import CallClass, CallType, Direction
from tariffs.schedule import InForce, Kind
from tariffs.terms import usage as terms

NO_CALLS = Tally()


@dataclass(frozen=True)
class Stretch:
    """Days of one period through which neither tariff's prices change."""

    first_day: date
    last_day: date
    state: InForce | None
    federal: InForce | None

    @property
    def period(self) -> date:
        return self.first_day.replace(day=1)


@dataclass(frozen=True)
class Bucket:
    stretch: Stretch
    office: Office
    direction: str
    call_type: str
    routing: str
    by_class: dict[str, Tally]

    def tally(self, call_class: str) -> Tally:
        return self.by_class.get(call_class, NO_CALLS)

    @property
    def whole(self) -> Tally:
        return sum(self.by_class.values(), Tally())


def required(tariff: InForce, kind: type[Kind]) -> Kind:
    term = tariff.term(kind)
    if term is None:
        raise Refused(f"{tariff.name} has no term in force for “{kind.title}”.")
    return term


def stretches(period: date, customer: Customer) -> list[Stretch]:
    end = add_months(period, 1)
    starts = [period, *sorted(day for day in customer.change_days if period < day < end)]
    return [
        Stretch(
            first, after - DAY, customer.state_tariff.on(first), customer.federal_tariff.on(first)
        )
        for first, after in zip(starts, [*starts[1:], end], strict=True)
    ]


def buckets(stretch: Stretch, usage: Iterable[Usage]) -> list[Bucket]:
    sums: dict[tuple[Office, str, str, str], dict[str, Tally]]
    sums = defaultdict(lambda: defaultdict(Tally))
    for row in usage:
        if stretch.first_day <= row.day <= stretch.last_day:
            key = (row.office, row.direction, _call_type(row, stretch.state), row.routing)
            sums[key][_call_class(row, stretch.state)] += row.tally
    return [
        Bucket(stretch, *key, dict(sums[key]))
        for key in sorted(sums, key=lambda key: (key[0].clli, *key[1:]))
    ]


def _call_type(row: Usage, tariff: InForce | None) -> str:
    unidentified_local = (
        row.call_type == CallType.LOCAL
        and row.direction == Direction.TERMINATING
        and not row.has_calling_number
    )
    local = tariff.term(terms.LocalTraffic) if tariff and unidentified_local else None
    return CallType.STANDARD.value if local and local.needs_calling_number else row.call_type


def _call_class(row: Usage, tariff: InForce | None) -> str:
    scope = tariff.term(terms.PiuScope) if tariff else None
    every_minute = scope is not None and row.direction in scope.every_minute_of
    return CallClass.UNDETERMINED if every_minute else row.call_class
