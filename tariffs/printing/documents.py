"""The PDFs: a whole tariff, and a filing's package."""

import hashlib
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from math import ceil
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils.text import slugify

from common.dates import long_date
from common.errors import Refused
from common.files.writing import download
from common.pdf import rendering
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.printing import sheets
from tariffs.printing.sheets import Sheet
from tariffs.services.book import Book
from tariffs.services.marking import Marked

STYLESHEET = "tariffs/sheet.css"
# In inches, as in the stylesheet's @page rule.
BODY_TOP, BODY_HEIGHT = 1.5, 8.05


def tariff_pdf(tariff: Tariff, day: date) -> bytes:
    found = sheets.in_force(Book(tariff), day)
    if not found:
        raise Refused(f"No page of {tariff} was in force on {long_date(day)}.", field="as_of")
    return _printed(_html(tariff.name, found))


def tariff_download(tariff: Tariff, day: date) -> HttpResponse:
    return download(tariff_pdf(tariff, day), name=f"{tariff.code}-{day}", kind="pdf")


def package_download(filing: Filing) -> HttpResponse:
    """The transmittal letter, the pages, and the redline."""
    name = slugify(f"{filing.tariff.code} filing {filing.docket or filing.pk}")
    return download(_printed(_package(Marked(filing))), name=name, kind="pdf")


def review_mark(marked: Marked) -> str:
    """Changes whenever anything that would be filed does."""
    # What a rate is billed as does not print.
    codes = [rate.element for page in marked.pages for rate in page.rates.all()]
    return hashlib.sha256(f"{_package(marked)}{codes}".encode()).hexdigest()[:16]


def fill_of(page: PageRevision) -> int:
    """The percentage of a sheet that it takes, which is over 100 if it runs on to another."""
    return _fill(render_to_string("tariffs/print/measure.html", {"sheet": sheets.of_page(page)}))


def _package(marked: Marked) -> str:
    filed, redline = sheets.of_filing(marked), sheets.redline(marked)
    letter = {
        "filing": marked.filing,
        "sheets": filed,
        "changes": marked.rate_changes(),
        "has_redline": bool(redline),
    }
    return _html(marked.filing.description, [*filed, *redline], letter=letter)


def _html(title: str, found: Sequence[Sheet], **more: Any) -> str:
    return render_to_string(
        "tariffs/print/document.html", {"title": title, "sheets": found, **more}
    )


# Both caches are keyed by the whole text, so they cannot be stale or cross carriers.
@lru_cache(maxsize=16)
def _printed(html: str) -> bytes:
    return rendering.render_pdf(html, stylesheet=STYLESHEET)


@lru_cache(maxsize=512)
def _fill(html: str) -> int:
    sheet, inches = rendering.locate(html, stylesheet=STYLESHEET, element_id="end")
    last = ceil(100 * (inches - BODY_TOP) / BODY_HEIGHT)
    return 100 * sheet + max(1, min(last, 100))
