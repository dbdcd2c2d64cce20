"""Saving an order together with an event on its timeline, and describing the order."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from billing.receivables import ledger
from carriers.services.carriers import lock_carrier
from carriers.webhooks.services import emit_event
from common.dates import DAY, long_date
from common.errors import Refused
from common.tenancy import as_staff, current_scope
from customers.models import Notice
from customers.services import notices
from orders.models import Activity, Order, OrderEvent, Status
from orders.models.orders import CONTACT_ROLES
from orders.services.catalog import OrderCatalog


@contextmanager
def lock_order(order: Order, today: date, *stages: str, doing: str) -> Iterator[OrderCatalog]:
    """Lock the order's account, reload the order and yield the account's catalog.

    Refuse unless the order is an ASR in one of `stages`. `doing` completes the message, as in
    "PON 12 cannot be confirmed".
    """
    with as_staff():
        lock_carrier()
        ledger.lock_account(order.account_id)
        order.refresh_from_db()
        if order.is_constructive:
            raise Refused(f"A constructive order cannot be {doing}: it has no ASR.")
        if order.status not in stages:
            allowed = " or ".join(Status(stage).label.lower() for stage in stages)
            raise Refused(
                f"{order} cannot be {doing}. Its stage is {order.stage.lower()}, not {allowed}."
            )
        yield OrderCatalog(order.account, today)


def record_event(order: Order, today: date, title: str, text: str = "", **more: Any) -> OrderEvent:
    """Save the order, queue its webhook and add an event to its timeline."""
    order.next_due_on = _next_due_date(order)
    order.save()
    emit_event("order.changed" if order.events.exists() else "order.received", order)
    return order.events.create(
        day=today, version=order.version, who=current_scope().actor, title=title, text=text, **more
    )


def send_notice(order: Order, today: date, title: str, text: str, **more: Any) -> None:
    """Save the order, add an event to its timeline and notify the customer of the event."""
    event = record_event(order, today, title, text, **more)
    notices.give_notice(
        order.account,
        topic=Notice.Topic.ORDER,
        key=f"order event {event.pk}",
        subject=f"{order}: {title[0].lower()}{title[1:]}",
        template="orders/notice.txt",
        context={"event": event},
        path=order.get_absolute_url(),
    )


def record_new_version(order: Order, desk: OrderCatalog, title: str, text: str) -> None:
    """Save the order as its next version, with an event that keeps a copy of its details."""
    order.version += 1
    record_event(order, desk.today, title, text, facts=order_details(order, desk))


def join_sentences(*sentences: str) -> str:
    """Join the sentences with spaces, skipping any that are empty."""
    return " ".join(sentence for sentence in sentences if sentence)


def _next_due_date(order: Order) -> date | None:
    """Return the date by which the order's next step is due, or None if no step remains."""
    if not order.is_open:
        return order.closed_on if order.unpriced_cancellations else None
    if order.status == Status.RECEIVED:
        return order.confirm_by or order.received_on
    return order.due_on or order.desired_due_on


def describe_service(order: Order, desk: OrderCatalog) -> str:
    """Describe the service that the order adds, changes or ends."""
    if order.service and order.quantity:
        return f"{order.quantity:,} of {order.service}"
    if order.service:
        return str(order.service)
    if order.element:
        return f"{order.quantity:,} × {desk.services.get(order.element, order.element)}"
    return "All access on the account" if order.activity == Activity.DISCONNECT else "The account"


def order_details(order: Order, desk: OrderCatalog) -> list[tuple[str, str]]:
    """Return a label and a text for each detail of the order that is filled in."""
    names = desk.features | desk.services
    extras = [
        f"{extra['quantity']:,} × {names.get(extra['element'], extra['element'])}"
        for extra in order.extras
    ]
    desired_date = long_date(order.desired_due_on)
    if order.expedite:
        desired_date += ", expedited"
    actl = order.actl
    if order.actl_v is not None:
        actl += f" (V {order.actl_v}, H {order.actl_h})"
    trunk_group = f"{order.get_routing_display()}, for CIC {order.cic}" if order.routing else ""
    details = {
        "Activity": order.get_activity_display(),
        "Service": describe_service(order, desk),
        "Additional items": "\n".join(extras),
        "Desired due date": desired_date,
        "Term": f"{order.term_months} months" if order.term_months else "",
        "PIU": "" if order.piu is None else f"{order.piu}%",
        "End office": order.end_office.clli if order.end_office else "",
        "Far-end office": order.far_office.clli if order.far_office else "",
        "Trunk group": trunk_group,
        "ACTL": actl,
        "TSP code": order.tsp_code,
        "BAN": order.account.ban,
        "CCNA": order.ccna,
        "ACNA": order.acna,
        "New ACNA": order.new_acna,
        "New service ID": order.new_service_id,
        "Premises": order.premises,
        "Bill to": order.bill_to,
        **_contact_details(order),
        "Remarks": order.remarks,
    }
    return [(label, str(text)) for label, text in details.items() if text]


def _contact_details(order: Order) -> dict[str, str]:
    """Return the contact for each role, or a single entry if one person has every role."""
    contacts = {
        label: "{name}, {phone}".format(**order.contacts[role])
        for role, label in CONTACT_ROLES.items()
        if role in order.contacts
    }
    people = set(contacts.values())
    return {"Contact": people.pop()} if len(people) == 1 else contacts


def order_dates(order: Order) -> list[tuple[str, str]]:
    """Return a label and a formatted date for each of the order's dates that is set."""
    labeled_dates = [
        ("Application date", order.received_on),
        ("Confirmation due", order.confirm_by if order.status == Status.RECEIVED else None),
        ("Standard due date", order.standard_due_on),
        ("Confirmed", order.confirmed_on),
        ("Plant test date", order.test_on),
        ("First due date", order.first_due_on if order.first_due_on != order.due_on else None),
        ("Due date", order.due_on),
        ("Ready", order.ready_on),
    ]
    if order.is_open and order.lapses_on:
        # The order is canceled on `lapses_on`, so the day before is the last day to accept.
        labeled_dates.append(("Canceled if not accepted by", order.lapses_on - DAY))
    labeled_dates.append((order.stage, order.closed_on))
    return [(label, long_date(day)) for label, day in labeled_dates if day]
