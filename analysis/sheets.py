"""A report is a table with totals and a chart. Its page, its API and its exports all show that."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from typing import Any

from django.http import HttpResponse

from common.dates import month_name, period_text, short_date
from common.errors import Refused
from common.files.writing import WRITERS, download
from common.money import ZERO, dollars, grouped, total
from common.web.charts import Bar, BarChart, RankChart
from common.web.forms import StepForm
from common.web.views import MAX_EXPORT_ROWS

Row = dict[str, Any]
MOST_BARS = 12


class Kind(Enum):
    TEXT = auto()
    PROSE = auto()
    DAY = auto()
    MONTH = auto()
    NUMBER = auto()
    MONEY = auto()


_SHOWN: dict[Kind, Callable[[Any], str]] = {
    Kind.DAY: short_date,
    Kind.MONTH: month_name,
    Kind.NUMBER: grouped,
    Kind.MONEY: dollars,
}


@dataclass(frozen=True)
class Column:
    key: str
    heading: str
    kind: Kind = Kind.TEXT
    # Left off the page, where another column says the same in words.
    only_exported: bool = False

    @property
    def style(self) -> str:
        return {Kind.NUMBER: "figure", Kind.MONEY: "figure", Kind.PROSE: "wraps"}.get(self.kind, "")

    def shown(self, row: Row) -> str:
        value = row.get(self.key)
        return "" if value is None else _SHOWN.get(self.kind, str)(value)

    def exported(self, row: Row) -> object:
        value = row.get(self.key)
        return period_text(value) if value and self.kind == Kind.MONTH else value


def money_columns(**headings: str) -> list[Column]:
    return [Column(key, heading, Kind.MONEY) for key, heading in headings.items()]


@dataclass(frozen=True)
class ReportTable:
    # A row's `page` is the address of its record, if it has one.
    rows: Sequence[Row]
    chart: BarChart | RankChart
    # Those that are not the plain sum of a column of money.
    totals: Row = field(default_factory=dict)
    notes: Sequence[str] = ()
    # Where the first column's name depends on the filters.
    first_heading: str = ""


@dataclass(frozen=True)
class ReportDefinition:
    name: str
    title: str
    about: str
    form: type[StepForm]
    columns: Sequence[Column]
    build: Callable[..., ReportTable]
    empty: str = "Nothing falls within these filters."

    @property
    def route(self) -> str:
        return f"analysis-{self.name}"

    def run(self, today: date, **filters: Any) -> ReportTable:
        given = {name: value for name, value in filters.items() if value not in (None, "")}
        usual = self.form(today=today).initial
        return self.build(today=today, **{**usual, **given})

    def totals(self, sheet: ReportTable) -> Row:
        of_money = (column.key for column in self.columns if column.kind == Kind.MONEY)
        sums = {key: total(row.get(key) or ZERO for row in sheet.rows) for key in of_money}
        return sums | sheet.totals

    def headings(self, sheet: ReportTable, columns: Iterable[Column]) -> Iterator[str]:
        first = next(column for column in self.columns if not column.only_exported)
        return ((column is first and sheet.first_heading) or column.heading for column in columns)

    def export(self, sheet: ReportTable, kind: str) -> HttpResponse:
        """With no row of totals, so that the file can be summed or imported as it is."""
        rows = ([column.exported(row) for column in self.columns] for row in sheet.rows)
        content = WRITERS[kind](list(self.headings(sheet, self.columns)), rows)
        return download(content, name=self.name, kind=kind)


def within_limit(rows: Any) -> list[Any]:
    found = list(rows[: MAX_EXPORT_ROWS + 1])
    if len(found) > MAX_EXPORT_ROWS:
        raise Refused(f"A report holds at most {MAX_EXPORT_ROWS:,} rows. Narrow the filters.")
    return found


def summed(pairs: Iterable[tuple[Any, Decimal]]) -> dict[Any, Decimal]:
    sums: dict[Any, Decimal] = defaultdict(lambda: ZERO)
    for key, amount in pairs:
        sums[key] += amount
    return sums


def by_month(
    title: str,
    months: Sequence[date],
    amounts: Mapping[date, Decimal],
    levels: Mapping[date, Decimal] | None = None,
) -> BarChart:
    def bar(place: int, month: date) -> Bar:
        amount, level = amounts.get(month, ZERO), None if levels is None else levels[month]
        tip = " and ".join(dollars(each) for each in (amount, level) if each is not None)
        return Bar(
            label="" if place % (len(months) // 19 + 1) else f"{month:%b ’%y}",
            value=abs(round(amount)),
            tip=f"{month_name(month)}: {tip}",
            mark="negative" * (amount < 0),
            level=round(level) if level and level > 0 else None,
        )

    bars = [bar(*each) for each in enumerate(months)]
    return BarChart(title, bars, max((each.level or 0 for each in bars), default=0), unit="$")


def ranked(title: str, amounts: Mapping[str, Decimal], *, in_order: bool = False) -> RankChart:
    pairs = [(label, amount) for label, amount in amounts.items() if amount or in_order]
    if not in_order:
        pairs.sort(key=lambda pair: -abs(pair[1]))
    if rest := pairs[MOST_BARS:]:
        pairs[MOST_BARS:] = [(f"{len(rest)} more", total(amount for _, amount in rest))]
    return RankChart(title, pairs)
