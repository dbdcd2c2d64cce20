"""Each field of a batch of records, read from its text. Nothing here looks at another record."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

import polars as pl

from common.files import spellings
from common.trade import CallClass, CallType
from usage.formats.layout import DURATION_UNITS, Layout
from usage.pipeline import columns, lookups, times
from usage.readers.records import Records

_BARE_CLOCK = r"^\W*([0-9]{1,2}:|[0-9]{6}\W*$)"
_WORDS: dict[str, tuple[pl.Enum, dict[str, tuple[str, ...]]]] = {
    "direction": (
        lookups.DIRECTIONS,
        {"originating": ("o", "orig", "originate"), "terminating": ("t", "term", "terminate")},
    ),
    "routing": (
        lookups.ROUTINGS,
        {"direct": ("d", "directrouted", "deot"), "tandem": ("t", "tandemrouted")},
    ),
    "call_type": (
        lookups.CALL_TYPES,
        {**dict.fromkeys(map(str, CallType), ()), "toll_free": ("8yy", "8xx", "800")},
    ),
    "jurisdiction": (
        lookups.CLASSES,
        {
            CallClass.INTERSTATE.value: ("international",),
            CallClass.INTRASTATE.value: (),
            CallClass.UNDETERMINED.value: ("indeterminate", "unknown"),
        },
    ),
}


def _meaning(meanings: Mapping[str, str], cell: str) -> str | None:
    return meanings.get(spellings.word(cell)) if spellings.unwrapped(cell) else ""


class Fields:
    def __init__(self, records: Records, layout: Layout, *, day_first: bool) -> None:
        self.records, self.layout, self.day_first = records, layout, day_first
        self.count = records.cells.height

    def raw(self, name: str) -> pl.Series | None:
        """A constant stands in for a field that is absent or blank."""
        cells = self.records.cells.get_column(name, default=None)
        if not (constant := self.layout.constants.get(name)):
            return cells
        if cells is None:
            return pl.repeat(constant, self.count, eager=True)
        return cells.str.strip_chars().replace("", constant)

    def text(self, name: str) -> pl.Series | None:
        cells = self.raw(name)
        return None if cells is None else columns.text(cells)

    def coded(self, name: str, allowed: pl.Enum, read: Callable[[str], str | None]) -> pl.Series:
        if (cells := self.raw(name)) is None:
            return pl.repeat("", self.count, dtype=allowed, eager=True)
        return columns.by_distinct(cells, read, allowed)

    def word(self, name: str) -> pl.Series:
        allowed, spelled = _WORDS[name]
        meanings = {
            spellings.word(spelling): value
            for value, others in spelled.items()
            for spelling in (value, *others)
        }
        for value, code in self.layout.codes.items():
            if value in spelled:
                meanings[spellings.word(code)] = value
        return self.coded(name, allowed, partial(_meaning, meanings))

    def is_kind(self, kinds: Collection[str]) -> pl.Series:
        cells = self.records.cells["kind"]
        return columns.by_distinct(
            cells, lambda cell: spellings.unwrapped(cell) in kinds, pl.Boolean
        )

    def ocn(self, name: str) -> pl.Series | None:
        cells, read = self.raw(name), partial(spellings.code, letters=True)
        return None if cells is None else columns.by_distinct(cells, read, pl.String)

    def phone(self, name: str) -> tuple[pl.Series, pl.Series] | None:
        """The numbers, null where ruined, and their ten digits as integers."""
        if (cells := self.raw(name)) is None:
            return None
        if self.layout.shape == "fixed":
            cells = self._unpadded(name, cells)
        return columns.phones(cells)

    def _unpadded(self, name: str, cells: pl.Series) -> pl.Series:
        """A fixed-width number is zeros when absent, and may give its length elsewhere."""
        size = self.layout.span(name)[1]
        if (absent := (cells == "0" * size) | (cells == " " * size)).any():
            cells = cells.set(absent, "")
        length = self.raw(name.replace("_number", "_length")) if "_number" in name else None
        if length is None or (length == str(size)).all():
            return cells
        overflow = self.raw("called_overflow") if name == "called_number" else None
        frame = pl.DataFrame(
            {"cell": cells, "length": length.str.strip_chars().cast(pl.Int64, strict=False)}
        ).with_columns(overflow=pl.lit("") if overflow is None else overflow)
        cell, stated = pl.col("cell"), pl.col("length")
        long = (cell + pl.col("overflow")).str.head(stated)
        is_dialed = long.str.starts_with("011") | ((stated == 11) & long.str.starts_with("1"))
        short = pl.when(cell.str.starts_with("0")).then(cell.str.tail(stated))
        number = (
            pl.when((cell == "") | stated.is_null() | (stated == 0))
            .then(cell)
            .when(stated > size)
            .then(pl.when(is_dialed).then(long).otherwise("011" + long))
            .otherwise(short.otherwise(cell.str.head(stated)))
        )
        return frame.select(number).to_series()

    def _days(self) -> pl.Series | None:
        """A column of dates is for times that lack them. Beside whole ones it is something else."""
        clocks = self.records.cells["start_time"].head(200)
        lack_dates = self.layout.packed_date or clocks.str.contains(_BARE_CLOCK).any()
        return self.raw("start_date") if lack_dates else None

    def moments(self, name: str) -> times.Times:
        cells, packed = self.records.cells[name], self.layout.packed_date
        if (days := self._days()) is not None:
            return times.read_apart(days, cells, packed=packed, day_first=self.day_first)
        if packed:
            return times.read_packed(cells, packed=packed)
        return times.read(cells, day_first=self.day_first)

    def tenths(self, cells: pl.Series) -> pl.Series:
        unit = DURATION_UNITS[self.layout.duration_unit][1]
        if unit is None:
            return columns.packed_tenths(cells)
        found = columns.tenths(cells, unit)
        if self.records.points_may_group:
            return columns.without_doubtful_points(found, cells)
        return found

    def date_evidence(self, started: times.Times) -> times.DateEvidence:
        cells = self.records.cells
        if self.layout.packed_date or self.layout.shape == "xml" or not self.count:
            return times.DateEvidence()
        if started.all_iso:
            return times.DateEvidence(others=self.count)
        days = self._days()
        return times.DateEvidence.of(cells["start_time"] if days is None else days, cells["line"])
