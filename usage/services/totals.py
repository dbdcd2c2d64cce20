"""Daily totals, summed for billing and for reports."""

from collections import defaultdict
from collections.abc import Collection, Container, Sequence
from datetime import date, datetime
from typing import Any

from django.db import connection
from django.db.models import Func, IntegerField, Max, Min, Q, QuerySet, Sum, Value
from django.db.models.functions import TruncMonth

from common.dates import DAY, add_months, period_of
from common.db.expressions import id_among
from customers.models import Account
from usage.account_matching import AccountCodes, accounts_by_call_key, call_key
from usage.models import ArchivePart, DailyUsage, UsageFile


def counted_by(as_of: datetime) -> Q:
    """The archive's parts that were in by then, and not withdrawn."""
    live = Q(file__withdrawn_at=None) | Q(file__withdrawn_at__gt=as_of)
    return live & Q(counted_at__lte=as_of)


def last_change() -> datetime | None:
    """When calls last came in or were withdrawn."""
    changes = (
        *UsageFile.objects.aggregate(Max("imported_at"), Max("withdrawn_at")).values(),
        *ArchivePart.objects.aggregate(Max("counted_at")).values(),
    )
    return max(filter(None, changes), default=None)


def parts_by_month(as_of: datetime) -> dict[date, list[int]]:
    """The archive's parts that may hold each month's calls. While they stay, so do its totals."""
    found = defaultdict(list)
    live = ArchivePart.objects.filter(counted_by(as_of), kind=ArchivePart.Kind.CALLS)
    for pk, first, last in live.order_by("pk").values_list("pk", "first_day", "last_day"):
        month = period_of(first or date.min)
        while last and month <= last:
            found[month].append(pk)
            month = add_months(month, 1)
    return dict(found)


def codes_seen() -> list[tuple[str, int, str]]:
    """Each state, end office and CIC that has had calls, if only in a withdrawn file.

    It steps through an index from one CIC to the next, and so does not slow as history grows.
    """
    following = "SELECT min(cic) FROM usage_dailyusage WHERE end_office_id = office"
    with connection.cursor() as cursor:
        cursor.execute(
            f"""
            WITH RECURSIVE seen (state, office, code) AS (
                SELECT state::text, office, ({following})
                FROM (SELECT state, id AS office FROM carriers_endoffice) offices
                UNION ALL
                SELECT state, office, ({following} AND cic > code) FROM seen WHERE code IS NOT NULL
            ) SELECT * FROM seen WHERE code IS NOT NULL
            """
        )
        return list(cursor.fetchall())


def of_unknown_codes(known: Container[tuple[str, str]]) -> QuerySet[DailyUsage]:
    """The calls whose state and CIC are not among these. A call with no CIC has a blank one."""
    others = [
        Q(end_office=o, cic=cic) for state, o, cic in codes_seen() if (state, cic) not in known
    ]
    live = DailyUsage.objects.filter(file__withdrawn_at=None)
    return live.filter(Q(*others, _connector=Q.OR)) if others else live.none()


def daily_usage(codes: AccountCodes, *, as_of: datetime | None) -> QuerySet[DailyUsage]:
    """Return the daily totals of an account's calls, as they stood at `as_of`."""
    if as_of is None:
        return DailyUsage.objects.none()
    is_withdrawn = id_among("file_id", UsageFile.objects.filter(withdrawn_at__lte=as_of))
    return DailyUsage.objects.filter(codes.as_q(), ~is_withdrawn, counted_at__lte=as_of)


def latest_month(*, before: date) -> date | None:
    calls = ArchivePart.objects.filter(kind=ArchivePart.Kind.CALLS, file__withdrawn_at=None)
    day = calls.filter(first_day__lt=before).aggregate(day=Max("last_day"))["day"]
    return period_of(min(day, before - DAY)) if day else None


def latest_months(*, before: date, count: int) -> dict[date, int]:
    """The last months that have calls, oldest first, with how many each has."""
    usage = DailyUsage.objects.filter(day__lt=before, file__withdrawn_at=None)
    months = usage.values(month=TruncMonth("day")).annotate(call_count=Sum("calls"))
    return dict(sorted(months.order_by("-month").values_list("month", "call_count")[:count]))


def cuts_reached(column: str, cuts: Collection[date]) -> Func | Value:
    """How many of these days or moments the column is at or past."""
    if not cuts:
        return Value(0)
    return Func(column, Value(sorted(cuts)), function="width_bucket", output_field=IntegerField())


def summed(usage: QuerySet[DailyUsage], *, cuts: Collection[date]) -> Sequence[dict[str, Any]]:
    """Like calls added up by month, and kept apart on either side of each of `cuts`."""
    return list(
        usage.values(
            "end_office_id",
            "direction",
            "call_type",
            "routing",
            "call_class",
            "has_calling_number",
            month=TruncMonth("day"),
            stretch=cuts_reached("day", cuts),
        ).annotate(
            first_day=Min("day"),
            call_count=Sum("calls"),
            answered_count=Sum("answered"),
            tenths_sum=Sum("tenths"),
            minutes_up_sum=Sum("minutes_up"),
        )
    )


def without_account(*, through: date) -> Sequence[dict[str, Any]]:
    """Calls whose CIC or OCN no account in their state has, by month."""
    known = accounts_by_call_key(Account.objects.all())
    totals = (
        of_unknown_codes({(key.state, key.cic) for key in known if key.cic})
        .filter(day__lte=through)
        .values("end_office__state", "cic", "ocn", month=TruncMonth("day"))
        .annotate(call_count=Sum("calls"), tenths_sum=Sum("tenths"))
        .order_by("month", "end_office__state", "cic", "ocn")
    )
    return [
        row
        for row in totals
        if call_key(row["end_office__state"], row["cic"], row["ocn"]) not in known
    ]


def first_month_with_calls(*, since: date) -> date | None:
    calls = ArchivePart.objects.filter(kind=ArchivePart.Kind.CALLS, file__withdrawn_at=None)
    day = calls.filter(first_day__gte=since).aggregate(day=Min("first_day"))["day"]
    return period_of(day) if day else None
