"""The demo's obligations: a customer's request, and a notice of planned work."""

from datetime import date, timedelta

from customers.models import Account
from obligations.models import Kind, Obligation
from obligations.services import announcements, requests

CARRIER = "harbor"


def add_open_tasks(today: date) -> None:
    if Obligation.objects.filter(kind=Kind.BNA_MANUAL).exists():
        return
    requests.make_request(
        today=today,
        account=Account.objects.get(ban="NY1001"),
        kind=Kind.BNA_MANUAL,
        details="Please send the billing names for the 12 numbers in our letter.",
        received_on=today - timedelta(days=10),
    )
    announcements.announce(
        today=today,
        kind=Kind.PLANNED_WORK,
        state="NY",
        day=today + timedelta(days=20),
        details="We will upgrade the tandem switch between 1 and 3 a.m. Calls may be blocked.",
    )
