"""Chooses the factors (PIU, PVU, interMTA and common line shares) that apply to a bucket."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.rating.buckets import UsageBucket, required_term
from billing.rating.inputs import RatingCustomer, ReportedFactor, UsageRow
from common.dates import add_months, long_date, month_name
from common.errors import Refused
from common.money import plain
from common.trade import STATES, CallClass, CallType, Direction, FactorKind
from tariffs.schedule import TariffInEffect
from tariffs.terms import usage as terms


@dataclass(frozen=True)
class AppliedFactor:
    """This is a percentage, with the words that tell the customer where it came from."""

    percent: Decimal
    source: str

    @property
    def share(self) -> Decimal:
        return self.percent / 100

    def __str__(self) -> str:
        return f"{plain(self.percent)}%"


def measure_originating_piu(usage: Iterable[UsageRow]) -> int | None:
    return measure_piu(row for row in usage if row.direction == Direction.ORIGINATING)


def measure_standard_piu(usage: Iterable[UsageRow], tariff: TariffInEffect | None) -> int | None:
    """Return the PIU of the originating standard calls, timed as the tariff times them."""
    timing = tariff.term(terms.MinuteRounding) if tariff else None
    rows = [row for row in usage if row.call_type == CallType.STANDARD]
    if timing and timing.counts_setup:
        rows = [replace(row, tally=row.tally.from_seizure()) for row in rows]
    return measure_originating_piu(rows)


def measure_piu(usage: Iterable[UsageRow]) -> int | None:
    """Return the interstate percentage of the seconds whose jurisdiction is known, if any are."""
    tenths = dict.fromkeys(CallClass, 0)
    for row in usage:
        tenths[CallClass(row.call_class)] += row.tally.tenths
    interstate = tenths[CallClass.INTERSTATE]
    determined = interstate + tenths[CallClass.INTRASTATE]
    if not determined:
        return None
    # This is 100 * interstate / determined, rounded half up without leaving whole numbers.
    return (200 * interstate + determined) // (2 * determined)


def unexpired_factors(
    factors: Iterable[ReportedFactor], tariff: TariffInEffect | None, period: date
) -> list[ReportedFactor]:
    """Leave out each factor that the tariff accepts only for months that end before the period."""
    return [factor for factor in factors if period < _expiry(factor, tariff)]


def _expiry(factor: ReportedFactor, tariff: TariffInEffect | None) -> date:
    term: terms.InterMta | terms.CommonLineShare | None = None
    is_wireless_piu = factor.kind == FactorKind.PIU and factor.call_type == CallType.WIRELESS
    if tariff and (factor.kind == FactorKind.INTERMTA or is_wireless_piu):
        term = tariff.term(terms.InterMta)
    elif tariff and factor.kind == FactorKind.COMMON_LINE:
        term = tariff.term(terms.CommonLineShare)
    if term and term.report_lasts_months:
        return add_months(factor.from_period, term.report_lasts_months)
    return date.max


def find_reported_factor(
    factors: Iterable[ReportedFactor], kind: str, period: date, direction: str, call_type: str
) -> ReportedFactor | None:
    """Return the reported factor that applies to these calls in the period, if any does."""
    candidates = (
        factor
        for factor in factors
        if factor.kind == kind
        and factor.from_period <= period
        and factor.direction in ("", direction)
        and factor.call_type in ("", call_type)
    )
    return max(candidates, key=_precedence, default=None)


def _precedence(factor: ReportedFactor) -> tuple[bool, date, bool]:
    """Rank a factor. Naming a call type beats any date, and naming a direction breaks a tie."""
    return bool(factor.call_type), factor.from_period, bool(factor.direction)


def _reported_factor(
    kind: FactorKind, bucket: UsageBucket, customer: RatingCustomer
) -> AppliedFactor | None:
    period = customer.factors_of or bucket.stretch.period
    factors = unexpired_factors(customer.factors, bucket.stretch.state, period)
    # The only transit calls that a factor divides are toll-free ones.
    priced_as = CallType.TOLL_FREE if bucket.call_type == CallType.TRANSIT else bucket.call_type
    factor = find_reported_factor(factors, kind, period, bucket.direction, priced_as)
    if factor is None:
        return None
    call_type = CallType(factor.call_type).label.lower() if factor.call_type else ""
    calls = f"{factor.direction} {call_type}".strip() or "all"
    source = f"on file for {calls} calls from {month_name(factor.from_period)}"
    if factor.source:
        source += f" ({factor.source})"
    return AppliedFactor(Decimal(factor.percent), source)


def _default_factor(
    percent: int, tariff: TariffInEffect, kind: type[terms.TermValue]
) -> AppliedFactor:
    return AppliedFactor(Decimal(percent), f"the default in {tariff.cite(kind)}")


def is_always_measured(tariff: TariffInEffect, direction: str, call_type: str) -> bool:
    """Return whether a PIU that was measured overrides a reported one for these calls."""
    term = tariff.term(terms.DefaultPiu)
    if term and term.always_measured_for == "originating_standard":
        return direction == Direction.ORIGINATING and call_type == CallType.STANDARD
    return term is not None and term.always_measured_for == "all_calls"


def choose_piu(
    bucket: UsageBucket,
    tariff: TariffInEffect,
    customer: RatingCustomer,
    measured: int | None,
    measured_standard: int | None = None,
) -> AppliedFactor:
    """Return the reported PIU or else the tariff's default, unless a measured PIU comes first."""
    if measured_standard is not None and is_always_measured(
        tariff, bucket.direction, bucket.call_type
    ):
        source = "measured on this period's originating standard calls"
        return AppliedFactor(
            Decimal(measured_standard), f"{source}, under {tariff.cite(terms.DefaultPiu)}"
        )
    wireless_term = tariff.term(terms.InterMta) if bucket.call_type == CallType.WIRELESS else None
    reported = _reported_factor(FactorKind.PIU, bucket, customer)
    if wireless_term and wireless_term.default_piu is not None:
        # Where reports expire, a customer with none gets both of the tariff's defaults.
        has_no_report = wireless_term.report_lasts_months and not _reported_factor(
            FactorKind.INTERMTA, bucket, customer
        )
        if has_no_report or not reported:
            return _default_factor(wireless_term.default_piu, tariff, terms.InterMta)
    if reported:
        return reported
    default = required_term(tariff, terms.DefaultPiu)
    if default.measured_first and measured is not None:
        source = (
            f"measured on this period's originating calls, under {tariff.cite(terms.DefaultPiu)}"
        )
        return AppliedFactor(Decimal(measured), source)
    return _default_factor(default.percent, tariff, terms.DefaultPiu)


