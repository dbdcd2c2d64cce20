"""Which PIU, PVU and interMTA share apply to a bucket, and where each came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from billing.rating.buckets import Bucket, required
from billing.rating.inputs import Customer, ReportedFactor, Usage
from common.dates import long_date, month_name
from common.errors import Refused
from common.money import plain
from common.trade import STATES, CallClass, CallType, Direction, FactorKind
from tariffs.schedule import InForce
from tariffs.terms import usage as terms


@dataclass(frozen=True)
class AppliedFactor:
    percent: Decimal
    source: str

    @property
    def share(self) -> Decimal:
        return self.percent / 100

    def __str__(self) -> str:
        return f"{plain(self.percent)}%"


def measured_originating_piu(usage: Iterable[Usage]) -> int | None:
    return measured_piu(row for row in usage if row.direction == Direction.ORIGINATING)


def measured_piu(usage: Iterable[Usage]) -> int | None:
    tenths = dict.fromkeys(CallClass, 0)
    for row in usage:
        tenths[CallClass(row.call_class)] += row.tally.tenths
    interstate = tenths[CallClass.INTERSTATE]
    known = interstate + tenths[CallClass.INTRASTATE]
    return (200 * interstate + known) // (2 * known) if known else None


def on_file(
    factors: Iterable[ReportedFactor], kind: str, period: date, direction: str, call_type: str
) -> ReportedFactor | None:
    fitting = (
        factor
        for factor in factors
        if factor.kind == kind
        and factor.from_period <= period
        and factor.direction in ("", direction)
        and factor.call_type in ("", call_type)
    )
    # A call type beats any date; a direction only breaks a tie.
    return max(
        fitting, key=lambda f: (bool(f.call_type), f.from_period, bool(f.direction)), default=None
    )


def _reported(kind: FactorKind, bucket: Bucket, customer: Customer) -> AppliedFactor | None:
    period = customer.factors_of or bucket.stretch.period
    best = on_file(customer.factors, kind, period, bucket.direction, bucket.call_type)
    if best is None:
        return None
    call_type = CallType(best.call_type).label.lower() if best.call_type else ""
    calls = " ".join(word for word in (best.direction, call_type) if word) or "all"
    source = f"on file for {calls} calls from {month_name(best.from_period)}"
    return AppliedFactor(Decimal(best.percent), source + (best.source and f" ({best.source})"))


def _default(percent: int, tariff: InForce, kind: type[terms.TermValue]) -> AppliedFactor:
    return AppliedFactor(Decimal(percent), f"the default in {tariff.cite(kind)}")


def piu(bucket: Bucket, tariff: InForce, customer: Customer, measured: int | None) -> AppliedFactor:
    if reported := _reported(FactorKind.PIU, bucket, customer):
        return reported
    wireless = tariff.term(terms.InterMta) if bucket.call_type == CallType.WIRELESS else None
    if wireless and wireless.default_piu is not None:
        return _default(wireless.default_piu, tariff, terms.InterMta)
    default = required(tariff, terms.DefaultPiu)
    if default.measured_first and measured is not None:
        source = (
            f"measured on this period's originating calls, under {tariff.cite(terms.DefaultPiu)}"
        )
        return AppliedFactor(Decimal(measured), source)
    return _default(default.percent, tariff, terms.DefaultPiu)


def pvu(bucket: Bucket, tariff: InForce, customer: Customer) -> AppliedFactor | None:
    rule = tariff.term(terms.Pvu)
    if rule is None:
        return None
    starts = rule.originating_from
    if bucket.direction == Direction.ORIGINATING and starts and bucket.stretch.first_day < starts:
        return AppliedFactor(Decimal(0), f"none on originating minutes before {long_date(starts)}")
    factor = _reported(FactorKind.PVU, bucket, customer) or _default(
        rule.default_percent, tariff, terms.Pvu
    )
    if rule.method == "combined":
        share = _voip_share(bucket, customer)
        factor = AppliedFactor(
            factor.percent + share * (1 - factor.share),
            f"{factor} + {plain(share)}% × (1 − {factor}), from the state's VoIP share of "
            f"{plain(share)}% and the customer's factor of {factor}, {factor.source}",
        )
    if rule.capped_at_state_share and factor.percent > 0:
        cap = _voip_share(bucket, customer)
        if factor.percent > cap:
            return AppliedFactor(
                cap, f"the state's VoIP share, which caps the {factor} {factor.source}"
            )
    return factor


def _voip_share(bucket: Bucket, customer: Customer) -> Decimal:
    period = bucket.stretch.period
    if (share := customer.voip_share(period)) is None:
        raise Refused(
            f"The tariff's PVU needs {STATES[customer.state]}'s share of VoIP subscribers for "
            f"{month_name(period)}. Enter it under VoIP shares."
        )
    return share


def intermta(bucket: Bucket, tariff: InForce, customer: Customer) -> AppliedFactor:
    if reported := _reported(FactorKind.INTERMTA, bucket, customer):
        return reported
    if rule := tariff.term(terms.InterMta):
        return _default(rule.default_percent, tariff, terms.InterMta)
    return AppliedFactor(Decimal(0), "none is on file, and the tariff gives no default")


def common_line(bucket: Bucket, customer: Customer) -> AppliedFactor | None:
    is_named = bucket.call_type in terms.CommonLineShare.CALL_TYPES
    if not is_named or bucket.direction != Direction.ORIGINATING:
        return None
    return _reported(FactorKind.COMMON_LINE, bucket, customer)
