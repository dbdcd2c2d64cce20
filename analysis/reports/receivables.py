"""The reports on what customers owe, have paid, dispute and have on deposit."""

from datetime import date
from typing import Any

from django.db.models import Q, Sum
from django.db.models.functions import TruncMonth

from analysis import forms
from analysis.definitions import (
    ColumnKind,
    ReportColumn,
    ReportDefinition,
    ReportRow,
    ReportTable,
    fetch_within_limit,
    money_columns,
    monthly_chart,
    ranked_chart,
    sum_by_key,
)
from analysis.reports.month_range import MonthRange, postings_through
from billing.models import GLAccount, LedgerEntry
from billing.receivables import ledger, open_items
from common.dates import DAY
from common.money import ZERO, total
from customers.models import Account
from disputes.models import Dispute
from payments.services import arrears

# Any other kind of entry goes in the column "other".
_COLUMN_BY_ENTRY_KIND: dict[str, str] = {
    LedgerEntry.Kind.INVOICE: "billed",
    LedgerEntry.Kind.VOID: "billed",
    LedgerEntry.Kind.PAYMENT: "collected",
    LedgerEntry.Kind.RETURN: "collected",
    LedgerEntry.Kind.ADJUSTMENT: "credited",
    LedgerEntry.Kind.WRITE_OFF: "written_off",
}
# These columns show a reduction of the balance as a positive amount.
_REDUCTION_COLUMNS = ("collected", "credited", "written_off")
_ACCOUNT_COLUMNS = (
    ReportColumn("ban", "BAN"),
    ReportColumn("customer", "Customer", ColumnKind.PROSE),
)
_AGE_HEADINGS = dict(zip(arrears.AGING_BUCKETS, arrears.AGING_BUCKET_NAMES, strict=True)) | {
    "disputed": "Disputed"
}
_AGING_HEADINGS = _AGE_HEADINGS | {"credit": "Credit", "balance": "Balance"}


def _account_cells(account: Account) -> dict[str, str]:
    return {"ban": account.ban, "customer": account.name}


def build_collected(*, today: date, **filters: Any) -> ReportTable:
    month_range = MonthRange(**filters)
    earlier = postings_through(month_range.first_month - DAY, month_range.account)
    opening_balance = ledger.sum_postings(earlier.filter(book=GLAccount.RECEIVABLE))
    postings = month_range.postings().filter(book=GLAccount.RECEIVABLE)
    groups = postings.values_list(TruncMonth("entry__posted_on"), "entry__kind")
    changes = sum_by_key(
        ((month, _COLUMN_BY_ENTRY_KIND.get(kind, "other")), amount)
        for month, kind, amount in groups.annotate(Sum("amount"))
    )

    rows = []
    balance = opening_balance
    for month in month_range.months:
        row: ReportRow = {"month": month, "opening": balance}
        for column in ("billed", "other", *_REDUCTION_COLUMNS):
            change = changes[month, column]
            balance += change
            row[column] = ZERO - change if column in _REDUCTION_COLUMNS else change
        row["closing"] = balance
        rows.append(row)

    billed = {row["month"]: row["billed"] for row in rows}
    collected = {row["month"]: row["collected"] for row in rows}
    chart = monthly_chart(
        "Billed (bars) and collected (marks)", month_range.months, billed, collected
    )
    notes = ["Other includes refunds, applied deposits, and balances from a previous system."]
    totals = {"opening": opening_balance, "closing": balance}
    return ReportTable(rows, chart, totals=totals, notes=notes)


def build_aging(
    *, today: date, as_of: date | None = None, account: Account | None = None, state: str = ""
) -> ReportTable:
    rows: list[ReportRow] = [
        {
            **_account_cells(aged.account),
            **dict(zip(_AGING_HEADINGS, aged.figures, strict=True)),
            "page": open_items.statement_path(aged.account),
        }
        for aged in arrears.age_all_accounts(today, as_of)
        if account in (None, aged.account) and state in ("", aged.account.state)
    ]
    by_age = {heading: total(row[key] for row in rows) for key, heading in _AGE_HEADINGS.items()}
    return ReportTable(rows, ranked_chart("Amount owed, by days past due", by_age, keep_order=True))


