"""Parse whole columns of cells.

`common.files.spellings` defines what a single cell means. The fast paths here give the same answer
sooner for the usual spellings, and fall back to that module for every other cell.
"""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, reduce
from operator import add
from typing import Any

import polars as pl

from common.files import spellings

MIN_TEN_DIGITS = 10**9
MAX_TEN_DIGITS = 10**10 - 1


def map_distinct(cells: pl.Series, parse: Callable[[str], Any], dtype: Any) -> pl.Series:
    """Parse a column, calling `parse` only once for each distinct cell."""
    encoded = _encode_by_comparing(cells)
    if encoded is None:
        encoded = _encode_by_lookup(cells)
    distinct, indexes = encoded
    return pl.Series(list(map(parse, distinct)), dtype=dtype).gather(indexes)


def _encode_by_comparing(cells: pl.Series) -> tuple[list[str], pl.Series] | None:
    """Return the distinct cells and each cell's index among them, or None if there are many.

    Comparing a column with one value is about fifteen times as fast as looking up its cells.
    """
    distinct = list(dict.fromkeys(cells.head(200).to_list()))
    if not 0 < len(distinct) <= 6:
        return None
    if len(distinct) == 1 and (cells == distinct[0]).all():
        return distinct, pl.zeros(len(cells), pl.UInt8, eager=True)
    # Positions count from 1, so a zero shows a value that was not among the first cells.
    matches = (
        (cells == value).cast(pl.UInt8) * position for position, value in enumerate(distinct, 1)
    )
    positions = reduce(add, matches)
    if positions.min():
        return distinct, positions - 1
    return None


def _encode_by_lookup(cells: pl.Series) -> tuple[list[str], pl.Series]:
    distinct = cells.unique()
    return distinct.to_list(), cells.cast(pl.Enum(distinct)).to_physical()


def reparse_nulls(
    values: pl.Series, cells: pl.Series, parse: Callable[[pl.Series], Any]
) -> pl.Series:
    """Fill the nulls in `values` by applying `parse` to the cells in the same rows."""
    if not values.null_count():
        return values
    if values.null_count() == len(values):
        return pl.Series(parse(cells))
    null_rows = values.is_null().arg_true()
    return values.scatter(null_rows, parse(cells.gather(null_rows)))


def null_integers(cells: pl.Series) -> pl.Series:
    """Return a column of null integers that is as long as `cells`."""
    return cells.clear(len(cells)).cast(pl.Int64)


def parse_cics(cells: pl.Series) -> pl.Series:
    """Return the CICs as integers, with zero for a blank and null for an unreadable cell."""

    def parse_cell(cell: str) -> int | None:
        code = spellings.parse_code(cell)
        return None if code is None else int(code or 0)

    cics = cells.cast(pl.UInt16, strict=False)
    is_plain = (cells.str.len_bytes() <= 4) & ~cells.str.starts_with("+")
    if not is_plain.all():
        cics = cics.set(~is_plain, None)
    return reparse_nulls(cics, cells, lambda rest: map_distinct(rest, parse_cell, pl.UInt16))


def clean_text(cells: pl.Series) -> pl.Series:
    """Strip spaces, and the ="..." or leading apostrophe that keeps a spreadsheet cell as text."""
    cells = cells.str.strip_chars()
    is_wrapped = cells.str.starts_with("=") | cells.str.starts_with("'")
    if not is_wrapped.any():
        return cells
    return cells.str.replace(r"""(?s)^(?:="\s*(.*?)\s*"|'(.*))$""", "${1}${2}")


def parse_ten_digits(numbers: pl.Series) -> pl.Series:
    """Return each number as an integer if it is ten digits with no leading zero, or else null."""
    values = numbers.cast(pl.Int64, strict=False)
    is_ten_digits = (numbers.str.len_bytes() == 10) & (values >= MIN_TEN_DIGITS)
    if is_ten_digits.all():
        return values
    return values.set(~is_ten_digits.fill_null(True), None)


