from datetime import date
from typing import Any

from django import template

from common.dates import DAY, short_date
from common.web.tables import status_badge
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.schedule import Dated

register = template.Library()


@register.filter
def site_url(record: Tariff | Filing | PageRevision, public: bool) -> str:
    """Return the record's URL on the public site if `public` is true, or else in the portal."""
    return record.public_url if public else record.get_absolute_url()


@register.filter
def stage_badge(filing: Filing) -> str:
    return status_badge(filing.stage, filing.stage.capitalize())


@register.filter
def effective_dates(span: Dated[Any]) -> str:
    if span.ends == date.max:
        return f"From {short_date(span.starts)}"
    if span.starts == span.ends:
        return "Replaced before it took effect"
    return f"{short_date(span.starts)} to {short_date(span.ends - DAY)}"
