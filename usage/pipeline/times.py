"""Reading a column of times, and moving them to each end office's clock."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from functools import cache, lru_cache, partial
from zoneinfo import ZoneInfo

import polars as pl

from common.dates import FIRST_YEAR, LAST_YEAR
from common.files import spellings
from usage.formats.layout import PACKED_DATES
from usage.pipeline import columns

SECOND = 10**6
DAY = 86_400 * SECOND
EPOCH = datetime(1970, 1, 1)
_MICRO = timedelta(microseconds=1)
_RANGE = tuple((datetime(year, 1, 1) - EPOCH) // _MICRO for year in (FIRST_YEAR, LAST_YEAR + 1))
# Clocks change on a quarter hour, so all the times within one have the same offset.
_QUARTER = 900 * SECOND

# Each format with its exact shape, as Polars by itself would read 08:15:3, cut short, as 08:15:03.
_DATE, _CLOCK = "[0-9]{4}-[0-9]{2}-[0-9]{2}", "[0-9]{2}:[0-9]{2}:[0-5][0-9]"
_FRACTION, _OFFSET = r"(\.[0-9]{1,6})?", "(Z|[-+](0[0-9]|1[0-4])(:?[0-5][0-9])?)"
_ISO = "%Y-%m-%d %H:%M:%S"
_FORMATS = {
    "%Y%m%d%H%M%S%.f": f"[0-9]{{12}}[0-5][0-9]{_FRACTION}",
    **{
        f"%Y-%m-%d{mark}%H:%M:%S%.f{zone}": f"{_DATE}{mark}{_CLOCK}{_FRACTION}{zone and _OFFSET}"
        for mark in " T"
        for zone in ("", "%#z")
    },
}


@dataclass(frozen=True)
class Times:
    """Microseconds since 1970: in UTC where `is_utc`, and otherwise on an unnamed clock."""

    micros: pl.Series
    is_utc: pl.Series
    # If so, nothing about their order is in doubt.
    all_iso: bool = False


def read(cells: pl.Series, *, day_first: bool = False) -> Times:
    # Twice the microseconds, plus one for UTC, so that one column carries both.
    coded = cells.clear(len(cells)).cast(pl.Int64)
    if len(cells[0]) == 19 and cells[0][4] == "-":
        is_iso = cells.str.contains(f"^{_DATE} {_CLOCK}$")
        coded = _by_format(cells if is_iso.all() else cells.set(~is_iso, None), _ISO)
        if not coded.null_count():
            return Times(coded // 2, ~is_iso, all_iso=True)
    coded = _completed(coded, cells, day_first)
    return Times(coded // 2, coded % 2 == 1)


def _completed(coded: pl.Series, cells: pl.Series, day_first: bool) -> pl.Series:
    if coded.null_count() > 100:
        for shortcut in (_by_count, *map(_format, _FORMATS), _by_halves(day_first)):
            sample = cells.filter(coded.is_null()).head(16)
            if shortcut(sample).is_not_null().any():
                coded = columns.completed(coded, cells, shortcut)
            if coded.null_count() <= 100:
                break
    each = partial(_coded, day_first=day_first)
    return columns.completed(coded, cells, lambda rest: columns.by_distinct(rest, each, pl.Int64))


def _coded(cell: str, *, day_first: bool = False) -> int | None:
    when = spellings.moment(cell, day_first=day_first)
    if when is None:
        return None
    offset = when.utcoffset()
    micros = (when.replace(tzinfo=None) - (offset or timedelta()) - EPOCH) // _MICRO
    return 2 * micros + (offset is not None)


def _in_range(coded: pl.Expr) -> pl.Expr:
    return pl.when(coded.is_between(2 * _RANGE[0], 2 * _RANGE[1] - 1)).then(coded)


def _format(format: str) -> Callable[[pl.Series], pl.Series]:
    def read_shaped(cells: pl.Series) -> pl.Series:
        return _by_format(cells.set(~cells.str.contains(f"^{_FORMATS[format]}$"), None), format)

    return read_shaped


def _by_format(cells: pl.Series, format: str) -> pl.Series:
    parsed = cells.str.to_datetime(format, time_unit="us", strict=False, cache=False)
    coded = _in_range(pl.first().to_physical() * 2 + ("z" in format))
    return parsed.to_frame().select(coded).to_series()


def _by_count(cells: pl.Series) -> pl.Series:
    """A spreadsheet's serial days, and seconds or milliseconds since 1970."""
    cell = pl.first()
    days = cell.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    seconds = ((days - 25_569) * 86_400 + 0.500001).floor().cast(pl.Int64, strict=False)
    count = cell.cast(pl.Int64, strict=False)
    coded = (
        pl.when(cell.str.contains(r"^[0-9]{5}([.,][0-9]{1,20})?$"))
        .then(seconds * (2 * SECOND))
        .when(cell.str.contains(r"^1[0-9]{12}$"))
        .then(count * 2000 + 1)
        .when(cell.str.contains(r"^1[0-9]{9}$"))
        .then(count * (2 * SECOND) + 1)
    )
    return cells.to_frame().select(_in_range(coded)).to_series()


