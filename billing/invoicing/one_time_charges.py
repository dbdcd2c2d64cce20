"""Creates and withdraws one-time charges. The next invoice picks them up."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from billing.invoicing.context import price_list
from billing.models import OneTimeCharge
from billing.rating import one_time
from billing.rating.one_time import OneTimeItem
from billing.rating.workings import CalculationStep
from billing.receivables import ledger
from carriers.models import EndOffice
from common.dates import long_date
from common.errors import Refused
from common.money import dollars
from customers.models import Account
from tariffs.schedule import Citation

MAX_AMOUNT = Decimal(1_000_000_000)


def charge_item(
    account: Account,
    counted: OneTimeItem,
    *,
    day: date,
    occasion: str,
    note: str,
    at: EndOffice | None = None,
) -> list[OneTimeCharge]:
    """Charge for an item at that day's prices. An element that no tariff lists is free."""
    components = one_time.price_item(counted, price_list(account), day)
    if components is None:
        raise Refused(f"{counted.element} is priced case by case. Enter its price.", field="price")
    if any(component.amount > MAX_AMOUNT for component in components):
        raise Refused(f"A charge cannot exceed {dollars(MAX_AMOUNT)}.", field="quantity")
    return [
        OneTimeCharge.objects.create(
            account=account,
            day=day,
            element=counted.element,
            description=f"{component.description} ({note})" if note else component.description,
            occasion=occasion,
            # An item that no tariff lists belongs to neither jurisdiction.
            jurisdiction=component.price.jurisdiction if component.price.citation.page_id else "",
            end_office=at.clli if at else "",
            quantity=component.quantity,
            rate=component.rate,
            amount=component.amount,
            page_id=component.price.citation.page_id,
            cited=component.price.citation.label,
            workings=component.workings(day),
        )
        for component in components
    ]


def charge_fee(
    account: Account,
    *,
    element: str,
    description: str,
    amount: Decimal,
    day: date,
    occasion: str,
    citation: Citation,
    workings: Sequence[tuple[str, str]] = (),
) -> OneTimeCharge:
    """Charge an amount that a tariff term or an agreement sets. No PIU splits it."""
    return OneTimeCharge.objects.create(
        account=account,
        day=day,
        element=element,
        description=description,
        occasion=occasion,
        amount=amount,
        page_id=citation.page_id,
        cited=citation.label,
        workings=[
            CalculationStep("Date", f"{long_date(day)}."),
            *workings,
            CalculationStep("Under", f"{citation}."),
        ],
    )


def charges_for_occasion(occasion: str) -> QuerySet[OneTimeCharge]:
    return OneTimeCharge.objects.filter(occasion=occasion)


def withdraw_charge(charge: OneTimeCharge, *, reason: str, today: date) -> None:
    """Withdraw a charge. If it has been billed, the next invoice credits it."""
    ledger.lock_account(charge.account_id)
    charge.refresh_from_db()
    if charge.withdrawn_on:
        raise Refused(f"This charge was withdrawn on {long_date(charge.withdrawn_on)}.")
    charge.withdrawn_on = today
    charge.withdrawn_because = reason

    charge.save(update_fields=["withdrawn_on", "withdrawn_because"])
