"""Gives notice of disconnection for non-payment, disconnects service, and restores it."""

from datetime import date
from decimal import Decimal

from billing.inventory import circuits
from billing.inventory.circuits import TRUNKS
from billing.invoicing import one_time_charges
from billing.models import Deposit
from billing.rating.one_time import OneTimeItem
from billing.receivables import ledger
from carriers.users.people import is_person_acting
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.tenancy import current_scope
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
CANCELED_SUBJECT = "The notice of disconnection is canceled"


def active_disconnection(account: Account) -> Disconnection | None:
    """Return the account's disconnection that is pending or not yet restored, if there is one."""
    return account.disconnections.filter(status__in=(Status.NOTICED, Status.DISCONNECTED)).first()


def _require_term(catalog: OrderCatalog) -> terms.DisconnectionPolicy:
    if term := catalog.term(terms.DisconnectionPolicy):
        return term
    raise Refused(f"{catalog.tariff.name} has no term that allows disconnection.")


def give_notice(
    account: Account, *, today: date, delivery: str, sent_on: date | None = None
) -> Disconnection:
    """Give notice by a letter that staff mail or serve on `sent_on`. No date rests on its email."""
    account = ledger.lock_account(account.pk)
    catalog = OrderCatalog(account, today)
    day = sent_on or today
    term = _require_term(catalog)
    if other := active_disconnection(account):
        raise Refused(f"{other} is still in force.")
    if not today <= day <= today + MAX_DAYS_AHEAD * DAY:
        raise Refused(f"Enter a date from today to {MAX_DAYS_AHEAD} days ahead.", field="sent_on")
    if not (account.notice_address or account.address):
        raise Refused("The account has no address to send the letter to.")
    overdue = arrears.overdue_items(account, today, by_more_than=term.overdue_days)
    if not overdue:
        late = f"more than {term.overdue_days} days overdue" if term.overdue_days else "overdue"
        raise Refused(f"Nothing is {late}, except any disputed amount that the tariff protects.")
    earliest_on, workings = dates.earliest_disconnection(
        day,
        is_mailed=delivery == Disconnection.Delivery.MAILED,
        oldest_due_on=min(item.due_on for item, _ in overdue),
        term=term,
        delivery=catalog.term(terms.NoticeDelivery),
        closed_days=catalog.closed_days,
    )
    notice = account.disconnections.create(
        amount=arrears.overdue_total(overdue),
        debt_ids=[item.entry.pk for item, _ in overdue],
        delivery=delivery,
        sent_on=day,
        earliest_on=earliest_on,
        workings=[
            ("Rule", f"{term.text} ({catalog.tariff.cite(terms.DisconnectionPolicy)})"),
            *workings,
        ],
    )
    notice.letter = send_notice(
        account,
        "disconnection",
        notice.occasion,
        f"Notice of disconnection on or after {long_date(earliest_on)}",
        notice.get_absolute_url(),
        notice=notice,
        overdue=overdue,
        tariff=catalog.tariff.cite(terms.DisconnectionPolicy),
        restoration=catalog.term(terms.Restoration),
        phone=account.contacts.exclude(phone="").values_list("phone", flat=True).first(),
    )
    notice.save(update_fields=["letter"])
    return notice


def still_owed(notice: Disconnection, today: date) -> Decimal:
    """Return how much of the debts that the notice lists is still collectible."""
    overdue = arrears.overdue_items(notice.account, today)
    return total(amount for item, amount in overdue if item.entry.pk in notice.debt_ids)


def _close(notice: Disconnection, status: str, today: date, reason: str, subject: str) -> None:
    notice.status = status
    notice.closed_on = today
    notice.closed_because = reason
    notice.save()
    key = f"{notice.occasion} closed"
    path = notice.get_absolute_url()
    send_notice(notice.account, "message", key, subject, path, text=reason)


def cancel_if_settled(account: Account, today: date) -> None:
    notice = account.disconnections.filter(status=Status.NOTICED).first()
    if notice and not still_owed(notice, today):
        reason = "The overdue amount has been paid or credited, or is in dispute."
        _close(notice, Status.CANCELLED, today, reason, CANCELED_SUBJECT)


