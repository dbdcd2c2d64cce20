"""The reader for files with separators between their cells. A broken line affects no other."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import polars as pl

from common.errors import Refused
from common.files.reading import SEPARATORS, find_header, split_cells
from common.files.text import TextFile
from usage import formats
from usage.formats.layout import MAX_COLUMNS, FormatLayout
from usage.readers.records import (
    MAX_LINES_IN_RECORD,
    LineChunk,
    RawRecords,
    RecordBatch,
    line_numbers,
    read_chunks,
    split_lines,
)


@dataclass(frozen=True)
class _Dialect:
    """How one particular file is split, once its layout has been matched to its first lines."""

    separator: str
    title_lines: Sequence[str]
    # Each field's column is counted from 0.
    column_by_field: Mapping[str, int]
    min_cells: int
    # Cells beyond this count are not read. With `rejects_extra_cells`, they must be blank.
    column_count: int
    rejects_extra_cells: bool
    skip_starting: tuple[str, ...]


def read_batches(text: TextFile, layout: FormatLayout) -> Iterator[RecordBatch]:
    dialect = _detect_dialect(text.head, layout)
    chunks = read_chunks(
        text, skip_lines=len(dialect.title_lines), column_count=dialect.column_count, quoted=True
    )
    for chunk in chunks:
        yield RecordBatch(chunk.lines, partial(_read_chunk, chunk, dialect))


def detect_separator(head: Sequence[str]) -> str:
    """Return the separator that gives the most lines the same, largest, number of cells."""

    def score(separator: str) -> int:
        widths = Counter(len(split_cells(line, separator)) for line in head if line.strip())
        return max(((width - 1) * lines for width, lines in widths.items()), default=0)

    return max(SEPARATORS, key=score)


def _detect_dialect(head: Sequence[str], layout: FormatLayout) -> _Dialect:
    if not "".join(head).strip():
        raise Refused("The file is empty.")
    headings = layout.headings
    column_by_field = {
        name: int(number) - 1 for name, number in layout.fields.items() if name not in headings
    }
    # A maximum of zero means that there is no limit.
    min_cells, max_cells = layout.cells or (0, 0)
    if headings:
        header = find_header(head, layout.columns)
        for name, heading in headings.items():
            if heading in header.positions:
                column_by_field[name] = header.positions[heading]
        separator = header.separator
        title_count = header.header_line
        max_cells = len(header.headings)
    else:
        separator = layout.separator or detect_separator(head)
        title_count = layout.skip_lines or _count_title_lines(head, separator, layout)
    last_required_column = max(
        column for name, column in column_by_field.items() if name not in layout.optional
    )
    column_count = max(max_cells, max(column_by_field.values()) + 1)
    if column_count > MAX_COLUMNS:
        raise Refused(f"The file has more than {MAX_COLUMNS:,} columns.")
    return _Dialect(
        separator=separator,
        title_lines=head[:title_count],
        column_by_field=column_by_field,
        min_cells=max(min_cells, last_required_column + 1),
        column_count=column_count,
        rejects_extra_cells=max_cells > 0,
        skip_starting=layout.skip_starting,
    )


def _count_title_lines(head: Sequence[str], separator: str, layout: FormatLayout) -> int:
    """Count the lines above the first record, in a format that has no header of its own."""
    for index, line in enumerate(head):
        cells = split_cells(line, separator)
        if layout.detect and formats.is_record(layout, cells):
            return index
        has_time_or_phone = re.search(r"\d:\d\d|\d{7}", line)
        filled_cells = [cell for cell in cells if cell]
        is_title = len(filled_cells) <= 2 and not has_time_or_phone
        if re.search(r"\d", line) and not is_title:
            return index
    return 0


def _read_chunk(chunk: LineChunk, dialect: _Dialect) -> RawRecords:
    cells = None if dialect.skip_starting else _read_regular_chunk(chunk, dialect)
    if cells is None:
        cells = _read_line_by_line(chunk, dialect)
        get_texts = partial(cells.get_column, "text")
    else:
        get_texts = partial(_get_line_texts, chunk)
    ends_badly = not chunk.text.endswith(b"\n") and cells.height and not cells["well_formed"][-1]
    is_truncated = ends_badly and _is_partial_record(get_texts()[-1], dialect)
    return RawRecords(
        cells=cells.drop("text", strict=False),
        get_texts=get_texts,
        title_lines=dialect.title_lines,
        truncated_line=cells["line"][-1] if is_truncated else 0,
        point_may_separate_thousands=dialect.separator != ",",
    )


def _is_partial_record(text: str, dialect: _Dialect) -> bool:
    """Return whether a last line is the start of a record, and not a closing remark."""
    cells = _split_cells(text, dialect.separator)
    if cells is not None and len(cells) >= dialect.min_cells:
        return False
    return bool(re.match(r"\W*\d", text)) or text.count(dialect.separator) > 1


def _get_line_texts(chunk: LineChunk) -> pl.Series:
    return split_lines(chunk)["text"]


def _parse_csv(text: bytes, dialect: _Dialect, *, ignore_extra_cells: bool) -> pl.DataFrame:
    """Return the fields, and a column `may_be_short` for rows that may have too few cells."""
    names = [f"_{column}" for column in range(dialect.column_count)]
    has_quotes = b'"' in text
    first_line = text[: text.find(b"\n")]
    # Polars takes its width from the first line, and would decompress text that starts with "x^".
    # Adding a header avoids both, but it copies the chunk, so it is skipped when that is safe.
    is_full_width = first_line.count(dialect.separator.encode()) == dialect.column_count - 1
    needs_header = has_quotes or not is_full_width or not first_line[:1].isdigit()
    if needs_header:
        text = f"{dialect.separator.join(names)}\n".encode() + text
    frame = pl.read_csv(
        text,
        has_header=needs_header,
        schema=dict.fromkeys(names, pl.String),
        separator=dialect.separator,
        quote_char='"' if has_quotes else None,
        empty_string_is_null=False,
        truncate_ragged_lines=ignore_extra_cells,
    )
    return frame.select(
        **{field: names[column] for field, column in dialect.column_by_field.items()},
        may_be_short=pl.all_horizontal(pl.col(names[dialect.min_cells - 1 :]) == ""),
    ).rechunk()


def _read_regular_chunk(chunk: LineChunk, dialect: _Dialect) -> pl.DataFrame | None:
    """Read a chunk quickly, or return None unless each line is one row with no extra cells."""
    try:
        frame = _parse_csv(chunk.text, dialect, ignore_extra_cells=not dialect.rejects_extra_cells)
    except pl.exceptions.PolarsError:
        return None
    if frame.height != len(chunk.lines):
        return None
    well_formed = ~frame["may_be_short"]
    if not well_formed.all():
        doubtful_rows = frame["may_be_short"].arg_true()
        doubtful_texts = _get_line_texts(chunk).gather(doubtful_rows)
        is_regular = doubtful_texts.str.contains(_regular_line_pattern(dialect))
        well_formed = well_formed.scatter(doubtful_rows, is_regular)
    return frame.drop("may_be_short").with_columns(
        line=line_numbers(chunk.lines), well_formed=well_formed
    )


def _regular_line_pattern(dialect: _Dialect) -> str:
    """Return a pattern that matches a line that is one complete, properly quoted row."""
    separator = f"[{dialect.separator}]"
    cell = f'(?:"(?:[^"]|"")*"|="[^"{dialect.separator}]*"|[^"{dialect.separator}]*)'
    most = dialect.column_count - 1 if dialect.rejects_extra_cells else ""
    repeats = f"{{{dialect.min_cells - 1},{most}}}"
    trailing_blanks = f'(?:{separator}(?:""| *))*'
    return f"^{cell}(?:{separator}{cell}){repeats}{trailing_blanks}$"


def _read_line_by_line(chunk: LineChunk, dialect: _Dialect) -> pl.DataFrame:
    """Read a chunk's regular lines with Polars, and its irregular lines in Python."""
    lines = split_lines(chunk)
    for prefix in dialect.skip_starting:
        lines = lines.filter(~pl.col("text").str.strip_prefix('"').str.starts_with(prefix))
    is_regular = lines["text"].str.contains(_regular_line_pattern(dialect))
    schema = {
        "text": pl.String(),
        **dict.fromkeys(dialect.column_by_field, pl.String()),
        "line": pl.Int64(),
        "well_formed": pl.Boolean(),
    }
    irregular_rows = list(_read_irregular_lines(lines.filter(~is_regular), dialect))
    frames = [pl.DataFrame(irregular_rows, schema=schema, orient="row")]
    regular_lines = lines.filter(is_regular)
    if regular_lines.height:
        text = regular_lines["text"].str.join("\n").item() + "\n"
        cells = _parse_csv(text.encode(), dialect, ignore_extra_cells=True).drop("may_be_short")
        frames.append(cells.hstack(regular_lines).with_columns(well_formed=True).select(*schema))
    return pl.concat(frames).sort("line")


