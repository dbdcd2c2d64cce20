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
from analysis.sheets import Column, Kind, Report, Row, Sheet, by_month, money_columns, ranked
from billing.models import Book, LedgerEntry
from billing.services import ledger
from common.dates import month_name, period_text
from common.money import ZERO, total
from common.trade import Jurisdiction
from customers.models import Account

BOOKS = (*ledger.REVENUE.values(), Book.CREDITS)
PARTS = ("usage", "monthly", "other", "credits")
_GROUPS = {
    "month": "date_trunc('month', bill_date)::date",
    "period": "period",
    "customer": "account_id",
    "jurisdiction": "jurisdiction",
    "element": "element",
    "end_office": "end_office",
}
_CALLS = "account_id, period, first_day, end_office, direction, call_type, routing, jurisdiction"
# A minute pays several elements, and a correction may add or drop one. So each kind of call is
# counted by one element: whichever has the most minutes over all its invoices.
_LINES = """
    WITH issued AS NOT MATERIALIZED (
        SELECT line.*, account_id, bill_date, kind IN ('usage', 'backbill') AS is_usage,
               CASE WHEN unit IN ('minute', 'minute_mile') AND occasion = ''
                    AND kind IN ('usage', 'backbill') THEN quantity ELSE 0 END AS minutes
        FROM billing_invoiceline line JOIN billing_invoice invoice ON invoice.id = invoice_id
        WHERE status = 'issued' AND account_id = coalesce(%(account)s, account_id)
    ), netted AS (
        SELECT {calls}, element, description, kind, book, bill_date, is_usage, minutes, amount,
               sum(minutes) OVER (PARTITION BY {calls}, element) AS net
        FROM issued
        WHERE period >= (SELECT min(period) FROM issued WHERE bill_date >= %(first)s)
    ), marked AS (
        SELECT *, element = first_value(element) OVER (
            PARTITION BY {calls} ORDER BY net DESC, minutes = 0, element) AS counts
        FROM netted
    )
    SELECT {group}, min(description),
           CASE WHEN book = 'credits' OR kind = 'credit' THEN 'credits' WHEN is_usage THEN 'usage'
                WHEN kind = 'recurring' THEN 'monthly' ELSE 'other' END,
           sum(amount), sum(minutes), coalesce(sum(minutes) FILTER (WHERE counts), 0)
    FROM marked
    WHERE bill_date BETWEEN %(first)s AND %(last)s AND (book = '' OR book = ANY(%(books)s))
    GROUP BY 1, 3
"""


def _lines(span: Span, by: str) -> list[tuple[Any, ...]]:
    first, last = span.days
    given: dict[str, Any] = {
        "first": first,
        "last": last,
        "account": span.account and span.account.pk,
    }
    with connection.cursor() as cursor:
        sql = _LINES.format(calls=_CALLS, group=_GROUPS[by])
        cursor.execute(sql, given | {"books": [book.value for book in BOOKS]})
        return cursor.fetchall()


def _credits(span: Span, by: str) -> Iterator[tuple[Any, Decimal]]:
    """Those posted between invoices, which belong to no line."""
    own = span.postings().filter(book__in=BOOKS).exclude(entry__kind=LedgerEntry.Kind.INVOICE)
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


def build(*, today: date, by: str, **filters: Any) -> Sheet:
    span, names, all_minutes = Span(**filters), {}, ZERO
    sums: dict[Any, Row] = defaultdict(lambda: dict.fromkeys(("minutes", *PARTS), ZERO))
    for key, name, part, amount, own_minutes, counted_once in _lines(span, by):
        names[key] = name
        sums[key][part] += amount
        sums[key]["minutes"] += own_minutes if by == "element" else counted_once
        all_minutes += counted_once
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
    return Sheet(rows, chart, {"minutes": round(all_minutes)}, notes, forms.GROUPINGS[by])


REVENUE = Report(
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
