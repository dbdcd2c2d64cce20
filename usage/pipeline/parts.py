"""Writing the archive's Parquet files, with the sums that the database keeps of each."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import polars as pl

from usage.pipeline import columns
from usage.pipeline.validation import ASIDE_COLUMNS

PARTIES = ("calling", "called")
# The columns of DailyUsage that tell its rows apart.
TOTAL_KEYS = (
    *("day", "cic", "end_office", "ocn", "direction", "call_type", "routing", "call_class"),
    "has_calling_number",
)
# Summing a million rows at once takes half a gigabyte.
TOTALS_AT_ONCE = 200_000


@dataclass(frozen=True)
class ParquetFile:
    path: Path
    records: int
    first_day: date | None
    last_day: date | None
    # Day, reason, records and tenths. Calls have no reason.
    counts: Sequence[tuple[date | None, str, int, int]]

    @property
    def totals_path(self) -> Path:
        """Of calls. With many customers there is a row to every few calls, too many to hold."""
        return self.path.with_suffix(".totals")


def _write(frame: pl.DataFrame, folder: Path, counts: pl.DataFrame) -> ParquetFile:
    path = folder / f"{uuid.uuid4().hex}.parquet"
    # A part is small, and the database knows its days, so statistics would only cost time.
    # Zstandard would make it a third smaller, and take twice as long to write.
    frame.write_parquet(path, compression="snappy", statistics=False, row_group_size=1 << 20)
    first, last = counts.select(first=pl.min("day"), last=pl.max("day")).row(0)
    return ParquetFile(path, frame.height, first, last, counts.rows())


def by_month(calls: pl.DataFrame) -> Sequence[pl.DataFrame]:
    """So that one stray date does not stretch a part over days that it has nothing of."""
    if not calls.height:
        return []
    first, last = calls.select(first=pl.min("start"), last=pl.max("start")).row(0)
    if (first.year, first.month) == (last.year, last.month):
        return [calls]
    months = calls.with_columns(month=pl.col("start").dt.truncate("1mo"))
    return months.partition_by("month", include_key=False, maintain_order=True)


def compact(calls: pl.DataFrame) -> pl.DataFrame:
    """With the CIC and each ten-digit number as numbers, which are written in half the time."""
    if calls.schema["cic"] == pl.String:
        calls = calls.with_columns(pl.col("cic").cast(pl.UInt16, strict=False).fill_null(0))
    for party in PARTIES:
        digits, text = f"{party}_digits", f"{party}_number"
        if text not in calls.columns:
            continue
        if digits not in calls.columns:
            calls = calls.with_columns(columns.ten_digits(calls[text]).alias(digits))
        is_other = calls[digits].is_null() & (calls[text] != "").fill_null(False)
        other = pl.when(is_other).then(text)
        calls = calls.with_columns(other) if is_other.any() else calls.drop(text)
    return calls


def write_calls(calls: pl.DataFrame, folder: Path) -> ParquetFile:
    """`calls` must be `compact`."""
    tenths = pl.col("tenths")
    has_ocn = "ocn" in calls.columns and (calls["cic"] == 0).any()
    keys = {
        "day": pl.col("start").dt.date(),
        "has_calling_number": pl.any_horizontal(pl.col("^calling_(digits|number)$").is_not_null()),
        **(
            {"ocn": pl.when(pl.col("cic") == 0).then("ocn").otherwise(pl.lit(""))}
            if has_ocn
            else {}
        ),
    }
    sums = (
        calls.lazy()
        .with_columns(**keys, answered=tenths > 0, minutes_up=(tenths + 599) // 600)
        .group_by(key for key in TOTAL_KEYS if has_ocn or key != "ocn")
        .agg(pl.len().alias("calls"), pl.sum("answered", "tenths", "minutes_up"))
        .with_columns(ocn="ocn" if has_ocn else pl.lit(""))
        .select(
            "day",
            "cic",
            # As text, since parts that were stored at different times have different enums.
            pl.col(TOTAL_KEYS[2:-1]).cast(pl.String),
            "has_calling_number",
            pl.col("calls", "answered", "tenths", "minutes_up").cast(pl.Int64),
        )
        .collect()
    )
    # Polars spends no time trying a dictionary on decimals, as it does on integers.
    digits = pl.col("^call(ing|ed)_digits$").cast(pl.Decimal(10, 0))
    by_day = sums.group_by("day", reason=pl.lit("")).agg(pl.sum("calls", "tenths"))
    part = _write(calls.with_columns(digits), folder, by_day)
    # In order, so that a few CICs can be read without the rest.
    sums.sort("cic").write_parquet(part.totals_path, compression="snappy", row_group_size=8192)
    return part


def write_aside(records: pl.DataFrame, folder: Path) -> Iterator[ParquetFile]:
    """No part, if there are no records."""
    if records.height:
        sums = records.group_by("day", "reason").agg(records=pl.len(), tenths=pl.sum("tenths"))
        yield _write(records.select(*ASIDE_COLUMNS), folder, sums)


def read_calls(path: Path) -> pl.DataFrame:
    return compact(pl.read_parquet(path, glob=False))


def read_aside(path: Path) -> pl.DataFrame:
    """Of either version."""
    records = pl.read_parquet(path, glob=False)
    absent = {
        n: pl.lit(None, kind) for n, kind in ASIDE_COLUMNS.items() if n not in records.columns
    }
    return records.with_columns(**absent).select(*ASIDE_COLUMNS)


def lines_in(paths: Sequence[Path]) -> pl.Series:
    lines = (pl.read_parquet(path, columns=["line"], glob=False)["line"] for path in paths)
    return pl.concat([pl.Series("line", [], pl.Int64), *lines]).sort()


def daily_totals(parts: Sequence[ParquetFile]) -> Iterator[str]:
    """As JSON, a few thousand rows at a time, in the order of their CICs."""
    sums = pl.scan_parquet([part.totals_path for part in parts], glob=False)
    cics = sums.group_by("cic").len().sort("cic").collect()
    turn = pl.col("len").cum_sum() // TOTALS_AT_ONCE
    code = pl.col("cic").cast(pl.String).str.zfill(4).replace("0000", "")
    for _, some in cics.group_by(turn, maintain_order=True):
        within = sums.filter(pl.col("cic").is_between(some["cic"][0], some["cic"][-1]))
        totals = within.group_by(TOTAL_KEYS).sum().sort("cic", "day").with_columns(code).collect()
        yield from (each.write_json() for each in totals.iter_slices(5000))
