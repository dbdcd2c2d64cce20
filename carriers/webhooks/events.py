"""The events that webhooks report.

A payload has only a few fields. Its `url` gives the rest, subject to the API's permissions.
"""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class EventSubject:
    """A kind of record that has events, such as an invoice."""

    # The name of the API route to one record.
    route: str
    # This maps each event's name to the words that describe it.
    events: Mapping[str, str]
    # The payload's keys, besides `id`, `url` and `ban`. Each is an attribute of the record.
    fields: tuple[str, ...]
    # Unless this is set, a customer gets events for its accounts, and for records on no account.
    staff_only: bool = False


EVENT_SUBJECTS = {
    "invoice": EventSubject(
        "invoice-detail",
        {"issued": "is issued", "printed": "has its PDF", "voided": "is voided"},
        ("number", "bill_date", "due_date", "total", "balance_due"),
    ),
    "payment": EventSubject(
        "payment-detail",
        {
            "received": "is received",
            "changed": "is applied, unapplied or sent back",
            "returned": "is returned by the bank",
            "voided": "is voided",
        },
        ("reference", "received_on", "amount", "unapplied"),
        staff_only=True,
    ),
    "dispute": EventSubject(
        "dispute-detail",
        {
            "filed": "is filed",
            "message": "has a new message",
            "closed": "is decided or withdrawn",
            "reopened": "is reopened",
        },
        ("claim_id", "status", "amount", "credited"),
    ),
    "report": EventSubject(
        "report-detail",
        {"submitted": "is submitted", "closed": "is accepted, rejected or withdrawn, or lapses"},
        ("kind", "status"),
    ),
    "order": EventSubject(
        "order-detail",
        {"received": "is received", "changed": "has a new entry on its timeline"},
        ("pon", "version", "status"),
    ),
    "filing": EventSubject(
        "filing-detail",
        {"filed": "is filed", "withdrawn": "is withdrawn", "rejected": "is rejected"},
        ("status", "effective_on"),
    ),
}

EVENT_CHOICES = [
    (f"{name}.{event}", f"{name}.{event}: the {name} {description}")
    for name, subject in EVENT_SUBJECTS.items()
    for event, description in subject.events.items()
]
