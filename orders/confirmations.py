"""The firm order confirmation as a PDF. It prints from its stored event, so it never changes."""

from decimal import Decimal

from django.http import HttpResponse
from django.template.loader import render_to_string

from common.errors import Refused
from common.files import writing
from common.pdf.rendering import render_pdf
from orders.models import Order


def download_confirmation(order: Order, *, event_id: int | None = None) -> HttpResponse:
    """Return the confirmation that was sent with this event, or by default the latest one."""
    events = order.events.filter(confirmation__isnull=False)
    if event_id:
        events = events.filter(pk=event_id)
    event = events.last()
    if event is None or event.confirmation is None:
        raise Refused(f"{order} has no such confirmation.")
    confirmation = event.confirmation
    quote = {
        "lines": [line | {"amount": Decimal(line["amount"])} for line in confirmation["lines"]],
        "notes": confirmation["notes"],
        "one_time": Decimal(confirmation["one_time"]),
        "monthly": Decimal(confirmation["monthly"]),
    }
    context = {"order": order, "event": event, "confirmation": confirmation, "quote": quote}
    html = render_to_string("orders/confirmation.html", context)
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return writing.download_response(
        pdf, name=f"confirmation-{order.pon}-{event.version}", kind="pdf"
    )
