"""Rendering HTML as a PDF without fetching any URL. A `stylesheet` names a static file."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders

from common.errors import Refused

PIXELS_PER_INCH = 96

# A web process has several threads, and WeasyPrint does not promise to be safe among them.
_weasyprint_lock = threading.Lock()


def render_pdf(html: str, *, stylesheet: str) -> bytes:
    with open_layout(html, stylesheet=stylesheet) as document:
        pdf: bytes = document.write_pdf()
    return pdf


def locate_element(html: str, *, stylesheet: str, element_id: str) -> tuple[int, float]:
    """Return an element's page, counted from 0, and its distance in inches from the page's top."""
    with open_layout(html, stylesheet=stylesheet) as document:
        for number, page in enumerate(document.pages):
            if element_id in page.anchors:
                return number, page.anchors[element_id][1] / PIXELS_PER_INCH
    raise ValueError(f"The document has no element with the id {element_id}.")


@contextmanager
def open_layout(html: str, *, stylesheet: str, extra_css: str = "") -> Iterator[Any]:
    """Yield the WeasyPrint document, and keep other threads from printing until the block ends."""
    with _weasyprint_lock:
        yield _lay_out(html, stylesheet, extra_css)


def _lay_out(html: str, stylesheet: str, extra_css: str) -> Any:
    try:
        # This import takes half a second, so only a process that prints should pay for it.
        import weasyprint
    except OSError as error:
        raise Refused(
            "PDFs need the Pango library. On Debian or Ubuntu: "
            "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
            "fonts-liberation"
        ) from error

    fetch_nothing = weasyprint.URLFetcher(allowed_protocols=frozenset())
    css = Path(str(finders.find(stylesheet))).read_text(encoding="utf-8") + extra_css
    return weasyprint.HTML(string=html, url_fetcher=fetch_nothing).render(
        stylesheets=[weasyprint.CSS(string=css, url_fetcher=fetch_nothing)],
        font_config=_font_configuration(os.getpid()),
    )


@cache
def _font_configuration(process_id: int) -> Any:
    """Return the process's one font configuration.

    A new configuration for each PDF would leak memory. A forked process needs its own, because
    Pango uses threads.
    """
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()
