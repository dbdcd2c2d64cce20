"""Checks for unusual patterns in an account's calls. docs/analysis.md lists the thresholds."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from decimal import Decimal

from analysis.assurance.findings import AssuranceFinding, FindingTopic
from analysis.assurance.traffic import AccountTraffic, Traffic, total_minutes
from billing.rating.factors import measure_piu
from billing.rating.inputs import CallTotals, UsageRow, add_up_usage
from common.money import to_penny, total
from common.periods import Period
from common.trade import CallClass, Direction, FactorKind
from common.web.links import link
from customers.models import Account
from factor_reports.figures import FactorSlot
from factor_reports.services.review import is_measurable, usage_matches_slot

# With fewer calls than this, a percentage can pass the thresholds below by chance.
MIN_CALLS = 100
PIU_GAP_POINTS = 10
NO_NUMBER_PERCENT = 10
NO_NUMBER_RISE_POINTS = 5
SWING_PERCENT = 25
SWING_MINUTES = 500


def find_unusual_patterns(traffic: Traffic) -> Iterator[AssuranceFinding]:
    for account_traffic in traffic.accounts.values():
        yield from _find_piu_gaps(account_traffic, traffic.period)
        yield from _find_missing_numbers(account_traffic, traffic)
        yield from _find_swings(account_traffic, traffic)


def _find_piu_gaps(account_traffic: AccountTraffic, period: Period) -> Iterator[AssuranceFinding]:
    rules = account_traffic.tariff_context.kinds.get(FactorKind.PIU)
    if rules is None:
        return
    for slot in rules.slots:
        if is_measurable(slot) and (finding := _check_piu(account_traffic, slot, period)):
            yield finding


def _check_piu(
    account_traffic: AccountTraffic, slot: FactorSlot, period: Period
) -> AssuranceFinding | None:
    tariff_context = account_traffic.tariff_context
    all_usage = account_traffic.usage(period)
    slot_usage = [row for row in all_usage if usage_matches_slot(slot, row)]
    determined = [row for row in slot_usage if row.call_class != CallClass.UNDETERMINED]
    measured = measure_piu(determined)
    applied, is_default = tariff_context.applying(slot, period.month)
    if measured is None or applied is None or add_up_usage(determined).calls < MIN_CALLS:
        return None
    if abs(measured - applied) < PIU_GAP_POINTS:
        return None
    figures = tariff_context.figures(FactorKind.PIU, {slot.key: measured}, period.month)
    at_measured_piu = tariff_context.with_figures(figures, period.month, period.month)
    source = "by default" if is_default else "as reported"
    return AssuranceFinding(
        topic=FindingTopic.PIU_GAP,
        text=f"{slot.label} is {applied}% {source}, but the calls measure {measured}%.",
        page=link("account-reporting", account_traffic.account.pk),
        period=period.month,
        ban=account_traffic.account.ban,
        minutes=total_minutes(slot_usage),
        amount=account_traffic.revenue_change(period, all_usage, at_measured_piu),
    )


def _terminating_usage(account_traffic: AccountTraffic, *periods: Period) -> list[UsageRow]:
    rows = (row for period in periods for row in account_traffic.usage(period))
    return [row for row in rows if row.direction == Direction.TERMINATING]


def _percent_without_number(usage: Sequence[UsageRow]) -> Decimal | None:
    """Return the percentage of calls with no calling number, or None if there are too few calls."""
    all_calls = add_up_usage(usage).calls
    without_number = add_up_usage(row for row in usage if not row.has_calling_number).calls
    return Decimal(100 * without_number) / all_calls if all_calls >= MIN_CALLS else None


def _find_missing_numbers(
    account_traffic: AccountTraffic, traffic: Traffic
) -> Iterator[AssuranceFinding]:
    period = traffic.period
    usage = _terminating_usage(account_traffic, period)
    percent = _percent_without_number(usage)
    if percent is None:
        return
    baseline = _percent_without_number(
        _terminating_usage(account_traffic, *traffic.baseline_periods)
    )
    is_rising = baseline is not None and percent - baseline >= NO_NUMBER_RISE_POINTS
    if percent < NO_NUMBER_PERCENT and not is_rising:
        return

    amount = None
    measured = measure_piu(usage)
    if measured is not None:
        reclassified = []
        for row in account_traffic.usage(period):
            reclassified += _split_by_piu(row, measured)
        amount = account_traffic.revenue_change(period, reclassified)
    text = f"{percent:.0f}% of terminating calls have no calling number"
    query = "direction=terminating&jurisdiction=undetermined"
    yield AssuranceFinding(
        topic=FindingTopic.NO_CALLING_NUMBER,
        text=f"{text}, up from {baseline:.0f}%." if is_rising else f"{text}.",
        page=_calls_url(account_traffic.account, period, query),
        period=period.month,
        ban=account_traffic.account.ban,
        minutes=total_minutes(row for row in usage if not row.has_calling_number),
        amount=amount,
    )


def _split_by_piu(row: UsageRow, piu: int) -> list[UsageRow]:
    """Split terminating calls that have no number as if they came from where the others do."""
    is_unknown = row.call_class == CallClass.UNDETERMINED and not row.has_calling_number
    if not (is_unknown and row.direction == Direction.TERMINATING):
        return [row]
    counts = astuple(row.tally)
    interstate = [count * piu // 100 for count in counts]
    intrastate = [count - part for count, part in zip(counts, interstate, strict=True)]
    return [
        replace(row, call_class=CallClass.INTERSTATE, tally=CallTotals(*interstate)),
        replace(row, call_class=CallClass.INTRASTATE, tally=CallTotals(*intrastate)),
    ]


def _find_swings(account_traffic: AccountTraffic, traffic: Traffic) -> Iterator[AssuranceFinding]:
    """Compare each end office's minutes per day, so that a short month is not a swing."""
    period = traffic.period
    baseline = [earlier for earlier in traffic.baseline_periods if traffic.has_calls(earlier)]
    if not baseline:
        return
    cllis: set[str] = set()
    for compared in (*baseline, period):
        cllis.update(row.office.clli for row in account_traffic.usage(compared))
    for clli in sorted(cllis):
        minutes = _office_minutes(account_traffic, clli, period)
        baseline_minutes = sum(
            _office_minutes(account_traffic, clli, earlier) for earlier in baseline
        )
        expected = round(Decimal(baseline_minutes * _count_days(period)) / _count_days(*baseline))
        threshold = max(Decimal(SWING_MINUTES), Decimal(expected * SWING_PERCENT) / 100)
        if abs(minutes - expected) < threshold:
            continue

        # The swing is valued at the office's earlier rates, or at this period's if it is new.
        if baseline_minutes:
            billed = _office_charges(account_traffic, clli, *baseline)
            billed_minutes = baseline_minutes
        else:
            billed = _office_charges(account_traffic, clli, period)
            billed_minutes = minutes
        change = f" ({Decimal(100 * (minutes - expected)) / expected:+.0f}%)" if expected else ""
        yield AssuranceFinding(
            topic=FindingTopic.SWING,
            text=f"{minutes:,} minutes at {clli}, compared with a usual {expected:,}{change}.",
            page=_calls_url(account_traffic.account, period, f"end_office={clli}"),
            period=period.month,
            ban=account_traffic.account.ban,
            end_office=clli,
            minutes=abs(minutes - expected),
            amount=to_penny((expected - minutes) * billed / billed_minutes) if billed else None,
        )


def _count_days(*periods: Period) -> int:
    return sum((period.last_day - period.first_day).days + 1 for period in periods)


def _office_minutes(account_traffic: AccountTraffic, clli: str, period: Period) -> int:
    return total_minutes(row for row in account_traffic.usage(period) if row.office.clli == clli)


def _office_charges(account_traffic: AccountTraffic, clli: str, *periods: Period) -> Decimal:
    charges = (charge for period in periods for charge in account_traffic.rated(period).charges)
    return total(charge.amount for charge in charges if charge.key.end_office == clli)


def _calls_url(account: Account, period: Period, query: str) -> str:
    url = f"{link('calls')}?first_day={period.first_day}&last_day={period.last_day}&{query}"
    if len(account.cics) == 1:
        url += f"&cic={account.cics[0]}"
    return url
