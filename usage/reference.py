"""All that decides what becomes of a record, besides the record."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

MONTH_FIRST, DAY_FIRST = "month_first", "day_first"


class Office(NamedTuple):
    clli: str
    state: str
    time_zone: str
    npa_nxx: Sequence[str]


class Trunk(NamedTuple):
    name: str
    end_office: str
    cic: str
    routing: str


class Rule(NamedTuple):
    reason: str
    value: str
    note: str


@dataclass(frozen=True)
class Reference:
    offices: Sequence[Office]
    trunks: Sequence[Trunk]
    # The state or country of each area code.
    places: Mapping[str, str]
    rules: Sequence[Rule] = ()
    # For records that give none.
    direction: str = ""
    time_zone: str = ""
    # Blank: as the file's dates show.
    date_order: str = ""
