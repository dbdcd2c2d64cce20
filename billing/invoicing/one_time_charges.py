"""Creates and withdraws one-time charges. The next invoice picks them up."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.db.models import QuerySet
from pydantic import BaseModel

from billing.invoicing.context import price_list
from billing.models import OneTimeCharge
from billing.rating import one_time
from billing.rating.one_time import OneTimeItem
from billing.rating.workings import CalculationStep
from billing.receivables import ledger
from carriers.models import EndOffice
from common.dates import long_date
from common.errors import Refused
from common.money import MAX_CHARGE, ZERO, dollars
from common.trade import Unit
from customers.models import Account
from tariffs.schedule import Citation


class EnteredItem(BaseModel):
    """Holds what a charge was made from, so that its item can be split again."""

    key: str
    count: int
    # This is the account's PIU at the time, if that is what split the item.
    account_piu: int | None
    price: Decimal | None
    percent: Decimal
    name: str
    note: str
    was_unpriced: bool = False


def charge_item(
    account: Account,
    counted: OneTimeItem,
    *,
    day: date,
    occasion: str,
    note: str,
    at: EndOffice | None = None,
) -> list[OneTimeCharge]:
    """Charge for an item at that day's prices. An element that no tariff lists is free.

    A share that its own tariff has no price for is saved too, after the others, to wait for one.
    """
    prices = price_list(account)
    components = one_time.price_item(counted, prices, day)
    if components is None:
        raise Refused(f"{counted.element} is priced case by case. Enter its price.", field="price")
    if any(component.amount > MAX_CHARGE for component in components):
        raise Refused(f"A charge cannot exceed {dollars(MAX_CHARGE)}.", field="quantity")
    rate = prices.listed(counted.element, Unit.EACH, day)
    is_split = rate is not None and prices.splits_one_time_charges(day)
    follows_account = counted.piu is None and rate is not None and not rate.is_fee
    item = EnteredItem(
        key=uuid4().hex,
        count=counted.count,
        account_piu=prices.account_piu(day) if follows_account else None,
        price=counted.agreed.figure if counted.agreed else None,
        percent=counted.percent,
        name=counted.name,
        note=note,
    ).model_dump(mode="json")

    def build_charge(name: str, jurisdiction: str) -> OneTimeCharge:
        return OneTimeCharge(
            account=account,
            day=day,
            element=counted.element,
            description=f"{name} ({note})" if note else name,
            occasion=occasion,
            jurisdiction=jurisdiction,
            end_office=at.clli if at else "",
            item=item,
        )

    charges = []
    for component in components:
        # An item that no tariff lists belongs to neither jurisdiction.
        jurisdiction = component.price.jurisdiction if component.price.is_listed or is_split else ""
        charge = build_charge(component.description, jurisdiction)
        charge.set_price(component)
        charges.append(charge)
    for share in one_time.unpriced_shares(counted, prices, day):
        charge = build_charge(counted.name or share.name, share.jurisdiction)
        charge.quantity = counted.count * share.share
        charge.amount = ZERO
        charge.item = item | {"was_unpriced": True}
        charge.unpriced_units = counted.count
        charge.percent_of_rate = counted.percent
        charge.workings = [
            CalculationStep("Date", f"{long_date(day)}."),
            CalculationStep("Quantity", f"{counted.count:,} × {share.split}."),
            CalculationStep("Rate", f"The {share.jurisdiction} tariff has none for this item."),
        ]
        charges.append(charge)
    for charge in charges:
        charge.save()
    return charges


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
    # Once nothing else of the item stands, nobody should be asked to price the rest of it.
    if not charge.other_shares.filter(unpriced_units=None).exists():
        charge.other_shares.update(withdrawn_on=today, withdrawn_because=reason)