def _lock_with_status(notice: Disconnection, status: str) -> Account:
    """Lock and return the account, and refuse unless the disconnection has this status."""
    account = ledger.lock_account(notice.account_id)
    notice.refresh_from_db()
    if notice.status != status:
        raise Refused(f"The disconnection's status is “{notice.get_status_display()}”.")
    return account


def cancel(notice: Disconnection, *, today: date, reason: str) -> None:
    _lock_with_status(notice, Status.NOTICED)
    _close(notice, Status.CANCELLED, today, reason, CANCELED_SUBJECT)


def disconnect(notice: Disconnection, *, today: date) -> None:
    """Record the disconnection, and stop monthly charges from tomorrow.

    This does not change anything on the switch.
    """
    account = _lock_with_status(notice, Status.NOTICED)
    catalog = OrderCatalog(account, today)
    if not is_person_acting():
        raise Refused("Only a person can disconnect, not a program's token.")
    if today < notice.earliest_on:
        raise Refused(f"The earliest lawful date is {long_date(notice.earliest_on)}.")
    if not dates.is_lawful_day(today, _require_term(catalog), catalog.closed_days):
        raise Refused(f"The tariff does not allow it today. {_require_term(catalog).text}")
    if not (owed := still_owed(notice, today)):
        raise Refused("None of the amount in the notice is still owed.")
    notice.status = Status.DISCONNECTED
    notice.disconnected_on = today
    notice.disconnected_by = current_scope().actor
    account.disconnected_on = today
    notice.save()
    account.save(update_fields=["disconnected_on"])
    for service in circuits.active_services(today + DAY).filter(account=account):
        circuits.change_quantity_and_piu(
            service, from_day=today + DAY, quantity=0, piu=service.latest.piu
        )
    restoration = catalog.term(terms.Restoration)
    text = f"{dollars(owed)} remains unpaid. {restoration.text if restoration else ''}"
    key = f"{notice.occasion} done"
    path = notice.get_absolute_url()
    send_notice(account, "message", key, "Your service has been disconnected", path, text=text)


def restore(notice: Disconnection, *, today: date, cost: Decimal | None = None) -> None:
    """Restore service once nothing is overdue, and charge the tariff's fee for it.

    `cost` is the carrier's cost or its connection charge, under a tariff that charges one.
    """
    account = _lock_with_status(notice, Status.DISCONNECTED)
    catalog = OrderCatalog(account, today)
    if owed := arrears.overdue_total(arrears.overdue_items(account, today)):
        raise Refused(f"{dollars(owed)} is still overdue.")
    if deposit := account.deposits.filter(status=Deposit.Status.REQUESTED).first():
        raise Refused(f"{deposit} has not been received. Receive it, or withdraw the request.")
    term = catalog.term(terms.Restoration)
    _charge_restoration_fee(notice, catalog, term, cost)
    for service in circuits.active_services(today).filter(account=account):
        if service.latest.quantity:
            continue
        quantity = service.last_quantity
        piu = service.latest.piu
        circuits.change_quantity_and_piu(service, from_day=today, quantity=quantity, piu=piu)
        if term and term.charge == "installation":
            element = elements.TRUNK_INSTALLATION if service.element == TRUNKS else service.element
            one_time_charges.charge_item(
                account,
                OneTimeItem(element, quantity, piu),
                day=today,
                at=service.end_office,
                occasion=notice.occasion,
                note=f"restoring {service.reference}",
            )
    account.disconnected_on = None
    account.save(update_fields=["disconnected_on"])
    _close(
        notice,
        Status.RESTORED,
        today,
        "The overdue balance has been paid.",
        "Your service is restored",
    )


def _charge_restoration_fee(
    notice: Disconnection,
    catalog: OrderCatalog,
    term: terms.Restoration | None,
    cost: Decimal | None,
) -> None:
    if cost is not None and not (term and term.charge in ("cost", "connection")):
        raise Refused("The tariff does not charge a cost for restoring service.", field="cost")
    if term is None:
        return
    if term.charge == "connection" and cost is None and not term.minimum:
        raise Refused("Enter the connection charge, or 0.", field="cost")
    amount = max(term.minimum, cost or ZERO)
    if amount:
        one_time_charges.charge_fee(
            notice.account,
            element="restoration",
            description="Restoration of service",
            amount=amount,
            day=catalog.today,
            occasion=notice.occasion,
            citation=catalog.tariff.citation(terms.Restoration),
            workings=[("Rule", term.text)],
        )
