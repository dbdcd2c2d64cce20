"""For the accountant: taxes, the trial balance, and the journal."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Case, F, Sum, When
from django.db.models.functions import TruncMonth

from analysis import forms
from analysis.reports.span import Span, postings_through
from analysis.services.codes import codes
from analysis.sheets import (
    Column,
    Kind,
    ReportDefinition,
    ReportTable,
    Row,
    by_month,
    money_columns,
    ranked,
    summed,
    within_limit,
)
from billing.models import Book, InvoiceLine, LedgerEntry, Offset
from common.dates import last_day, month_name, period_text
from common.money import ZERO, to_penny
from customers.models import Account

_SIDES = money_columns(debit="Debit", credit="Credit")
_BOOK = (Column("book", "Book"), Column("code", "Your code"))


def taxes(*, today: date, **filters: Any) -> ReportTable:
    span = Span(**filters)
    # A line is counted when its invoice is posted, and taken off when its invoice is voided.
    lines = InvoiceLine.objects.filter(
        span.holds("invoice__entries__posted_on", "invoice__account"),
        book=Book.TAXES,
        invoice__entries__kind__in=(LedgerEntry.Kind.INVOICE, LedgerEntry.Kind.VOID),
    )
    sign = Case(When(invoice__entries__kind=LedgerEntry.Kind.VOID, then=-1), default=1)
    sums = (
        lines.annotate(month=TruncMonth("invoice__entries__posted_on"))
        .values_list("month", "tariff_page", "rate")
        .annotate(base=Sum(F("quantity") * sign), tax=Sum(F("amount") * sign))
        .order_by()
    )
    bases = summed(((month, tax, rate), base) for month, tax, rate, base, _ in sums)
    owed = summed(((month, tax, rate), amount) for month, tax, rate, _, amount in sums)
    for month, tax, rate, amount in _tax_in_credits(span):
        bases[month, tax, rate] += amount / rate
        owed[month, tax, rate] += amount
    rows = [
        {
            "month": month,
            "tax": tax,
            "percent": 100 * rate,
            "base": to_penny(bases[month, tax, rate]),
            "amount": amount,
        }
        for (month, tax, rate), amount in sorted(owed.items())
    ]
    amounts = summed((row["month"], row["amount"]) for row in rows)
    # One charge may bear several taxes, so the bases have no sum.
    return ReportTable(rows, by_month("Tax billed", span.months, amounts), {"base": None})


def _tax_in_credits(span: Span) -> list[tuple[Any, ...]]:
    """Return the tax that credits gave back between invoices, by month, name and rate."""
    offsets = Offset.objects.filter(span.holds("entry__posted_on", "entry__account"))
    offsets = offsets.exclude(tax="").exclude(entry__kind=LedgerEntry.Kind.INVOICE).order_by()
    sums = offsets.values_list(TruncMonth("entry__posted_on"), "tax_name", "rate")
    return list(sums.annotate(Sum("amount")))


def _sided(book: str, amount: Decimal, own: dict[str, str]) -> Row:
    side = {"debit": amount} if amount >= 0 else {"credit": -amount}
    return {"book": str(Book(book).label), "code": own[book], **side}


def _uncoded(rows: list[Row]) -> list[str]:
    books = ", ".join(dict.fromkeys(row["book"] for row in rows if not row["code"]))
    return [f"These have no code of yours yet, under Account codes: {books}."] if books else []


def trial_balance(*, today: date, as_of: date, account: Account | None = None) -> ReportTable:
    sums = dict(postings_through(as_of, account).values_list("book").annotate(Sum("amount")))
    own = codes()
    rows = [_sided(book, sums[book], own) for book in Book.values if book in sums]
    balances = {str(Book(book).label): amount for book, amount in sums.items()}
    return ReportTable(
        rows, ranked("Balances, with credits below zero", balances), notes=_uncoded(rows)
    )


def _by_entry(span: Span, own: dict[str, str]) -> Iterator[Row]:
    postings = span.postings().exclude(amount=0).order_by("entry__posted_on", "entry_id", "-amount")
    named = ("entry__posted_on", "entry_id", "entry__memo", "entry__account__ban", "book", "amount")
    for day, entry, memo, ban, book, amount in within_limit(postings.values_list(*named)):
        about = {"day": day, "entry": str(entry), "memo": memo, "ban": ban or ""}
        yield about | _sided(book, amount, own)


def _by_month(span: Span, own: dict[str, str]) -> Iterator[Row]:
    sums = (
        span.postings().values_list(TruncMonth("entry__posted_on"), "book").annotate(Sum("amount"))
    )
    ban = span.account.ban if span.account else ""
    for month, book, amount in sorted(sums, key=lambda row: (row[0], -row[2], row[1])):
        about = {"entry": period_text(month), "memo": f"Access billing, {month_name(month)}"}
        if amount:
            yield {"day": last_day(month), "ban": ban, **about, **_sided(book, amount, own)}


def journal(*, today: date, detail: str, **filters: Any) -> ReportTable:
    rows = list((_by_entry if detail == "entry" else _by_month)(Span(**filters), codes()))
    net = summed((row["book"], row.get("debit", ZERO) - row.get("credit", ZERO)) for row in rows)
    return ReportTable(
        rows, ranked("Net change, with credits below zero", net), notes=_uncoded(rows)
    )


TAXES = ReportDefinition(
    "taxes",
    "Taxes",
    "Each tax and surcharge that was billed, less credits, by month, with its base.",
    forms.MonthsForm,
    [
        Column("month", "Month billed", Kind.MONTH),
        Column("tax", "Tax", Kind.PROSE),
        Column("percent", "Rate, %", Kind.NUMBER),
        *money_columns(base="Base", amount="Amount"),
    ],
    taxes,
)
TRIAL_BALANCE = ReportDefinition(
    "trial-balance",
    "Trial balance",
    "The balance of each book on a day. Debits and credits are always equal.",
    forms.AsOfForm,
    [*_BOOK, *_SIDES],
    trial_balance,
)
JOURNAL = ReportDefinition(
    "journal",
    "Journal",
    "Balanced entries under your own account codes, to import into your general ledger.",
    forms.JournalForm,
    [
        Column("day", "Date", Kind.DAY),
        Column("entry", "Entry"),
        *_BOOK,
        Column("ban", "BAN"),
        Column("memo", "Memo", Kind.PROSE),
        *_SIDES,
    ],
    journal,
)
