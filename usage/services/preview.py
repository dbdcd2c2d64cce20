"""A file's first lines, and how a mapping would read them. Nothing is stored."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

import polars as pl

from common.errors import Refused
from common.files import packing, text
from common.files.reading import cells_of
from usage.formats.layout import Layout
from usage.pipeline.fields import Fields
from usage.pipeline.lookups import Lookups
from usage.pipeline.validation import validate_records
from usage.readers import READERS
from usage.readers.delimited import usual_separator
from usage.reasons import Reason
from usage.services import sources

SAMPLE_LINES = 30
MAX_SAMPLE = 100_000
SHOWN = ("start", "direction", "calling_number", "called_number", "end_office", "routing")


@dataclass(frozen=True)
class Guess:
    shape: str
    separator: str
    # Counted from 1; 0 if no line looks like a header.
    header_line: int


def sample_of(path: Path, member: str = "") -> str:
    """Of a zip with no member named, its first file's."""
    with text.opened(path, member or next(iter(packing.members(path)), "")) as content:
        # A file with no line ends has one line, and it may be too long to read as one.
        head = content.head if "\n" in content.opening else [content.opening]
    lines = head[:SAMPLE_LINES]
    while sum(map(len, lines)) > MAX_SAMPLE:
        lines.pop()
    if not "".join(lines).strip():
        raise Refused("The file is empty.")
    return "\n".join(lines)


def sample_of_upload(upload: IO[bytes] | Any) -> str:
    if hasattr(upload, "temporary_file_path"):
        return sample_of(Path(upload.temporary_file_path()))
    with tempfile.NamedTemporaryFile() as copy:
        copy.write(upload.read())
        copy.flush()
        return sample_of(Path(copy.name))


def guess(lines: Sequence[str]) -> Guess:
    separator = usual_separator(lines)
    rows = [cells_of(line, separator) for line in lines]
    width = max(map(len, rows), default=0)
    if width < 3:
        return Guess("fixed", "", 0)
    # The first full row is a header unless it has a long number or a time in it.
    first = next((n for n, row in enumerate(rows) if sum(map(bool, row)) * 2 > width), 0)
    is_record = re.search(r"\d{5}|\d:\d\d", lines[first])
    return Guess("delimited", separator, 0 if is_record else first + 1)


def read(sample: str, layout: Layout) -> list[dict[str, Any]]:
    """Each record: the call that it would be, as far as it can be read, and any `reason`."""
    reference = sources.reference(source=None)
    lookups, rows = Lookups(reference), []
    with tempfile.NamedTemporaryFile() as file:
        file.write(f"{sample}\n".encode())
        file.flush()
        for batch in READERS[layout.shape](text.Text(Path(file.name)), layout):
            if (records := batch.read()).cells.height:
                judged = validate_records(
                    Fields(records, layout, day_first=False), reference, lookups
                )
                aside = judged.aside.select("line", "reason", "value")
                set_aside = judged.unfinished.join(aside, on="line")
                every = pl.concat([judged.calls, set_aside], how="diagonal").sort("line")
                rows += [_shown(row) for row in every.iter_rows(named=True)]
    return rows


def _shown(row: dict[str, Any]) -> dict[str, Any]:
    return {
        "line": row["line"],
        **{name: row[name] or None for name in SHOWN},
        "seconds": None if row["tenths"] is None else Decimal(row["tenths"]) / 10,
        "cic": f"{row['cic']:04}" if row["cic"] else None,
        "jurisdiction": None if row["reason"] else row["call_class"],
        "reason": row["reason"],
        "explanation": Reason(row["reason"]).label if row["reason"] else None,
        "value": row["value"],
    }
