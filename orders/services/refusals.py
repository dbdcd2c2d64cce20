"""Refusing an order, on a ground that the tariff gives."""

from datetime import date
from decimal import Decimal

from django.db import models
from django.db.models import Q

from billing.models import Deposit
from billing.receivables import open_items
from common.errors import Refused
from common.money import ZERO, dollars, total
from customers.models import Account
from orders.models import Order, Status
from orders.services import cancellations, timeline
from orders.services.catalog import OrderCatalog
from tariffs.terms.enforcement import ServiceRefusal


class RefusalGround(models.TextChoices):
    UNAVAILABLE = "unavailable", "The service cannot lawfully or physically be provided"
    DEBT = "debt", "The customer has an overdue bill"
    CREDIT_RISK = "credit_risk", "The customer seems unlikely to pay"
    UNPAID_DEPOSIT = "unpaid_deposit", "A requested deposit has not been paid"


def allowed_grounds(catalog: OrderCatalog) -> list[RefusalGround]:
    term = catalog.term(ServiceRefusal) or ServiceRefusal()
    is_allowed = {
        RefusalGround.UNAVAILABLE: True,
        RefusalGround.DEBT: term.for_debt,
        RefusalGround.CREDIT_RISK: term.for_credit_risk,
        RefusalGround.UNPAID_DEPOSIT: term.for_unpaid_deposit,
    }
    return [ground for ground in RefusalGround if is_allowed[ground]]


def overdue_amount(account: Account, today: date) -> Decimal:
    """Return what is overdue and undisputed on the customer's accounts in this state."""
    same_customer = Q(acna=account.acna) if account.acna else Q(name__iexact=account.name)
    accounts = Account.objects.filter(same_customer, state=account.state)
    items = open_items.open_items(*accounts)
    overdue = total(item.undisputed for item in items if item.open < 0 or item.due_on < today)
    return max(ZERO, overdue)


def describe_credit_concerns(order: Order, today: date) -> str:
    """Return what staff should know about the customer's debts before they confirm an order."""
    if not order.is_installed:
        return ""
    requested = order.account.deposits.filter(status=Deposit.Status.REQUESTED)
    sentences = [f"{deposit} has not been received." for deposit in requested]
    grounds = allowed_grounds(OrderCatalog(order.account, today))
    may_refuse = RefusalGround.DEBT in grounds or RefusalGround.CREDIT_RISK in grounds
    if may_refuse and (overdue := overdue_amount(order.account, today)):
        sentences.append(f"The customer has {dollars(overdue)} overdue, so you may refuse this.")
    return " ".join(sentences)


def refuse_order(order: Order, *, today: date, ground: str, reason: str) -> None:
    """Close an order that has not been confirmed, at no charge."""
    statuses = (Status.RECEIVED, Status.CLARIFICATION)
    with timeline.lock_order(order, today, *statuses, doing="refused") as catalog:
        if order.confirmed_on or not order.is_installed:
            raise Refused("Only an unconfirmed order with installation work can be refused.")
        if ground not in allowed_grounds(catalog):
            raise Refused(f"{catalog.tariff.name} does not give that ground.", field="ground")
        if ground == RefusalGround.DEBT and not overdue_amount(order.account, today):
            raise Refused("The customer has nothing overdue and undisputed.", field="ground")
        requested = order.account.deposits.filter(
            kind=Deposit.Kind.DEPOSIT, status=Deposit.Status.REQUESTED
        )
        if ground == RefusalGround.UNPAID_DEPOSIT and not requested.exists():
            raise Refused("No requested deposit is unpaid.", field="ground")
        text = f"{RefusalGround(ground).label}. {reason}"
        cancellations.cancel_whole_order(order, catalog, "Refused", text, waive=True)
