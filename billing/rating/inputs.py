"""What rating is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from math import isqrt

from common.trade import Interconnection, Route, Routing
from tariffs.schedule import Dated, Schedule

Point = tuple[int, int]


def airline_miles(one: Point, other: Point) -> int:
    """The V&H method, rounding up at both steps, in whole numbers throughout."""
    tenth = -(-((one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2) // 10)
    return isqrt(tenth - 1) + 1 if tenth else 0


@dataclass(frozen=True)
class Office:
    clli: str
    position: Point | None = None
    tandem_position: Point | None = None
    owns_tandem: bool = False
    billing_percent: Decimal = Decimal(100)

    @property
    def miles(self) -> int | None:
        if self.position is None or self.tandem_position is None:
            return None
        return airline_miles(self.position, self.tandem_position)

    def route(self, routing: str) -> Route:
        if routing == Routing.DIRECT:
            return Route.DIRECT
        return Route.OWN_TANDEM if self.owns_tandem else Route.OTHER_TANDEM


@dataclass(frozen=True)
class Tally:
    calls: int = 0
    answered: int = 0
    tenths: int = 0
    # Each call rounded up to a minute, then summed.
    minutes_up: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.calls + other.calls,
            self.answered + other.answered,
            self.tenths + other.tenths,
            self.minutes_up + other.minutes_up,
        )

    @property
    def seconds(self) -> Decimal:
        return Decimal(self.tenths) / 10

    def minutes(self, rule: str) -> int:
        return {
            "nearest": (self.tenths + 300) // 600,
            "up": (self.tenths + 599) // 600,
            "each_call_up": self.minutes_up,
        }[rule]


@dataclass(frozen=True)
class Usage:
    """Like calls from `day` on, up to the next rate change or the month's end at the latest."""

    day: date
    office: Office
    direction: str
    call_type: str
    routing: str
    call_class: str
    tally: Tally
    has_calling_number: bool = True


@dataclass(frozen=True)
class ReportedFactor:
    kind: str
    from_period: date
    percent: int
    direction: str = ""
    call_type: str = ""
    source: str = ""


@dataclass(frozen=True)
class Agreed:
    """A contract's price or discount. A blank condition matches everything."""

    reference: str
    kind: str
    # The price, or a discount's percent.
    figure: Decimal
    element: str = ""
    name: str = ""
    unit: str = ""
    jurisdiction: str = ""
    direction: str = ""
    call_type: str = ""
    routing: str = ""

    @property
    def cited(self) -> str:
        return f"Contract: {self.reference}"


@dataclass(frozen=True)
class Customer:
    """An account, with all that decides its prices."""

    state: str
    state_tariff: Schedule
    federal_tariff: Schedule
    factors: Sequence[ReportedFactor] = ()
    # The state's share of VoIP subscribers, by the first period of each figure.
    voip_shares: Mapping[date, Decimal] = field(default_factory=dict)
    interconnection: str = Interconnection.INDIRECT
    contracts: Sequence[Dated[Agreed]] = ()
    # For an estimate: every month takes the factors of this period.
    factors_of: date | None = None

    def voip_share(self, period: date) -> Decimal | None:
        started = [first for first in self.voip_shares if first <= period]
        return self.voip_shares[max(started)] if started else None

    @property
    def change_days(self) -> frozenset[date]:
        agreed = {day for each in self.contracts for day in (each.starts, each.ends)} - {date.max}
        return self.state_tariff.change_days | self.federal_tariff.change_days | agreed
