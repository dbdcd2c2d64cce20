"""The filed pages are the rate table: every rate and term belongs to one revision of one page."""

from tariffs.models.filings import Filing, PageRevision
from tariffs.models.imports import TariffImport
from tariffs.models.items import Block, Item, PageItem, Paragraph, Rate, Rule, Term
from tariffs.models.tariff import Tariff

__all__ = [
    "Block",
    "Filing",
    "Item",
    "PageItem",
    "PageRevision",
    "Paragraph",
    "Rate",
    "Rule",
    "Tariff",
    "TariffImport",
    "Term",
]
