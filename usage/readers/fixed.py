"""Files with each field at fixed positions in its line."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial, reduce
from operator import or_

import polars as pl

from common.errors import Refused
from common.files.text import Text
from usage.formats.layout import Layout
from usage.readers.records import Batch, Chunk, Records, chunks, lines_of, numbered

# These lines are long, and a batch has a cost of its own whatever their number.
CHUNK = 30 << 20
# A line may end before these, as it does when its trailing blanks were trimmed.
MAY_BE_MISSING = ("calling_lrn", "called_lrn", "calling_ocn", "called_ocn", "jip", "call_id")


def batches(text: Text, layout: Layout) -> Iterator[Batch]:
    length = layout.record_length
    if length and len(text.opening) >= 2 * length and _is_unbroken(text.opening, layout):
        text.record_length = length
    head = text.head
    if not "".join(head).strip():
        raise Refused("The file is empty.")
    titles = head[: layout.skip_lines or _titles(head, layout)]
    for chunk in chunks(text, skip=len(titles), width=len(layout.fields), size=CHUNK):
        yield Batch(chunk.lines, partial(_read, chunk, layout, titles))


def _is_unbroken(opening: str, layout: Layout) -> bool:
    """One record with modules after it has no line end either, but no second record."""
    starts = (*layout.skip_starting, *layout.kinds) if layout.kinds else ("",)
    return "\n" not in opening.rstrip("\n") and opening[layout.record_length :].startswith(starts)


def _titles(head: Sequence[str], layout: Layout) -> int:
    """Only where every record opens with a number can a title be told from a broken record."""
    if not (layout.kinds and all(kind.isdigit() for kind in layout.kinds)):
        return 0
    return next((n for n, line in enumerate(head) if re.search(r"^\W*\d{4}|\d{12}", line)), 0)


class _Lines:
    """A chunk's lines, to take slices of."""

    def __init__(self, chunk: Chunk, spans: Iterable[tuple[int, int]]) -> None:
        self.chunk, self.count = chunk, len(chunk.lines)
        text, step = chunk.text, len(chunk.text) // len(chunk.lines)
        is_even = step * self.count == len(text) and text[step - 1 :: step] == b"\n" * self.count
        # The distance from one line to the next, if that is always the same.
        self.step = step if is_even and text.isascii() else 0
        # Each holds one position of every line.
        self.strips = {
            at: bytearray()
            for offset, size in spans
            for at in range(offset, min(offset + size, self.step - 1))
        }
        # A thousand lines at a time, which stay in the processor's cache.
        for start in range(0, len(text) if self.step else 0, 1000 * step):
            for at, strip in self.strips.items():
                strip += text[start + at : start + 1000 * step : step]

    @cached_property
    def texts(self) -> pl.Series:
        return lines_of(self.chunk)["text"]

    def lengths(self) -> pl.Series:
        if self.step:
            return pl.repeat(self.step - 1, self.count, eager=True)
        return self.texts.str.len_chars()

    def slice(self, offset: int, size: int) -> pl.Series:
        positions = range(offset, min(offset + size, self.step - 1))
        if not self.step or any(at not in self.strips for at in positions):
            return self.texts.str.slice(offset, size)
        # Striding through the bytes is twice as fast, and shows a field that never varies.
        strips = [self.strips[at] for at in positions]
        if all(strip == strip[:1] * self.count for strip in strips):
            return pl.repeat(bytes(s[0] for s in strips).decode(), self.count, eager=True)
        column = bytearray(b"\n") * (1 + self.count * (len(strips) + 1))
        for at, strip in enumerate(strips, 1):
            column[at :: len(strips) + 1] = strip
        return pl.read_lines(bytes(column)).to_series().slice(1).rechunk()


def _read(chunk: Chunk, layout: Layout, titles: Sequence[str]) -> Records:
    spans = {name: layout.span(name) for name in layout.fields}
    lines = _Lines(chunk, spans.values())
    # The last field may be shorter than its place, unless the records have a stated length.
    least = max(
        at + (size if layout.record_length else 1)
        for name, (at, size) in spans.items()
        if name not in MAY_BE_MISSING
    )
    lengths = lines.lengths()
    cells = pl.DataFrame(dict(_fields(lines, spans))).with_columns(
        line=numbered(chunk.lines),
        well_formed=(lengths >= least) & ~_runs_on(lines, lengths, layout),
    )
    kept, opened, closed = _calls_among(lines, layout)
    cut = 0
    if not chunk.text.endswith(b"\n") and kept[-1] and lines.texts[-1].strip():
        whole = min([layout.record_length or least, *lengths[-3:-1]])
        cut = chunk.lines[-1] if lengths[-1] < max(least, whole) else 0
    return Records(
        cells if kept.all() else cells.filter(kept),
        lambda: lines.texts.filter(kept),
        titles,
        cut,
        packs_opened=opened,
        packs_closed=closed,
    )


def _fields(lines: _Lines, spans: Mapping[str, tuple[int, int]]) -> Iterator[tuple[str, pl.Series]]:
    for name, (offset, size) in spans.items():
        cells = lines.slice(offset, size)
        # Leaving out a field that no record fills in saves reading and storing it.
        is_blank = name in MAY_BE_MISSING and not cells[0].strip("0 ") and (cells == cells[0]).all()
        if not is_blank:
            yield name, cells


def _calls_among(lines: _Lines, layout: Layout) -> tuple[pl.Series, int, int]:
    """Which lines are not headers or trailers, and how many packs the others open and close."""
    if not layout.skip_starting:
        return pl.repeat(True, lines.count, eager=True), 0, 0
    starts = lines.slice(0, max(map(len, layout.skip_starting)))
    skipped = reduce(or_, map(starts.str.starts_with, layout.skip_starting))
    if not (layout.pack and skipped.any()):
        return ~skipped, 0, 0
    others = lines.texts.filter(skipped)
    opened, closed = (int(others.str.starts_with(each).sum()) for each in layout.pack)
    return ~skipped, opened, closed


def _runs_on(lines: _Lines, lengths: pl.Series, layout: Layout) -> pl.Series:
    """Whether a second record follows on the same line, where it would pass for modules."""
    is_long = lengths >= 2 * layout.record_length
    if not (layout.record_length and layout.kinds and is_long.any()):
        return is_long & False
    offset, size = layout.span("kind")
    return lines.slice(layout.record_length + offset, size).is_in(layout.kinds)
