"""What the portal and the public site both show of a tariff, a filing and a page."""

from datetime import date
from typing import Any

from django.http import HttpRequest

from common.errors import Refused
from tariffs.forms.tariffs import AsOfForm
from tariffs.models import PageRevision, Tariff
from tariffs.printing import sheets
from tariffs.services.book import Book
from tariffs.services.marking import Marked


def _as_of_form(request: HttpRequest, tariff: Tariff) -> AsOfForm:
    return AsOfForm({"as_of": request.GET.get("as_of") or tariff.carrier.today()})


def as_of(request: HttpRequest, tariff: Tariff) -> date:
    form = _as_of_form(request, tariff)
    if not form.is_valid():
        raise Refused(f"The date cannot be used. {form.errors['as_of'][0]}")
    day: date = form.cleaned_data["as_of"]
    return day


def tariff_context(request: HttpRequest, tariff: Tariff) -> dict[str, Any]:
    form, book = _as_of_form(request, tariff), Book(tariff)
    day = form.cleaned_data["as_of"] if form.is_valid() else tariff.carrier.today()
    return {
        "form": form,
        "day": day,
        "sheets": sheets.in_force(book, day),
        "filings": book.filings[::-1],
        "coming": [each for each in book.filings if each.stands and each.effective_on > day],
    }


def filing_context(marked: Marked) -> dict[str, Any]:
    return {
        "filing": marked.filing,
        "changes": marked.rate_changes(),
        "sheets": sheets.of_filing(marked) if marked.pages else [],
    }


def page_context(page: PageRevision) -> dict[str, Any]:
    book = Book(page.filing.tariff)
    marked = Marked(page.filing, book)
    held = {dated.item: dated for dated in book.history()}
    redline = next((each for each in sheets.redline(marked) if each.page == page), None)
    return {
        "page": page,
        "sheet": sheets.of_page(page),
        "redline": redline if page in marked.bases else None,
        "revisions": [(each, held.get(each)) for each in reversed(book.revisions_of(page))],
    }
