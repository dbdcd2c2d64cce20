"""Makes statements, sends reminders, and assigns debts to a collection agency."""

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
from billing.receivables.open_items import OpenItem
from billing.receivables.statement_notes import StatementNotes
from carriers.services.carriers import current_carrier
from common.dates import add_months, long_date, period_of
from common.errors import Refused
from common.files.writing import download_response
from common.money import dollars
from common.pdf.rendering import render_pdf
from customers.models import Account, Notice
from customers.services import notices
from payments.services import arrears

REMINDER_KEY_PREFIX = "overdue "
STATEMENT_KEY_PREFIX = "statement "


@dataclass(frozen=True)
class StatementActivity:
    """One line of a statement's activity, with the running balance after it."""

    entry: LedgerEntry
    amount: Decimal
    balance: Decimal
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class ExplainedItem:
    """An open item, with the arithmetic that leads to its open amount."""

    item: OpenItem
    arithmetic: str


def build_statement(account: Account, today: date, since: date | None = None) -> dict[str, Any]:
    """Return the context for a statement. By default, its activity starts three months back."""
    since = since or add_months(period_of(today), -3)
    postings = ledger.receivable_postings().filter(entry__account=account)
    beginning_balance = ledger.sum_postings(postings.filter(entry__posted_on__lt=since))
    balance = beginning_balance
    explanations = StatementNotes(account, since)
    movements = []
    listed = postings.filter(entry__posted_on__gte=since).select_related("entry")
    for posting in listed.order_by("entry__posted_on", "entry_id"):
        balance += posting.amount
        notes = explanations.explain_entry(posting.entry_id)
        movements.append(StatementActivity(posting.entry, posting.amount, balance, notes))
    aging = arrears.age_account(account, today)
    return {
        "account": account,
        "today": today,
        "since": since,
        "forward": beginning_balance,
        "movements": movements,
        "ageing": aging,
        "open_items": [
            ExplainedItem(item, explanations.explain_open_amount(item.entry.pk))
            for item in aging.items
        ],
        "bands": arrears.AGING_BUCKET_NAMES,
        "deposits": account.deposits.exclude(held=0),
        "referrals": active_referrals(account),
    }


def statement_download(account: Account, today: date, since: date | None = None) -> HttpResponse:
    html = render_to_string("disputes/statement.html", build_statement(account, today, since))
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return download_response(pdf, name=f"statement-{account.ban}-{today}", kind="pdf")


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
    return notices.give_notice(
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
    aging = arrears.age_account(account, today)
    return send_notice(
        account,
        "statement",
        key=f"{STATEMENT_KEY_PREFIX}{timezone.now()}",
        subject=f"Your statement as of {long_date(today)}",
        amounts_owed={item.entry.pk: item.open for item in aging.debts},
        aging=aging,
    )


def _send_reminder(account: Account, key: str, overdue: list[tuple[OpenItem, Decimal]]) -> Notice:
    return send_notice(
        account,
        "reminder",
        key=f"{REMINDER_KEY_PREFIX}{key}",
        subject=f"{dollars(arrears.overdue_total(overdue))} is overdue on {account.ban}",
        amounts_owed={item.entry.pk: amount for item, amount in overdue},
        overdue=overdue,
    )


def remind(account: Account, *, today: date) -> Notice:
    """Send a reminder of what is overdue. An account gets one a day, while that one applies."""
    overdue = arrears.overdue_items(account, today)
    if not overdue:
        raise Refused("No collectible amount is overdue.")
    key = str(today)
    earlier = Notice.objects.filter(account=account, key=f"{REMINDER_KEY_PREFIX}{key}").first()
    if earlier and notices.obsolete_reason(earlier):
        key = f"{key} {arrears.overdue_total(overdue)}"
    return _send_reminder(account, key, overdue)


def latest_reminder(account: Account) -> Notice | None:
    """Return the latest reminder of an overdue amount that the account was given."""
    return Notice.objects.filter(account=account, key__startswith=REMINDER_KEY_PREFIX).first()


def remind_all(today: date) -> None:
    """Send one reminder for each invoice, once it is overdue by the carrier's number of days."""
    reminder_days = current_carrier().reminder_days
    if not reminder_days:
        return
    due_by = today - timedelta(reminder_days)
    for account_aging in arrears.age_all_accounts(today):
        # This test is cheap, and spares most accounts the calculation of what is collectible.
        if not any(item.due_on <= due_by for item in account_aging.debts):
            continue
        overdue = arrears.overdue_items(account_aging.account, today)
        late_items = [item for item, _ in overdue if item.due_on <= due_by]
        if late_items:
            # The key names the latest of them, so that a reminder goes out once for each.
            _send_reminder(account_aging.account, f"to entry {late_items[-1].entry.pk}", overdue)


def active_referrals(account: Account) -> list[Referral]:
    """Return the referrals of the account's unpaid debts that are now with a collection agency."""
    referrals = Referral.objects.filter(debt__account=account, recalled_on=None)
    return [
        referral
        for referral in referrals.select_related("debt")
        if open_items.item_for_entry(referral.debt).open > 0
    ]


def assign_to_agency(
    account: Account, *, today: date, agency: str, assigned_on: date | None = None
) -> None:
    """Assign to an agency each debt that was overdue on that day and is still collectible."""
    ledger.lock_account(account.pk)
    day = assigned_on or today
    assigned_ids = {referral.debt_id for referral in active_referrals(account)}
    if day > today:
        raise Refused("The date cannot be in the future.", field="assigned_on")
    overdue = (item for item, _ in arrears.overdue_items(account, today) if item.due_on < day)
    debts = [item.entry for item in overdue if item.entry.pk not in assigned_ids]
    if not debts:
        raise Refused("No collectible amount was overdue then, or it is already with an agency.")
    if Referral.objects.filter(debt__in=debts, recalled_on__gt=day).exists():
        raise Refused("Some of it was still with another agency on that day.", field="assigned_on")
    for debt in debts:
        Referral.objects.create(debt=debt, agency=agency, assigned_on=day)


def recall_from_agency(account: Account, *, today: date) -> None:
    ledger.lock_account(account.pk)
    referrals = Referral.objects.filter(debt__account=account, recalled_on=None)
    if not referrals.update(recalled_on=today):
        raise Refused("None of the account's debts is with an agency.")
