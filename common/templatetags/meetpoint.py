"""Filters and tags that every template can use without loading them."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import template
from django.utils.html import format_html

from common import dates, money
from common.web import links, tables

register = template.Library()
register.simple_tag(links.link, name="link")
register.filter("dollars", money.dollars)
register.filter("month", dates.month_name)
register.filter("short_date", dates.short_date)
register.filter("moment", tables.format_datetime)
register.filter("price", money.price)
register.filter("counted", money.counted)

ABBREVIATIONS = {
    "ACNA": "Access customer name abbreviation",
    "ACTL": "Access customer terminal location",
    "ASR": "Access service request",
    "BAN": "Billing account number",
    "BP": "Billing percent: this carrier's share of jointly provided transport",
    "CCNA": "Customer carrier name abbreviation: whoever places the order",
    "CIC": "Carrier identification code",
    "CLLI": "Common language location identifier: the code of a switch",
    "ICB": "Individual case basis: priced by contract",
    "OCN": "Operating company number",
    "PIU": "Percent interstate usage",
    "PON": "Purchase order number",
    "PVU": "Percent VoIP usage",
}


@register.filter
def grouped(number: Decimal | int | str | None) -> str:
    """Return the number with thousands separators, or an empty string if there is no number."""
    if number is None or number == "":
        return ""
    return money.grouped(Decimal(number))


@register.filter
def briefly(number: Decimal) -> str:
    """Return the number with thousands separators and at most four decimal places."""
    return money.grouped(round(number, 4))


@register.filter
def size(amount: Decimal) -> Decimal:
    """Return the amount without its sign."""
    return abs(amount)


@register.filter
def cents(amount: Decimal) -> str:
    """Return the amount with two decimal places and no dollar sign."""
    return f"{amount:,.2f}"


@register.filter
def long_date(day: date | None) -> str:
    return dates.long_date(day) if day else ""


@register.filter
def status(record: Any) -> str:
    """Return the record's status as a colored badge."""
    return tables.status_badge(record.status, record.get_status_display())


@register.simple_tag
def abbr(word: str) -> str:
    """Wrap a known abbreviation in a tag that spells it out. Return any other word unchanged."""
    meaning = ABBREVIATIONS.get(word) or ABBREVIATIONS.get(word.removesuffix("s"))
    return format_html('<abbr title="{}">{}</abbr>', meaning, word) if meaning else word


@register.filter
def percent(number: Decimal | None) -> str:
    return "" if number is None else f"{money.plain(number)}%"
