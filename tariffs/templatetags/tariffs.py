from datetime import date
from typing import Any

from django import template

from common.dates import DAY, short_date
from common.web.tables import badge
from tariffs.models import Filing
from tariffs.schedule import Dated

register = template.Library()


@register.filter
def address(record: Any, public: bool) -> str:
    """On the public site, or in the portal."""
    return str(record.public_url if public else record.get_absolute_url())


@register.filter
def stage(filing: Filing) -> str:
    return badge(filing.stage, filing.stage.capitalize())


@register.filter
def days_held(span: Dated[Any]) -> str:
    if span.ends == date.max:
        return f"From {short_date(span.starts)}"
    if span.starts == span.ends:
        return "Replaced before it took effect"
    return f"{short_date(span.starts)} to {short_date(span.ends - DAY)}"
