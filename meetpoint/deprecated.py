"""Released functions that Meetpoint no longer uses. `common.released_names` maps to them."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal

from django.db.models import QuerySet

from billing.models import Earmark, InvoiceLine, LedgerEntry
from billing.receivables import posting, subjects
from billing.receivables.account_books import read_books
from billing.receivables.next_invoice import NextInvoice
from billing.receivables.open_items import (
    OpenItem,
    amount_not_earmarked,
    earmark_oldest,
    item_for_entry,
    recalculate_account_of,
)
from customers.models import Account
from usage.account_matching import AccountCodes
from usage.models import DailyUsage
from usage.services import totals


def subject_of(line: InvoiceLine) -> str:
    """Return what a line has in common with its later corrections."""
    subject = subjects.subject_of(line)
    return subject if isinstance(subject, str) else f"{line.occasion} {line.first_day}"


def lines_for(
    account: Account, lines: Sequence[InvoiceLine], *, period: date
) -> Iterator[InvoiceLine]:
    """Yield the changes to earlier credits that an invoice with these `lines` would carry."""
    today = account.carrier.today()
    invoice = NextInvoice(read_books(account), lines, lambda _: ([], {}), period, today)
    invoice.calculate(earliest=date.max, today=today)
    return (line for line in invoice.lines if subjects.is_offset(line))


def usage_of(
    *, state: str, cics: Sequence[str], ocns: Sequence[str], as_of: datetime | None
) -> QuerySet[DailyUsage]:
    return totals.daily_usage(AccountCodes(state, frozenset(cics), frozenset(ocns)), as_of=as_of)


def of_codes(*, state: str, cics: Sequence[str], ocns: Sequence[str]) -> str:
    return AccountCodes(state, frozenset(cics), frozenset(ocns)).as_archive_sql()


def settle(
    credit: OpenItem, debt: OpenItem, *, on: date, most: Decimal | None = None, by_age: bool = False
) -> None:
    amount = min(-credit.open, debt.open)
    if most is not None:
        amount = min(amount, most)
    if not by_age:
        _earmark(credit.entry, debt.entry, min(amount, amount_not_earmarked(credit.entry)))
    recalculate_account_of(credit.entry)
    credit.open = item_for_entry(credit.entry).open
    debt.open = item_for_entry(debt.entry).open


def settle_named(credit: LedgerEntry, debt: LedgerEntry) -> None:
    _earmark(credit, debt, amount_not_earmarked(credit))
    recalculate_account_of(credit)


def _earmark(credit: LedgerEntry, debt: LedgerEntry, amount: Decimal) -> None:
    earmark_kinds: dict[str, str] = {
        LedgerEntry.Kind.ADJUSTMENT: Earmark.Kind.COURTESY,
        LedgerEntry.Kind.WRITE_OFF: Earmark.Kind.WRITE_OFF,
    }
    if amount > 0:
        kind = earmark_kinds.get(credit.kind, Earmark.Kind.PAYMENT)
        posting.earmark(credit, debt, kind, amount)


def settle_oldest(credit: LedgerEntry) -> None:
    if credit.kind == LedgerEntry.Kind.WRITE_OFF:
        earmark_oldest(credit)
    recalculate_account_of(credit)


def settle_in_turn(credit: LedgerEntry) -> None:
    settle_oldest(credit)


def spread_again(account: Account, *, since: date, first: LedgerEntry | None = None) -> None:
    posting.recalculate(account, on=since)


def use_credit(account: Account, *, on: date) -> None:
    posting.recalculate(account, on=on)
