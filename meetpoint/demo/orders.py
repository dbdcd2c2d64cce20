"""The demo's services and outages, its orders at several stages, and a constructive one."""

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
from orders.services import placing, pricing, progress, supplements
from orders.services.catalog import OrderCatalog

# A CIC that sends the last billed month a few calls, and has no account.
STRANGER_AT, STRANGER = "harbor", "9777"
DS1 = "entrance_facility_ds1"
IN_PLACE: dict[str, list[dict[str, Any]]] = {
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
    for number, fields in enumerate(IN_PLACE[slug], 101):
        service = Service(
            account=Account.objects.get(ban=fields["ban"]),
            reference=f"HC-{number}",
            start_date=add_months(first_period, -14),
            billed_through=add_months(first_period, 1) - DAY,
            **{name: value for name, value in fields.items() if name != "ban"},
        )
        circuits.save_service(record=service)
        if service.term_months:
            zone = ZoneInfo(service.carrier.time_zone)
            start = datetime.combine(add_months(first_period, 2) + 8 * DAY, time(6, 10), zone)
            outage = Outage(
                service=service,
                started_at=start,
                ended_at=start + timedelta(hours=9, minutes=40),
                trouble="No signal on the span.",
                cause=Cause.CARRIER,
                finding="A failed line card, since replaced.",
            )
            outages.save_outage(record=outage)


def _place(ban: str, pon: str, today: date, days_ago: int, **fields: Any) -> Order:
    account, day = Account.objects.get(ban=ban), today - days_ago * DAY
    desk = OrderCatalog(account, day)
    order = Order(
        account=account,
        pon=pon,
        ccna=account.acna,
        acna=account.acna,
        desired_due_on=desk.standard_due(day) or desk.business_days_after(day, 15),
        end_office=EndOffice.objects.filter(state=account.state).first(),
        actl=f"EXMP{account.state}POP01",
        premises=account.address,
        contacts={"negotiation": {"name": "Access provisioning desk", "phone": "800-555-0142"}},
        **{"quantity": 1, "piu": 60, **fields},
    )
    return placing.place(order, today=day)


def place_orders(slug: str, today: date) -> None:
    if Order.objects.filter(is_constructive=False).exists():
        return
    trunks = {"element": "trunks", "routing": "direct", "quantity": 24}
    if slug == "prairie":
        done = _place("MO1001", "EXL-2041", today, 40, **trunks)
        due = done.desired_due_on
        progress.confirm(done, today=done.received_on + DAY, due_on=due)
        progress.make_ready(done, today=due)
        progress.complete(done, today=due, trunk_group="longline-7")
        moved = _place("MO1001", "EXL-2057", today, 9, **trunks | {"routing": "tandem"})
        progress.confirm(moved, today=moved.received_on + DAY, due_on=moved.desired_due_on)
        later = OrderCatalog(moved.account, today).business_days_after(moved.desired_due_on, 5)
        supplements.change_date(moved, today=today - 2 * DAY, desired_due_on=later)
        progress.confirm(moved, today=today - DAY, due_on=later)
        unclear = _place("MO1003", "PLW-118", today, 3, **trunks)
        question = "Are these for a Type 2A or a Type 2B connection?"
        progress.ask_for_clarification(unclear, today=today - 2 * DAY, question=question)
        _place("NE1002", "SMP-7730", today, 1, **trunks)
    elif slug == "harbor":
        _place("NY1002", "SMP-7741", today, 2, element="direct_transport_ds1", routing="direct")
    else:
        icb = _place("NJ1001", "EXL-2063", today, 5, element="entrance_facility_ds3")
        prices = {f"{kind}.{icb.element}": Decimal(1850) for kind in ("monthly", "one_time")}
        pricing.give_prices(icb, today=today - 3 * DAY, prices=prices)
