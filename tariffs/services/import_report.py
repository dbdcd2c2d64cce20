"""Describes what an import read, for the command line and the API."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from common.errors import Refused
from common.money import plain
from common.trade import USAGE_UNITS, Unit
from tariffs.models import PageRevision, Rate, TariffImport, Term
from tariffs.services import checks, wording_checks
from tariffs.services.marking import MarkedFiling

# Each of these is the key of a term and the name of one of its values.
REPORTED_TERMS = {
    "due_days": ("due_date", "days"),
    "late_fee_percent": ("late_fee", "percent"),
    "dispute_days": ("dispute_window", "days"),
    "default_piu": ("default_piu", "percent"),
    "minute_rounding": ("minute_rounding", "rule"),
    "returned_check_fee": ("returned_check", "amount"),
}


def build_report(record: TariffImport, today: date) -> dict[str, Any]:
    """Return the pages, rates, terms and warnings. What the document does not give is None."""
    if record.filing is None:
        raise Refused(f"This import has no pages. Its status is “{record.status}”.")
    marked = MarkedFiling(record.filing)
    pages = marked.pages
    terms = {term.key: term for page in pages for term in page.terms.all()}
    findings = checks.find_problems(marked) if marked.filing.is_draft else []
    findings += [each for each in checks.find_warnings(marked, today) if each.code != "unprinted"]
    return {
        "pages": [_describe_page(page) for page in pages],
        "rates": [_describe_rate(rate) for page in pages for rate in page.rates.all()],
        "terms": {
            name: _term_value(terms.get(key), field)
            for name, (key, field) in REPORTED_TERMS.items()
        },
        "warnings": [*record.warnings, *_list_doubts(pages), *(each.text for each in findings)],
    }


def _describe_page(page: PageRevision) -> dict[str, Any]:
    facts = {
        "number": page.number,
        "revision": page.revision,
        "issued_on": page.issued_on.isoformat(),
        "effective_on": page.effective_on.isoformat(),
    }
    lines = (f"{each.section} {each.heading} {each.text}" for each in page.paragraphs.all())
    return {
        "section": page.section or None,
        **{name: None if name in page.unknown else value for name, value in facts.items()},
        "text": "\n".join(" ".join(line.split()) for line in lines),
    }


def _describe_rate(rate: Rate) -> dict[str, Any]:
    def as_printed(amount: Decimal | None) -> str | None:
        return rate.format_price(amount).removeprefix("$").replace(",", "") or None

    return {
        "page": None if "number" in rate.page.unknown else rate.page.number,
        "section": rate.page.section or None,
        "name": rate.name,
        "price": as_printed(rate.amount),
        "additional_price": as_printed(rate.additional_amount),
        "unit": _printed_unit(rate),
        "direction": rate.direction or None,
        "element": rate.element,
        "pricing": rate.pricing,
        "billed_on_calls": rate.unit in USAGE_UNITS,
    }


def _printed_unit(rate: Rate) -> str:
    """Return the unit that the page gives, even for a rate that is billed by an entered count."""
    if rate.quoted_per > 1:
        plural = "queries" if rate.unit == Unit.QUERY else f"{rate.unit}s"
        return f"{rate.quoted_per}_{plural}"
    if rate.unit != Unit.EACH:
        return rate.unit
    if rate.per[:1].isdigit():
        return rate.per.replace(" ", "_")
    units = {Unit(unit).label.lower(): Unit(unit).value for unit in USAGE_UNITS}
    return units.get(rate.per, rate.unit)


def _term_value(term: Term | None, field: str) -> object:
    if term is None or term.is_unprinted:
        return None
    value = getattr(term.rule, field)
    if field == "days" and not value and dict(term.rule).get("months"):
        # The period is in months, so it has no number of days.
        return None
    if isinstance(value, Decimal):
        return f"{value:.2f}" if field == "amount" else plain(value)
    return value


def _list_doubts(pages: Sequence[PageRevision]) -> Iterator[str]:
    for page in pages:
        for rule in wording_checks.list_rules(page):
            if rule.doubt:
                stand_in = (
                    f" {rule.rule.text}" if isinstance(rule, Term) and rule.is_unprinted else ""
                )
                yield f"“{rule}” on {page.name}: {rule.doubt}{stand_in}"
        for unused in wording_checks.find_unused_figures(page):
            yield f"{unused.text} on {page.name} was not taken as a rate: “{unused.excerpt}”"
