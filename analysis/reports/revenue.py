"""Revenue and minutes. The revenue is the ledger's, broken down by the invoices' lines."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import connection
from django.db.models import Sum
from django.db.models.functions import TruncMonth

from analysis import forms
from analysis.reports.span import Span
from analysis.sheets import (
    Column,
    Kind,
    ReportDefinition,
    ReportTable,
    Row,
    by_month,
    money_columns,
    ranked,
)
from billing.models import Book, LedgerEntry
from billing.receivables import ledger
from common.dates import month_name, period_text
from common.money import ZERO, total
from common.trade import Jurisdiction
from customers.models import Account

BOOKS = (*ledger.REVENUE.values(), Book.CREDITS)
PARTS = ("usage", "monthly", "other", "credits")
_GROUPS = {
    "month": "month",
    "period": "period",
    "customer": "account_id",
    "jurisdiction": "jurisdiction",
    "element": "element",
    "end_office": "end_office",
}
_CALLS = "account_id, period, first_day, end_office, direction, call_type, routing, jurisdiction"
# An invoice's lines count on the day that it is posted, and against the day that it is voided.
_POSTED = """
    WITH posted AS NOT MATERIALIZED (
        SELECT entry.account_id, period, first_day, end_office, direction, call_type, routing,
               jurisdiction, element, description, line.kind, book, posted_on,
               date_trunc('month', posted_on)::date AS month,
               line.kind IN ('usage', 'backbill') AS is_usage, sign * amount AS amount,
               CASE WHEN unit IN ('minute', 'minute_mile') AND line.occasion = ''
                    AND line.kind IN ('usage', 'backbill') THEN sign * quantity ELSE 0
               END AS minutes
        FROM billing_invoiceline line
        JOIN billing_ledgerentry entry ON entry.invoice_id = line.invoice_id,
        LATERAL (SELECT CASE entry.kind WHEN 'void' THEN -1 ELSE 1 END AS sign) AS signed
        WHERE entry.kind IN ('invoice', 'void') AND posted_on <= %(last)s
            AND entry.account_id = coalesce(%(account)s, entry.account_id)
            AND (book = '' OR book = ANY(%(books)s))
    )
"""
_LINES = """
    SELECT {group}, min(description),
           CASE WHEN book = 'credits' OR kind = 'credit' THEN 'credits' WHEN is_usage THEN 'usage'
                WHEN kind = 'recurring' THEN 'monthly' ELSE 'other' END,
           sum(amount), sum(minutes)
    FROM posted
    WHERE posted_on >= %(first)s
    GROUP BY 1, 3
    ORDER BY 1, 3
"""
# A minute pays several elements, and a correction may add or drop one. So at each month's end, a
# kind of call stands at the minutes of whichever element has the most so far, and the month counts
# the change in that. No later invoice can then alter an earlier month.
_MINUTES = """
    , monthly AS (
        SELECT {calls}, element, month, sum(minutes) AS minutes
        FROM posted
        WHERE minutes <> 0
            AND period >= (SELECT min(period) FROM posted WHERE posted_on >= %(first)s)
        GROUP BY {calls}, element, month
    ), spans AS (
        SELECT {calls}, month AS since, sum(minutes) OVER by_element AS so_far,
               lead(month, 1, 'infinity') OVER by_element AS until,
               array_agg(month) OVER (PARTITION BY {calls}) AS months
        FROM monthly
        WINDOW by_element AS (PARTITION BY {calls}, element ORDER BY month)
    ), changes AS (
        SELECT {calls}, month,
               max(so_far) - lag(max(so_far), 1, 0) OVER (PARTITION BY {calls} ORDER BY month)
               AS minutes
        FROM spans, unnest(months) AS month
        WHERE since <= month AND month < until
        GROUP BY {calls}, month
    )
    SELECT {group}, sum(minutes) FROM changes WHERE month >= %(first)s GROUP BY 1
