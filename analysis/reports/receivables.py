"""What customers owe, have paid, dispute and have on deposit."""

from datetime import date
from typing import Any

from django.db.models import Q, Sum
from django.db.models.functions import TruncMonth

from analysis import forms
from analysis.reports.span import Span, postings_through
from analysis.sheets import (
    Column,
    Kind,
    ReportDefinition,
    ReportTable,
    by_month,
    money_columns,
    ranked,
    summed,
    within_limit,
)
from billing.models import Book, LedgerEntry
from billing.receivables import ledger, open_items
from common.dates import DAY
from common.money import ZERO, total
from customers.models import Account
from disputes.models import Dispute
from payments.services import arrears

_Entry = LedgerEntry.Kind
_MOVEMENTS: dict[str, str] = {
    _Entry.INVOICE: "billed",
    _Entry.VOID: "billed",
    _Entry.PAYMENT: "collected",
    _Entry.RETURN: "collected",
    _Entry.ADJUSTMENT: "credited",
    _Entry.WRITE_OFF: "written_off",
}
# These are shown as what they took off the balance.
_LOWERING = ("collected", "credited", "written_off")
_ACCOUNT = (Column("ban", "BAN"), Column("customer", "Customer", Kind.PROSE))


def _about(account: Account) -> dict[str, str]:
    return {"ban": account.ban, "customer": account.name}


def collected(*, today: date, **filters: Any) -> ReportTable:
    span = Span(**filters)
    earlier = postings_through(span.first_month - DAY, span.account)
    opening = balance = ledger.sum_of(earlier.filter(book=Book.RECEIVABLE))
    postings = span.postings().filter(book=Book.RECEIVABLE)
    sums = postings.values_list(TruncMonth("entry__posted_on"), "entry__kind").annotate(
        Sum("amount")
    )
    moved = summed(((month, _MOVEMENTS.get(kind, "other")), amount) for month, kind, amount in sums)
    rows: list[dict[str, Any]] = []
    for month in span.months:
        changes = {key: moved[month, key] for key in ("billed", "other", *_LOWERING)}
        before, balance = balance, balance + total(changes.values())
        lowered = {key: ZERO - changes[key] for key in _LOWERING}
        rows.append({"month": month, "opening": before, **changes, **lowered, "closing": balance})
    billed, paid = ({row["month"]: row[key] for row in rows} for key in ("billed", "collected"))
    chart = by_month("Billed (bars) and collected (marks)", span.months, billed, paid)
    notes = ["Other is refunds, deposits applied, and balances brought from another system."]
    return ReportTable(rows, chart, {"opening": opening, "closing": balance}, notes)


_AGES = dict(zip(arrears.BANDS, arrears.BAND_NAMES, strict=True)) | {"disputed": "Disputed"}
_AGEING = _AGES | {"credit": "Credit", "balance": "Balance"}


def ageing(
    *, today: date, as_of: date | None = None, account: Account | None = None, state: str = ""
) -> ReportTable:
    rows: list[dict[str, Any]] = [
        {
            **_about(each.account),
            **dict(zip(_AGEING, each.figures, strict=True)),
            "page": open_items.statement_path(each.account),
        }
        for each in arrears.ageing(today, as_of)
        if account in (None, each.account) and state in ("", each.account.state)
    ]
    ages = {name: total(row[key] for row in rows) for key, name in _AGES.items()}
    return ReportTable(rows, ranked("Owed, by days overdue", ages, in_order=True))


def disputes(*, today: date, status: str = "", **filters: Any) -> ReportTable:
    wanted = Span(**filters).holds("filed_on", "account") & (Q(status=status) if status else Q())
    claims = Dispute.objects.filter(wanted).order_by("filed_on", "pk")
    found = within_limit(
        claims.select_related("account", "invoice").defer(
            "invoice__statistics", "invoice__letterhead"
        )
    )
    rows = [
        {
            **_about(each.account),
            **{key: getattr(each, key) for key in ("claim_id", "filed_on", "amount", "withheld")},
            "invoice": each.invoice.number,
            "status": each.get_status_display(),
            "days_open": ((each.decided_on or today) - each.filed_on).days,
            "credited": each.credited,
            "page": each.get_absolute_url(),
        }
        for each in found
    ]
    return ReportTable(
        rows, ranked("Disputed, by outcome", summed((r["status"], r["amount"]) for r in rows))
    )


def deposits(*, today: date, as_of: date, account: Account | None = None) -> ReportTable:
    def of(book: Book, **more: int) -> Sum:
        return Sum("amount", filter=Q(book=book, **more), default=ZERO)

    postings = postings_through(as_of, account).filter(book__in=(Book.DEPOSITS, Book.INTEREST))
    sums = postings.values_list("entry__account").annotate(
        taken=of(Book.DEPOSITS, amount__lt=0),
        released=of(Book.DEPOSITS, amount__gt=0),
        interest=of(Book.INTEREST),
    )
    accounts = Account.objects.in_bulk([row[0] for row in sums])
    rows: list[dict[str, Any]] = [
        {
            **_about(accounts[pk]),
            **{"received": ZERO - taken, "released": released, "held": ZERO - taken - released},
            "interest": interest,
            "page": open_items.statement_path(accounts[pk]),
        }
        for pk, taken, released, interest in sums.order_by("entry__account__ban")
    ]
    held = {f"{row['ban']} {row['customer']}": row["held"] for row in rows}
    return ReportTable(rows, ranked("Held, by account", held))


COLLECTED = ReportDefinition(
    "collected",
    "Billed against collected",
    "Each month's invoices beside its payments, from the opening balance to the closing one.",
    forms.MonthsForm,
    [
        Column("month", "Month", Kind.MONTH),
        *money_columns(opening="Opening", billed="Billed", collected="Collected"),
        *money_columns(credited="Credited", written_off="Written off", other="Other"),
        *money_columns(closing="Closing"),
    ],
    collected,
)
AGEING = ReportDefinition(
    "ageing",
    "Ageing",
    "What each account owes, now or on any day, by days overdue, with disputed sums apart.",
    forms.AgeingForm,
    [*_ACCOUNT, *money_columns(**_AGEING)],
    ageing,
    empty="Nothing is owed.",
)
DISPUTES = ReportDefinition(
    "disputes",
    "Disputes",
    "The claims filed in these months, how long each took, and what it cost.",
    forms.DisputesForm,
    [
        Column("claim_id", "Claim"),
        Column("ban", "BAN"),
        Column("customer", "Customer", only_exported=True),
        Column("invoice", "Invoice"),
        Column("filed_on", "Filed", Kind.DAY),
        Column("status", "Status"),
        Column("days_open", "Days open", Kind.NUMBER),
        *money_columns(amount="Disputed", withheld="Withheld", credited="Credited"),
    ],
    disputes,
)
DEPOSITS = ReportDefinition(
    "deposits",
    "Deposits held",
    "What you hold of each customer's money on a day, and the interest paid on it so far.",
    forms.AsOfForm,
    [
        *_ACCOUNT,
        *money_columns(received="Received", released="Applied or refunded", held="Held"),
        *money_columns(interest="Interest paid"),
    ],
    deposits,
    empty="No deposit had been received by that day.",
)
