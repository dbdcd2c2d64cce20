"""Checking an ASR, quoting it and taking it."""

from datetime import date

from billing.inventory import circuits
from billing.rating.recurring import MONTH
from billing.receivables import ledger
from carriers.services.carriers import lock_carrier
from common.dates import add_months, long_date
from common.db.records import check
from common.errors import Refused
from common.files import spellings
from common.tenancy import as_staff, current
from orders.models import Activity, Order, Status
from orders.models.orders import DUTIES, OPEN
from orders.services import endings, quotes, timeline
from orders.services.catalog import OrderCatalog
from orders.services.quotes import Quote

MAX_EXTRAS = 10
CODES = ("pon", "ccna", "acna", "actl", "tsp_code", "cic")
# What each activity may give, beyond what all do. Those in capitals are required.
_FIELDS: dict[str, str] = {
    Activity.NEW: "ELEMENT QUANTITY extras term_months PIU END_OFFICE routing cic ACTL actl_v "
    "actl_h tsp_code PREMISES",
    Activity.CHANGE: "SERVICE extras piu tsp_code",
    Activity.DISCONNECT: "service quantity",
    Activity.INSIDE_MOVE: "SERVICE extras PREMISES",
    Activity.OUTSIDE_MOVE: "SERVICE extras term_months piu END_OFFICE ACTL actl_v actl_h PREMISES",
    Activity.RECORDS: "extras",
}
OF_SOME = {name.lower() for names in _FIELDS.values() for name in names.split()}


def fields_of(activity: str) -> dict[str, bool]:
    """Each with whether it is required."""
    return {name.lower(): name.isupper() for name in _FIELDS[activity].split()}


def prepare(order: Order, *, today: date, received_on: date | None = None) -> Quote:
    """Checks it and gives its quote. Only staff may date it earlier, as from a letter."""
    if received_on and (current().bans is not None or not add_months(today, -12) < received_on):
        raise Refused("Only staff may date an order, within the past year.", field="received_on")
    if received_on and received_on > today:
        raise Refused("That day has not come yet.", field="received_on")
    with as_staff():
        desk = OrderCatalog(order.account, today)
        order.received_on = received_on or today
        order.confirm_by = desk.confirm_by(order.received_on)
        order.standard_due_on = desk.standard_due(order.received_on) if order.is_installed else None
        order.expedite_asked_on = order.received_on if order.expedite else None
        _check_fields(order)
        _check_customer(order)
        check_what(order, desk)
        _check_service(order)
        _check_date(order, desk)
        return quotes.quote(order, desk)


def place(order: Order, *, today: date, received_on: date | None = None) -> Order:
    # A customer's other accounts share its PONs.
    lock_carrier()
    ledger.lock_account(order.account_id)
    prepare(order, today=today, received_on=received_on)
    with as_staff():
        facts = timeline.facts(order, OrderCatalog(order.account, today))
        timeline.note(order, order.received_on, "Received", facts=facts)
    return order


def correct(order: Order, *, today: date, changes: dict[str, object], answer: str) -> None:
    """The answer to a request for clarification. It is free, and the intervals start again."""
    with timeline.working_on(order, today, Status.CLARIFICATION, doing="corrected") as desk:
        before = quotes.quote(order, desk).lines
        for name, value in changes.items():
            setattr(order, name, value)
        if prepare(order, today=today).lines != before:
            order.accepted_on = None
        order.status = Status.RECEIVED
        timeline.new_version(order, desk, "Answered", answer)


def _check_fields(order: Order) -> None:
    for name in CODES:
        setattr(order, name, getattr(order, name).upper())
    order.cic = spellings.code(order.cic) or order.cic
    order.customer = order.account.acna or spellings.name_key(order.account.name) or order.acna
    check(order, key_field="pon")
    allowed, activity = fields_of(order.activity), order.get_activity_display().lower()
    for name in sorted(OF_SOME):
        is_given = getattr(order, name) not in (None, "", [])
        if is_given and name not in allowed:
            raise Refused(f"This has no place on an order for {activity}.", field=name)
        if allowed.get(name) and not is_given:
            raise Refused(f"An order for {activity} needs this.", field=name)
    if (order.actl_v is None) != (order.actl_h is None):
        raise Refused("Give both V and H, or neither.", field="actl_h")
    if "negotiation" not in order.contacts:
        raise Refused("Give a name and a telephone number for the order.", field="contacts")
    order.contacts = {d: order.contacts.get(d, order.contacts["negotiation"]) for d in DUTIES}


