"""Disconnecting for non-payment, and restoring."""

from datetime import date
from decimal import Decimal

from billing.inventory import circuits
from billing.inventory.circuits import TRUNKS
from billing.invoicing import charges
from billing.models import Deposit
from billing.rating.one_time import Counted
from billing.receivables import ledger
from carriers.users.people import is_a_person
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import ZERO, dollars
from common.tenancy import current
from customers.models import Account
from disputes import dates
from disputes.models import Disconnection
from disputes.services.collecting import send_notice
from orders import elements
from orders.services.catalog import OrderCatalog
from payments.services import arrears
from tariffs.terms import service as terms

Status = Disconnection.Status
MAX_DAYS_AHEAD = 30


def in_progress(account: Account) -> Disconnection | None:
    return account.disconnections.filter(status__in=(Status.NOTICED, Status.DISCONNECTED)).first()


def _term(desk: OrderCatalog) -> terms.Disconnection:
    if term := desk.term(terms.Disconnection):
        return term
    raise Refused(f"{desk.tariff.name} has no term that allows disconnection.")


def give_notice(
    account: Account, *, today: date, delivery: str, sent_on: date | None = None
) -> Disconnection:
    """Give notice by a letter that staff mail or serve on `sent_on`. No date rests on its email."""
    account = ledger.lock_account(account.pk)
    desk, day = OrderCatalog(account, today), sent_on or today
    term = _term(desk)
    if other := in_progress(account):
        raise Refused(f"{other} is still in force.")
    if not today <= day <= today + MAX_DAYS_AHEAD * DAY:
        raise Refused(f"Give a day from today to {MAX_DAYS_AHEAD} days on.", field="sent_on")
    if not (account.notice_address or account.address):
        raise Refused("The account has no address to send it to.")
    overdue = arrears.overdue(account, today, by_more_than=term.overdue_days)
    if not overdue:
        late = f"more than {term.overdue_days} days overdue" if term.overdue_days else "overdue"
        raise Refused(f"Nothing is {late}, apart from any disputed sum that the tariff protects.")
    earliest_on, workings = dates.earliest(
        day,
        is_mailed=delivery == Disconnection.Delivery.MAILED,
        oldest_due_on=min(item.due_on for item, _ in overdue),
        term=term,
        delivery=desk.term(terms.NoticeDelivery),
        closed=desk.closed_days,
    )
    notice = account.disconnections.create(
        amount=arrears.sum_of(overdue),
        debt_ids=[item.entry.pk for item, _ in overdue],
        delivery=delivery,
        sent_on=day,
        earliest_on=earliest_on,
        workings=[("Rule", f"{term.text} ({desk.tariff.cite(terms.Disconnection)})"), *workings],
    )
    notice.letter = send_notice(
        account,
        "disconnection",
        notice.occasion,
        f"Notice of disconnection on or after {long_date(earliest_on)}",
        notice.get_absolute_url(),
        notice=notice,
        overdue=overdue,
        tariff=desk.tariff.cite(terms.Disconnection),
        restoration=desk.term(terms.Restoration),
        phone=account.contacts.exclude(phone="").values_list("phone", flat=True).first(),
    )
    notice.save(update_fields=["letter"])
    return notice


def still_owed(notice: Disconnection, today: date) -> Decimal:
    found = arrears.overdue(notice.account, today)
    return arrears.sum_of([each for each in found if each[0].entry.pk in notice.debt_ids])


def _close(notice: Disconnection, status: str, today: date, why: str, subject: str) -> None:
    notice.status, notice.closed_on, notice.closed_because = status, today, why
    notice.save()
    key, path = f"{notice.occasion} closed", notice.get_absolute_url()
    send_notice(notice.account, "message", key, subject, path, text=why)


def cancel_if_settled(account: Account, today: date) -> None:
    notice = account.disconnections.filter(status=Status.NOTICED).first()
    if notice and not still_owed(notice, today):
        why = "What it named has been paid or credited, or is in dispute."
        _close(notice, Status.CANCELLED, today, why, "The notice of disconnection is cancelled")