def choose_pvu(
    bucket: UsageBucket, tariff: TariffInEffect, customer: RatingCustomer
) -> AppliedFactor | None:
    """Return the percent VoIP usage, or None if the tariff has no PVU."""
    term = tariff.term(terms.Pvu)
    if term is None:
        return None
    if term.needs_reciprocity and customer.gives_no_pvu:
        return AppliedFactor(Decimal(0), "none for a local carrier whose own bills give none")
    start = term.originating_from
    if bucket.direction == Direction.ORIGINATING and start and bucket.stretch.first_day < start:
        return AppliedFactor(Decimal(0), f"none on originating minutes before {long_date(start)}")
    factor = _reported_factor(FactorKind.PVU, bucket, customer)
    if factor is None:
        factor = _default_factor(term.default_percent, tariff, terms.Pvu)
    if term.method == "combined":
        state_share = _state_voip_share(bucket, customer)
        factor = AppliedFactor(
            factor.percent + state_share * (1 - factor.share),
            f"{factor} + {plain(state_share)}% × (1 − {factor}), from the state's VoIP share of "
            f"{plain(state_share)}% and the customer's factor of {factor}, {factor.source}",
        )
    if is_pvu_capped(term, customer) and factor.percent > 0:
        cap = _state_voip_share(bucket, customer)
        if factor.percent > cap:
            return AppliedFactor(
                cap, f"the state's VoIP share, which caps the {factor} {factor.source}"
            )
    return factor


def is_pvu_capped(term: terms.Pvu, customer: RatingCustomer) -> bool:
    is_exempt = term.agreement_lifts_cap and customer.has_interconnection_agreement
    return term.capped_at_state_share and not is_exempt


def _state_voip_share(bucket: UsageBucket, customer: RatingCustomer) -> Decimal:
    period = bucket.stretch.period
    if (share := customer.voip_share(period)) is None:
        raise Refused(
            f"The tariff's PVU needs {STATES[customer.state]}'s share of VoIP subscribers for "
            f"{month_name(period)}. Enter it under VoIP shares."
        )
    return share


def choose_intermta_share(
    bucket: UsageBucket, tariff: TariffInEffect, customer: RatingCustomer
) -> AppliedFactor:
    """Return the share of wireless minutes that cross major trading areas and pay access."""
    if reported := _reported_factor(FactorKind.INTERMTA, bucket, customer):
        return reported
    if term := tariff.term(terms.InterMta):
        return _default_factor(term.default_percent, tariff, terms.InterMta)
    return AppliedFactor(Decimal(0), "none is on file, and the tariff gives no default")


def choose_common_line_share(bucket: UsageBucket, customer: RatingCustomer) -> AppliedFactor | None:
    """Return the reported share of 700, toll-free or 900 minutes that end on a common line."""
    is_eligible = bucket.call_type in terms.CommonLineShare.CALL_TYPES
    if not is_eligible or bucket.direction != Direction.ORIGINATING:
        return None
    return _reported_factor(FactorKind.COMMON_LINE, bucket, customer)