def _check_customer(order: Order) -> None:
    account = order.account
    if account.disconnected_on and order.is_installed:
        raise Refused(f"{account.ban} is disconnected for non-payment. It must be restored first.")
    if account.acna and order.acna != account.acna:
        raise Refused(f"{account.ban} is billed to the ACNA {account.acna}.", field="acna")
    if order.end_office and order.end_office.state != account.state:
        raise Refused(f"{order.end_office} is not in the account's state.", field="end_office")
    if order.element == circuits.TRUNKS and not order.routing:
        raise Refused("Say whether the trunks are direct or tandem.", field="routing")
    if order.routing and not order.cic:
        if len(account.cics) != 1:
            raise Refused("Give the CIC of the trunk group's calls.", field="cic")
        order.cic = account.cics[0]


def check_what(order: Order, desk: OrderCatalog) -> None:
    if order.element and order.element not in desk.services:
        raise Refused(f"The services are: {', '.join(desk.services)}.", field="element")
    offered = desk.features | (desk.services if order.is_installed else {})
    # Staff may have added one, such as special construction.
    offered |= {key.partition(".")[2]: "" for key in order.prices}
    main = order.element or (order.service.element if order.service else "")
    asked = [each["element"] for each in order.extras]
    if unknown := [element for element in asked if element not in offered]:
        raise Refused(f"“{unknown[0]}” cannot be ordered under these tariffs.", field="extras")
    if len({main, *asked}) <= len(asked) or len(asked) > MAX_EXTRAS:
        raise Refused(f"Name each item once, and at most {MAX_EXTRAS}.", field="extras")
    is_empty = order.piu is None and not (asked or order.tsp_code)
    if order.activity == Activity.CHANGE and is_empty:
        raise Refused("Say what changes: a feature, the PIU or the TSP code.", field="extras")


def _check_service(order: Order) -> None:
    service = order.service
    if service is None:
        if order.activity == Activity.DISCONNECT and order.quantity:
            raise Refused("Name the service that this many are taken from.", field="service")
        return
    if service.account_id != order.account_id:
        raise Refused(f"{service.reference} is on another account.", field="service")
    if service.end_date:
        last = long_date(service.end_date)
        raise Refused(f"The last day of {service.reference} is {last}.", field="service")
    waiting = Order.objects.filter(service=service, status__in=OPEN).exclude(pk=order.pk)
    if other := waiting.first():
        raise Refused(f"{other} is still open on {service.reference}.", field="service")
    held = service.last_quantity
    if (order.quantity or 0) > held:
        raise Refused(f"{service.reference} has only {held:,}.", field="quantity")


def _check_date(order: Order, desk: OrderCatalog) -> None:
    desired, standard = order.desired_due_on, order.standard_due_on
    if desired < order.received_on:
        raise Refused("That day has passed.", field="desired_due_on")
    if order.expedite and not order.is_installed:
        raise Refused("Only work that is installed can be expedited.", field="expedite")
    if standard and desired < standard and not order.expedite:
        raise Refused(
            f"The standard due date is {long_date(standard)}. For an earlier one, ask to expedite.",
            field="desired_due_on",
        )
    check_due(order, desk, desired, "desired_due_on")


def check_due(order: Order, desk: OrderCatalog, day: date, field: str) -> None:
    """The limits on both the date that is asked for and the one that is confirmed."""
    if order.first_due_on is None and day > (latest := desk.latest_due(order.standard_due_on)):
        raise Refused(f"The tariff allows no date after {long_date(latest)}.", field=field)
    if order.service and day < order.service.start_date:
        raise Refused(f"{order.service.reference} starts later than that.", field=field)
    if order.activity != Activity.DISCONNECT:
        return
    if day < (earliest := endings.earliest_end(order, desk)):
        why = f"With the notice that the tariff needs, the earliest is {long_date(earliest)}."
        raise Refused(why, field=field)
    for ending in endings.of_order(order, desk, day):
        if not ending.is_whole and ending.rated.served_in_all(day) < MONTH:
            raise Refused("Part of a service cannot end within its minimum month.", field=field)
