"""Reads what each template has corrected, and compares that with a carrier's own pages.

A correction names items of today's template, so the values are stated only there. It offers only
what it names, which leaves the carrier's other edits alone.
"""

import tomllib
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import BaseModel

from tariffs.catalog import DATA_FOLDER, TariffTemplate, TemplatePage
from tariffs.models import Item, PageRevision, Paragraph, Rate, Term


class RateName(BaseModel, frozen=True, extra="forbid"):
    element: str
    unit: str


class TemplateCorrection(BaseModel, frozen=True, extra="forbid"):
    # Tariffs and filings store this key, so it must never change.
    key: str
    section: str = ""
    reason: str
    # These map a term's key, or a rate's element code, to the fields that were corrected.
    term_fields: dict[str, list[str]] = {}
    rate_fields: dict[str, list[str]] = {}
    new_terms: list[str] = []
    new_rates: list[RateName] = []
    # A new paragraph is named by its opening words, and one that it no longer has by its text.
    new_paragraphs: list[str] = []
    old_paragraphs: list[str] = []


@cache
def load_corrections(code: str) -> list[TemplateCorrection]:
    path = DATA_FOLDER / "corrections" / f"{code}.toml"
    if not path.exists():
        return []
    entries = tomllib.loads(path.read_text(encoding="utf-8"))["corrections"]
    return [TemplateCorrection(**entry) for entry in entries]


@dataclass(frozen=True)
class ItemEdit:
    """One change to a tariff. An addition has no `old` item, and a removal has no `new` one."""

    old: Item | None
    new: Item | None
    # A changed item takes these values, in its own fields or in those of its term.
    values: dict[str, Any] = field(default_factory=dict)
    # An added item goes on the page with this page's title.
    template_page: TemplatePage | None = None

    @property
    def before(self) -> str:
        return _describe(self.old)

    @property
    def after(self) -> str:
        return _describe(self.new)


def _describe(item: Item | None) -> str:
    if isinstance(item, Term):
        return item.rule.text
    if isinstance(item, Rate):
        price = item.price_text.replace("\n", ", ")
        return f"{item.description}: {price} {item.unit_text}."
    return item.text if item else ""


def set_values(item: Item, values: dict[str, Any]) -> Item:
    if isinstance(item, Term):
        item.value = item.value | values
    else:
        for name, value in values.items():
            setattr(item, name, value)
    return item


def find_edits(
    correction: TemplateCorrection, template: TariffTemplate, pages: Sequence[PageRevision]
) -> list[ItemEdit]:
    """Return the edits that these pages still lack. With none, the correction is not needed."""
    items = [item for page in pages for item in page.items]
    edits = [
        ItemEdit(item, None)
        for item in items
        if isinstance(item, Paragraph) and item.text in correction.old_paragraphs
    ]
    for page in template.pages:
        edits += _find_changes(correction, page, items)
        edits += (
            ItemEdit(None, item, template_page=page)
            for item in _new_items(correction, page)
            if not any(_is_same_item(item, other) for other in items)
        )
    return edits


def _find_changes(
    correction: TemplateCorrection, page: TemplatePage, items: Sequence[Item]
) -> Iterator[ItemEdit]:
    values_by_key = {
        term.key: {name: term.value[name] for name in correction.term_fields[term.key]}
        for term in page.terms
        if term.key in correction.term_fields
    }
    values_by_element = {
        rate.element: rate.model_dump(mode="json", include={*correction.rate_fields[rate.element]})
        for rate in page.rates
        if rate.element in correction.rate_fields
    }
    for item in items:
        if isinstance(item, Term):
            values = values_by_key.get(item.key, {})
            current = item.rule.model_dump(mode="json")
        else:
            values = values_by_element.get(item.element, {}) if isinstance(item, Rate) else {}
            current = vars(item)
        if any(current[name] != value for name, value in values.items()):
            yield ItemEdit(item, set_values(copy(item), values), values)


def _new_items(correction: TemplateCorrection, page: TemplatePage) -> Iterator[Item]:
    for paragraph in page.paragraphs:
        if paragraph.text.startswith(tuple(correction.new_paragraphs)):
            yield Paragraph(**paragraph.model_dump())
    for term in page.terms:
        if term.key in correction.new_terms:
            yield Term(**term.model_dump())
    for rate in page.rates:
        if RateName(element=rate.element, unit=rate.unit) in correction.new_rates:
            yield Rate(**rate.model_dump())


def _is_same_item(item: Item, other: Item) -> bool:
    if isinstance(item, Term):
        return isinstance(other, Term) and item.key == other.key
    if isinstance(item, Rate):
        return isinstance(other, Rate) and (item.element, item.unit) == (other.element, other.unit)
    return isinstance(other, Paragraph) and item.text == other.text
