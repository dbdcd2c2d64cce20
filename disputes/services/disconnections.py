"""Gives notice of disconnection for non-payment, and disconnects service on any ground."""

from datetime import date
from decimal import Decimal

from django.db.models import Sum

from billing.inventory import circuits
from billing.invoicing.context import price_list
from billing.invoicing.lines.history import issued_lines
from billing.receivables import ledger
from billing.receivables.open_items import OpenItem
from carriers.users.people import is_person_acting
from common.dates import DAY, long_date
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.tenancy import current_scope
from common.trade import CallType, Ground, Interconnection
from customers.models import Account
from disputes import dates
from disputes.models import Disconnection
from disputes.services import grounds
from disputes.services.collecting import send_notice
from orders.services.catalog import OrderCatalog
from orders.services.terminations import Termination
from payments.services import arrears
from tariffs.terms import service as terms
from tariffs.terms.enforcement import DisconnectionForCause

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


def policy_for_cause(
    catalog: OrderCatalog, ground: str, notice_days: int
) -> terms.DisconnectionPolicy:
    """Return a policy with this much notice, and the tariff's limits on the day of the week."""
    policy = catalog.term(terms.DisconnectionPolicy) or terms.DisconnectionPolicy()
    # A mailed notice about money takes as long as one about an unpaid bill.
    is_about_money = ground in (Ground.UNPAID_DEPOSIT, Ground.RETURNED_CHECK)
    return terms.DisconnectionPolicy(
        notice_days=notice_days,
        mailed_notice_days=policy.mailed_notice_days if is_about_money else None,
        business_days_only=policy.business_days_only,
        not_before_closed_day=policy.not_before_closed_day,
    )


def validate_letter(catalog: OrderCatalog, delivery: str, day: date) -> None:
    account = catalog.account
    if not catalog.today <= day <= catalog.today + MAX_DAYS_AHEAD * DAY:
        raise Refused(f"Enter a date from today to {MAX_DAYS_AHEAD} days ahead.", field="sent_on")
    if not (account.notice_address or account.address):
        raise Refused("The account has no address to send the letter to.")
    policy = catalog.term(terms.DisconnectionPolicy)
    is_certified = delivery == Disconnection.Delivery.CERTIFIED
    if policy and policy.certified_for_wireless and not is_certified and _is_wireless(account):
        raise Refused("A notice to a wireless carrier must go by certified mail.", field="delivery")


def _is_wireless(account: Account) -> bool:
    if account.interconnection != Interconnection.INDIRECT:
        return True
    return issued_lines(account).filter(call_type=CallType.WIRELESS).exists()


