"""Printing a document of any length without holding all of its layout in memory.

WeasyPrint keeps every page's boxes until it has written the file, so a long document is laid out a
batch at a time. A batch's last page is unfinished: it is dropped, and the next batch begins with
what was on it. Footers are printed over the joined pages, once their number is known.

`common.pdf.html_flow` describes the markup. Links within a long document are not kept.
"""

import gc
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from common.pdf.html_flow import Flow, piece_numbers
from common.pdf.rendering import open_layout, render_pdf

BATCH_ROWS = 1000
# Long texts take memory too, so each run of this many characters counts as another row.
CHARACTERS_PER_ROW = 150
# A row with its tags is well under this size unless its text is long.
HTML_PER_ROW = 500

# A batch can begin only between rows.
BATCH_CSS = """
tr { break-inside: avoid; }
@page {
  @bottom-left { content: none; }
  @bottom-center { content: none; }
  @bottom-right { content: none; }
}
"""


@dataclass(frozen=True)
class PrintedBatch:
    pdf: bytes
    # There is one list for each page, in the form of WeasyPrint's `Page.bookmarks`.
    bookmarks: list[list[Any]]
    next_piece: int


def render_long_pdf(html: str, *, stylesheet: str) -> bytes:
    """Return the PDF, printed in one pass if it is short enough and otherwise in batches."""
    rows = html.count("<tr") + html.count("<li")
    if rows <= BATCH_ROWS and len(html) <= BATCH_ROWS * HTML_PER_ROW:
        return render_pdf(html, stylesheet=stylesheet)

    # Importing pypdf is slow, and few processes ever need it.
    from common.pdf.joining import JoinedPdf

    flow = Flow(html)
    joined = JoinedPdf()
    start = 0
    while start < len(flow.pieces):
        batch = _print_batch(flow, start, stylesheet)
        joined.append(batch.pdf, batch.bookmarks)
        start = batch.next_piece
        # A layout is full of reference cycles, so several could pile up before Python frees one.
        gc.collect()
    joined.overlay(render_pdf(flow.blank_pages(joined.page_count), stylesheet=stylesheet))
    return joined.to_bytes()


def _print_batch(flow: Flow, start: int, stylesheet: str) -> PrintedBatch:
    stop = _end_of_batch(flow, start)
    html = flow.excerpt(start, stop)
    with open_layout(html, stylesheet=stylesheet, extra_css=BATCH_CSS) as document:
        pages = document.pages
        if stop < len(flow.pieces):
            pieces_by_page = [piece_numbers(page.anchors) for page in pages]
            if finished := _count_finished_pages(pieces_by_page):
                pages = pages[:finished]
                stop = max(pieces_by_page[finished - 1]) + 1
        return PrintedBatch(
            document.copy(pages).write_pdf(), [page.bookmarks for page in pages], stop
        )


def _end_of_batch(flow: Flow, start: int) -> int:
    stop = start
    rows = 0
    while stop < len(flow.pieces) and rows < BATCH_ROWS:
        rows += 1 + flow.pieces[stop].characters // CHARACTERS_PER_ROW
        stop += 1
    return stop


def _count_finished_pages(pieces_by_page: Sequence[list[int]]) -> int:
    """Count the pages before the last page break that divides no piece, or 0 if there is none."""
    for count in range(len(pieces_by_page) - 1, 0, -1):
        before = pieces_by_page[count - 1]
        after = pieces_by_page[count]
        if before and after and max(before) < min(after):
            return count
    return 0
