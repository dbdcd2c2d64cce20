"""Joining the separately printed parts of one document."""

import io
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any, cast

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, Fit, IndirectObject, NameObject

POINTS_PER_PIXEL = 0.75
FONT_TAG_LENGTH = 6


class JoinedPdf:
    def __init__(self) -> None:
        self._writer = PdfWriter()
        self._files_read = 0
        # This holds the latest bookmark at each level, as possible parents for the next one.
        self._parents: dict[int, IndirectObject] = {}

    @property
    def page_count(self) -> int:
        return len(self._writer.pages)

    def append(self, pdf: bytes, bookmarks: Sequence[Sequence[Any]]) -> None:
        """Add a part, given each page's WeasyPrint bookmarks. The first part gives the metadata."""
        reader = self._read(pdf)
        if not self.page_count:
            self._writer.pdf_header = reader.pdf_header
            self._writer.metadata = reader.metadata
            if language := reader.root_object.get("/Lang"):
                self._writer.root_object[NameObject("/Lang")] = language
        for page, page_bookmarks in zip(reader.pages, bookmarks, strict=True):
            added = self._writer.add_page(page)
            for level, label, (x, y), _state in page_bookmarks:
                self._add_bookmark(added, level, label, x, y)

    def overlay(self, pdf: bytes) -> None:
        """Print each page of this PDF over the page with the same number."""
        for page, overlay_page in zip(self._writer.pages, self._read(pdf).pages, strict=True):
            page.merge_page(overlay_page)
            page.compress_content_streams()

    def to_bytes(self) -> bytes:
        self._writer.compress_identical_objects()
        output = io.BytesIO()
        self._writer.write(output)
        return output.getvalue()

    def _add_bookmark(self, page: PageObject, level: int, label: str, x: float, y: float) -> None:
        self._parents = {above: item for above, item in self._parents.items() if above < level}
        parent = self._parents[max(self._parents)] if self._parents else None
        top = page.mediabox.height - y * POINTS_PER_PIXEL
        fit = Fit.xyz(left=x * POINTS_PER_PIXEL, top=top, zoom=0)
        self._parents[level] = self._writer.add_outline_item(
            title=label, page_number=page, parent=parent, fit=fit
        )

    def _read(self, pdf: bytes) -> PdfReader:
        reader = PdfReader(io.BytesIO(pdf))
        _tag_fonts(reader, self._files_read)
        self._files_read += 1
        return reader


def _tag_fonts(reader: PdfReader, number: int) -> None:
    """Give a part's fonts a tag of their own, as PDF requires of different subsets of a font.

    WeasyPrint tags every subset of a font alike, so a printer could take one for another.
    """
    tag = ""
    for _ in range(FONT_TAG_LENGTH):
        number, letter = divmod(number, len(ascii_uppercase))
        tag += ascii_uppercase[letter]

    # All of WeasyPrint's pages share one dictionary of resources.
    resources = cast(DictionaryObject, reader.pages[0]["/Resources"])
    fonts = cast(DictionaryObject, resources["/Font"])
    for reference in fonts.values():
        font = reference.get_object()
        name = NameObject(f"/{tag}+{font['/BaseFont'].partition('+')[2]}")
        font[NameObject("/BaseFont")] = name
        for descendant in font.get("/DescendantFonts", []):
            subset = descendant.get_object()
            subset[NameObject("/BaseFont")] = name
            subset["/FontDescriptor"][NameObject("/FontName")] = name
