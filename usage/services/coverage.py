"""How many calls each source sent for each day, and which days look incomplete."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from itertools import groupby
from statistics import median_low

from django.db.models import Sum

from common.dates import DAY, add_months, is_business_day, last_day, month_name
from common.tenancy import current_carrier_id
from usage.models import ArchivePart, DailyUsage, SetAside, UsageSource
from usage.services import totals

# A day is thin under this percent of its kind of day's median...
THIN_PERCENT = 50
# ...if that median is at least this. Fewer calls vary that much by chance.
THIN_FROM = 30


@dataclass(frozen=True)
class Day:
    day: date
    calls: int
    # The median of like days, in this month and the one before.
    usual: int
    # `missing`, `thin`, or blank.
    fault: str


@dataclass(frozen=True)
class Coverage:
    source: UsageSource
    days: Sequence[Day]

    def with_fault(self, fault: str) -> list[date]:
        return [each.day for each in self.days if each.fault == fault]

    @property
    def warnings(self) -> list[str]:
        missing, thin = self.with_fault("missing"), self.with_fault("thin")
        if len(missing) == len(self.days):
            month = month_name(missing[0])
            return [f"{self.source} sent calls for the month before, but none for {month}."]
        said = {"no calls": missing, "under half its usual calls": thin}
        return [
            f"{self.source} has {what} for {_runs(days)}." for what, days in said.items() if days
        ]


def of_period(period: date, *, until: date) -> list[Coverage]:
    """For each source with calls in that month or the one before. `until` has not ended yet."""
    calls = _calls_by_day(add_months(period, -1), last_day(period))
    days = [period + n * DAY for n in range(last_day(period).day)]
    return [
        Coverage(source, list(_judged(days, calls[source.pk], source, until)))
        for source in UsageSource.objects.filter(pk__in=calls)
    ]


def warnings(period: date, *, until: date) -> list[str]:
    return [text for each in of_period(period, until=until) for text in each.warnings]


@lru_cache(maxsize=64)
def _accepted(
    carrier_id: int | None, first: date, last: date, changed_at: datetime | None
) -> tuple[tuple[int, date, int], ...]:
    """The home page asks on every visit, and the answer holds until calls come or go."""
    live = DailyUsage.objects.filter(day__range=(first, last), file__withdrawn_at=None)
    return tuple(live.values_list("file__source", "day").annotate(Sum("calls")))


def _calls_by_day(first: date, last: date) -> dict[int, Counter[date]]:
    live = {"day__range": (first, last), "file__withdrawn_at": None}
    aside = SetAside.objects.filter(**live).values_list("file__source", "day", "kind")
    calls: dict[int, Counter[date]] = defaultdict(Counter)
    for source, day, count in _accepted(current_carrier_id(), first, last, totals.last_change()):
        calls[source][day] += count
    # A file sent twice must not double its days, but a day that another source had first is here.
    others = sorted(
        aside.annotate(Sum("records")), key=lambda r: r[2] == ArchivePart.Kind.DUPLICATES
    )
    for source, day, kind, count in others:
        if day and (kind != ArchivePart.Kind.DUPLICATES or not calls[source][day]):
            calls[source][day] += count
    return calls


def _judged(
    days: Sequence[date], calls: Counter[date], source: UsageSource, until: date
) -> Iterator[Day]:
    usual = {
        working: median_low(
            [n for day, n in calls.items() if n and is_business_day(day) == working] or [0]
        )
        for working in (True, False)
    }
    for day in days:
        count, expected, fault = calls[day], usual[is_business_day(day)], ""
        if source.expects_every_day and day < until:
            is_thin = expected >= THIN_FROM and count * 100 < expected * THIN_PERCENT
            fault = "missing" if not count else "thin" if is_thin else ""
        yield Day(day, count, expected, fault)


def _runs(days: Sequence[date]) -> str:
    """Such as “September 3, 7 to 9”."""
    runs = [
        [day for _, day in run] for _, run in groupby(enumerate(days), lambda e: e[1].day - e[0])
    ]
    spans = (f"{run[0].day} to {run[-1].day}" if run[1:] else str(run[0].day) for run in runs)
    return f"{days[0]:%B} {', '.join(spans)}"
