"""Builds the template context that the portal and the public site share."""

from datetime import date
from typing import Any

from django.http import HttpRequest

from common.errors import Refused
from tariffs.forms.tariffs import TariffDateForm
from tariffs.models import PageRevision, Tariff
from tariffs.printing import sheets
from tariffs.services.book import TariffBook
from tariffs.services.marking import MarkedFiling


def get_as_of_date(request: HttpRequest, tariff: Tariff) -> date:
    """Return the date in the `as_of` parameter, or today. An invalid date is refused."""
    form = _bind_date_form(request, tariff)
    if not form.is_valid():
        raise Refused(f"The date cannot be used. {form.errors['as_of'][0]}")
    day: date = form.cleaned_data["as_of"]
    return day


def build_tariff_context(request: HttpRequest, tariff: Tariff) -> dict[str, Any]:
    form = _bind_date_form(request, tariff)
    day = form.cleaned_data["as_of"] if form.is_valid() else tariff.carrier.today()
    book = TariffBook(tariff)
    return {
        "form": form,
        "as_of": day,
        "sheets": sheets.build_tariff_sheets(book, day),
        "filings": list(reversed(book.filings)),
        "pending_filings": [
            filing for filing in book.filings if filing.is_filed and filing.effective_on > day
        ],
    }


def build_filing_context(marked: MarkedFiling) -> dict[str, Any]:
    return {
        "filing": marked.filing,
        "rate_changes": marked.rate_changes(),
        "term_changes": marked.term_changes(),
        "has_redline": bool(marked.bases),
        "sheets": sheets.build_filing_sheets(marked) if marked.pages else [],
    }


def build_page_context(page: PageRevision) -> dict[str, Any]:
    book = TariffBook(page.filing.tariff)
    marked = MarkedFiling(page.filing, book)
    span_by_revision = {span.item: span for span in book.history()}
    # A page that replaces no earlier revision has nothing to be compared with.
    redline = sheets.build_redline_sheet(marked, page) if page in marked.bases else None
    return {
        "page": page,
        "sheet": sheets.build_page_sheet(page),
        "redline": redline,
        "revisions": [
            (revision, span_by_revision.get(revision))
            for revision in reversed(book.revisions_of(page))
        ],
    }


def _bind_date_form(request: HttpRequest, tariff: Tariff) -> TariffDateForm:
    return TariffDateForm({"as_of": request.GET.get("as_of") or tariff.carrier.today()})
