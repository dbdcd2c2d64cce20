"""Files with separators between their cells. A broken line costs no other record."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import polars as pl

from common.errors import Refused
from common.files.reading import SEPARATORS, cells_of, find_layout
from common.files.text import Text
from usage import formats
from usage.formats.layout import MAX_COLUMNS, Layout
from usage.readers.records import (
    MAX_LINES_IN_RECORD,
    Batch,
    Chunk,
    Records,
    chunks,
    lines_of,
    numbered,
)


@dataclass(frozen=True)
class Table:
    """A layout, as it falls on one file."""

    separator: str
    titles: Sequence[str]
    # Counted from 0.
    positions: Mapping[str, int]
    # The fewest cells that a record has, and the most that are read.
    least: int
    width: int
    # Whether it is a fault to have more.
    bounded: bool
    skip_starting: tuple[str, ...]


def batches(text: Text, layout: Layout) -> Iterator[Batch]:
    table = _table(text.head, layout)
    for chunk in chunks(text, skip=len(table.titles), width=table.width, quoted=True):
        yield Batch(chunk.lines, partial(_read, chunk, table))


def usual_separator(head: Sequence[str]) -> str:
    """The one that gives the most lines the same, largest, number of cells."""

    def evidence(separator: str) -> int:
        widths = Counter(len(cells_of(line, separator)) for line in head if line.strip())
        return max(((width - 1) * lines for width, lines in widths.items()), default=0)

    return max(SEPARATORS, key=evidence)


def _table(head: Sequence[str], layout: Layout) -> Table:
    if not "".join(head).strip():
        raise Refused("The file is empty.")
    headings = layout.headings
    positions = {name: int(at) - 1 for name, at in layout.fields.items() if name not in headings}
    if headings:
        header = find_layout(head, layout.columns)
        positions |= {n: header.positions[h] for n, h in headings.items() if h in header.positions}
        separator, skip, most = header.separator, header.header_line, len(header.headings)
    else:
        separator = layout.separator or usual_separator(head)
        skip = layout.skip_lines or _titles(head, separator, layout)
        most = layout.cells[1] if layout.cells else 0
    least = max(at for name, at in positions.items() if name not in layout.optional) + 1
    width = max(most, *(at + 1 for at in positions.values()))
    if width > MAX_COLUMNS:
        raise Refused(f"The file has more than {MAX_COLUMNS:,} columns.")
    least = max(least, layout.cells[0] if layout.cells else 0)
    return Table(separator, head[:skip], positions, least, width, bool(most), layout.skip_starting)


def _titles(head: Sequence[str], separator: str, layout: Layout) -> int:
    """How many lines stand above the first record, in a format that has no header of its own."""
    for count, line in enumerate(head):
        cells = cells_of(line, separator)
        is_title = sum(map(bool, cells)) <= 2 and not re.search(r"\d:\d\d|\d{7}", line)
        if (layout.detect and formats.is_record(layout, cells)) or (
            re.search(r"\d", line) and not is_title
        ):
            return count
    return 0


def _read(chunk: Chunk, table: Table) -> Records:
    cells = None if table.skip_starting else _all_regular(chunk, table)
    if cells is None:
        cells = _line_by_line(chunk, table)
        texts = partial(cells.get_column, "text")
    else:
        texts = partial(_texts, chunk)
    cut = 0
    if not chunk.text.endswith(b"\n") and cells.height and not cells["well_formed"][-1]:
        last = texts()[-1]
        # A closing remark has no line end either.
        stops_short = len(_split(last, table.separator) or ()) < table.least
        if stops_short and (re.match(r"\W*\d", last) or last.count(table.separator) > 1):
            cut = cells["line"][-1]
    return Records(
        cells.drop("text", strict=False), texts, table.titles, cut, table.separator != ","
    )


def _texts(chunk: Chunk) -> pl.Series:
    return lines_of(chunk)["text"]


def _parsed(text: bytes, table: Table, *, truncate: bool) -> pl.DataFrame:
    """The fields, and `short`: whether the row may have too few cells."""
    names = [f"_{position}" for position in range(table.width)]
    has_quotes, first = b'"' in text, text[: text.find(b"\n")]
    # Polars takes its width from the first line, and would unpack text that starts with "x^".
    is_full = not has_quotes and first.count(table.separator.encode()) == table.width - 1
    needs_header = not (is_full and first[:1].isdigit())
    frame = pl.read_csv(
        f"{table.separator.join(names)}\n".encode() + text if needs_header else text,
        has_header=needs_header,
        schema=dict.fromkeys(names, pl.String),
        separator=table.separator,
        quote_char='"' if has_quotes else None,
        empty_string_is_null=False,
        truncate_ragged_lines=truncate,
    )
    return frame.select(
        **{name: names[position] for name, position in table.positions.items()},
        short=pl.all_horizontal(pl.col(names[table.least - 1 :]) == ""),
    ).rechunk()


def _all_regular(chunk: Chunk, table: Table) -> pl.DataFrame | None:
    """The quick way, for a chunk in which each line is one row with no surplus cells."""
    try:
        frame = _parsed(chunk.text, table, truncate=not table.bounded)
    except pl.exceptions.PolarsError:
        return None
    if frame.height != len(chunk.lines):
        return None
    well_formed = ~frame["short"]
    if not well_formed.all():
        doubtful = frame["short"].arg_true()
        regular = _texts(chunk).gather(doubtful).str.contains(_regular(table))
        well_formed = well_formed.scatter(doubtful, regular)
    return frame.drop("short").with_columns(line=numbered(chunk.lines), well_formed=well_formed)


def _regular(table: Table) -> str:
    """A pattern for the lines that are whole rows, properly quoted."""
    mark = f"[{table.separator}]"
    cell = f'(?:"(?:[^"]|"")*"|="[^"{table.separator}]*"|[^"{table.separator}]*)'
    more = f"{{{table.least - 1},{table.width - 1 if table.bounded else ''}}}"
    return f'^{cell}(?:{mark}{cell}){more}(?:{mark}(?:""| *))*$'


def _line_by_line(chunk: Chunk, table: Table) -> pl.DataFrame:
    lines = lines_of(chunk)
    for start in table.skip_starting:
        lines = lines.filter(~pl.col("text").str.strip_prefix('"').str.starts_with(start))
    is_regular = lines["text"].str.contains(_regular(table))
    regular, odd = lines.filter(is_regular), lines.filter(~is_regular)
    schema = {
        **dict.fromkeys(["text", *table.positions], pl.String()),
        **{"line": pl.Int64(), "well_formed": pl.Boolean()},
    }
    frames = [pl.DataFrame(list(_odd_rows(odd, table)), schema=schema, orient="row")]
    if regular.height:
        text = f"{regular['text'].str.join(chr(10)).item()}\n".encode()
        cells = _parsed(text, table, truncate=True).drop("short")
        frames.append(cells.hstack(regular).with_columns(well_formed=True).select(*schema))
    return pl.concat(frames).sort("line")


def _odd_rows(odd: pl.DataFrame, table: Table) -> Iterator[tuple[object, ...]]:
    texts = dict(odd.select("line", "text").iter_rows())
    last = 0
    for line, text in texts.items():
        if line <= last:
            continue
        cells = _split(text, table.separator)
        if cells is None and (joined := _joined(texts, line, table)):
            last, text, cells = joined
        padded = [*(cells or ()), *[""] * table.width]
        fields = (padded[position] for position in table.positions.values())
        yield text, *fields, line, cells is not None and _is_whole(cells, table)


def _joined(
    texts: Mapping[int, str], first: int, table: Table
) -> tuple[int, str, list[str]] | None:
    """A row with a line break in a cell. Only odd lines are joined, so no good row is swallowed."""
    text = texts[first]
    for line in range(first + 1, first + MAX_LINES_IN_RECORD):
        if line not in texts:
            break
        text += f"\n{texts[line]}"
        if (cells := _split(text, table.separator)) is not None:
            return (line, text, cells) if _is_whole(cells, table) else None
    return None


def _is_whole(cells: Sequence[str], table: Table) -> bool:
    surplus = table.bounded and "".join(cells[table.width :]).strip()
    return len(cells) >= table.least and not surplus


def _split(text: str, separator: str) -> list[str] | None:
    """None if a quotation mark opens a cell and does not close it."""
    mark = re.escape(separator)
    cells = []
    pattern = f' *+"((?:[^"]++|"")*+)" *{mark}|([^{mark}]*+){mark}'
    for found in re.finditer(pattern, text + separator):
        quoted, bare = found.groups()
        if bare is not None and bare.lstrip().startswith('"') and bare.count('"') % 2:
            return None
        cells.append(bare if quoted is None else quoted.replace('""', '"'))
    return cells
