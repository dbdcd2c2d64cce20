"""Finding the header of a saved table, and reading its rows."""

import csv
import io
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from common.errors import Refused, Unavailable
from common.files import text
from common.files.spellings import unwrapped, word

SEPARATORS = ",;\t|"
MAX_TABLE_BYTES = 20 << 20


@dataclass(frozen=True)
class Columns:
    """The columns that a kind of table has."""

    required: Sequence[str]
    optional: Sequence[str] = ()
    synonyms: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # Looser names, in order of preference. One is taken only if the column has no other.
    fallbacks: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @cached_property
    def _names(self) -> dict[str, str]:
        return {
            word(heading): name
            for name in (*self.required, *self.optional)
            for heading in (name, *self.synonyms.get(name, ()))
        }

    def named(self, headings: Sequence[str]) -> list[str | None]:
        """The column that each heading means."""
        words = [word(heading) for heading in headings]
        names = [self._names.get(each) for each in words]
        for name, fallbacks in self.fallbacks.items():
            for each in map(word, fallbacks):
                if name not in names and each in words and not names[words.index(each)]:
                    names[words.index(each)] = name
        return names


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


def cells_of(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def find_layout(head: Sequence[str], columns: Columns) -> Layout:
    """The first line that names every required column. Whatever stands above it is a title."""
    if not "".join(head).strip():
        raise Refused("The file is empty.")
    nearest: list[str | None] = []
    for number, line in enumerate(head, 1):
        for separator in SEPARATORS:
            headings = cells_of(line, separator)
            names = columns.named(headings)
            if set(columns.required) <= set(names):
                return Layout(separator, number, headings, _positions(names, number))
            nearest = max(nearest, names, key=lambda found: len(set(found) - {None}))
    missing = ", ".join(name for name in columns.required if name not in nearest)
    if any(nearest):
        raise Refused(f"The header row lacks these columns: {missing}.")
    raise Refused(
        f"No header row was found in the first {text.HEAD_LINES} lines. "
        f"It must name these columns: {missing}."
    )


def has_header(head: Sequence[str], columns: Columns) -> bool:
    return any(
        set(columns.required) <= set(columns.named(cells_of(line, separator)))
        for line in head
        for separator in SEPARATORS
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
    with text.opened(source, wanted=lambda head: has_header(head, columns)) as table:
        layout = find_layout(table.head, columns)
        lines = io.StringIO(table.whole(limit=MAX_TABLE_BYTES).replace("\x1f", " "), newline="")
    return layout, list(_rows(islice(lines, layout.header_line, None), layout))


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
            if row := _row([unwrapped(cell) for cell in raw], line, layout):
                yield row
            line = layout.header_line + reader.line_num + 1
    except csv.Error:
        raise Refused(f"Line {line} opens a quotation mark that is never closed.") from None


def _row(cells: list[str], line: int, layout: Layout) -> Row | None:
    words = list(map(word, cells))
    first, *rest = list(filter(None, words)) or [""]
    is_total = re.fullmatch(r"(grand|sub)?totals?", first) and all(map(str.isdigit, rest))
    # A rule of dashes has no words either.
    if not first or is_total or words == list(map(word, layout.headings)):
        return None
    if any(cells[len(layout.headings) :]):
        raise Refused(
            f"Line {line} has more cells than the header. "
            f"Put quotation marks around a value that contains {layout.separator!r}."
        )
    cells += [""] * (len(layout.headings) - len(cells))
    return Row(line, {name: cells[position] for name, position in layout.positions.items()})


@contextmanager
def on_disk(upload: Any) -> Iterator[Path]:
    """A small upload, where the readers can open it."""
    if upload.size > MAX_TABLE_BYTES:
        raise Refused(f"The file is larger than {MAX_TABLE_BYTES >> 20} MB.", field="file")
    with tempfile.NamedTemporaryFile() as copy:
        copy.writelines(upload.chunks())
        copy.flush()
        try:
            yield Path(copy.name)
        except Unavailable:
            raise
        except Refused as refusal:
            raise Refused(str(refusal), field="file") from None
