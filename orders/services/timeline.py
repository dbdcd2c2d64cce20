"""Saving an order together with what happened to it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

from billing.receivables import ledger
from carriers.services.carriers import lock_carrier
from carriers.webhooks.services import announce
from common.dates import long_date
from common.errors import Refused
from common.tenancy import as_staff, current
from customers.models import Notice
from customers.services import notices
from orders.models import Order, OrderEvent, Status
from orders.models.orders import DUTIES
from orders.services.catalog import OrderCatalog


@contextmanager
def working_on(order: Order, today: date, *stages: str, doing: str) -> Iterator[OrderCatalog]:
    """Locks the account, and refuses an ASR that is at none of `stages`."""
    with as_staff():
        lock_carrier()
        ledger.lock_account(order.account_id)
        order.refresh_from_db()
        if order.is_constructive:
            raise Refused(f"A constructive order cannot be {doing}: it has no ASR.")
        if order.status not in stages:
            wanted = " or ".join(Status(each).label.lower() for each in stages)
            raise Refused(
                f"{order} cannot be {doing}. Its stage is {order.stage.lower()}, not {wanted}."
            )
        yield OrderCatalog(order.account, today)


def note(order: Order, today: date, title: str, text: str = "", **more: Any) -> OrderEvent:
    order.next_due_on = _next_due(order)
    order.save()
    announce("order.changed" if order.events.exists() else "order.received", order)
    who = current().actor
    return order.events.create(
        day=today, version=order.version, who=who, title=title, text=text, **more
    )


def send_notice(order: Order, today: date, title: str, text: str, **more: Any) -> None:
    """The same, with a notice to the customer."""
    event = note(order, today, title, text, **more)
    notices.give(
        order.account,
        topic=Notice.Topic.ORDER,
        key=f"order event {event.pk}",
        subject=f"{order}: {title[0].lower()}{title[1:]}",
        template="orders/notice.txt",
        context={"event": event},
        path=order.get_absolute_url(),
    )


def new_version(order: Order, desk: OrderCatalog, title: str, text: str) -> None:
    order.version += 1
    note(order, desk.today, title, text, facts=facts(order, desk))


def _next_due(order: Order) -> date | None:
    if not order.is_open:
        return order.closed_on if order.unpriced_cancellations else None
    if order.status == Status.RECEIVED:
        return order.confirm_by or order.received_on
    return order.due_on or order.desired_due_on


def subject(order: Order, desk: OrderCatalog) -> str:
    if order.service:
        return f"{f'{order.quantity:,} of ' if order.quantity else ''}{order.service}"
    if order.element:
        return f"{order.quantity:,} × {desk.services.get(order.element, order.element)}"
    return "All access on the account" if order.activity == "disconnect" else "The account"


def facts(order: Order, desk: OrderCatalog) -> list[tuple[str, str]]:
    names = desk.features | desk.services
    extras = (f"{x['quantity']:,} × {names.get(x['element'], x['element'])}" for x in order.extras)
    actl = order.actl + f" (V {order.actl_v}, H {order.actl_h})" * (order.actl_v is not None)
    every = {
        "Activity": order.get_activity_display(),
        "Service": subject(order, desk),
        "With": "\n".join(extras),
        "Desired due date": long_date(order.desired_due_on) + ", expedited" * order.expedite,
        "Term": order.term_months and f"{order.term_months} months",
        "PIU": order.piu is not None and f"{order.piu}%",
        "End office": order.end_office and order.end_office.clli,
        "Trunk group": order.routing and f"{order.get_routing_display()}, for CIC {order.cic}",
        "ACTL": actl,
        "TSP code": order.tsp_code,
        "BAN": order.account.ban,
        "CCNA": order.ccna,
        "ACNA": order.acna,
        "Premises": order.premises,
        "Bill to": "\n".join(filter(None, (order.billing_name, order.billing_address))),
        **_contacts(order),
        "Remarks": order.remarks,
    }
    return [(label, str(text)) for label, text in every.items() if text]


def _contacts(order: Order) -> dict[str, str]:
    each = {
        label: "{name}, {phone}".format(**order.contacts[duty])
        for duty, label in DUTIES.items()
        if duty in order.contacts
    }
    people = set(each.values())
    return {"Contact": people.pop()} if len(people) == 1 else each


def dates(order: Order) -> list[tuple[str, str]]:
    closed = "Cancelled" if order.status == Status.CANCELLED else order.stage
    every = {
        "Application date": order.received_on,
        "Confirmation due": order.confirm_by if order.status == Status.RECEIVED else None,
        "Standard due date": order.standard_due_on,
        "Confirmed": order.confirmed_on,
        "Plant test date": order.test_on,
        "First due date": order.first_due_on if order.first_due_on != order.due_on else None,
        "Due date": order.due_on,
        "Ready": order.ready_on,
        "Cancelled if not taken, on": order.lapses_on if order.is_open else None,
    }
    pairs = [*every.items(), (closed, order.closed_on)]
    return [(label, long_date(day)) for label, day in pairs if day]
