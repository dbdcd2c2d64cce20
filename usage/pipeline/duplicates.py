"""Finding the calls that stand earlier in their file, or in the archive.

A call's mark is a 64-bit hash of its identity. Only calls that start in the same instant are
compared by it, so two different ones match about once in 10^12 files of ten million calls.
Marks are never stored: the hash may differ in another version of Polars.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time
from pathlib import Path

import polars as pl

from common.dates import DAY
from usage.pipeline import parts
from usage.pipeline.lookups import DIRECTIONS, Lookups
from usage.pipeline.parts import ParquetFile
from usage.pipeline.threads import on_threads

# Two records are the same call when these agree.
_NUMBERS = ("start", "second_pass", "tenths", "cic", "calling_digits", "called_digits")
_CODES = ("direction", "end_office")
_TEXTS = ("calling_number", "called_number", "call_id")
IDENTITY = (*_NUMBERS, *_CODES, *_TEXTS)
# The calls compared at once, which bounds the memory. A day is never split.
WINDOW = 500_000

# The archive's parts that have calls between two days.
Archived = Callable[[date, date], Sequence[Path]]


def marks(calls: pl.DataFrame, lookups: Lookups) -> pl.DataFrame:
    """`calls` must be compact."""
    codes = (
        calls[name] if calls[name].dtype == enum else _recoded(calls[name], enum)
        for name, enum in zip(_CODES, (DIRECTIONS, lookups.offices), strict=True)
    )
    numbers = calls.select(pl.col(_NUMBERS).cast(pl.Int64))
    mark = numbers.hstack([each.to_physical() for each in codes]).hash_rows()
    for seed, name in enumerate(_TEXTS):
        if name in calls.columns:
            # A blank adds nothing, so it matches a part that has no such column.
            mark ^= calls[name].fill_null("").hash(seed) ^ pl.Series([""]).hash(seed)
    return pl.DataFrame({"start": calls["start"], "mark": mark})


def _recoded(values: pl.Series, enum: pl.Enum) -> pl.Series:
    return values.cast(pl.String).cast(enum, strict=False)


def write_calls(calls: pl.DataFrame, folder: Path, lookups: Lookups) -> ParquetFile:
    """A part, with its marks beside it."""
    part = parts.write_calls(calls, folder)
    marks(calls, lookups).write_ipc(_marks_path(part))
    return part


def _marks_path(part: ParquetFile) -> Path:
    return part.path.with_suffix(".marks")


def _windows(fresh: Sequence[ParquetFile]) -> Iterator[tuple[date, date]]:
    calls: Counter[date] = Counter()
    for part in fresh:
        calls.update({day: records for day, _, records, _ in part.counts if day})
    days: list[date] = []
    for day in sorted(calls):
        # A gap ends a window too, or a stray date would bring in all the archive since.
        if days and (day - days[-1] > DAY or sum(map(calls.__getitem__, [*days, day])) > WINDOW):
            yield days[0], days[-1]
            days = []
        days.append(day)
    if days:
        yield days[0], days[-1]


def repeated_rows(
    fresh: Sequence[ParquetFile], archived: Archived, lookups: Lookups
) -> dict[int, Path]:
    """For each part that has duplicates, by its index, a folder with the numbers of those rows."""
    windows = ((first, last, archived(first, last)) for first, last in _windows(fresh))
    found: dict[int, Path] = {}
    for window, later in enumerate(on_threads(lambda w: _later(fresh, *w, lookups), windows)):
        for (index,), rows in later.partition_by("part", as_dict=True).items():
            found[index] = fresh[index].path.with_suffix(".repeated")
            found[index].mkdir(exist_ok=True)
            rows.select("row").write_ipc(found[index] / str(window))
    return found


def _later(
    fresh: Sequence[ParquetFile],
    first: date,
    last: date,
    archived: Sequence[Path],
    lookups: Lookups,
) -> pl.DataFrame:
    """The part and row of each call in these days that is not the first of its kind."""
    start, end = (datetime.combine(day, time()) for day in (first, last + DAY))
    within = pl.col("start").is_between(start, end, closed="left")
    seen = [_archived_marks(path, within, lookups) for path in archived]
    for index, part in enumerate(fresh):
        if (part.first_day or first) <= last and (part.last_day or last) >= first:
            place = {
                "part": pl.lit(index, pl.Int32),
                "row": pl.int_range(pl.len(), dtype=pl.UInt32),
            }
            seen.append(pl.read_ipc(_marks_path(part)).with_columns(**place).filter(within))
    every = pl.concat(seen)
    if every["mark"].n_unique() == every.height:
        return every.clear()
    return every.filter(~pl.struct("start", "mark").is_first_distinct(), pl.col("part") >= 0)


def _archived_marks(path: Path, within: pl.Expr, lookups: Lookups) -> pl.DataFrame:
    stored = pl.scan_parquet(path, glob=False)
    present = [name for name in IDENTITY if name in stored.collect_schema()]
    batches = stored.select(present).filter(within).collect_batches(chunk_size=250_000)
    empty = pl.DataFrame(schema={"start": pl.Datetime("us"), "mark": pl.UInt64})
    found = pl.concat([empty, *(marks(parts.compact(batch), lookups) for batch in batches)])
    return found.with_columns(part=pl.lit(-1, pl.Int32), row=pl.lit(0, pl.UInt32))


def divide(
    part: ParquetFile, repeated: Path | None
) -> tuple[ParquetFile | None, ParquetFile | None]:
    """Its new calls, and its duplicates."""
    if repeated is None:
        return part, None
    rows = pl.concat(pl.read_ipc(path)["row"] for path in repeated.iterdir())
    if len(rows) == part.records:
        return None, part
    calls, folder = parts.read_calls(part.path), part.path.parent
    is_repeat = pl.repeat(False, calls.height, eager=True).scatter(rows, True)
    new, old = (parts.write_calls(calls.filter(each), folder) for each in (~is_repeat, is_repeat))
    return new, old
