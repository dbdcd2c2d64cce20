from datetime import date

from analysis import forms
from analysis.assurance import patterns, stimulation, trunks, unbilled
from analysis.assurance.findings import Finding, Topic
from analysis.assurance.traffic import Traffic
from analysis.sheets import (
    Column,
    Kind,
    ReportDefinition,
    ReportTable,
    money_columns,
    ranked,
    summed,
)
from common.dates import month_name, period_of
from common.money import ZERO, grouped
from common.web.charts import RankChart
from customers.models import Account
from tariffs import federal


def _why_not_compared(traffic: Traffic, today: date) -> str:
    """Part of a month, or none, would look like a fall everywhere."""
    if traffic.period >= period_of(today):
        return "has not ended"
    return "" if traffic.period in traffic.months_with_calls else "has no calls"


def findings(traffic: Traffic, today: date) -> list[Finding]:
    """The most urgent kind first, and the largest first within it."""
    found = list(unbilled.findings(traffic, today))
    if not _why_not_compared(traffic, today):
        found += patterns.findings(traffic)
    found += [*trunks.findings(traffic), *stimulation.findings(traffic)]
    return sorted(found, key=lambda f: (list(Topic).index(f.topic), -abs(f.amount or ZERO), f.text))


def _findings(*, today: date, period: date, account: Account | None = None) -> ReportTable:
    traffic = Traffic(period)
    found = [each for each in findings(traffic, today) if not account or each.ban == account.ban]
    rows = [vars(each) | {"title": str(each.topic.label)} for each in found]
    amounts = summed((row["title"], row["amount"] or ZERO) for row in rows)
    notes = [
        "The sums are estimates. Above zero is what may be unbilled; below it, what may be billed "
        "too much or be lost. They have no total, as the same calls can be in several."
    ]
    if why := _why_not_compared(traffic, today):
        notes.append(f"{month_name(period)} {why}, so it is not compared with others.")
    return ReportTable(rows, ranked("At stake, by kind", amounts), {"amount": None}, notes)


def _ratios(*, today: date, period: date) -> ReportTable:
    offices = stimulation.ratios(Traffic(period))
    rows = [
        {
            "end_office": each.end_office,
            "terminating": round(each.terminating),
            "originating": round(each.originating),
            "ratio": each.ratio,
            "growth": None if each.growth is None else round(each.growth),
            "revenue": each.revenue,
            "met": "; ".join(each.met),
        }
        for each in offices
    ]
    bars = [(each.end_office, each.ratio) for each in offices if each.ratio is not None]
    chart = RankChart("Terminating minutes to each originating one", bars, shown=grouped)
    tests = federal.rules().stimulation_on(period)
    return ReportTable(rows, chart, notes=[f"A test of {test.citation}: {test}." for test in tests])


FINDINGS = ReportDefinition(
    "assurance",
    "Revenue assurance",
    "Where you may be losing money: minutes on no invoice, factors that the calls contradict, "
    "swings in traffic, and trunks that nobody pays for.",
    forms.AssuranceForm,
    [
        Column("topic", "Code", only_exported=True),
        Column("title", "Finding"),
        Column("period", "Month", Kind.MONTH),
        Column("ban", "BAN"),
        Column("end_office", "End office", only_exported=True),
        Column("text", "What was found", Kind.PROSE),
        Column("minutes", "Minutes", Kind.NUMBER),
        *money_columns(amount="At stake"),
    ],
    _findings,
    empty="Nothing was found for this month.",
)
STIMULATION = ReportDefinition(
    "stimulation",
    "Access stimulation",
    "Each end office's interstate minutes, after the PIU, against the federal tests. "
    "Which test binds you depends on your kind of carrier.",
    forms.PeriodForm,
    [
        Column("end_office", "End office"),
        Column("terminating", "Terminating", Kind.NUMBER),
        Column("originating", "Originating", Kind.NUMBER),
        Column("ratio", "Ratio", Kind.NUMBER),
        Column("growth", "Year's growth, %", Kind.NUMBER),
        *money_columns(revenue="Terminating revenue"),
        Column("met", "Tests met", Kind.PROSE),
    ],
    _ratios,
    empty="That month has no interstate minutes.",
)
