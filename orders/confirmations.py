"""A firm order confirmation. It prints from what its event keeps, so it never changes."""

from decimal import Decimal

from django.http import HttpResponse
from django.template.loader import render_to_string

from common.errors import Refused
from common.files import writing
from common.pdf.rendering import render_pdf
from orders.models import Order


def download(order: Order, *, event: int | None = None) -> HttpResponse:
    """The latest, unless an `event` is named."""
    every = order.events.filter(confirmation__isnull=False)
    found = (every.filter(pk=event) if event else every).last()
    if found is None:
        raise Refused(f"{order} has no such confirmation.")
    kept = found.confirmation
    quote = {
        "lines": [line | {"amount": Decimal(line["amount"])} for line in kept["lines"]],
        "notes": kept["notes"],
        **{name: Decimal(kept[name]) for name in ("one_time", "monthly")},
    }
    context = {"order": order, "event": found, "kept": kept, "quote": quote}
    html = render_to_string("orders/confirmation.html", context)
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return writing.download(pdf, name=f"confirmation-{order.pon}-{found.version}", kind="pdf")
