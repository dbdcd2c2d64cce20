"""The demo's services, its outage, and its orders at several stages."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from billing.inventory import circuits, outages
from billing.models import Outage, Service
from carriers.models import EndOffice
from common.dates import DAY, add_months
from common.trade import Cause
from customers.models import Account
from orders.models import Order
from orders.services import placing, pricing, provisioning, supplements
from orders.services.catalog import OrderCatalog

# This CIC has a few calls in the last billed month but no account, so it gets a constructive order.
UNKNOWN_CIC = "9777"
CARRIER_WITH_UNKNOWN_CIC = "harbor"
DS1 = "entrance_facility_ds1"
SERVICES_BY_CARRIER: dict[str, list[dict[str, Any]]] = {
    "prairie": [
        {"ban": "MO1001", "element": DS1, "monthly_price": Decimal(720), "term_months": 60}
    ],
    "harbor": [
        {"ban": "NY1001", "element": DS1, "quantity": 2, "piu": 62},
        {"ban": "NY1002", "element": "direct_transport_mile_ds1", "miles": 13},
    ],
    "turnpike": [{"ban": "NJ1002", "element": DS1, "piu": 40}],
}


def add_services(slug: str, first_period: date) -> None:
    for number, fields in enumerate(SERVICES_BY_CARRIER[slug], 101):
        service = Service(
            account=Account.objects.get(ban=fields["ban"]),
            reference=f"HC-{number}",
            start_date=add_months(first_period, -14),
            billed_through=add_months(first_period, 1) - DAY,
            **{name: value for name, value in fields.items() if name != "ban"},
        )
        circuits.save_service(record=service)
        if service.term_months:
            _add_outage(service, add_months(first_period, 2) + 8 * DAY)


def _add_outage(service: Service, day: date) -> None:
    start = datetime.combine(day, time(6, 10), ZoneInfo(service.carrier.time_zone))
    outage = Outage(
        service=service,
        started_at=start,
        ended_at=start + timedelta(hours=9, minutes=40),
        trouble="No signal on the span.",
        cause=Cause.CARRIER,
        finding="A failed line card, since replaced.",
    )
    outages.save_outage(record=outage)


def _place_order(
    ban: str, pon: str, today: date, *, days_ago: int, quantity: int = 1, **fields: Any
) -> Order:
    account = Account.objects.get(ban=ban)
    day = today - days_ago * DAY
    catalog = OrderCatalog(account, day)
    order = Order(
        account=account,
        pon=pon,
        ccna=account.acna,
        acna=account.acna,
        desired_due_on=catalog.standard_due(day) or catalog.business_days_after(day, 15),
        end_office=EndOffice.objects.filter(state=account.state).first(),
        actl=f"EXMP{account.state}POP01",
        premises=account.address,
        contacts={"negotiation": {"name": "Access provisioning desk", "phone": "800-555-0142"}},
        quantity=quantity,
        piu=60,
        **fields,
    )
    return placing.place_order(order, today=day)


def place_orders(slug: str, today: date) -> None:
    if Order.objects.filter(is_constructive=False).exists():
        return
    if slug == "prairie":
        _place_trunk_orders(today)
    elif slug == "harbor":
        _place_order(
            "NY1002",
            "SMP-7741",
            today,
            days_ago=2,
            element="direct_transport_ds1",
            routing="direct",
        )
    else:
        _place_icb_order(today)


def _order_trunks(
    ban: str, pon: str, today: date, *, days_ago: int, routing: str = "direct"
) -> Order:
    return _place_order(
        ban, pon, today, days_ago=days_ago, quantity=24, element="trunks", routing=routing
    )


def _place_trunk_orders(today: date) -> None:
    """Place four orders: completed, postponed, waiting for clarification, and new."""
    completed = _order_trunks("MO1001", "EXL-2041", today, days_ago=40)
    due_on = completed.desired_due_on
    provisioning.confirm_order(completed, today=completed.received_on + DAY, due_on=due_on)
    provisioning.mark_ready(completed, today=due_on)
    provisioning.complete_order(completed, today=due_on, trunk_group="longline-7")

    postponed = _order_trunks("MO1001", "EXL-2057", today, days_ago=9, routing="tandem")
    provisioning.confirm_order(
        postponed, today=postponed.received_on + DAY, due_on=postponed.desired_due_on
    )
    catalog = OrderCatalog(postponed.account, today)
    new_due_on = catalog.business_days_after(postponed.desired_due_on, 5)
    supplements.change_date(postponed, today=today - 2 * DAY, desired_due_on=new_due_on)
    provisioning.confirm_order(postponed, today=today - DAY, due_on=new_due_on)

    unclear = _order_trunks("MO1003", "PLW-118", today, days_ago=3)
    question = "Are these for a Type 2A or a Type 2B connection?"
    provisioning.ask_for_clarification(unclear, today=today - 2 * DAY, question=question)

    _order_trunks("NE1002", "SMP-7730", today, days_ago=1)


def _place_icb_order(today: date) -> None:
    """Place an order that is priced on an individual case basis, and quote its price."""
    order = _place_order("NJ1001", "EXL-2063", today, days_ago=5, element="entrance_facility_ds3")
    prices = {f"monthly.{order.element}": Decimal(1850), f"one_time.{order.element}": Decimal(1850)}
    pricing.enter_icb_prices(order, today=today - 3 * DAY, prices=prices)
