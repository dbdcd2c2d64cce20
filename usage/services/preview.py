"""Take a sample of a file's first lines, and show how a mapping would read them."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

import polars as pl

from common.errors import Refused
from common.files import compression, text
from common.files.reading import split_cells
from usage.formats.layout import FormatLayout
from usage.pipeline.fields import FieldParser
from usage.pipeline.lookups import Lookups
from usage.pipeline.validation import validate_records
from usage.readers import READERS
from usage.readers.delimited import detect_separator
from usage.reasons import Reason
from usage.services import sources

SAMPLE_LINES = 30
MAX_SAMPLE_CHARACTERS = 100_000
_COPIED_COLUMNS = ("start", "direction", "calling_number", "called_number", "end_office", "routing")


@dataclass(frozen=True)
class LayoutGuess:
    """The likely structure of a sample, which the mapping builder starts from."""

    shape: str
    separator: str
    # Lines are counted from 1, and 0 means that no line looks like a header.
    header_line: int


def read_sample(path: Path, member: str = "") -> str:
    """Return a file's first lines. For a zip with no member named, use its first file."""
    if not member:
        member = next(iter(compression.list_zip_members(path)), "")
    with text.open_text(path, member) as content:
        # A file with no line ends has one line, which may be too long to read as a line.
        head = content.head if "\n" in content.opening else [content.opening]
    lines = head[:SAMPLE_LINES]
    while sum(map(len, lines)) > MAX_SAMPLE_CHARACTERS:
        lines.pop()
    if not "".join(lines).strip():
        raise Refused("The file is empty.")
    return "\n".join(lines)


def read_upload_sample(upload: IO[bytes] | Any) -> str:
    if hasattr(upload, "temporary_file_path"):
        return read_sample(Path(upload.temporary_file_path()))
    with tempfile.NamedTemporaryFile() as copy:
        copy.write(upload.read())
        copy.flush()
        return read_sample(Path(copy.name))


def guess_layout(lines: Sequence[str]) -> LayoutGuess:
    separator = detect_separator(lines)
    rows = [split_cells(line, separator) for line in lines]
    width = max(map(len, rows), default=0)
    if width < 3:
        return LayoutGuess(shape="fixed", separator="", header_line=0)
    first_full_row = _find_first_full_row(rows, width)
    # The first full row is a header, unless it has a long number or a time in it.
    is_record = re.search(r"\d{5}|\d:\d\d", lines[first_full_row])
    header_line = 0 if is_record else first_full_row + 1
    return LayoutGuess(shape="delimited", separator=separator, header_line=header_line)


def _find_first_full_row(rows: Sequence[Sequence[str]], width: int) -> int:
    """Return the index of the first row that has more than half of its cells filled in."""
    for index, row in enumerate(rows):
        filled_cells = [cell for cell in row if cell]
        if len(filled_cells) * 2 > width:
            return index
    return 0


def preview_records(sample: str, layout: FormatLayout) -> list[dict[str, Any]]:
    """Return as much of a call as can be read from each record, and store nothing.

    A record that would be suspended also has a `reason`.
    """
    reference = sources.load_reference_data(source=None)
    lookups = Lookups(reference)
    rows = []
    with tempfile.NamedTemporaryFile() as file:
        file.write(f"{sample}\n".encode())
        file.flush()
        read_batches = READERS[layout.shape]
        for batch in read_batches(text.TextFile(Path(file.name)), layout):
            records = batch.read()
            if not records.cells.height:
                continue
            fields = FieldParser(records, layout, day_first=False)
            validated = validate_records(fields, reference, lookups)
            reasons = validated.rejected.select("line", "reason", "value")
            rejected = validated.partial_calls.join(reasons, on="line")
            all_records = pl.concat([validated.calls, rejected], how="diagonal").sort("line")
            rows += [_format_row(row) for row in all_records.iter_rows(named=True)]
    return rows


def _format_row(row: dict[str, Any]) -> dict[str, Any]:
    return {
        "line": row["line"],
        **{name: row[name] or None for name in _COPIED_COLUMNS},
        "seconds": None if row["tenths"] is None else Decimal(row["tenths"]) / 10,
        "cic": f"{row['cic']:04}" if row["cic"] else None,
        "jurisdiction": None if row["reason"] else row["call_class"],
        "reason": row["reason"],
        "explanation": Reason(row["reason"]).label if row["reason"] else None,
        "value": row["value"],
    }
