"""Reading a column of cells. `common.files.spellings` says what a cell means; the shortcuts here
only get the same answer sooner, for the usual spellings."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, reduce
from operator import add
from typing import Any

import polars as pl

from common.files import spellings

TEN_DIGITS = (10**9, 10**10 - 1)


def by_distinct(cells: pl.Series, read: Callable[[str], Any], dtype: Any) -> pl.Series:
    """Each different cell is read once."""
    distinct, index = _few(cells) or _many(cells)
    return pl.Series(list(map(read, distinct)), dtype=dtype).gather(index)


def _few(cells: pl.Series) -> tuple[list[str], pl.Series] | None:
    """Comparing a column with a value is some fifteen times as fast as looking its cells up."""
    distinct = list(dict.fromkeys(cells.head(200).to_list()))
    if not 0 < len(distinct) <= 6:
        return None
    if len(distinct) == 1 and (cells == distinct[0]).all():
        return distinct, pl.zeros(len(cells), pl.UInt8, eager=True)
    place = reduce(add, ((cells == each).cast(pl.UInt8) * n for n, each in enumerate(distinct, 1)))
    return (distinct, place - 1) if place.min() else None


def _many(cells: pl.Series) -> tuple[list[str], pl.Series]:
    distinct = cells.unique()
    return distinct.to_list(), cells.cast(pl.Enum(distinct)).to_physical()


def completed(values: pl.Series, cells: pl.Series, read: Callable[[pl.Series], Any]) -> pl.Series:
    """`values`, with its nulls read again from `cells`."""
    if not values.null_count():
        return values
    if values.null_count() == len(values):
        return pl.Series(read(cells))
    missing = values.is_null().arg_true()
    return values.scatter(missing, read(cells.gather(missing)))


def cics(cells: pl.Series) -> pl.Series:
    """As numbers. Zero is none."""

    def read(cell: str) -> int | None:
        code = spellings.code(cell)
        return None if code is None else int(code or 0)

    value = cells.cast(pl.UInt16, strict=False)
    is_plain = (cells.str.len_bytes() <= 4) & ~cells.str.starts_with("+")
    quick = value if is_plain.all() else value.set(~is_plain, None)
    return completed(quick, cells, lambda rest: by_distinct(rest, read, pl.UInt16))


def text(cells: pl.Series) -> pl.Series:
    cells = cells.str.strip_chars()
    wrapped = cells.str.starts_with("=") | cells.str.starts_with("'")
    if not wrapped.any():
        return cells
    return cells.str.replace(r"""(?s)^(?:="\s*(.*?)\s*"|'(.*))$""", "${1}${2}")


def ten_digits(numbers: pl.Series) -> pl.Series:
    """As integers, where they have just ten digits and could be a number of the plan."""
    value = numbers.cast(pl.Int64, strict=False)
    is_ten = (numbers.str.len_bytes() == 10) & (value >= TEN_DIGITS[0])
    return value if is_ten.all() else value.set(~is_ten.fill_null(True), None)


def phones(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The numbers, null where ruined, and their `ten_digits`."""
    ten = ten_digits(cells)
    if not ten.null_count() or ten.null_count() == (cells == "").sum():
        return cells, ten
    missing = ten.is_null().arg_true()
    found = _punctuated(cells.gather(missing))
    numbers = completed(
        found.cast(pl.String),
        cells.gather(missing),
        lambda rest: by_distinct(rest, spellings.phone, pl.String),
    )
    found = completed(found, numbers, ten_digits)
    if len(missing) == len(cells):
        return numbers, found
    return cells.clone().scatter(missing, numbers), ten.scatter(missing, found)


def _joined(cells: pl.Series) -> bytes:
    """One search or change of the whole costs less than one of each cell."""
    return str(cells.str.join("\n").item()).encode()


def _punctuated(cells: pl.Series) -> pl.Series:
    text = _joined(cells)
    # A number saved as 3085550100.0 is not one with dots in it.
    text = re.sub(rb"\.00? *(?=\n|\Z)", b"?", text) if b"." in text else text
    bare = pl.read_lines(b"\n%b\n" % text.translate(None, b"-. ()"), name="bare").slice(1)
    if bare.height != len(cells):
        return cells.clear(len(cells)).cast(pl.Int64)
    value, length = pl.first().cast(pl.Int64, strict=False), pl.first().str.len_bytes()
    with_one = (length == 11) | ((length == 12) & pl.first().str.starts_with("+"))
    number = pl.when(length == 10).then(value).when(with_one).then(value - 10**10)
    found = bare.select(number).to_series().rechunk()
    return found.set(~found.is_between(*TEN_DIGITS).fill_null(True), None)


@lru_cache(maxsize=1 << 17)
def _tenths(cell: str, unit: Decimal) -> int | None:
    return spellings.tenths(cell, unit=unit)


def tenths(cells: pl.Series, unit: Decimal) -> pl.Series:
    """Durations. `unit` is the seconds in one."""
    # A duration is not money, and a double holds its seven digits exactly enough.
    quick = (cells.cast(pl.Float64, strict=False) * float(unit * 10) + 0.500000001).cast(
        pl.Int64, strict=False
    )
    is_plain = (cells.str.len_bytes() <= 7) & (quick < spellings.MAX_SECONDS * 10 - 10)
    if _joined(cells).translate(None, b"0123456789.\n"):
        is_plain &= cells.str.contains(r"^[0-9.]+$")
    if not is_plain.all():
        quick = quick.set(~is_plain.fill_null(True), None)
    return completed(
        quick, cells, lambda rest: by_distinct(rest, lambda cell: _tenths(cell, unit), pl.Int64)
    )


def without_doubtful_points(durations: pl.Series, cells: pl.Series) -> pl.Series:
    """1.234 may be 1234 seconds, unless other cells show that a point is a decimal mark."""
    if b"." not in _joined(cells):
        return durations
    doubtful = cells.str.contains(r"^\s*[1-9][0-9]{0,2}\.[0-9]{3}\s*$")
    if not doubtful.any() or cells.filter(~doubtful).str.contains(r"\.[0-9]+\s*$").any():
        return durations
    return durations.scatter(doubtful.arg_true(), None)


def packed_tenths(cells: pl.Series) -> pl.Series:
    """MMMMSST."""
    value = completed(
        cells.cast(pl.UInt32, strict=False),
        cells,
        lambda rest: rest.str.strip_chars().cast(pl.UInt32, strict=False),
    ).cast(pl.Int64)
    minutes = value // 1000
    within = value - minutes * 1000
    is_sound = (within < 600) & (minutes < 10_000)
    return (minutes * 600 + within).set(~is_sound.fill_null(True), None)
