"""HTML to PDF, with nothing fetched. A `stylesheet` is the name of a static file."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders

from common.errors import Refused

# A web process has several threads, and WeasyPrint does not promise to be safe among them.
_one_at_a_time = threading.Lock()


def render_pdf(html: str, *, stylesheet: str) -> bytes:
    with laid_out(html, stylesheet=stylesheet) as document:
        pdf: bytes = document.write_pdf()
    return pdf


def locate(html: str, *, stylesheet: str, element_id: str) -> tuple[int, float]:
    """The page that an element falls on, from 0, and its inches from the top of that page."""
    with laid_out(html, stylesheet=stylesheet) as document:
        pages = enumerate(document.pages)
        number, page = next(each for each in pages if element_id in each[1].anchors)
        return number, page.anchors[element_id][1] / 96


@contextmanager
def laid_out(html: str, *, stylesheet: str, extra_css: str = "") -> Iterator[Any]:
    """Yield the WeasyPrint document, and keep other threads from printing until the block ends."""
    with _one_at_a_time:
        yield _lay_out(html, stylesheet, extra_css)


def _lay_out(html: str, stylesheet: str, extra_css: str) -> Any:
    try:
        import weasyprint  # takes half a second, which only a renderer should pay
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
        font_config=_fonts(os.getpid()),
    )


@cache
def _fonts(process: int) -> Any:
    """A new one for each PDF is never wholly freed. A fork needs its own, as Pango has threads."""
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()
