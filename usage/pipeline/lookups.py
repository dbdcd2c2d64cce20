"""The carrier's network and the area codes, as columns to look values up in."""

from collections.abc import Iterable

import polars as pl

from common.files import spellings
from common.trade import CallClass, CallType, Direction, Routing
from usage.reference import Reference


def _enum(values: Iterable[str]) -> pl.Enum:
    return pl.Enum([str(value) for value in values])


# A blank is a cell left empty; null is one that could not be read.
DIRECTIONS = _enum(["", *Direction])
ROUTINGS = _enum(["", *Routing])
CALL_TYPES = _enum(["", *CallType])
CLASSES = _enum(["", *CallClass])
CLASSED_BY = _enum(["number", "record", "lrn", "jip"])
ABROAD = "abroad"
TOLL_FREE = (800, 833, 844, 855, 866, 877, 888)


class Lookups:
    def __init__(self, reference: Reference) -> None:
        offices, trunks = reference.offices, reference.trunks
        self.offices = _enum(["", *(office.clli for office in offices)])
        self.cllis = {office.clli for office in offices}
        self.places = _enum(
            sorted({*reference.places.values(), *(o.state for o in offices), ABROAD})
        )
        self.zones = sorted({"UTC", *(office.time_zone for office in offices)})
        # These three are indexed by an end office's place in `offices`, or by an area code.
        self.state = pl.Series([None, *(office.state for office in offices)], dtype=self.places)
        self.zone = pl.Series(
            [None, *(self.zones.index(office.time_zone) for office in offices)], dtype=pl.Int64
        )
        self.place = pl.Series(
            [reference.places.get(f"{code:03}") for code in range(1000)], dtype=self.places
        )
        self.dialed_type = pl.Series(map(_dialed_type, range(1000)), dtype=CALL_TYPES)
        self.served = {int(code): office.clli for office in offices for code in office.npa_nxx}
        self.trunk_index = {spellings.name_key(trunk.name): n for n, trunk in enumerate(trunks)}
        self.trunks = pl.DataFrame(
            [(each.name, each.end_office, int(each.cic), each.routing) for each in trunks],
            schema={
                "trunk_group": pl.String,
                "end_office": self.offices,
                "cic": pl.UInt16,
                "routing": ROUTINGS,
            },
            orient="row",
        )

    def office_serving(self, ten_digits: pl.Series) -> pl.Series:
        if not self.served:
            return pl.repeat(None, len(ten_digits), dtype=self.offices, eager=True)
        codes = ten_digits // 10_000
        return codes.replace_strict(self.served, default=None, return_dtype=self.offices)


def _dialed_type(area_code: int) -> str:
    if area_code in TOLL_FREE:
        return CallType.TOLL_FREE.value
    return str(area_code) if area_code in (500, 700, 900) else CallType.STANDARD.value
