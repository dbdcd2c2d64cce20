"""Readers split a file into batches of records. There is one reader for each shape of file."""

from collections.abc import Callable, Iterator

from common.files.text import TextFile
from usage.formats.layout import FormatLayout
from usage.readers import delimited, fixed, xml
from usage.readers.records import RecordBatch

READERS: dict[str, Callable[[TextFile, FormatLayout], Iterator[RecordBatch]]] = {
    "delimited": delimited.read_batches,
    "fixed": fixed.read_batches,
    "xml": xml.read_batches,
}
