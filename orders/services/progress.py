"""The carrier's steps, from receipt to service."""

from dataclasses import asdict, replace
from datetime import date
from decimal import Decimal

from billing.inventory import circuits
from billing.invoicing import charges, rerating
from billing.models import Service
from billing.rating.one_time import Counted
from billing.rating.prices import own_price
from carriers.models import TrunkGroup
from carriers.services.carriers import save_trunk_group
from common.dates import is_business_day, long_date, period_of
from common.errors import Refused
from common.files import spellings
from common.money import dollars, to_penny, total
from common.trade import FactorKind
from customers.models import Factor
from customers.services.accounts import save_account, save_addresses, save_factor
from orders import elements
from orders.models import Activity, Order, Status
from orders.services import endings, placing, quotes, timeline
from orders.services.catalog import OrderCatalog
from orders.services.quotes import ONE_TIME, Work
from tariffs.terms import service as terms


def charge(order: Order, item: Counted, day: date) -> Decimal:
    office = order.end_office or (order.service.end_office if order.service else None)
    made = charges.charge_item(
        order.account, item, day=day, occasion=order.occasion, note=str(order), at=office
    )
    return total(each.amount for each in made)


def ask_for_clarification(order: Order, *, today: date, question: str) -> None:
    with timeline.working_on(order, today, Status.RECEIVED, doing="sent back"):
        if order.confirmed_on:
            raise Refused(
                "It has been confirmed once. Confirm it again, with the date you can meet."
            )
        order.status = Status.CLARIFICATION
        timeline.send_notice(order, today, "Clarification needed", question)


def confirm(
    order: Order, *, today: date, due_on: date, test_on: date | None = None, note: str = ""
) -> None:
    """The firm order confirmation. The carrier may give another, with a new date."""
    stages = (Status.RECEIVED, Status.CONFIRMED)
    with timeline.working_on(order, today, *stages, doing="confirmed") as desk:
        quote = quotes.quote(order, desk)
        if quote.unpriced:
            raise Refused(f"{quote.unpriced[0].name} is priced case by case. Price it first.")
        if order.awaits_acceptance:
            raise Refused("The customer has not accepted the price in writing yet.")
        _check_dates(order, desk, due_on, test_on)
        said = [f"It is due on {long_date(due_on)}.", note]
        if quotes.would_be_expedited(order, desk, due_on):
            order.expedited_to = due_on
            if cost := charge(order, Work(order, desk, today).counted(elements.EXPEDITE), today):
                said.append(f"Expediting it costs {dollars(cost)}.")
        order.first_due_on = order.first_due_on or due_on
        if order.is_installed and not order.is_put_off:
            # The carrier's own delay does not use up the customer's days.
            order.lapses_on = desk.lapse(max(order.first_due_on, due_on))
        order.status, order.confirmed_on, order.expedite_asked_on = Status.CONFIRMED, today, None
        order.due_on, order.test_on = due_on, test_on
        timeline.send_notice(
            order,
            today,
            "Firm order confirmation",
            " ".join(filter(None, said)),
            facts=timeline.facts(order, desk),
            confirmation=_confirmation(order, desk),
        )


def _check_dates(order: Order, desk: OrderCatalog, due_on: date, test_on: date | None) -> None:
    if due_on < order.received_on:
        raise Refused("That is before the order was received.", field="due_on")
    if order.is_installed and not is_business_day(due_on, desk.closed_days):
        raise Refused(f"{long_date(due_on)} is not a business day.", field="due_on")
    placing.check_due(order, desk, due_on, "due_on")
    if order.is_put_off and order.lapses_on and due_on >= order.lapses_on:
        raise Refused(f"The order lapses on {long_date(order.lapses_on)}.", field="due_on")
    if test_on and not order.received_on <= test_on <= due_on:
        raise Refused("The test falls between the application and due dates.", field="test_on")


def _confirmation(order: Order, desk: OrderCatalog) -> dict[str, object]:
    quote, account = quotes.quote(order, desk), order.account
    is_standard = order.due_on == order.standard_due_on and not order.prices
    interval = [("Interval", "Standard" if is_standard else "Negotiated")] * order.is_installed
    return {
        "carrier": account.carrier.name,
        "customer": account.name,
        "tariff": desk.tariff.name,
        "dates": [*timeline.dates(order), *interval],
        "lines": [asdict(line) | {"amount": str(line.amount)} for line in quote.lines],
        "notes": quote.notes,
        "one_time": str(quote.one_time),
        "monthly": str(quote.monthly),
    }


def release_missed_expedite(order: Order, day: date) -> str:
    """Its charge does not stand if the carrier was not ready by the date that it agreed to."""
    if order.expedited_to is None or day <= order.expedited_to or order.is_put_off:
        return ""
    why = f"The expedited date of {long_date(order.expedited_to)} was missed."
    standing = charges.of_occasion(order.occasion).filter(withdrawn_on=None)
    made = list(standing.filter(element=elements.EXPEDITE))
    for each in made:
        charges.withdraw(each, reason=why, today=day)
    return f"{why} Its charge is withdrawn." if made else ""


def _done_on(order: Order, day: date | None, today: date) -> date:
    if day and not order.received_on <= day <= today:
        raise Refused("Give a day from the application date to today.", field="on")
    return day or today


def make_ready(order: Order, *, today: date, on: date | None = None) -> None:
    with timeline.working_on(order, today, Status.CONFIRMED, doing="made ready") as desk:
        if not order.is_installed:
            raise Refused("Nothing is installed on this order. Complete it.")
        order.status, order.ready_on = Status.READY, _done_on(order, on, today)
        if order.lapses_on and order.ready_on > (order.due_on or today):
            order.lapses_on = desk.lapse(order.ready_on)
        said = f"It is ready for your use. {release_missed_expedite(order, order.ready_on)}"
        timeline.send_notice(order, today, "Ready", said.strip())


