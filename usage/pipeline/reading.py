"""One pass over a file: its batches are read, judged and written on a few threads at once."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import polars as pl

from common.errors import Refused
from common.files.text import Text
from usage.formats.layout import Layout
from usage.pipeline import duplicates, parts
from usage.pipeline.duplicates import Archived
from usage.pipeline.fields import Fields
from usage.pipeline.lookups import Lookups
from usage.pipeline.parts import ParquetFile
from usage.pipeline.threads import on_threads
from usage.pipeline.times import DateEvidence
from usage.pipeline.validation import validate_records
from usage.readers import READERS
from usage.readers.records import Batch, Records
from usage.reference import DAY_FIRST, Reference


@dataclass
class Sorted:
    # Until `separate` has run, these include the duplicates.
    calls: list[ParquetFile] = field(default_factory=list)
    duplicates: list[ParquetFile] = field(default_factory=list)
    suspended: list[ParquetFile] = field(default_factory=list)
    discarded: list[ParquetFile] = field(default_factory=list)
    dates: DateEvidence = field(default_factory=DateEvidence)
    unclosed_packs: int = 0
    rounded_ids: int = 0
    day_first: bool = False

    def add(self, other: "Sorted") -> None:
        self.calls += other.calls
        self.suspended += other.suspended
        self.discarded += other.discarded
        self.dates.add(other.dates)
        self.unclosed_packs += other.unclosed_packs
        self.rounded_ids += other.rounded_ids

    def separate(self, archived: Archived, lookups: Lookups) -> None:
        fresh = self.calls
        repeated = duplicates.repeated_rows(fresh, archived, lookups)
        divided = list(
            on_threads(lambda n: duplicates.divide(fresh[n], repeated.get(n)), range(len(fresh)))
        )
        self.calls = [new for new, _ in divided if new]
        self.duplicates = [old for _, old in divided if old]


@dataclass(frozen=True)
class Reading:
    text: Text
    layout: Layout
    reference: Reference
    lookups: Lookups
    folder: Path
    # To read again only some lines, or all but some. Both are sorted.
    only: pl.Series | None = None
    but: pl.Series | None = None

    def sort(self, report: Callable[[float], None]) -> Sorted:
        if order := self.reference.date_order:
            return self._pass(report, day_first=order == DAY_FIRST)
        whole = self._pass(report, day_first=False, until_disproved=True)
        if whole.dates.proves_day_first:
            whole = self._pass(report, day_first=True)
        _refuse_doubtful_dates(whole.dates, day_first=whole.day_first)
        return whole

    def _pass(
        self, report: Callable[[float], None], *, day_first: bool, until_disproved: bool = False
    ) -> Sorted:
        whole = Sorted(day_first=day_first)
        batches = READERS[self.layout.shape](self.text, self.layout)
        wanted = (each for each in batches if self.only is None or len(_among(self.only, each)))
        for each in on_threads(partial(self._sort_batch, day_first=day_first), wanted):
            whole.add(each)
            report(self.text.fraction_read)
            if until_disproved and len(whole.dates.records) > 1 and whole.dates.proves_day_first:
                break
        return whole

    def _sort_batch(self, batch: Batch, *, day_first: bool) -> Sorted:
        records = self._chosen(batch.read(), batch)
        found = Sorted(unclosed_packs=records.packs_opened - records.packs_closed)
        if not records.cells.height:
            return found
        judged = validate_records(
            Fields(records, self.layout, day_first=day_first), self.reference, self.lookups
        )
        if (
            records.cut_line in judged.aside["line"]
            or records.cut_line in judged.calls["line"][-1:]
        ):
            raise Refused(
                f"The file was cut short: it stops part way through line {records.cut_line:,}. "
                "Get it again, or remove that line."
            )
        found.dates = judged.dates
        if (ids := judged.calls.get_column("call_id", default=None)) is not None:
            found.rounded_ids = int(ids.str.contains(r"^[0-9][.,][0-9]+E\+[0-9]+$").sum())
        found.calls = [
            duplicates.write_calls(month, self.folder, self.lookups)
            for month in parts.by_month(parts.compact(judged.calls))
        ]
        ruled = pl.col("note").is_not_null()
        found.suspended = list(parts.write_aside(judged.aside.filter(~ruled), self.folder))
        found.discarded = list(parts.write_aside(judged.aside.filter(ruled), self.folder))
        return found

    def _chosen(self, records: Records, batch: Batch) -> Records:
        named = self.but if self.only is None else self.only
        if named is None:
            return records
        keep = records.cells["line"].is_in(_among(named, batch).implode()) ^ (self.only is None)
        cells, texts = records.cells.filter(keep), records.texts
        # The file was accepted once, so it is not refused now.
        return replace(records, cells=cells, texts=lambda: texts().filter(keep), cut_line=0)


def _among(lines: pl.Series, batch: Batch) -> pl.Series:
    first, last = (lines.search_sorted(n) for n in (batch.lines.start, batch.lines.stop))
    return lines[first:last]


def _refuse_doubtful_dates(dates: DateEvidence, *, day_first: bool) -> None:
    if day := dates.doubtful(day_first=day_first):
        seem = "are in both orders" if day_first else "seem to have the day first"
        raise Refused(
            f"The file's dates {seem}, so {day} on line {dates.first_line[day]} could be misread. "
            "Save dates as YYYY-MM-DD, or give the date order."
        )
