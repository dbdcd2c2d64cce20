"""Calculates an invoice's due date, and extends it by agreement."""

from collections.abc import Container
from datetime import date, timedelta

from billing.invoicing.lines.history import issued_lines
from billing.models import DueDateExtension, Invoice
from billing.occasions import Occasion, OccasionKind
from billing.rating.buckets import required_term
from billing.receivables import ledger, open_items
from common.dates import add_business_days, long_date, roll_to_business_day
from common.errors import Refused
from customers.models import Account, Notice
from customers.services import notices
from tariffs.schedule import TariffInEffect
from tariffs.services.book import load_tariff_schedules
from tariffs.terms.payment import DueDate
from tariffs.terms.service import NoticeDelivery

MAX_EXTENSION_DAYS = 180


def shortened_days(account: Account, term: DueDate) -> int | None:
    """Return the account's own days to pay, if the tariff allows them and they are fewer."""
    days = account.days_to_pay
    return days if term.may_be_shortened and days is not None and days < term.days else None


def states_counting_from_mailing(day: date) -> list[str]:
    """Return the states in which an invoice of that date gets its due date only when issued."""
    terms = {state: each.term_on(DueDate, day) for state, each in load_tariff_schedules().items()}
    return [state for state, term in terms.items() if term and term.counts_from != "bill_date"]


def calculate_due_date(
    account: Account,
    tariff: TariffInEffect,
    closed_days: Container[date],
    *,
    bill_date: date,
    mailed_on: date | None = None,
) -> date:
    """Return the due date. With no `mailed_on`, the invoice is taken to go out on its date."""
    term = required_term(tariff, DueDate)
    start = bill_date
    if term.counts_from != "bill_date":
        start = max(bill_date, mailed_on or bill_date)
    if term.counts_from == "receipt" and (delivery := tariff.term(NoticeDelivery)):
        start = add_business_days(start, delivery.business_days, closed_days)
    own_days = shortened_days(account, term)
    due_date = start + timedelta(days=term.days if own_days is None else own_days)
    return roll_to_business_day(due_date, closed_days) if term.roll_to_business_day else due_date


def extend_due_date(invoice: Invoice, *, today: date, due_on: date, reason: str) -> None:
    """Give the customer longer to pay. The invoice still shows the date that it was issued with."""
    account = ledger.lock_account(invoice.account_id)
    invoice.refresh_from_db(fields=["status"])
    entry = open_items.entry_for_invoice(invoice)
    # An extension may be shortened, but not to a day that has already passed.
    current = open_items.item_for_entry(entry).due_on
    earliest = max(invoice.due_date, min(current, today))
    latest = invoice.due_date + timedelta(days=MAX_EXTENSION_DAYS)
    if due_on == current or not earliest <= due_on <= latest:
        raise Refused(
            f"It is now due on {long_date(current)}. Enter another date, from "
            f"{long_date(earliest)} to {long_date(latest)}.",
            field="due_on",
        )
    fees = issued_lines(account).exclude(occasion="")
    if fees.filter(occasion=str(Occasion(OccasionKind.DEBT, entry.pk))).exists():
        raise Refused("A late fee has already been billed on this invoice. Waive the fee instead.")
    extension = DueDateExtension.objects.create(
        invoice=invoice, due_on=due_on, granted_on=today, reason=reason
    )
    open_items.recalculate_accounts([account], today)
    notices.give_notice(
        account,
        topic=Notice.Topic.INVOICE,
        key=f"extension {extension.pk}",
        subject=f"{invoice} is now due on {long_date(due_on)}",
        template="billing/extension_notice.txt",
        context={"extension": extension},
        path=invoice.get_absolute_url(),
    )
