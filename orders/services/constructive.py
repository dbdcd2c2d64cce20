"""Orders that a carrier makes by sending traffic, or by being chosen by an end user."""

from datetime import date
from itertools import count
from typing import Any

from django.db.models import Min, QuerySet, Sum

from billing.invoicing import charges
from billing.invoicing.context import price_list
from billing.rating.inputs import Tally
from billing.rating.one_time import Counted
from billing.receivables import ledger
from carriers.services.carriers import lock_carrier
from common.dates import long_date
from common.errors import Refused
from common.files import spellings
from common.money import counted
from common.trade import STATES
from customers.models import Account, Notice
from customers.services import notices
from customers.services.accounts import save_account
from orders import elements
from orders.models import Order, Status
from orders.services import timeline
from usage.account_matching import AccountCodes, accounts_by_call_key, find_account
from usage.models import DailyUsage, UsageFile
from usage.services import totals

# A wrongly mapped file could otherwise open thousands. The calls of the rest stay unrated.
MAX_WAITING = 100


def _calls(**where: Any) -> QuerySet[DailyUsage]:
    return DailyUsage.objects.filter(file__withdrawn_at=None, **where)


def _calls_with_cic(account: Account) -> QuerySet[DailyUsage]:
    return _calls().filter(AccountCodes.of_account(account).as_q()).exclude(cic="")


def open_for_traffic(today: date, file: UsageFile | None = None) -> None:
    """Looks at one file's calls, or at them all."""
    seen = (_calls(file=file) if file else totals.of_unknown_codes(_known())).exclude(cic="")
    pairs = sorted(seen.values_list("end_office__state", "cic").distinct())
    if not _known().issuperset(pairs):
        lock_carrier()
        known = _known()
        room = MAX_WAITING - Account.objects.filter(awaits_address=True).count()
        for state, cic in [pair for pair in pairs if pair not in known][: max(room, 0)]:
            day, evidence = _evidence(_calls(end_office__state=state, cic=cic))
            _open(_new_account(state, cic), cic, day, evidence, today)
    for account in Account.objects.exclude(ended_on=None):
        lock_carrier()
        _order_again(ledger.lock_account(account.pk), today)


def _known() -> set[tuple[str, str]]:
    keys = accounts_by_call_key(Account.objects.all())
    return {(key.state, key.cic) for key in keys if key.cic}


def _evidence(calls: QuerySet[DailyUsage]) -> tuple[date, str]:
    sums = calls.aggregate(first=Min("day"), count=Sum("calls"), length=Sum("tenths"))
    first = calls.select_related("end_office", "file").earliest("day", "pk")
    minutes = Tally(tenths=sums["length"]).minutes("nearest")
    return sums["first"], (
        f"The first call was on {long_date(first.day)} at {first.end_office}, "
        f"{first.direction}, with CIC {first.cic}. By the time that this order was opened there "
        f"had been {counted(sums['count'], 'call')}, of {counted(minutes, 'minute')} in all."
    )


def _new_account(state: str, cic: str) -> Account:
    names = (f"{state}-{cic}" + f"-{number}" * (number > 1) for number in count(1))
    ban = next(name for name in names if not Account.objects.filter(ban=name).exists())
    account = Account(ban=ban, name=f"CIC {cic}", state=state, cics=[cic], awaits_address=True)
    save_account(record=account)
    return account


def _open(account: Account, cic: str, day: date, evidence: str, today: date) -> Order:
    order = Order(
        account=account,
        is_constructive=True,
        cic=cic,
        received_on=day,
        desired_due_on=day,
        remarks=evidence,
    )
    timeline.note(order, today, "Ordered constructively")
    if not account.awaits_address:
        _announce(order, today, "Access is in service again.")
    return order


def _order_again(account: Account, today: date) -> None:
    if account.ended_on is None:
        return
    later = _calls_with_cic(account).filter(day__gt=account.ended_on)
    if first := later.order_by("day").first():
        day, evidence = _evidence(later)
        cancelled = f"Access had been cancelled from {long_date(account.ended_on)}."
        account.ended_on = None
        account.save(update_fields=["ended_on"])
        _open(account, first.cic, day, f"{cancelled} {evidence}", today)


