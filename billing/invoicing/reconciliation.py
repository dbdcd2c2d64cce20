"""What became of a month's records, source by source."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Q, Sum
from django.db.models.functions import Coalesce, TruncDate

from billing.invoicing.context import NO_TARIFF
from billing.models import Invoice, InvoiceLine
from billing.rating.differences import earliest_open_period
from carriers.models import EndOffice
from common.dates import last_day, period_text
from common.db import statistics
from common.trade import CallClass, Jurisdiction
from tariffs.services.book import schedules
from tariffs.terms import payment
from usage.account_matching import CallKey, call_key
from usage.models import ArchivePart, DailyUsage, SetAside, UsageFile, UsageSource
from usage.services import totals

OUTCOMES = ("billed", "not_yet_billed", "duplicate", "suspended", "discarded")
_BUCKET = ("end_office", "direction", "call_type", "routing")
_ASIDE = {
    ArchivePart.Kind.DUPLICATES.value: "duplicate",
    ArchivePart.Kind.SUSPENDED.value: "suspended",
    ArchivePart.Kind.DISCARDED.value: "discarded",
}


@dataclass(frozen=True)
class Reckoning:
    source: UsageSource
    billed: int = 0
    not_yet_billed: int = 0
    duplicate: int = 0
    suspended: int = 0
    # With every record of a withdrawn file, which `withdrawn` counts by themselves.
    discarded: int = 0
    withdrawn: int = 0

    @property
    def received(self) -> int:
        return sum(getattr(self, outcome) for outcome in OUTCOMES)


def reconcile(period: date, *, file: UsageFile | None = None) -> list[Reckoning]:
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    within = Q(file=file) if file else Q()
    for source, is_withdrawn, outcome, records in (
        *_calls(period, within),
        *_set_aside(period, within),
    ):
        for name in ("discarded", "withdrawn") if is_withdrawn else (outcome,):
            counts[source][name] += records
    return [
        Reckoning(each, **counts[each.pk]) for each in UsageSource.objects.filter(pk__in=counts)
    ]


def _set_aside(period: date, within: Q) -> Iterator[tuple[int, bool, str, int]]:
    # A record with no readable date goes with its file's calls, or else with its arrival.
    dated = SetAside.objects.annotate(
        on=Coalesce("day", "file__last_day", TruncDate("file__received_at"))
    ).filter(within, on__range=(period, last_day(period)))
    rows = dated.values_list("file__source", "file__withdrawn_at", "kind").annotate(Sum("records"))
    return ((source, bool(gone), _ASIDE[kind], count) for source, gone, kind, count in rows)


def _calls(period: date, within: Q) -> Iterator[tuple[int, bool, str, int]]:
    """With no join, and into as few sums for a file every day as for one a month."""
    billing, end, offices = _Billing(period), last_day(period), EndOffice.objects.in_bulk()
    files = defaultdict(list)
    for file in UsageFile.objects.filter(first_day__lte=end, last_day__gte=period):
        files[file.source_id, bool(file.withdrawn_at)].append(file.pk)
    # How many of the invoices' cutoffs a daily total was counted too late for.
    missed = totals.cuts_reached("counted_at", [c + timedelta.resolution for c in billing.cutoffs])
    rows = (
        DailyUsage.objects.filter(within, day__range=(period, end))
        .values("cic", "ocn", "call_class", *_BUCKET, missed=missed)
        .annotate(call_count=Sum("calls"), tenths_sum=Sum("tenths"))
    )
    with statistics.grouping_by_hash():
        sums = [(key, row) for key, ids in files.items() for row in rows.filter(file__in=ids)]
    for (source, is_withdrawn), row in sums:
        outcome = "billed" if billing.has(row, offices[row["end_office"]]) else "not_yet_billed"
        yield source, is_withdrawn, outcome, row["call_count"]


class _Billing:
    """Which of a month's calls the issued invoices have counted and priced."""

    def __init__(self, period: date) -> None:
        self.period, tariffs = period, schedules()
        # For each state and code, the last invoice that could still bill the month.
        self.last: dict[CallKey, Invoice] = {}
        issued = Invoice.objects.filter(status=Invoice.Status.ISSUED, period__gte=period)
        for invoice in (
            issued.select_related("account")
            .prefetch_related("run")
            .defer("statistics", "letterhead")
            .order_by("sequence")
        ):
            state = invoice.account.state
            tariff = tariffs.get(state, NO_TARIFF).on(invoice.bill_date)
            limit = tariff.term(payment.BackBilling) if tariff else None
            earliest = earliest_open_period(invoice.bill_date, limit.months) if limit else period
            if invoice.period == period or earliest <= period:
                self.last |= dict.fromkeys(invoice.account_codes.call_keys(), invoice)
        lines = InvoiceLine.objects.filter(
            invoice__in=issued, period=period, kind__in=InvoiceLine.OF_CALLS, occasion=""
        ).order_by()
        self.priced = set(
            lines.values_list("invoice__account", "end_office", "direction", "routing").distinct()
        )
        self.cutoffs = sorted({each.usage_as_of for each in self.last.values() if each.usage_as_of})
        self.unrated: dict[tuple[Any, ...], set[str]] = defaultdict(set)
        for run in {invoice.run for invoice in self.last.values()}:
            for each in run.unrated:
                if each["period"] == period_text(period):
                    bucket = (each[name] for name in _BUCKET)
                    self.unrated[run.pk, each["ban"], *bucket].add(each["jurisdiction"])

    def has(self, row: dict[str, Any], at: EndOffice) -> bool:
        invoice = self.last.get(call_key(at.state, row["cic"], row["ocn"]))
        if not invoice or invoice.usage_as_of not in self.cutoffs[row["missed"] :]:
            return False
        office, direction, call_type, routing = at.clli, *(row[name] for name in _BUCKET[1:])
        key = (invoice.run_id, invoice.account.ban, office, direction, call_type, routing)
        if any(_touches(row["call_class"], each) for each in self.unrated.get(key, ())):
            return False
        # Calls that come to no minute have no line.
        has_line = (invoice.account_id, office, direction, routing) in self.priced
        return has_line or row["tenths_sum"] < 300


def _touches(call_class: str, unrated_jurisdiction: str) -> bool:
    if not unrated_jurisdiction or call_class == CallClass.UNDETERMINED:
        return True
    return (call_class == CallClass.INTERSTATE) == (unrated_jurisdiction == Jurisdiction.INTERSTATE)
