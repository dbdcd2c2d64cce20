"""Renders the PDFs of a whole tariff and of a filing's package."""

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
from common.files.writing import download_response
from common.pdf import rendering
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.printing import sheets
from tariffs.printing.sheets import TariffSheet
from tariffs.services.book import TariffBook
from tariffs.services.marking import MarkedFiling

STYLESHEET = "tariffs/sheet.css"
# These must agree with the margins in the stylesheet's @page rule.
BODY_TOP_INCHES = 1.5
BODY_HEIGHT_INCHES = 8.05


def render_tariff_pdf(tariff: Tariff, day: date) -> bytes:
    """Return a PDF of the tariff's pages that are in effect on that day."""
    tariff_sheets = sheets.build_tariff_sheets(TariffBook(tariff), day)
    if not tariff_sheets:
        raise Refused(f"No page of {tariff} was in effect on {long_date(day)}.", field="as_of")
    return _render_pdf(_render_html(tariff.name, tariff_sheets))


def download_tariff(tariff: Tariff, day: date) -> HttpResponse:
    return download_response(
        render_tariff_pdf(tariff, day), name=f"{tariff.code}-{day}", kind="pdf"
    )


def download_filing_package(filing: Filing) -> HttpResponse:
    """Return one PDF of the filing's transmittal letter, pages and redline."""
    name = slugify(f"{filing.tariff.code} filing {filing.docket or filing.pk}")
    pdf = _render_pdf(_render_package_html(MarkedFiling(filing)))
    return download_response(pdf, name=name, kind="pdf")


def hash_for_review(marked: MarkedFiling) -> str:
    """Return a hash that changes whenever anything that would be filed changes."""
    # Element codes affect billing but are not printed, so they are hashed separately.
    element_codes = [rate.element for page in marked.pages for rate in page.rates.all()]
    content = f"{_render_package_html(marked)}{element_codes}"
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def measure_page_fill(page: PageRevision) -> int:
    """Return the percentage of a sheet that the page fills, which is over 100 if it overflows."""
    context = {"sheet": sheets.build_page_sheet(page)}
    return _measure_fill(render_to_string("tariffs/print/measure.html", context))


def _render_package_html(marked: MarkedFiling) -> str:
    filing_sheets = sheets.build_filing_sheets(marked)
    redline_sheets = sheets.build_redline_sheets(marked)
    letter = {
        "filing": marked.filing,
        "sheets": filing_sheets,
        "changes": marked.rate_changes(),
        "has_redline": bool(redline_sheets),
    }
    return _render_html(marked.filing.description, filing_sheets + redline_sheets, letter)


def _render_html(
    title: str, printed_sheets: Sequence[TariffSheet], letter: dict[str, Any] | None = None
) -> str:
    context = {"title": title, "sheets": printed_sheets, "letter": letter}
    return render_to_string("tariffs/print/document.html", context)


# Both caches are keyed by the whole HTML, so they cannot go stale or leak between carriers.
@lru_cache(maxsize=16)
def _render_pdf(html: str) -> bytes:
    return rendering.render_pdf(html, stylesheet=STYLESHEET)


@lru_cache(maxsize=512)
def _measure_fill(html: str) -> int:
    full_sheets, end_inches = rendering.locate_element(
        html, stylesheet=STYLESHEET, element_id="end"
    )
    last_sheet_percent = ceil(100 * (end_inches - BODY_TOP_INCHES) / BODY_HEIGHT_INCHES)
    return 100 * full_sheets + max(1, min(last_sheet_percent, 100))
