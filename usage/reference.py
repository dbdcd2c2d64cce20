"""The reference data that records are validated against, as plain values with no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

MONTH_FIRST = "month_first"
DAY_FIRST = "day_first"


class EndOfficeData(NamedTuple):
    clli: str
    state: str
    time_zone: str
    npa_nxx: Sequence[str]


class TrunkGroupData(NamedTuple):
    name: str
    end_office: str
    cic: str
    routing: str


class DiscardRuleData(NamedTuple):
    reason: str
    value: str
    note: str


@dataclass(frozen=True)
class ReferenceData:
    """Everything that decides a record's outcome, other than the record itself."""

    offices: Sequence[EndOfficeData]
    trunks: Sequence[TrunkGroupData]
    # This maps each area code to its state or country.
    places: Mapping[str, str]
    rules: Sequence[DiscardRuleData] = ()
    # The direction and the time zone apply to records that do not state their own.
    direction: str = ""
    time_zone: str = ""
    # When the date order is blank, it is detected from the file's dates.
    date_order: str = ""
