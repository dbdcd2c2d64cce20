"""The rules for each kind of factor report. Every deadline and default comes from the tariff."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from billing.rating.factors import find_reported_factor, unexpired_factors
from billing.rating.inputs import ReportedFactor
from common.files import spellings
from common.trade import CallType, Direction, FactorKind
from factor_reports.figures import FactorSlot
from tariffs.schedule import TariffInEffect
from tariffs.terms import TermValue
from tariffs.terms import usage as terms
from tariffs.terms.pricing import MixedUse

TITLES = {
    FactorKind.PIU.value: "Percent interstate usage (PIU)",
    FactorKind.PVU.value: "Percent VoIP usage (PVU)",
    FactorKind.INTERMTA.value: "Wireless traffic between trading areas (interMTA)",
    FactorKind.COMMON_LINE.value: "Calls that end on a common line",
}


@dataclass(frozen=True)
class ReportingRules:
    """What one tariff requires of one kind of report."""

    kind: str
    slots: Sequence[FactorSlot]
    # These are the tariff terms that the rules come from.
    source_terms: Sequence[TermValue | None]
    needs_documents: bool = False

    every_months: int | None = None
    # If this is set, reports follow the calendar. Otherwise each is due `every_months` after the
    # previous report.
    days_after_start: int | None = None
    is_optional: bool = False
    when_trunks_change: bool = False

    decision_days: int | None = None
    swing_points: int | None = None
    is_capped: bool = False
    # If this is true, a report may apply to billed periods. Otherwise it starts after them.
    reaches_back: bool = False

    data_days: int | None = None
    requests_per_year: int | None = None
    # These are the consequences when requested data does not arrive in time.
    report_lapses: bool = False
    falls_to_zero: bool = False

    @property
    def title(self) -> str:
        return TITLES[self.kind]

    @property
    def call_slots(self) -> list[FactorSlot]:
        """These are the slots that an audit covers."""
        return [slot for slot in self.slots if not slot.is_for_services]

    @property
    def name(self) -> str:
        """This is the factor's name as it is written in the middle of a sentence."""
        label = FactorKind(self.kind).label
        return label if label.isupper() else label[0].lower() + label[1:]

    @property
    def text(self) -> str:
        return " ".join(term.text for term in self.source_terms if term)


def rules_by_kind(
    tariff: TariffInEffect | None, factors: Sequence[ReportedFactor]
) -> dict[str, ReportingRules]:
    """Return the rules for each kind of report that the tariff uses."""
    if tariff is None:
        return {}
    all_rules = (
        _piu_rules(tariff, factors),
        _pvu_rules(tariff),
        _intermta_rules(tariff),
        _common_line_rules(tariff),
    )
    return {str(rules.kind): rules for rules in all_rules if rules}


def _piu_rules(tariff: TariffInEffect, factors: Sequence[ReportedFactor]) -> ReportingRules:
    report = tariff.term(terms.PiuReport)
    verification = tariff.term(terms.PiuVerification)
    slots = {slot.key: slot for slot in _piu_slots(report, factors)}
    mixed_use = tariff.term(MixedUse)
    if mixed_use and mixed_use.report_reaches_services:
        facility = FactorSlot("Facility PIU", FactorKind.FACILITY_PIU.value)
        slots[facility.key] = facility
    return ReportingRules(
        FactorKind.PIU.value,
        list(slots.values()),
        (tariff.term(terms.PiuScope), tariff.term(terms.DefaultPiu), report, verification),
        every_months=report.every_months if report else None,
        days_after_start=report.days_after_start if report else None,
        when_trunks_change=bool(report and report.when_trunks_change),
        swing_points=verification.swing_points if verification else None,
        data_days=verification.data_days if verification else None,
        requests_per_year=verification.per_year if verification else None,
    )