def complete(
    order: Order,
    *,
    today: date,
    on: date | None = None,
    service_id: str = "",
    trunk_group: str = "",
    engineering_cost: Decimal | None = None,
) -> None:
    """Billing starts `on` that day. A disconnection ends on its due date, whenever it is done."""
    stage = Status.READY if order.is_installed else Status.CONFIRMED
    with timeline.working_on(order, today, stage, doing="completed") as desk:
        day = _done_on(order, on, today)
        if order.ready_on and day < order.ready_on:
            raise Refused(f"It was not ready until {long_date(order.ready_on)}.", field="on")
        if order.service and order.service.end_date:
            raise Refused(f"{order.service.reference} has been ended meanwhile. Cancel this order.")
        if order.activity == Activity.DISCONNECT:
            day = order.due_on or day
        work = Work(order, OrderCatalog(order.account, min(day, today)), day)
        for item in work.items():
            charge(order, _as_spent(item, work, engineering_cost), day)
        said = [*_end(order, desk, day), *_start(order, work, service_id, trunk_group)]
        said += _change(order, day)
        order.status, order.closed_on = Status.IN_SERVICE, day
        timeline.send_notice(order, today, order.stage, " ".join(said) or f"On {long_date(day)}.")


def _as_spent(item: Counted, work: Work, cost: Decimal | None) -> Counted:
    estimate, term = (
        work.agreed(ONE_TIME, item.element),
        work.desk.term(terms.AdditionalEngineering),
    )
    if item.element != elements.ENGINEERING or cost is None or estimate is None:
        return item
    most = to_penny(
        estimate * item.count * (100 + (term.over_estimate_percent if term else 0)) / 100
    )
    if cost > most:
        raise Refused(f"The tariff allows at most {dollars(most)}.", field="engineering_cost")
    return replace(item, count=1, agreed=own_price(cost))


def _end(order: Order, desk: OrderCatalog, day: date) -> list[str]:
    said = []
    for ending in endings.of_order(order, desk, day):
        said += ending.notes
        ending.carry_out(order)
    if order.activity == Activity.DISCONNECT and order.service is None:
        order.account.ended_on = day
        order.account.save(update_fields=["ended_on"])
        said.append(f"Access ends on {long_date(day)}. Any later traffic orders it again.")
    return said


def _start(order: Order, work: Work, service_id: str, trunk_group: str) -> list[str]:
    said, account = [], order.account
    if order.routing:
        work.services[0].trunk_group = _trunk_group(order, trunk_group or order.pon)
        said.append(f"Its trunk group is {work.services[0].trunk_group}.")
    elif order.activity == Activity.OUTSIDE_MOVE and order.service:
        work.services[0].trunk_group = order.service.trunk_group
    for number, service in enumerate(work.services):
        service.reference = service_id if service_id and not number else _free_id(order)
        service.construction_liability = None if number else order.construction_liability
        try:
            circuits.save_service(record=service)
        except Refused as refusal:
            raise Refused(" ".join(*refusal.fields.values()), field="service_id") from None
        said.insert(number, f"{service} is in service from {long_date(work.day)}.")
    if order.activity == Activity.NEW:
        account.ended_on = None
        account.save(update_fields=["ended_on"])
        said += _first_piu(order, work.day)
    return said


def _free_id(order: Order) -> str:
    taken = set(Service.objects.filter(reference__startswith=order.pon).values_list("reference"))
    names = (f"{order.pon}-{number}" for number in range(1, len(taken) + 2))
    return next(name for name in names if (name,) not in taken)


def _trunk_group(order: Order, name: str) -> str:
    """One that the customer already has at that end office is added to."""
    account = order.account
    if order.cic not in account.cics:
        account.cics = [*account.cics, order.cic]
        save_account(record=account)
    wanted = {"end_office": order.end_office, "cic": order.cic, "routing": order.routing}
    existing = TrunkGroup.objects.filter(key=spellings.name_key(name) or name).first()
    if existing is None:
        save_trunk_group(record=TrunkGroup(name=name, **wanted))
    elif any(getattr(existing, field) != value for field, value in wanted.items()):
        raise Refused(f"{existing} has another CIC, end office or routing.", field="trunk_group")
    return name


def _first_piu(order: Order, day: date) -> list[str]:
    account = order.account
    if order.piu is None or account.factors.filter(factor=FactorKind.PIU).exists():
        return []
    period = max(period_of(day), rerating.first_unbilled_period(account, day))
    factor = {"factor": FactorKind.PIU, "percent": order.piu, "source": str(order)}
    save_factor(record=Factor(account=account, from_period=period, **factor))
    return [f"The account's first PIU is {order.piu}%."]


def _change(order: Order, day: date) -> list[str]:
    service, account, said = order.service, order.account, []
    if service and order.activity == Activity.INSIDE_MOVE:
        service.premises = order.premises
        service.save(update_fields=["premises"])
    if service and order.activity == Activity.CHANGE and order.piu is not None:
        circuits.resize(service, from_day=day, quantity=service.latest.quantity, piu=order.piu)
        said.append(f"The PIU of {service.reference} is {order.piu}% from {long_date(day)}.")
    if order.billing_address:
        account.address = "\n".join(filter(None, (order.billing_name, order.billing_address)))[:300]
        save_addresses(record=account)
        said.append("Invoices go to the order's billing address.")
    return said