def _announce(order: Order, today: date, text: str) -> None:
    order.status, order.closed_on = Status.IN_SERVICE, order.received_on
    timeline.note(order, today, "Notice given", text)
    account = order.account
    notices.give(
        account,
        topic=Notice.Topic.ORDER,
        key=f"constructive order {order.pk}",
        subject=f"You are an access customer in {STATES[account.state]}",
        template="orders/constructive.txt",
        context={"order": order, "account": account, "tariff": price_list(account).state.name},
        path=order.get_absolute_url(),
    )


def _waiting(account: Account) -> QuerySet[Order]:
    return account.orders.filter(is_constructive=True, status=Status.RECEIVED)


def address_was_given(account: Account) -> None:
    for order in _waiting(account):
        _announce(order, account.carrier.today(), "The account has its billing address.")


def was_merged(account: Account, into: Account) -> None:
    for order in account.orders.all():
        order.account = into
        if order.is_constructive and not into.awaits_address:
            order.status, order.closed_on = Status.IN_SERVICE, order.received_on
        timeline.note(order, into.carrier.today(), "Merged", f"Its calls are billed to {into.ban}.")


def _refuse_unless_waiting(order: Order) -> Account:
    lock_carrier()
    order.refresh_from_db()
    if not (order.is_constructive and order.is_open):
        raise Refused("This is only for a constructive order whose account has no address yet.")
    return ledger.lock_account(order.account_id)


def give_address(
    order: Order, *, today: date, name: str, address: str, email: str = "", acna: str = ""
) -> None:
    account = _refuse_unless_waiting(order)
    account.name, account.address, account.email, account.acna = name, address, email, acna.upper()
    save_account(record=account)


def merge(order: Order, *, today: date, account: Account) -> None:
    waiting = _refuse_unless_waiting(order)
    into = ledger.lock_account(account.pk)
    if into.state != waiting.state or into.awaits_address:
        state = STATES[waiting.state]
        raise Refused(f"Choose an account in {state} that has been set up.", field="account")
    into.cics = [*into.cics, *waiting.cics]
    save_account(record=into)
    order.refresh_from_db()
    _announce(order, today, f"{into.ban} has been told.")


def dismiss(order: Order, *, today: date, reason: str) -> None:
    """For one that a wrong file opened."""
    account = _refuse_unless_waiting(order)
    if _calls_with_cic(account).exists():
        raise Refused("Its calls are still on file. If they are wrong, withdraw their file first.")
    for charge in charges.of_occasion(order.occasion).filter(withdrawn_on=None):
        charges.withdraw(charge, reason=reason, today=today)
    # With no CIC, so that real traffic would open another.
    account.invoices.all().delete()
    account.cics, account.awaits_address = [], False
    account.save(update_fields=["cics", "awaits_address"])
    order.status, order.closed_on = Status.CANCELLED, today
    timeline.note(order, today, "Dismissed", reason)


def presubscribe(
    *, today: date, state: str, cic: str, day: date, evidence: str, changes: int | None = None
) -> Order | Account:
    """An end user chose that carrier. `changes` is how many to bill at the tariff's price."""
    code = spellings.code(cic)
    if not code or code == "0000" or len(code) != 4:
        raise Refused("A CIC is 4 digits, from 0001.", field="cic")
    if day > today:
        raise Refused("That day has not come yet.", field="day")
    lock_carrier()
    account = find_account(state, code)
    found: Order | Account | None = account
    if account is None or (account.ended_on and account.ended_on < day):
        account = account or _new_account(state, code)
        account.ended_on = None
        account.save(update_fields=["ended_on"])
        said = f"An end user presubscribed to CIC {code} on {long_date(day)}. {evidence}"
        found = _open(account, code, day, said, today)
    if changes:
        occasion = getattr(found, "occasion", "")
        item = Counted(elements.PRESUBSCRIPTION, changes)
        if not charges.charge_item(account, item, day=day, occasion=occasion, note=""):
            raise Refused("The tariff has no charge for presubscription.", field="changes")
    return found or account
