"""XML, streamed. A file that declares a DTD is refused, so no entity is ever expanded."""

from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.parsers import expat

import polars as pl

from common.errors import Refused
from common.files.text import MAX_LINE, Text
from usage.formats.layout import Layout
from usage.readers.records import Batch, Records

BLOCK = 256 << 10
RECORDS_IN_BATCH = 50_000
MAX_DEPTH = 50
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
    )
}


def batches(text: Text, layout: Layout) -> Iterator[Batch]:
    walk = _Walk(layout)
    if not text.opening.strip():
        raise Refused("The file is empty.")
    for block in text.blocks(BLOCK):
        walk.feed(block)
        if len(walk.rows) >= RECORDS_IN_BATCH:
            yield walk.batch()
    walk.feed(b"", final=True)
    footer = layout.count_path.partition("/")[2]
    if walk.stated is None:
        raise Refused(f"The file has no {footer}, so it may not be whole.")
    if walk.stated.lstrip("0") != str(walk.count).lstrip("0") or not walk.stated:
        raise Refused(
            f"The file holds {walk.count:,} records, but its {footer} says “{walk.stated[:20]}”. "
            "It is not whole."
        )
    if walk.rows:
        yield walk.batch()


class _Walk:
    """Expat itself, because only it tells the line, and it builds no tree."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.places = {
            name: [f"{layout.record_path}/{path.strip()}" for path in paths.split("|")]
            for name, paths in layout.fields.items()
        }
        self.wanted = {layout.count_path, *(p for paths in self.places.values() for p in paths)}
        self.paths: list[str] = []
        self.found: dict[str, str] = {}
        self.rows: list[tuple[Any, ...]] = []
        self.stated: str | None = None
        self.count = self.line = self.fed = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end

    def feed(self, block: bytes, *, final: bool = False) -> None:
        # Expat allows nothing before the declaration, not even the blank line that an editor adds.
        block = block.lstrip() if not self.fed and block.lstrip().startswith(b"<?") else block
        self.fed += len(block)
        try:
            self.parser.Parse(block, final)
        except expat.ExpatError as error:
            cause = "was cut short" if error.code in _CUT_SHORT else "is not well-formed XML"
            raise Refused(f"The file {cause}: {error}.") from None
        # Expat holds an unfinished tag in memory, however long it grows.
        if self.fed - self.parser.CurrentByteIndex > 4 * BLOCK:
            raise Refused(f"The file has a tag of more than {4 * BLOCK >> 20} MB.")

    def batch(self) -> Batch:
        rows, self.rows = self.rows, []
        return Batch(range(rows[0][0], rows[-1][0] + 1), partial(_read, rows, list(self.places)))

    def _refuse_doctype(self, *declared: object) -> None:
        raise Refused("The file declares a DTD or entities, which call records never do.")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        path = f"{self.paths[-1]}/{name}" if self.paths else name
        self.paths.append(path)
        if len(self.paths) > MAX_DEPTH:
            raise Refused(f"The file's XML is nested more than {MAX_DEPTH} deep.")
        if path == self.layout.record_path:
            # A line identifies its record, so those that share one are numbered on from it.
            self.line = max(self.parser.CurrentLineNumber, self.line + 1)
            self.found = {f"{path}/@{key}": value for key, value in attributes.items()}
        elif path in self.wanted and path not in self.found:
            self.found[path] = ""
            self.parser.CharacterDataHandler = partial(self._characters, path)

    def _characters(self, path: str, text: str) -> None:
        self.found[path] = self.found.get(path, "") + text
        if len(self.found[path]) > MAX_LINE:
            raise Refused(f"The file has a value of more than {MAX_LINE:,} characters.")

    def _end(self, tag: str) -> None:
        path = self.paths.pop()
        if path in self.wanted:
            self.parser.CharacterDataHandler = None
            if path == self.layout.count_path:
                self.stated = self.found.pop(path, "").strip()
        elif path == self.layout.record_path:
            self.count += 1
            values = (
                next(filter(None, (self.found.get(each, "").strip() for each in paths)), "")
                for paths in self.places.values()
            )
            self.rows.append((self.line, *values))


def _read(rows: list[tuple[Any, ...]], names: list[str]) -> Records:
    schema = {"line": pl.Int64(), **dict.fromkeys(names, pl.String())}
    cells = pl.DataFrame(rows, schema=schema, orient="row").with_columns(well_formed=True)
    summary = pl.concat_str((pl.lit(f"{name}=") + pl.col(name) for name in names), separator=" ")
    return Records(cells, lambda: cells.select(summary).to_series())