@lru_cache(maxsize=1 << 18)
def _coded_clock(cell: str) -> int | None:
    coded = _coded(f"2000-01-01 {cell}") if ":" in cell[1:3] else None
    return None if coded is None else coded - 2 * ((datetime(2000, 1, 1) - EPOCH) // _MICRO)


def _clocks(cells: pl.Series) -> pl.Series:
    """Those to the second are looked up among all 86,400, in the style of the first."""
    twelve, padded = cells[0].endswith("M"), cells.head(2000).str.starts_with("0").any()
    if len(cells) > 20_000:
        style = ("%I:%M:%S %p" if twelve else "%H:%M:%S").replace("%", "%" if padded else "%-", 1)
        quick = cells.cast(_every_second(style), strict=False).to_physical().cast(pl.Int64)
        quick *= 2 * SECOND
    else:
        quick = cells.clear(len(cells)).cast(pl.Int64)
    return columns.completed(
        quick, cells, lambda rest: columns.by_distinct(rest, _coded_clock, pl.Int64)
    )


@cache
def _every_second(style: str) -> pl.Enum:
    return pl.Enum(pl.time_range(interval="1s", eager=True).dt.strftime(style))


def _by_halves(day_first: bool) -> Callable[[pl.Series], pl.Series]:
    """A month has few dates and only so many seconds, so each half is read just once."""

    def coded_day(cell: str) -> int | None:
        return _coded(f"{cell} 00:00", day_first=day_first)

    def read_halves(cells: pl.Series) -> pl.Series:
        days, clocks = cells.str.splitn(" ", 2).struct.unnest().fill_null("")
        if clocks.head(16).str.contains(r":[0-9]{2}\.[0-9]").any():
            return cells.clear(len(cells)).cast(pl.Int64)
        coded = columns.by_distinct(days, coded_day, pl.Int64)
        return coded + _clocks(clocks)

    return read_halves


def read_apart(days: pl.Series, clocks: pl.Series, *, packed: str, day_first: bool) -> Times:
    """A date in one column, and its time in another."""

    def coded_day(cell: str) -> int | None:
        text = spellings.unwrapped(cell)
        if packed:
            text = _unpacked_day(text, packed)
        coded = _coded(f"{text} 00:00", day_first=day_first) or _coded(text, day_first=day_first)
        return None if coded is None or coded % (2 * DAY) else coded

    value = pl.first().cast(pl.UInt32, strict=False).cast(pl.Int64)
    hour, minute, second = value // 10_000, value // 100 % 100, value % 100
    is_packed = (pl.first().str.len_bytes() == 6) & (hour < 24) & (minute < 60) & (second < 60)
    quick = pl.when(is_packed).then(((hour * 60 + minute) * 60 + second) * (2 * SECOND))
    coded = columns.by_distinct(days, coded_day, pl.Int64) + columns.completed(
        clocks.to_frame().select(quick).to_series(),
        clocks,
        lambda rest: columns.by_distinct(columns.text(rest), _coded_clock, pl.Int64),
    )
    # The time's column may hold the date too.
    coded = _completed(coded, clocks, day_first)
    return Times(coded // 2, coded % 2 == 1)


def _unpacked_day(text: str, packed: str) -> str:
    try:
        # A spreadsheet drops a leading zero.
        day = datetime.strptime(text.zfill(len(packed)), PACKED_DATES[packed])
    except ValueError:
        return ""
    return f"{day:%Y-%m-%d}" if len(text) >= len(packed) - 1 else ""


def read_packed(cells: pl.Series, *, packed: str) -> Times:
    """A packed date with its time straight after it."""
    cells, size = columns.text(cells), len(packed)
    days, clocks = cells.str.head(size), cells.str.slice(size).str.strip_chars_start()
    return read_apart(days, clocks, packed=packed, day_first=False)


@lru_cache(maxsize=1 << 16)
def _offset(zone: str, quarter: int, from_utc: bool) -> int:
    """Twice the microseconds ahead of UTC, plus one in the second pass through a repeated hour."""
    clock = EPOCH + quarter * _QUARTER * _MICRO
    tz = ZoneInfo(zone)
    local = clock.replace(tzinfo=UTC).astimezone(tz) if from_utc else clock.replace(tzinfo=tz)
    return 2 * ((local.utcoffset() or timedelta()) // _MICRO) + local.fold


def _offsets(micros: pl.Series, zone: pl.Series, zones: Sequence[str], from_utc: bool) -> pl.Series:
    keys = micros // _QUARTER * len(zones) + zone
    distinct = keys.drop_nulls().unique()
    offsets = [_offset(zones[key % len(zones)], key // len(zones), from_utc) for key in distinct]
    if not offsets:
        return keys
    return keys.replace_strict(distinct, offsets, default=None, return_dtype=pl.Int64)


def in_utc(times: Times, zone: pl.Series, zones: Sequence[str]) -> pl.Series:
    """`zone` indexes `zones`. A time in an hour that the clocks repeat is in its first pass."""
    if times.is_utc.all():
        return times.micros
    moved = times.micros - _offsets(times.micros, zone, zones, from_utc=False) // 2
    return times.micros.zip_with(times.is_utc.fill_null(True), moved)


def local(
    times: Times, *, written_in: str, zone: pl.Series, zones: Sequence[str]
) -> tuple[pl.Series, pl.Series]:
    """The microseconds on each record's own clock, and whether that is in a second pass."""
    if written_in:
        utc = in_utc(times, pl.zeros(len(zone), pl.Int64, eager=True), [written_in])
    elif times.is_utc.any():
        utc = times.micros.set(~times.is_utc.fill_null(False), None)
    else:
        return times.micros, pl.repeat(False, len(zone), eager=True)
    offsets = _offsets(utc, zone, zones, from_utc=True)
    return (utc + offsets // 2).fill_null(times.micros), (offsets % 2 == 1).fill_null(False)


@dataclass
class DateEvidence:
    """The dates of a file that could have either the month or the day first."""

    records: Counter[str] = field(default_factory=Counter)
    first_line: dict[str, int] = field(default_factory=dict)
    # Records whose dates are written some other way.
    others: int = 0

    @classmethod
    def of(cls, cells: pl.Series, lines: pl.Series) -> "DateEvidence":
        # The date is within these characters, of which there are few different.
        starts = pl.DataFrame({"day": cells.str.head(12), "line": lines})
        found = starts.group_by("day").agg(pl.len(), pl.min("line"))
        evidence = cls(others=len(cells))
        for start, records, line in found.filter(pl.col("day").str.contains("[-/]")).rows():
            if day := spellings.EITHER_WAY.match(start.lstrip(" =\"'")):
                evidence.add(cls(Counter({day[0]: records}), {day[0]: line}, -records))
        return evidence

    def add(self, other: "DateEvidence") -> None:
        self.records.update(other.records)
        self.others += other.others
        for day, line in other.first_line.items():
            self.first_line[day] = min(line, self.first_line.get(day, line))

    def _readings(self) -> dict[str, tuple[date | None, date | None]]:
        return {
            day: (spellings.day(day), spellings.day(day, day_first=True)) for day in self.records
        }

    def only(self, *, day_first: bool) -> list[str]:
        """The dates that can be read just that way."""
        return [
            day
            for day, both in self._readings().items()
            if both[day_first] and not both[not day_first]
        ]

    @property
    def proves_day_first(self) -> bool:
        """One odd date among others may be a slip. Two different ones, or all of them, are not."""
        proof = self.only(day_first=True)
        every_date = len(self.records) == 1 and self.others < self.records.total()
        return len(proof) >= 2 - every_date and not self.only(day_first=False)

    def doubtful(self, *, day_first: bool) -> str:
        """The first date that would be misread if the other order, which has some support, held."""
        readings = self._readings()
        either = [day for day, (us, other) in readings.items() if us and other and us != other]
        if not either:
            return ""
        against, supporting = (
            sum(self.records[day] for day in self.only(day_first=order))
            for order in (not day_first, day_first)
        )
        if against <= supporting and (supporting or day_first or not self._closer_day_first()):
            return ""
        return min(either, key=self.first_line.__getitem__)

    def _closer_day_first(self) -> bool:
        pairs = [(us, other) for us, other in self._readings().values() if us and other]
        us, other = (max(days) - min(days) for days in zip(*pairs, strict=True))
        return bool(other < us)
