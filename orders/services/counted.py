"""Charges that staff count: any one-time item of the tariffs, or a cost that is passed through."""

from datetime import date
from decimal import Decimal

from billing.invoicing import charges
from billing.models import OneTimeCharge, Service
from billing.rating import one_time
from billing.rating.one_time import Counted
from billing.rating.prices import own_price
from billing.receivables import ledger
from common.dates import long_date
from common.errors import Refused
from common.money import total
from common.trade import Pricing
from customers.models import Account
from orders import elements
from orders.services.catalog import OrderCatalog


def enter(
    *,
    today: date,
    account: Account,
    day: date,
    element: str,
    quantity: int,
    price: Decimal | None = None,
    description: str = "",
    service: Service | None = None,
    reference: str = "",
) -> OneTimeCharge:
    """It follows the PIU of any `service`. A `reference` makes it safe to enter twice."""
    ledger.lock_account(account.pk)
    if service and service.account_id != account.pk:
        raise Refused(f"{service.reference} is on another account.", field="service")
    piu = service.latest.piu if service else None
    name = description if element == elements.PASS_THROUGH else ""
    item = Counted(element, quantity, piu, own_price(price), name=name)
    desk = OrderCatalog(account, day)
    _check(item, desk, description)
    occasion = reference and f"charge {reference.upper()}"
    if occasion and (same := list(charges.of_occasion(occasion))):
        first, parts = same[0], one_time.parts(item, desk.prices, day) or ()
        was = (first.account, first.day, first.element, total(each.quantity for each in same))
        is_now = (account, day, element, total(part.quantity for part in parts))
        if was != is_now or price not in (None, first.rate):
            raise Refused(
                f"{reference} was entered differently, as “{first}”. To correct it, withdraw that "
                "and use a new reference.",
                field="reference",
            )
        return first
    note = ", ".join(filter(None, ("" if name else description, reference)))
    office = service.end_office if service else None
    made = charges.charge_item(account, item, day=day, occasion=occasion, note=note, at=office)
    if not made:
        raise Refused("At that service's PIU, neither tariff charges for it.", field="service")
    return made[0]


def _check(item: Counted, desk: OrderCatalog, description: str) -> None:
    if item.element == elements.PASS_THROUGH:
        if not description:
            raise Refused("Say what is passed through.", field="description")
        if item.agreed is None:
            raise Refused("Give its price.", field="price")
        return
    rate = desk.one_time.get(item.element)
    if rate is None:
        raise Refused(
            f"The account's tariffs had no one-time price for “{item.element}” on "
            f"{long_date(desk.today)}.",
            field="element",
        )
    if item.agreed and rate.pricing != Pricing.ICB:
        raise Refused(f"The tariff prices {rate.name}. Leave this blank.", field="price")