def _read_irregular_lines(lines: pl.DataFrame, dialect: _Dialect) -> Iterator[tuple[object, ...]]:
    """Yield each record's text, its fields, its line number and whether it is well formed."""
    text_by_line = dict(lines.select("line", "text").iter_rows())
    last_joined_line = 0
    for line, text in text_by_line.items():
        if line <= last_joined_line:
            continue
        cells = _split_cells(text, dialect.separator)
        if cells is None and (joined := _join_multiline_row(text_by_line, line, dialect)):
            last_joined_line, text, cells = joined
        well_formed = cells is not None and _has_valid_cell_count(cells, dialect)
        padded_cells = (cells or []) + [""] * dialect.column_count
        fields = (padded_cells[column] for column in dialect.column_by_field.values())
        yield text, *fields, line, well_formed


def _join_multiline_row(
    text_by_line: Mapping[int, str], first_line: int, dialect: _Dialect
) -> tuple[int, str, list[str]] | None:
    """Return the last line, text and cells of a row that has a line break inside a cell.

    Only irregular lines are joined, so a stray quotation mark never swallows a good row.
    """
    text = text_by_line[first_line]
    for line in range(first_line + 1, first_line + MAX_LINES_IN_RECORD):
        if line not in text_by_line:
            break
        text += f"\n{text_by_line[line]}"
        cells = _split_cells(text, dialect.separator)
        if cells is not None:
            return (line, text, cells) if _has_valid_cell_count(cells, dialect) else None
    return None


def _has_valid_cell_count(cells: Sequence[str], dialect: _Dialect) -> bool:
    if dialect.rejects_extra_cells and "".join(cells[dialect.column_count :]).strip():
        return False
    return len(cells) >= dialect.min_cells


def _split_cells(text: str, separator: str) -> list[str] | None:
    """Return a row's cells, or None if a quotation mark opens a cell and does not close it."""
    escaped = re.escape(separator)
    pattern = f' *+"((?:[^"]++|"")*+)" *{escaped}|([^{escaped}]*+){escaped}'
    cells = []
    for match in re.finditer(pattern, text + separator):
        quoted, bare = match.groups()
        if bare is not None and bare.lstrip().startswith('"') and bare.count('"') % 2:
            return None
        cells.append(bare if quoted is None else quoted.replace('""', '"'))
    return cells