def _grounds_for_disconnection(
    account: Account, policy: terms.DisconnectionPolicy | None, today: date, by_more_than: int = 0
) -> list[tuple[OpenItem, Decimal]]:
    """Return the overdue amounts, less the charges that the tariff says are no ground.

    Whatever was paid on an invoice is taken to have paid its access charges first.
    """
    overdue = arrears.overdue_items(account, today, by_more_than=by_more_than)
    if not (policy and policy.never_for_elements):
        return overdue
    lines = issued_lines(account).filter(element__in=policy.never_for_elements)
    exempt = dict(lines.values_list("invoice").annotate(Sum("amount")))
    amounts = [
        (item, amount - max(ZERO, exempt.get(item.entry.invoice_id, ZERO)))
        for item, amount in overdue
    ]
    return [(item, amount) for item, amount in amounts if amount > 0]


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
    validate_letter(catalog, delivery, day)
    overdue = _grounds_for_disconnection(account, term, today, by_more_than=term.overdue_days)
    if not overdue:
        late = f"more than {term.overdue_days} days overdue" if term.overdue_days else "overdue"
        raise Refused(f"Nothing is {late}, except any amount that the tariff protects.")
    earliest_on, workings = dates.earliest_disconnection(
        day,
        is_mailed=delivery != Disconnection.Delivery.SERVED,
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
    policy = price_list(notice.account).state.term_on(terms.DisconnectionPolicy, today)
    overdue = _grounds_for_disconnection(notice.account, policy, today)
    return total(amount for item, amount in overdue if item.entry.pk in notice.debt_ids)


def close(notice: Disconnection, status: str, today: date, reason: str, subject: str) -> None:
    notice.status = status
    notice.closed_on = today
    notice.closed_because = reason
    notice.save()
    key = f"{notice.occasion} closed"
    path = notice.get_absolute_url()
    send_notice(notice.account, "message", key, subject, path, text=reason)


def cancel_if_settled(account: Account, today: date) -> None:
    notice = account.disconnections.filter(status=Status.NOTICED).first()
    if notice and notice.is_for_non_payment and not still_owed(notice, today):
        reason = "The overdue amount has been paid or credited, or is in dispute."
        close(notice, Status.CANCELLED, today, reason, CANCELED_SUBJECT)


def lock_with_status(notice: Disconnection, status: str) -> Account:
    """Lock and return the account, and refuse unless the disconnection has this status."""
    account = ledger.lock_account(notice.account_id)
    notice.refresh_from_db()
    if notice.status != status:
        raise Refused(f"The disconnection's status is “{notice.get_status_display()}”.")
    return account


def cancel(notice: Disconnection, *, today: date, reason: str) -> None:
    lock_with_status(notice, Status.NOTICED)
    close(notice, Status.CANCELLED, today, reason, CANCELED_SUBJECT)


def record_contact(notice: Disconnection, *, today: date, note: str) -> None:
    """Record a try at reaching the customer about the coming disconnection."""
    lock_with_status(notice, Status.NOTICED)
    notice.contacted_on = notice.contacted_on or today
    notice.contact_notes = f"{notice.contact_notes}\n{long_date(today)}: {note}".strip()
    notice.save(update_fields=["contacted_on", "contact_notes"])


def _require_lawful_day(notice: Disconnection, catalog: OrderCatalog) -> None:
    today = catalog.today
    if today < notice.earliest_on:
        raise Refused(f"The earliest lawful date is {long_date(notice.earliest_on)}.")
    if notice.is_for_non_payment:
        policy = _require_term(catalog)
    elif (for_cause := catalog.term(DisconnectionForCause)) and for_cause.notice_days(
        notice.ground
    ):
        policy = catalog.term(terms.DisconnectionPolicy) or terms.DisconnectionPolicy()
    else:
        # A ground that needs no notice cannot wait for a business day either.
        return
    if not dates.is_lawful_day(today, policy, catalog.closed_days):
        raise Refused(f"The tariff does not allow it today. {policy.text}")
    if policy.contact_day_before and not (notice.contacted_on and notice.contacted_on < today):
        raise Refused(
            "The tariff requires a try at reaching the customer at least a day before. Record it "
            "on this notice."
        )


def disconnect(notice: Disconnection, *, today: date) -> None:
    """Record the disconnection, and stop monthly charges from tomorrow.

    This does not change anything on the switch.
    """
    account = lock_with_status(notice, Status.NOTICED)
    catalog = OrderCatalog(account, today)
    if not is_person_acting():
        raise Refused("Only a person can disconnect, not a program's token.")
    _require_lawful_day(notice, catalog)
    text = notice.cause
    if notice.is_for_non_payment:
        if not (owed := still_owed(notice, today)):
            raise Refused("None of the amount in the notice is still owed.")
        restoration = catalog.term(terms.Restoration)
        text = f"{dollars(owed)} remains unpaid. {restoration.text if restoration else ''}"
    elif problem := grounds.find_missing_fact(catalog, notice.ground):
        raise Refused(f"{problem} Cancel the notice.")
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
    key = f"{notice.occasion} done"
    path = notice.get_absolute_url()
    send_notice(account, "message", key, "Your service has been disconnected", path, text=text)


def may_call_in_term(notice: Disconnection, catalog: OrderCatalog) -> bool:
    policy = catalog.term(terms.DisconnectionPolicy)
    is_fault = notice.ground in (Ground.NON_PAYMENT, Ground.VIOLATION, Ground.BREACH)
    is_open = notice.status == Status.DISCONNECTED and notice.term_called_in_on is None
    return is_open and is_fault and policy is not None and policy.may_call_in_term


def term_services(notice: Disconnection, catalog: OrderCatalog) -> list[Termination]:
    """Return a termination, as of the disconnection, for each service that owes part of a term."""
    last_day = notice.disconnected_on or catalog.today
    services = notice.account.services.filter(end_date=None, term_months__isnull=False)
    terminations = [Termination(service, catalog, last_day, units=None) for service in services]
    return [termination for termination in terminations if termination.liabilities]


def call_in_term(notice: Disconnection, *, today: date) -> None:
    """End each service that has a term, and bill the rest of that term."""
    catalog = OrderCatalog(lock_with_status(notice, Status.DISCONNECTED), today)
    if not may_call_in_term(notice, catalog):
        raise Refused(
            "This has already been done."
            if notice.term_called_in_on
            else "Only some tariffs allow this, and only for non-payment, a violation or a breach."
        )
    terminations = term_services(notice, catalog)
    if not terminations:
        raise Refused("No service on this account has any of its term left.")
    owed = total(item.amount for termination in terminations for item in termination.liabilities)
    for termination in terminations:
        termination.charge_liabilities(notice.occasion, "called in on disconnection")
        termination.end_service()
    notice.term_called_in_on = today
    notice.save(update_fields=["term_called_in_on"])
    text = f"Your next invoice includes {dollars(owed)} for the rest of your services' terms."
    key = f"{notice.occasion} called in"
    path = notice.get_absolute_url()
    send_notice(notice.account, "message", key, "The rest of your term is due", path, text=text)
