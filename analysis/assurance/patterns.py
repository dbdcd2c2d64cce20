"""What is odd in one account's month of calls. docs/analysis.md gives the thresholds' reasons."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.assurance.findings import Finding, Topic
from analysis.assurance.traffic import AccountTraffic, Traffic, minutes_of
from billing.invoicing.lines.usage import whole_tally
from billing.rating.factors import measured_piu
from billing.rating.inputs import Tally, Usage
from common.dates import last_day
from common.money import to_penny, total
from common.trade import CallClass, Direction, FactorKind
from common.web.links import link
from factor_reports.figures import Slot
from factor_reports.services.review import is_in, is_measurable

# With fewer, a share varies that much by chance.
LEAST_CALLS = 100
PIU_POINTS = 10
HIGH_PERCENT, RISING_POINTS = 10, 5
SWING_PERCENT, SWING_MINUTES = 25, 500


def findings(traffic: Traffic) -> Iterator[Finding]:
    for each in traffic.accounts.values():
        yield from _piu_gaps(each, traffic.period)
        yield from _without_numbers(each, traffic)
        yield from _swings(each, traffic)


def _piu_gaps(each: AccountTraffic, period: date) -> Iterator[Finding]:
    rules = each.standing.kinds.get(FactorKind.PIU) if each.standing.in_force else None
    for slot in rules.slots if rules else ():
        if is_measurable(slot) and (found := _piu_gap(each, slot, period)):
            yield found


def _piu_gap(each: AccountTraffic, slot: Slot, period: date) -> Finding | None:
    standing, calls = each.standing, [row for row in each.calls(period) if is_in(slot, row)]
    known = [row for row in calls if row.call_class != CallClass.UNDETERMINED]
    measured, (applied, is_default) = measured_piu(known), standing.applying(slot, period)
    if measured is None or applied is None or whole_tally(known).calls < LEAST_CALLS:
        return None
    if abs(measured - applied) < PIU_POINTS:
        return None
    figures = standing.figures(FactorKind.PIU, {slot.key: measured}, period)
    whose = "by default" if is_default else "as reported"
    return Finding(
        topic=Topic.PIU,
        text=f"{slot.label} is {applied}% {whose}, and its own calls measure {measured}%.",
        page=link("account-reporting", each.account.pk),
        period=period,
        ban=each.account.ban,
        minutes=minutes_of(calls),
        amount=each.gain(
            period, each.calls(period), standing.with_figures(figures, period, period)
        ),
    )


def _terminating(calls: Sequence[Usage]) -> list[Usage]:
    return [row for row in calls if row.direction == Direction.TERMINATING]


def _percent_unnumbered(calls: Sequence[Usage]) -> Decimal | None:
    every = whole_tally(calls).calls
    without = whole_tally(row for row in calls if not row.has_calling_number).calls
    return Decimal(100 * without) / every if every >= LEAST_CALLS else None


def _without_numbers(each: AccountTraffic, traffic: Traffic) -> Iterator[Finding]:
    period, calls = traffic.period, _terminating(each.calls(traffic.period))
    now = _percent_unnumbered(calls)
    usual = _percent_unnumbered(_terminating([r for m in traffic.earlier for r in each.calls(m)]))
    if now is None:
        return
    is_rising = usual is not None and now - usual >= RISING_POINTS
    if now >= HIGH_PERCENT or is_rising:
        text = f"{now:.0f}% of its terminating calls have no calling number"
        measured, amount = measured_piu(calls), None
        if measured is not None:
            classed = [part for row in each.calls(period) for part in _as_measured(row, measured)]
            amount = each.gain(period, classed)
        yield Finding(
            topic=Topic.NO_NUMBER,
            text=f"{text}, up from {usual:.0f}%." if is_rising else f"{text}.",
            page=_calls_page(each, period, "direction=terminating&jurisdiction=undetermined"),
            period=period,
            ban=each.account.ban,
            minutes=minutes_of(row for row in calls if not row.has_calling_number),
            amount=amount,
        )


def _as_measured(row: Usage, piu: int) -> list[Usage]:
    """As if they had numbers, and came from where the customer's other calls do."""
    is_unknown = row.call_class == CallClass.UNDETERMINED and not row.has_calling_number
    if not (is_unknown and row.direction == Direction.TERMINATING):
        return [row]
    whole = vars(row.tally).values()
    interstate = [figure * piu // 100 for figure in whole]
    rest = [figure - part for figure, part in zip(whole, interstate, strict=True)]
    return [
        replace(row, call_class=CallClass.INTERSTATE, tally=Tally(*interstate)),
        replace(row, call_class=CallClass.INTRASTATE, tally=Tally(*rest)),
    ]


def _swings(each: AccountTraffic, traffic: Traffic) -> Iterator[Finding]:
    """By the day, so that a short month is no swing."""
    period = traffic.period
    before = [month for month in traffic.earlier if month in traffic.months_with_calls]
    if not before:
        return
    days = sum(last_day(month).day for month in before)
    for clli in sorted(
        {row.office.clli for month in (*before, period) for row in each.calls(month)}
    ):
        now, *then = (
            minutes_of(row for row in each.calls(month) if row.office.clli == clli)
            for month in (period, *before)
        )
        usual = round(Decimal(sum(then) * last_day(period).day) / days)
        if abs(now - usual) >= max(Decimal(SWING_MINUTES), Decimal(usual * SWING_PERCENT) / 100):
            months, minutes = (before, sum(then)) if sum(then) else ([period], now)
            charges = (charge for month in months for charge in each.rated(month).charges)
            billed = total(c.amount for c in charges if c.key.end_office == clli)
            change = f" ({Decimal(100 * (now - usual)) / usual:+.0f}%)" if usual else ""
            yield Finding(
                topic=Topic.SWING,
                text=f"{now:,} minutes at {clli}, against a usual {usual:,}{change}.",
                page=_calls_page(each, period, f"end_office={clli}"),
                period=period,
                ban=each.account.ban,
                end_office=clli,
                minutes=abs(now - usual),
                amount=to_penny((usual - now) * billed / minutes) if billed else None,
            )


def _calls_page(each: AccountTraffic, period: date, query: str) -> str:
    cic = f"&cic={each.account.cics[0]}" if len(each.account.cics) == 1 else ""
    return f"{link('calls')}?first_day={period}&last_day={last_day(period)}&{query}{cic}"
