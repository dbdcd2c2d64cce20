"""How many calls each source sent for each day, and which days look incomplete."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from statistics import median_low

from django.db.models import Sum

from common.dates import DAY, add_months, is_business_day, last_day, month_name
from usage.models import ArchivePart, SetAside, UsageFile, UsageSource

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


class Calendar:
    """Read once, for any of these months."""

    def __init__(self, periods: Sequence[date]) -> None:
        self.calls = _calls_by_day(add_months(min(periods), -1), last_day(max(periods)))
        self.sources = list(UsageSource.objects.filter(pk__in=self.calls))

    def of_period(self, period: date, *, until: date) -> Iterator[Coverage]:
        """For each source with calls in that month or the one before. `until` has not ended."""
        first, last = add_months(period, -1), last_day(period)
        days = [period + n * DAY for n in range(last.day)]
        for source in self.sources:
            if near := {d: n for d, n in self.calls[source.pk].items() if first <= d <= last}:
                yield Coverage(source, list(_judged(days, Counter(near), source, until)))

    def warnings(self, period: date, *, until: date) -> list[str]:
        return [text for each in self.of_period(period, until=until) for text in each.warnings]


def of_period(period: date, *, until: date) -> list[Coverage]:
    return list(Calendar([period]).of_period(period, until=until))


def _calls_by_day(first: date, last: date) -> dict[int, Counter[date]]:
    calls: dict[int, Counter[date]] = defaultdict(Counter)
    files = UsageFile.objects.filter(withdrawn_at=None, first_day__lte=last, last_day__gte=first)
    for source, by_day in files.values_list("source", "calls_by_day"):
        calls[source].update({date.fromisoformat(day): count for day, count in by_day.items()})
    live = SetAside.objects.filter(day__range=(first, last), file__withdrawn_at=None)
    aside = live.values_list("file__source", "day", "kind")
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