def _piu_slots(
    report: terms.PiuReport | None, factors: Sequence[ReportedFactor]
) -> Iterator[FactorSlot]:
    piu = FactorKind.PIU.value
    originating = Direction.ORIGINATING.value
    for direction in Direction:
        yield FactorSlot(f"{direction.label} PIU", piu, direction.value)
    call_types = {spellings.normalize_word(call_type): call_type.value for call_type in CallType}
    for name in report.separately_for if report else ():
        word = spellings.normalize_word(name)
        yield FactorSlot(
            f"Originating PIU of {name} calls", piu, originating, call_types.get(word, word)
        )
    # A factor for one call type overrides the general PIU, so it needs its own slot to be updated.
    for factor in factors:
        if factor.kind == piu and factor.call_type not in ("", CallType.WIRELESS):
            name = f"PIU of {CallType(factor.call_type).label.lower()} calls"
            label = f"{factor.direction.capitalize()} {name}".strip()
            yield FactorSlot(label, piu, factor.direction, factor.call_type)


def _pvu_rules(tariff: TariffInEffect) -> ReportingRules | None:
    if (term := tariff.term(terms.Pvu)) is None:
        return None
    pvu = FactorKind.PVU.value
    if term.method == "combined":
        slots = [FactorSlot("Customer's PVU (PVU-C)", pvu)]
    else:
        slots = [
            FactorSlot(f"{direction.label} PVU", pvu, direction.value) for direction in Direction
        ]
    return ReportingRules(
        pvu,
        slots,
        (term,),
        needs_documents=term.needs_documents,
        every_months=term.update_every_months,
        days_after_start=term.days_after_start,
        is_optional=True,
        decision_days=term.decision_days,
        is_capped=term.capped_at_state_share,
        data_days=term.data_days,
        requests_per_year=term.requests_per_year,
        report_lapses=term.zero_if_unverified or term.in_force_once_verified,
        falls_to_zero=term.zero_if_unverified,
    )


def _intermta_rules(tariff: TariffInEffect) -> ReportingRules | None:
    if (term := tariff.term(terms.InterMta)) is None:
        return None
    slots = [
        FactorSlot("InterMTA share", FactorKind.INTERMTA.value),
        FactorSlot("PIU of that share", FactorKind.PIU.value, "", CallType.WIRELESS.value),
    ]
    return ReportingRules(
        FactorKind.INTERMTA.value, slots, (term,), every_months=term.report_every_months
    )


def _common_line_rules(tariff: TariffInEffect) -> ReportingRules | None:
    if (term := tariff.term(terms.CommonLineShare)) is None:
        return None
    return ReportingRules(
        FactorKind.COMMON_LINE.value,
        [FactorSlot("Common line share", FactorKind.COMMON_LINE.value)],
        (term,),
        is_optional=True,
        decision_days=term.credit_days,
        reaches_back=True,
        data_days=term.data_days,
        requests_per_year=term.requests_per_year,
    )


def effective_percent(
    slot: FactorSlot, tariff: TariffInEffect, factors: Sequence[ReportedFactor], period: date
) -> tuple[int | None, bool]:
    """Return the slot's percentage in that period, and whether it is the tariff's default."""
    if not slot.is_billed:
        return None, False
    # A slot that names no direction or call type is looked up for a typical call of its kind.
    typical_direction, typical_call_type = _typical_call(slot.factor)
    direction = slot.direction or typical_direction
    call_type = slot.call_type or typical_call_type
    factors = unexpired_factors(factors, tariff, period)
    if factor := find_reported_factor(factors, slot.factor, period, direction, call_type):
        return factor.percent, False
    return _default_percent(slot, tariff), True


def _typical_call(kind: str) -> tuple[Direction, CallType]:
    if kind == FactorKind.INTERMTA:
        return Direction.TERMINATING, CallType.WIRELESS
    if kind == FactorKind.COMMON_LINE:
        return Direction.ORIGINATING, CallType.TOLL_FREE
    return Direction.TERMINATING, CallType.STANDARD


def _default_percent(slot: FactorSlot, tariff: TariffInEffect) -> int | None:
    """Return the tariff's default, or None if each month or each service has its own."""
    if slot.is_for_services:
        return None
    piu = tariff.term(terms.DefaultPiu)
    pvu = tariff.term(terms.Pvu)
    wireless = tariff.term(terms.InterMta)
    if slot.call_type == CallType.WIRELESS and wireless and wireless.default_piu is not None:
        return wireless.default_piu
    if slot.factor == FactorKind.PIU:
        return piu.percent if piu and not piu.measured_first else None
    if slot.factor == FactorKind.PVU and pvu:
        return pvu.default_percent
    if slot.factor == FactorKind.INTERMTA and wireless:
        return wireless.default_percent
    return 0
