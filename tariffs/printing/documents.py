"""Renders the PDFs of a whole tariff and of a filing's package."""

import hashlib
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from math import ceil
from typing import Any

from django.db import models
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


class PackagePart(models.TextChoices):
    ALL = "all", "The letter, the pages and the redline"
    PAGES = "pages", "The letter and the pages"
    REDLINE = "redline", "The redline"


def render_tariff_pdf(tariff: Tariff, day: date) -> bytes:
    """Return a PDF of the tariff's pages that are in effect on that day."""
    _refuse_concurrence(tariff)
    tariff_sheets = sheets.build_tariff_sheets(TariffBook(tariff), day)
    if not tariff_sheets:
        raise Refused(f"No page of {tariff} was in effect on {long_date(day)}.", field="as_of")
    return _render_pdf(_render_html(tariff.name, tariff_sheets))


def download_tariff(tariff: Tariff, day: date) -> HttpResponse:
    return download_response(
        render_tariff_pdf(tariff, day), name=f"{tariff.code}-{day}", kind="pdf"
    )


def download_filing_package(
    filing: Filing, *, part: str = PackagePart.ALL, kind: str = "pdf"
) -> HttpResponse:
    """Return the filing's transmittal letter, pages and redline as one PDF or Word file."""
    _refuse_concurrence(filing.tariff)
    suffix = "redline" if part == PackagePart.REDLINE else ""
    name = slugify(f"{filing.tariff.code} filing {filing.docket or filing.pk} {suffix}")
    printed_sheets, letter = _collect_package(MarkedFiling(filing), part)
    if not (printed_sheets or letter):
        raise Refused("This filing revises no page, so it has no redline.", field="part")
    if kind == "docx":
        from tariffs.printing.word import render_word  # python-docx is slow to import.

        content = render_word(printed_sheets, letter)
    else:
        content = _render_pdf(_render_html(filing.description, printed_sheets, letter))
    return download_response(content, name=name, kind=kind)


def hash_for_review(marked: MarkedFiling) -> str:
    """Return a hash that changes whenever anything that would be filed changes."""
    html = _render_html(marked.filing.description, *_collect_package(marked, PackagePart.ALL))
    # These affect billing even where they are not printed, so they are hashed separately.
    rates = [
        (rate.element, rate.description, rate.unit_text, rate.price_text)
        for page in marked.pages
        for rate in page.rates.all()
    ]
    terms = [term.value for page in marked.pages for term in page.terms.all()]
    return hashlib.sha256(f"{html}{rates}{terms}".encode()).hexdigest()[:16]


def measure_page_fill(page: PageRevision) -> int:
    """Return the percentage of a sheet that the page fills, which is over 100 if it overflows."""
    context = {"sheet": sheets.build_page_sheet(page)}
    return _measure_fill(render_to_string("tariffs/print/measure.html", context))


def _refuse_concurrence(tariff: Tariff) -> None:
    if tariff.is_concurrence:
        raise Refused(f"{tariff} is another's tariff, so it is not printed. Ask its issuer for it.")


def _collect_package(
    marked: MarkedFiling, part: str
) -> tuple[list[TariffSheet], dict[str, Any] | None]:
    """Return the sheets of that part of the package, and the context of its letter, if any."""
    redline_sheets = [] if part == PackagePart.PAGES else sheets.build_redline_sheets(marked)
    if part == PackagePart.REDLINE:
        return redline_sheets, None
    filing_sheets = sheets.build_filing_sheets(marked)
    letter = {
        "filing": marked.filing,
        "sheets": filing_sheets,
        "changes": marked.rate_changes(),
        "term_changes": marked.term_changes(),
        "has_redline": bool(redline_sheets),
    }
    return filing_sheets + redline_sheets, letter if marked.filing.goes_to_regulator else None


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