def build_disputes(*, today: date, status: str = "", **filters: Any) -> ReportTable:
    claims = (
        Dispute.objects.filter(MonthRange(**filters).as_q("filed_on", "account"))
        .select_related("account", "invoice")
        .defer("invoice__statistics", "invoice__letterhead")
        .order_by("filed_on", "pk")
    )
    if status:
        claims = claims.filter(status=status)
    rows = [
        {
            **_account_cells(claim.account),
            "claim_id": claim.claim_id,
            "filed_on": claim.filed_on,
            "amount": claim.amount,
            "withheld": claim.withheld,
            "invoice": claim.invoice.number,
            "status": claim.get_status_display(),
            "days_open": ((claim.decided_on or today) - claim.filed_on).days,
            "credited": claim.credited,
            "page": claim.get_absolute_url(),
        }
        for claim in fetch_within_limit(claims)
    ]
    by_status = sum_by_key((row["status"], row["amount"]) for row in rows)
    return ReportTable(rows, ranked_chart("Amount disputed, by outcome", by_status))


def build_deposits(*, today: date, as_of: date, account: Account | None = None) -> ReportTable:
    postings = postings_through(as_of, account).filter(
        book__in=(GLAccount.DEPOSITS, GLAccount.INTEREST)
    )
    # A deposit is a liability, so receiving one is a credit and releasing one is a debit.
    totals = postings.values_list("entry__account").annotate(
        credits=Sum("amount", filter=Q(book=GLAccount.DEPOSITS, amount__lt=0), default=ZERO),
        released=Sum("amount", filter=Q(book=GLAccount.DEPOSITS, amount__gt=0), default=ZERO),
        interest=Sum("amount", filter=Q(book=GLAccount.INTEREST), default=ZERO),
    )
    accounts = Account.objects.in_bulk([account_id for account_id, *_ in totals])
    rows: list[ReportRow] = []
    for account_id, credits, released, interest in totals.order_by("entry__account__ban"):
        received = ZERO - credits
        rows.append(
            {
                **_account_cells(accounts[account_id]),
                "received": received,
                "released": released,
                "held": received - released,
                "interest": interest,
                "page": open_items.statement_path(accounts[account_id]),
            }
        )
    held = {f"{row['ban']} {row['customer']}": row["held"] for row in rows}
    return ReportTable(rows, ranked_chart("Deposits held, by account", held))


COLLECTED = ReportDefinition(
    name="collected",
    title="Billed vs. collected",
    description="Each month's invoices and payments, from the opening to the closing balance.",
    form=forms.MonthRangeForm,
    columns=[
        ReportColumn("month", "Month", ColumnKind.MONTH),
        *money_columns(
            opening="Opening",
            billed="Billed",
            collected="Collected",
            credited="Credited",
            written_off="Written off",
            other="Other",
            closing="Closing",
        ),
    ],
    build=build_collected,
)
AGING = ReportDefinition(
    name="ageing",
    title="Aging",
    description="What each account owes, now or on any date, by days past due. "
    "Disputed amounts are shown separately.",
    form=forms.AgingForm,
    columns=[*_ACCOUNT_COLUMNS, *money_columns(**_AGING_HEADINGS)],
    build=build_aging,
    empty_message="Nothing is owed.",
)
DISPUTES = ReportDefinition(
    name="disputes",
    title="Disputes",
    description="The claims filed in these months, how long each was open, and what was credited.",
    form=forms.DisputesForm,
    columns=[
        ReportColumn("claim_id", "Claim"),
        ReportColumn("ban", "BAN"),
        ReportColumn("customer", "Customer", export_only=True),
        ReportColumn("invoice", "Invoice"),
        ReportColumn("filed_on", "Filed", ColumnKind.DAY),
        ReportColumn("status", "Status"),
        ReportColumn("days_open", "Days open", ColumnKind.NUMBER),
        *money_columns(amount="Disputed", withheld="Withheld", credited="Credited"),
    ],
    build=build_disputes,
)
DEPOSITS = ReportDefinition(
    name="deposits",
    title="Deposits held",
    description="The deposit held for each customer on a date, and the interest paid on it so far.",
    form=forms.BalanceDateForm,
    columns=[
        *_ACCOUNT_COLUMNS,
        *money_columns(
            received="Received",
            released="Applied or refunded",
            held="Held",
            interest="Interest paid",
        ),
    ],
    build=build_deposits,
    empty_message="No deposit had been received by that date.",
)
