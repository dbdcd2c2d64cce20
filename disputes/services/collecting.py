"""Statements, reminders, and debts that go to an agency."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone

from billing.models import LedgerEntry, Referral
from billing.receivables import ledger, open_items
from billing.receivables.explanations import Explanations
from billing.receivables.open_items import Item
from carriers.services.carriers import current_carrier
from common.dates import add_months, long_date, period_of
from common.errors import Refused
from common.files.writing import download
from common.money import dollars
from common.pdf.rendering import render_pdf
from customers.models import Account, Notice
from customers.services import notices
from payments.services import arrears

REMINDER_KEY_PREFIX = "overdue "
STATEMENT_KEY_PREFIX = "statement "


@dataclass(frozen=True)
class Movement:
    entry: LedgerEntry
    amount: Decimal
    balance: Decimal
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class ExplainedItem:
    item: Item
    arithmetic: str


def statement(account: Account, today: date, since: date | None = None) -> dict[str, Any]:
    """With the past three months' entries, unless told from when."""
    since = since or add_months(period_of(today), -3)
    own = ledger.receivable().filter(entry__account=account)
    balance = forward = ledger.sum_of(own.filter(entry__posted_on__lt=since))
    explain = Explanations(account, since)
    movements = []
    shown = own.filter(entry__posted_on__gte=since).select_related("entry")
    for posting in shown.order_by("entry__posted_on", "entry_id"):
        balance += posting.amount
        notes = explain.of_entry(posting.entry_id)
        movements.append(Movement(posting.entry, posting.amount, balance, notes))
    ageing = arrears.ageing_of(account, today)
    return {
        "account": account,
        "today": today,
        "since": since,
        "forward": forward,
        "movements": movements,
        "ageing": ageing,
        "open_items": [
            ExplainedItem(item, explain.of_open_amount(item.entry.pk)) for item in ageing.items
        ],
        "bands": arrears.BAND_NAMES,
        "deposits": account.deposits.exclude(held=0),
        "referrals": with_agency(account),
    }


def statement_download(account: Account, today: date, since: date | None = None) -> HttpResponse:
    html = render_to_string("disputes/statement.html", statement(account, today, since))
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return download(pdf, name=f"statement-{account.ban}-{today}", kind="pdf")


def send_notice(
    account: Account,
    template: str,
    key: str,
    subject: str,
    path: str = "",
    *,
    amounts_owed: Mapping[int, Decimal] | None = None,
    **context: Any,
) -> Notice:
    """Give a collection notice. Without a `path`, it links to the account's statement."""
    return notices.give(
        account,
        topic=Notice.Topic.COLLECTION,
        key=key,
        subject=subject,
        template=f"disputes/notices/{template}.txt",
        context={"account": account, "carrier": account.carrier, **context},
        path=path or open_items.statement_path(account),
        amounts_owed=amounts_owed,
    )


def send_statement(account: Account, *, today: date) -> Notice:
    aging = arrears.ageing_of(account, today)
    return send_notice(
        account,
        "statement",
        key=f"{STATEMENT_KEY_PREFIX}{timezone.now()}",
        subject=f"Your statement as of {long_date(today)}",
        amounts_owed={item.entry.pk: item.open for item in aging.debts},
        aging=aging,
    )


def _send_reminder(account: Account, key: str, overdue: list[tuple[Item, Decimal]]) -> Notice:
    return send_notice(
        account,
        "reminder",
        key=f"{REMINDER_KEY_PREFIX}{key}",
        subject=f"{dollars(arrears.sum_of(overdue))} is overdue on {account.ban}",
        amounts_owed={item.entry.pk: amount for item, amount in overdue},
        overdue=overdue,
    )


def remind(account: Account, *, today: date) -> Notice:
    """Send a reminder of what is overdue. An account gets one a day, while that one applies."""
    overdue = arrears.overdue(account, today)
    if not overdue:
        raise Refused("No collectible amount is overdue.")
    key = str(today)
    earlier = Notice.objects.filter(account=account, key=f"{REMINDER_KEY_PREFIX}{key}").first()
    if earlier and notices.obsolete_reason(earlier):
        key = f"{key} {arrears.sum_of(overdue)}"
    return _send_reminder(account, key, overdue)


def last_reminded(account: Account) -> Notice | None:
    return Notice.objects.filter(account=account, key__startswith=REMINDER_KEY_PREFIX).first()


def remind_all(today: date) -> None:
    """Once for each invoice that passes the carrier's number of days."""
    days = current_carrier().reminder_days
    for standing in arrears.ageing(today) if days else ():
        if any(item.due_on + timedelta(days or 0) <= today for item in standing.debts):
            found = arrears.overdue(standing.account, today)
            if ripe := [item for item, _ in found if (today - item.due_on).days >= (days or 0)]:
                _send_reminder(standing.account, f"to entry {ripe[-1].entry.pk}", found)


def with_agency(account: Account) -> list[Referral]:
    own = Referral.objects.filter(debt__account=account, recalled_on=None)
    return [each for each in own.select_related("debt") if open_items.item_of(each.debt).open > 0]


def assign(account: Account, *, today: date, agency: str, assigned_on: date | None = None) -> None:
    """Every debt that was overdue on that day, and has a part that can be collected."""
    ledger.lock_account(account.pk)
    day, already = assigned_on or today, {each.debt_id for each in with_agency(account)}
    if day > today:
        raise Refused("That day has not come yet.", field="assigned_on")
    overdue = (item for item, _ in arrears.overdue(account, today) if item.due_on < day)
    debts = [item.entry for item in overdue if item.entry.pk not in already]
    if not debts:
        raise Refused("Nothing that can be collected was overdue then, or it is with an agency.")
    if Referral.objects.filter(debt__in=debts, recalled_on__gt=day).exists():
        raise Refused("Some of it was still with another agency on that day.", field="assigned_on")
    for debt in debts:
        Referral.objects.create(debt=debt, agency=agency, assigned_on=day)


def recall(account: Account, *, today: date) -> None:
    ledger.lock_account(account.pk)
    own = Referral.objects.filter(debt__account=account, recalled_on=None)
    if not own.update(recalled_on=today):
        raise Refused("None of its debts is with an agency.")
