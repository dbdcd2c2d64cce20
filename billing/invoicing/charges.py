"""Making and withdrawing one-time charges."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from billing.invoicing.context import price_list
from billing.models import OneTimeCharge
from billing.rating import one_time
from billing.rating.one_time import Counted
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
    counted: Counted,
    *,
    day: date,
    occasion: str,
    note: str,
    at: EndOffice | None = None,
) -> list[OneTimeCharge]:
    """At that day's prices. Nothing is charged for an element that no tariff lists."""
    parts = one_time.parts(counted, price_list(account), day)
    if parts is None:
        raise Refused(f"{counted.element} is priced case by case. Give its price.", field="price")
    if any(part.amount > MAX_AMOUNT for part in parts):
        raise Refused(f"A charge is at most {dollars(MAX_AMOUNT)}.", field="quantity")
    return [
        OneTimeCharge.objects.create(
            account=account,
            day=day,
            element=counted.element,
            description=f"{part.description} ({note})" if note else part.description,
            occasion=occasion,
            # What no tariff lists is in neither jurisdiction.
            jurisdiction=part.price.jurisdiction if part.price.citation.page_id else "",
            end_office=at.clli if at else "",
            quantity=part.quantity,
            rate=part.rate,
            amount=part.amount,
            page_id=part.price.citation.page_id,
            cited=part.price.citation.label,
            workings=part.workings(day),
        )
        for part in parts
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
    """A sum that a term or an agreement gives. It is not split by any PIU."""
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


def of_occasion(occasion: str) -> QuerySet[OneTimeCharge]:
    return OneTimeCharge.objects.filter(occasion=occasion)


def withdraw(charge: OneTimeCharge, *, reason: str, today: date) -> None:
    """If it was billed, the next invoice credits it."""
    ledger.lock_account(charge.account_id)
    charge.refresh_from_db()
    if charge.withdrawn_on:
        raise Refused(f"It was withdrawn on {long_date(charge.withdrawn_on)}.")
    charge.withdrawn_on, charge.withdrawn_because = today, reason
    charge.save(update_fields=["withdrawn_on", "withdrawn_because"])
