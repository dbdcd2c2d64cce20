"""Finding the header of a saved table, and reading its rows."""

import csv
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from common.errors import Refused
from common.files.text import write_clean_text

SEPARATORS = ",;\t|"
HEADER_WITHIN_LINES = 50
MAX_TABLE_BYTES = 20 << 20


@dataclass(frozen=True)
class Columns:
    """The columns that a kind of table has."""

    required: Sequence[str]
    optional: Sequence[str] = ()
    synonyms: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def named(self, heading: str) -> str | None:
        for name in (*self.required, *self.optional):
            if _bare(heading) in map(_bare, (name, *self.synonyms.get(name, ()))):
                return name
        return None


@dataclass(frozen=True)
class Layout:
    separator: str
    header_line: int
    headings: Sequence[str]
    # Column name to position, counted from 0.
    positions: Mapping[str, int]

    @property
    def unknown_headings(self) -> list[str]:
        known = self.positions.values()
        return [h.strip() for i, h in enumerate(self.headings) if h.strip() and i not in known]


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower())


def find_layout(clean: Path, columns: Columns) -> Layout:
    """The first line that names every required column. Whatever stands above it is a title."""
    with clean.open(encoding="utf-8") as text:
        lines = list(islice(text, HEADER_WITHIN_LINES))
    if not "".join(lines).strip():
        raise Refused("The file is empty.")
    nearest: list[str | None] = []
    for number, line in enumerate(lines, 1):
        splits = [
            (separator, next(csv.reader([line], delimiter=separator, skipinitialspace=True), []))
            for separator in SEPARATORS
        ]
        for separator, headings in splits:
            names = [columns.named(heading) for heading in headings]
            if set(columns.required) <= set(names):
                return Layout(separator, number, headings, _positions(names, number))
            nearest = max(nearest, names, key=lambda found: len(set(found) - {None}))
    missing = ", ".join(name for name in columns.required if name not in nearest)
    if any(nearest):
        raise Refused(f"The header row lacks these columns: {missing}.")
    raise Refused(
        f"No header row was found in the first {HEADER_WITHIN_LINES} lines. "
        f"It must name these columns: {missing}."
    )


def _positions(names: Sequence[str | None], line: int) -> dict[str, int]:
    for name in names:
        if name and names.count(name) > 1:
            raise Refused(f"Line {line} has two columns that both mean {name}. Remove one.")
    return {name: position for position, name in enumerate(names) if name}


def read_table(source: Path, columns: Columns) -> tuple[Layout, list[Row]]:
    """All the rows of a small table: CSV or a workbook, however it was saved."""
    if source.stat().st_size > MAX_TABLE_BYTES:
        raise Refused(f"The file is larger than {MAX_TABLE_BYTES >> 20} MB.")
    with tempfile.TemporaryDirectory() as scratch:
        clean = Path(scratch, "clean.txt")
        write_clean_text(source, clean)
        layout = find_layout(clean, columns)
        with clean.open(encoding="utf-8", newline="") as text:
            return layout, list(_rows(islice(text, layout.header_line, None), layout))


def _rows(lines: Iterable[str], layout: Layout) -> Iterator[Row]:
    def marked_end() -> Iterator[str]:
        # An unclosed quote swallows the rest of the file, this mark included.
        yield from (line if line.endswith("\n") else line + "\n" for line in lines)
        yield "\x1f"

    reader = csv.reader(marked_end(), delimiter=layout.separator, skipinitialspace=True)
    line = layout.header_line + 1
    try:
        for raw in reader:
            if raw == ["\x1f"]:
                return
            if raw and raw[-1].endswith("\x1f"):
                raise csv.Error
            if row := _row([_unwrapped(cell) for cell in raw], line, layout):
                yield row
            line = layout.header_line + reader.line_num + 1
    except csv.Error:
        raise Refused(f"Line {line} opens a quotation mark that is never closed.") from None


def _row(cells: list[str], line: int, layout: Layout) -> Row | None:
    if not any(cells) or list(map(_bare, cells)) == list(map(_bare, layout.headings)):
        return None
    if any(cells[len(layout.headings) :]):
        raise Refused(
            f"Line {line} has more cells than the header. "
            f"Put quotation marks around a value that contains {layout.separator!r}."
        )
    cells += [""] * (len(layout.headings) - len(cells))
    return Row(line, {name: cells[position] for name, position in layout.positions.items()})


def _unwrapped(cell: str) -> str:
    """Drop the ="..." or leading apostrophe that keeps a spreadsheet's cell as text."""
    cell = cell.strip()
    if found := re.fullmatch(r'="(.*)"|\'([-+=@\d].*)', cell, re.DOTALL):
        return found[1] or found[2] or ""
    return cell
