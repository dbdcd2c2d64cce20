"""Released functions that Meetpoint no longer uses. `common.released_names` maps to them."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime

from django.db.models import QuerySet

from billing.models import InvoiceLine
from billing.receivables import subjects
from billing.receivables.next_invoice import NextInvoice
from billing.receivables.reading import read_books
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
