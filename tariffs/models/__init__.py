"""The filed pages are the rate table: every rate and term belongs to one revision of one page."""

from tariffs.models.filings import Filing, PageRevision
from tariffs.models.items import Item, PageItem, Paragraph, Rate, Term
from tariffs.models.tariff import Tariff

__all__ = ["Filing", "Item", "PageItem", "PageRevision", "Paragraph", "Rate", "Tariff", "Term"]