"""


def _query(sql: str, span: Span, group: str) -> list[tuple[Any, ...]]:
    first, last = span.days
    given: dict[str, Any] = {
        "first": first,
        "last": last,
        "account": span.account and span.account.pk,
        "books": [book.value for book in BOOKS],
    }
    with connection.cursor() as cursor:
        cursor.execute(_POSTED + sql.format(calls=_CALLS, group=_GROUPS[group]), given)
        return cursor.fetchall()


def _credits(span: Span, by: str) -> Iterator[tuple[Any, Decimal]]:
    """Those posted between invoices, which belong to no line."""
    of_lines = (LedgerEntry.Kind.INVOICE, LedgerEntry.Kind.VOID)
    own = span.postings().filter(book__in=BOOKS).exclude(entry__kind__in=of_lines)
    sums = own.values_list(TruncMonth("entry__posted_on"), "entry__account").annotate(Sum("amount"))
    for month, account_id, amount in sums:
        yield {"month": month, "customer": account_id}.get(by, ""), -amount


def _named(by: str, names: dict[Any, str], keys: list[Any]) -> Iterator[tuple[Any, str, str]]:
    """Each group's key, code and name."""
    accounts = Account.objects.in_bulk(keys) if by == "customer" else {}
    for key in keys:
        if not key:
            yield key, "", f"No {forms.GROUPINGS[by].lower()}"
        elif isinstance(key, date):
            yield key, period_text(key), month_name(key)
        elif by == "customer":
            yield key, accounts[key].ban, str(accounts[key])
        elif by == "jurisdiction":
            yield key, key, str(Jurisdiction(key).label)
        else:
            yield key, key, names[key] if by == "element" else key


def build(*, today: date, by: str, **filters: Any) -> ReportTable:
    span, names, all_minutes = Span(**filters), {}, ZERO
    sums: dict[Any, Row] = defaultdict(lambda: dict.fromkeys(("minutes", *PARTS), ZERO))
    for key, name, part, amount, own_minutes in _query(_LINES, span, by):
        names[key] = name
        sums[key][part] += amount
        if by == "element":
            sums[key]["minutes"] += own_minutes
    for key, minutes in _query(_MINUTES, span, "month" if by == "element" else by):
        all_minutes += minutes
        if by != "element":
            sums[key]["minutes"] += minutes
    for key, amount in _credits(span, by):
        sums[key]["credits"] += amount
    for each in sums.values():
        each.update(minutes=round(each["minutes"]), revenue=total(each[p] for p in PARTS))
    rows = [{"code": c, "name": n, **sums[key]} for key, c, n in _named(by, names, list(sums))]
    title = f"Revenue by {forms.GROUPINGS[by].lower()}"
    chart: Any = ranked(title, {row["name"]: row["revenue"] for row in rows})
    if by in ("month", "period"):
        rows.sort(key=lambda row: (not row["code"], row["code"]))
        amounts = {month: each["revenue"] for month, each in sums.items() if month}
        chart = by_month(title, span.months if by == "month" else sorted(amounts), amounts)
    else:
        rows.sort(key=lambda row: (not row["code"], -row["revenue"], row["code"]))
    notes = ["A minute may pay several elements. The total counts it once."] * (by == "element")
    return ReportTable(rows, chart, {"minutes": round(all_minutes)}, notes, forms.GROUPINGS[by])


REVENUE = ReportDefinition(
    "revenue",
    "Revenue and minutes",
    "What was billed, less credits, by month, customer, jurisdiction, element or end office. "
    "Taxes are not revenue.",
    forms.RevenueForm,
    [
        Column("code", "Code", only_exported=True),
        Column("name", "Name", Kind.PROSE),
        Column("minutes", "Minutes", Kind.NUMBER),
        *money_columns(usage="Usage", monthly="Monthly", other="One-time and fees"),
        *money_columns(credits="Credits", revenue="Revenue"),
    ],
    build,
)
