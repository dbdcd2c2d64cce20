"""Cutting a file into records of text, a batch at a time. There is one reader for each shape."""

from collections.abc import Callable, Iterator

from common.files.text import Text
from usage.formats.layout import Layout
from usage.readers import delimited, fixed, xml
from usage.readers.records import Batch

READERS: dict[str, Callable[[Text, Layout], Iterator[Batch]]] = {
    "delimited": delimited.batches,
    "fixed": fixed.batches,
    "xml": xml.batches,
}
