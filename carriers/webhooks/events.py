"""What webhooks tell of. A payload is thin: its `url` has the rest, under the API's permissions."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Subject:
    route: str
    happenings: Mapping[str, str]
    # The payload's keys, besides `id`, `url` and `ban`. Each is an attribute of the record.
    fields: tuple[str, ...]
    # Customers hear of their own accounts' records, and of those that are on no account.
    staff_only: bool = False


SUBJECTS = {
    "invoice": Subject(
        "invoice-detail",
        {"issued": "is issued", "printed": "has its PDF", "voided": "is voided"},
        ("number", "bill_date", "due_date", "total", "balance_due"),
    ),
    "payment": Subject(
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
    "dispute": Subject(
        "dispute-detail",
        {
            "filed": "is filed",
            "message": "has a new message",
            "closed": "is decided or withdrawn",
            "reopened": "is reopened",
        },
        ("claim_id", "status", "amount", "credited"),
    ),
    "report": Subject(
        "report-detail",
        {"submitted": "is submitted", "closed": "is accepted, rejected or withdrawn, or lapses"},
        ("kind", "status"),
    ),
    "order": Subject(
        "order-detail",
        {"received": "is received", "changed": "has a new entry on its timeline"},
        ("pon", "version", "status"),
    ),
    "filing": Subject(
        "filing-detail",
        {"filed": "is filed", "withdrawn": "is withdrawn", "rejected": "is rejected"},
        ("status", "effective_on"),
    ),
}

EVENT_CHOICES = [
    (f"{name}.{happening}", f"{name}.{happening}: the {name} {success_message}")
    for name, subject in SUBJECTS.items()
    for happening, success_message in subject.happenings.items()
]
