"""The streaming reader for XML. A file with a DTD is refused, so no entity is ever expanded."""

from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.parsers import expat

import polars as pl

from common.errors import Refused
from common.files.text import MAX_LINE, TextFile
from usage.formats.layout import FormatLayout
from usage.readers.records import RawRecords, RecordBatch

BLOCK_BYTES = 256 << 10
MAX_TAG_BYTES = 4 * BLOCK_BYTES
RECORDS_IN_BATCH = 50_000
MAX_DEPTH = 50
_TRUNCATION_ERROR_CODES = {
    expat.errors.codes[expat.errors.XML_ERROR_NO_ELEMENTS],
    expat.errors.codes[expat.errors.XML_ERROR_UNCLOSED_TOKEN],
    expat.errors.codes[expat.errors.XML_ERROR_PARTIAL_CHAR],
}


def read_batches(text: TextFile, layout: FormatLayout) -> Iterator[RecordBatch]:
    collector = _RecordCollector(layout)
    if not text.opening.strip():
        raise Refused("The file is empty.")
    for block in text.blocks(BLOCK_BYTES):
        collector.feed(block)
        if len(collector.rows) >= RECORDS_IN_BATCH:
            yield collector.take_batch()
    collector.feed(b"", final=True)
    _check_record_count(collector.record_count, collector.stated_count, layout)
    if collector.rows:
        yield collector.take_batch()


def _check_record_count(record_count: int, stated_count: str | None, layout: FormatLayout) -> None:
    _, _, footer = layout.count_path.partition("/")
    if stated_count is None:
        raise Refused(f"The file has no {footer}, so it may be incomplete.")
    if not stated_count or stated_count.lstrip("0") != str(record_count).lstrip("0"):
        raise Refused(
            f"The file holds {record_count:,} records, but its {footer} says "
            f"“{stated_count[:20]}”. It is incomplete."
        )


class _RecordCollector:
    """Collects a row for each record. It uses Expat, which reports lines and builds no tree."""

    def __init__(self, layout: FormatLayout) -> None:
        self.layout = layout
        self.paths_by_field = {
            name: [f"{layout.record_path}/{path.strip()}" for path in alternatives.split("|")]
            for name, alternatives in layout.fields.items()
        }
        self.wanted_paths = {layout.count_path}.union(*self.paths_by_field.values())
        self.open_paths: list[str] = []
        self.text_by_path: dict[str, str] = {}
        self.rows: list[tuple[Any, ...]] = []
        self.stated_count: str | None = None
        self.record_count = 0
        self.record_line = 0
        self.bytes_fed = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self._refuse_doctype
        self.parser.StartElementHandler = self._start_element
        self.parser.EndElementHandler = self._end_element

    def feed(self, block: bytes, *, final: bool = False) -> None:
        # Expat allows nothing before the declaration, not even the blank line that an editor adds.
        if not self.bytes_fed and block.lstrip().startswith(b"<?"):
            block = block.lstrip()
        self.bytes_fed += len(block)
        try:
            self.parser.Parse(block, final)
        except expat.ExpatError as error:
            is_truncated = error.code in _TRUNCATION_ERROR_CODES
            problem = "was cut short" if is_truncated else "is not well-formed XML"
            raise Refused(f"The file {problem}: {error}.") from None
        # Expat holds an unfinished tag in memory, however long it grows.
        if self.bytes_fed - self.parser.CurrentByteIndex > MAX_TAG_BYTES:
            raise Refused(f"The file has a tag of more than {MAX_TAG_BYTES >> 20} MB.")

    def take_batch(self) -> RecordBatch:
        """Return the rows that have been collected so far, and start a new batch."""
        rows = self.rows
        self.rows = []
        first_line = rows[0][0]
        last_line = rows[-1][0]
        read = partial(_rows_to_records, rows, list(self.paths_by_field))
        return RecordBatch(range(first_line, last_line + 1), read)

    def _refuse_doctype(self, *declaration: object) -> None:
        raise Refused("The file declares a DTD or entities, which call records never do.")

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        _, _, name = tag.rpartition(":")
        path = f"{self.open_paths[-1]}/{name}" if self.open_paths else name
        self.open_paths.append(path)
        if len(self.open_paths) > MAX_DEPTH:
            raise Refused(f"The file's XML is nested more than {MAX_DEPTH} deep.")
        if path == self.layout.record_path:
            # A line number identifies a record, so records that share a line get the next numbers.
            self.record_line = max(self.parser.CurrentLineNumber, self.record_line + 1)
            self.text_by_path = {f"{path}/@{key}": value for key, value in attributes.items()}
        elif path in self.wanted_paths and path not in self.text_by_path:
            self.text_by_path[path] = ""
            self.parser.CharacterDataHandler = partial(self._append_text, path)

    def _append_text(self, path: str, text: str) -> None:
        self.text_by_path[path] = self.text_by_path.get(path, "") + text
        if len(self.text_by_path[path]) > MAX_LINE:
            raise Refused(f"The file has a value of more than {MAX_LINE:,} characters.")

    def _end_element(self, tag: str) -> None:
        path = self.open_paths.pop()
        if path in self.wanted_paths:
            self.parser.CharacterDataHandler = None
            if path == self.layout.count_path:
                self.stated_count = self.text_by_path.pop(path, "").strip()
        elif path == self.layout.record_path:
            self.record_count += 1
            values = map(self._first_value, self.paths_by_field.values())
            self.rows.append((self.record_line, *values))

    def _first_value(self, paths: list[str]) -> str:
        for path in paths:
            if value := self.text_by_path.get(path, "").strip():
                return value
        return ""


def _rows_to_records(rows: list[tuple[Any, ...]], field_names: list[str]) -> RawRecords:
    schema = {"line": pl.Int64(), **dict.fromkeys(field_names, pl.String())}
    cells = pl.DataFrame(rows, schema=schema, orient="row").with_columns(well_formed=True)
    # A record's XML is not kept, so its text is a summary of its fields.
    labeled_values = (pl.lit(f"{name}=") + pl.col(name) for name in field_names)
    summary = pl.concat_str(labeled_values, separator=" ")
    return RawRecords(cells=cells, get_texts=lambda: cells.select(summary).to_series())