def _at(notice: Disconnection, status: str) -> Account:
    account = ledger.lock_account(notice.account_id)
    notice.refresh_from_db()
    if notice.status != status:
        raise Refused(f"Its status is “{notice.get_status_display()}”.")
    return account


def cancel(notice: Disconnection, *, today: date, reason: str) -> None:
    _at(notice, Status.NOTICED)
    _close(notice, Status.CANCELLED, today, reason, "The notice of disconnection is cancelled")


def disconnect(notice: Disconnection, *, today: date) -> None:
    """Records it, and stops monthly charges from tomorrow. The switch is not touched."""
    account = _at(notice, Status.NOTICED)
    desk = OrderCatalog(account, today)
    if not is_a_person():
        raise Refused("Only a person can disconnect, not a program's token.")
    if today < notice.earliest_on:
        raise Refused(f"The earliest lawful date is {long_date(notice.earliest_on)}.")
    if not dates.is_lawful_day(today, _term(desk), desk.closed_days):
        raise Refused(f"The tariff does not allow it today. {_term(desk).text}")
    if not (owed := still_owed(notice, today)):
        raise Refused("Nothing that the notice named is still owed.")
    notice.status, notice.disconnected_on = Status.DISCONNECTED, today
    notice.disconnected_by, account.disconnected_on = current().actor, today
    notice.save()
    account.save(update_fields=["disconnected_on"])
    for service in circuits.in_service(today + DAY).filter(account=account):
        circuits.resize(service, from_day=today + DAY, quantity=0, piu=service.latest.piu)
    restoration = desk.term(terms.Restoration)
    text = f"{dollars(owed)} remains unpaid. {restoration.text if restoration else ''}"
    key, path = f"{notice.occasion} done", notice.get_absolute_url()
    send_notice(account, "message", key, "Your service has been disconnected", path, text=text)


def restore(notice: Disconnection, *, today: date, cost: Decimal | None = None) -> None:
    """`cost` is the carrier's cost or its connection charge, under a tariff that takes one."""
    account = _at(notice, Status.DISCONNECTED)
    desk = OrderCatalog(account, today)
    if owed := arrears.sum_of(arrears.overdue(account, today)):
        raise Refused(f"{dollars(owed)} is still overdue.")
    if asked := account.deposits.filter(status=Deposit.Status.REQUESTED).first():
        raise Refused(f"{asked} has not been received. Receive it, or withdraw the request.")
    term = desk.term(terms.Restoration)
    _charge_fee(notice, desk, term, cost)
    for service in circuits.in_service(today).filter(account=account):
        if service.latest.quantity:
            continue
        quantity, piu = service.last_quantity, service.latest.piu
        circuits.resize(service, from_day=today, quantity=quantity, piu=piu)
        if term and term.charge == "installation":
            element = elements.TRUNK_INSTALLATION if service.element == TRUNKS else service.element
            about = {"occasion": notice.occasion, "note": f"restoring {service.reference}"}
            item = Counted(element, quantity, piu)
            charges.charge_item(account, item, day=today, at=service.end_office, **about)
    account.disconnected_on = None
    account.save(update_fields=["disconnected_on"])
    _close(
        notice, Status.RESTORED, today, "The arrears have been paid.", "Your service is restored"
    )


def _charge_fee(
    notice: Disconnection, desk: OrderCatalog, term: terms.Restoration | None, cost: Decimal | None
) -> None:
    if cost is not None and not (term and term.charge in ("cost", "connection")):
        raise Refused("The tariff does not charge a cost for restoring service.", field="cost")
    if term and term.charge == "connection" and cost is None and not term.minimum:
        raise Refused("Give the connection charge, or 0.", field="cost")
    if term and (amount := max(term.minimum, cost or ZERO)):
        charges.charge_fee(
            notice.account,
            element="restoration",
            description="Restoration of service",
            amount=amount,
            day=desk.today,
            occasion=notice.occasion,
            citation=desk.tariff.citation(terms.Restoration),
            workings=[("Rule", term.text)],
        )