def parse_phones(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Return the normalized phone numbers as text, and the ten-digit ones as integers.

    The text is null where a spreadsheet has rounded the number.
    """
    digits = parse_ten_digits(cells)
    if not digits.null_count() or digits.null_count() == (cells == "").sum():
        return cells, digits
    other_rows = digits.is_null().arg_true()
    other_digits = _parse_punctuated_phones(cells.gather(other_rows))
    other_numbers = reparse_nulls(
        other_digits.cast(pl.String),
        cells.gather(other_rows),
        lambda rest: map_distinct(rest, spellings.parse_phone, pl.String),
    )
    other_digits = reparse_nulls(other_digits, other_numbers, parse_ten_digits)
    if len(other_rows) == len(cells):
        return other_numbers, other_digits
    numbers = cells.clone().scatter(other_rows, other_numbers)
    return numbers, digits.scatter(other_rows, other_digits)


def _join_as_lines(cells: pl.Series) -> bytes:
    """Join the cells, because one search of the whole column costs less than one per cell."""
    return str(cells.str.join("\n").item()).encode()


def _parse_punctuated_phones(cells: pl.Series) -> pl.Series:
    """Return the ten digits of numbers such as +1 (308) 555-0100, and null for other cells."""
    text = _join_as_lines(cells)
    if b"." in text:
        # The point in 3085550100.0 is not punctuation, so that cell is left to the slow path.
        text = re.sub(rb"\.00? *(?=\n|\Z)", b"?", text)
    bare = pl.read_lines(b"\n%b\n" % text.translate(None, b"-. ()"), name="bare").slice(1)
    if bare.height != len(cells):
        return null_integers(cells)
    value = pl.first().cast(pl.Int64, strict=False)
    length = pl.first().str.len_bytes()
    has_country_code = (length == 11) | ((length == 12) & pl.first().str.starts_with("+"))
    number = pl.when(length == 10).then(value).when(has_country_code).then(value - 10**10)
    digits = bare.select(number).to_series().rechunk()
    return digits.set(~digits.is_between(MIN_TEN_DIGITS, MAX_TEN_DIGITS).fill_null(True), None)


@lru_cache(maxsize=1 << 17)
def _parse_duration(cell: str, unit: Decimal) -> int | None:
    return spellings.parse_tenths(cell, unit=unit)


def parse_durations(cells: pl.Series, unit: Decimal) -> pl.Series:
    """Return the durations in tenths of a second. `unit` is the seconds in the file's unit."""
    # A duration is not money, and a double holds its seven digits exactly enough.
    tenths = (cells.cast(pl.Float64, strict=False) * float(unit * 10) + 0.500000001).cast(
        pl.Int64, strict=False
    )
    is_plain = (cells.str.len_bytes() <= 7) & (tenths < spellings.MAX_SECONDS * 10 - 10)
    other_characters = _join_as_lines(cells).translate(None, b"0123456789.\n")
    if other_characters:
        is_plain &= cells.str.contains(r"^[0-9.]+$")
    if not is_plain.all():
        tenths = tenths.set(~is_plain.fill_null(True), None)

    def parse_slowly(rest: pl.Series) -> pl.Series:
        return map_distinct(rest, lambda cell: _parse_duration(cell, unit), pl.Int64)

    return reparse_nulls(tenths, cells, parse_slowly)


def null_ambiguous_durations(durations: pl.Series, cells: pl.Series) -> pl.Series:
    """Replace with null each duration such as 1.234, which could mean 1,234 seconds.

    They are kept if other cells show that the file uses the point as its decimal mark.
    """
    if b"." not in _join_as_lines(cells):
        return durations
    is_ambiguous = cells.str.contains(r"^\s*[1-9][0-9]{0,2}\.[0-9]{3}\s*$")
    if not is_ambiguous.any() or cells.filter(~is_ambiguous).str.contains(r"\.[0-9]+\s*$").any():
        return durations
    return durations.scatter(is_ambiguous.arg_true(), None)


def parse_packed_durations(cells: pl.Series) -> pl.Series:
    """Convert durations written as MMMMSST (minutes, seconds and tenths) to tenths."""
    packed = reparse_nulls(
        cells.cast(pl.UInt32, strict=False),
        cells,
        lambda rest: rest.str.strip_chars().cast(pl.UInt32, strict=False),
    ).cast(pl.Int64)
    minutes = packed // 1000
    tenths = packed - minutes * 1000
    is_valid = (tenths < 600) & (minutes < 10_000)
    return (minutes * 600 + tenths).set(~is_valid.fill_null(True), None)
