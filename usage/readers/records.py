"""What a reader hands on, and what the readers of lines share."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from common.files.text import Text

# A batch of short or empty lines would otherwise take far more memory than its bytes.
MAX_CELLS = 4_000_000
MAX_LINES_IN_RECORD = 20
_TOTALS = (
    r"(?i)^\W*(grand |sub)?totals?"
    r"( (calls|records|minutes|seconds|duration|for|of)\b| *(\W\W|\W?\d|\W?$))"
)


@dataclass(frozen=True)
class Records:
    # `line`, `well_formed`, and the text of each field that the file has.
    cells: pl.DataFrame
    # Each record as it stands in the file. Most batches never need it.
    texts: Callable[[], pl.Series]
    # Titles and headings, which come again where files were joined.
    titles: Sequence[str] = ()
    # The file's last line, if it has no line end and stops part way through a record.
    cut_line: int = 0
    # Whether a point may be setting off thousands, as it does where commas are decimal marks.
    points_may_group: bool = False
    # The lines that open and close packs of records.
    packs_opened: int = 0
    packs_closed: int = 0


@dataclass(frozen=True)
class Batch:
    """Unread as yet, so that it can be read on another thread, or passed over."""

    lines: range
    read: Callable[[], Records]


@dataclass(frozen=True)
class Chunk:
    text: bytes
    lines: range


def chunks(
    text: Text, *, skip: int, width: int, quoted: bool = False, size: int = 0
) -> Iterator[Chunk]:
    """The lines after the first `skip`. With `quoted`, a cell's lines are kept together."""
    line, held = 1, b""
    for block in text.chunks(size):
        while line <= skip and block:
            block, line = block.partition(b"\n")[2], line + 1
        block = held + block if held else block
        end = _last_closed_line(block) if quoted and b'"' in block else len(block)
        block, held = block[:end], block[end:]
        for each in _bounded(block, line, width, quoted):
            line = each.lines.stop
            if not each.text.isspace():
                yield each
    yield from _bounded(held, line, width, quoted)


def _last_closed_line(block: bytes) -> int:
    """Where to cut, so as not to part a line that opens a quoted cell from those after it."""
    end = cut = len(block)
    for _ in range(MAX_LINES_IN_RECORD):
        start = block.rfind(b"\n", 0, max(0, end - 1)) + 1
        if block.count(b'"', start, end) % 2:
            cut = start
        if not (end := start):
            break
    return cut


def _bounded(block: bytes, line: int, width: int, quoted: bool) -> Iterator[Chunk]:
    if not block:
        return
    count = _count_lines(block)
    middle = block.find(b"\n", len(block) // 2) + 1 if count * width > MAX_CELLS else 0
    if middle and quoted:
        middle = _last_closed_line(block[:middle])
    if not 0 < middle < len(block) or block.isspace():
        yield Chunk(block, range(line, line + count))
        return
    yield from _bounded(block[:middle], line, width, quoted)
    yield from _bounded(block[middle:], line + block.count(b"\n", 0, middle), width, quoted)


def _count_lines(block: bytes) -> int:
    # Polars counts in half the time, and lets other threads run, but has its own rules for ends.
    if len(block) > 1 << 20 and block[:1].isdigit() and block[-2:].strip() and block[-1:] == b"\n":
        lines = pl.scan_csv(block, has_header=False, quote_char=None, schema={"line": pl.String})
        return int(lines.select(pl.len()).collect().item())
    return block.count(b"\n") + (not block.endswith(b"\n"))


def lines_of(chunk: Chunk) -> pl.DataFrame:
    """The columns `line` and `text`."""
    # The blank line stops Polars from taking text that starts with "x^" for a packed file.
    text = pl.read_lines(b"\n" + chunk.text, name="text").slice(1).rechunk()
    return text.with_columns(line=numbered(chunk.lines))


def numbered(lines: range) -> pl.Expr:
    return pl.int_range(lines.start, lines.stop, dtype=pl.Int64)


def is_filler(records: Records) -> pl.Expr:
    """Whether a line's `text` is blank, a rule, a title or a total, and so no record at all."""
    text = pl.col("text")
    titles = {re.sub(r"[\W_]", "", title.lower()) for title in records.titles} - {""}
    filler = text.str.contains(r"^[\W_]*$") | text.str.contains(_TOTALS)
    if titles:
        filler |= text.str.to_lowercase().str.replace_all(r"[\W_]", "").is_in(titles)
    return filler
