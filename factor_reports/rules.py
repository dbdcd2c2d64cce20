"""What a tariff's terms ask of each kind of report. No deadline or default is written here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from billing.rating.factors import on_file
from billing.rating.inputs import ReportedFactor
from common.files import spellings
from common.trade import CallType, Direction, FactorKind
from factor_reports.figures import Slot
from tariffs.schedule import InForce
from tariffs.terms import TermValue
from tariffs.terms import usage as terms

TITLES = {
    FactorKind.PIU.value: "Percent interstate usage (PIU)",
    FactorKind.PVU.value: "Percent VoIP usage (PVU)",
    FactorKind.INTERMTA.value: "Wireless traffic between trading areas (interMTA)",
    FactorKind.COMMON_LINE.value: "Calls that end on a common line",
}


@dataclass(frozen=True)
class Rules:
    kind: str
    slots: Sequence[Slot]
    # The terms that these come from.
    stated: Sequence[TermValue | None]
    needs_documents: bool = False

    every_months: int | None = None
    # With these, reports follow the calendar. Without, each is due so long after the last.
    days_after_start: int | None = None
    is_optional: bool = False
    when_trunks_change: bool = False

    decision_days: int | None = None
    swing_points: int | None = None
    is_capped: bool = False
    # Whether a late report is credited, where others start with the first period not yet billed.
    reaches_back: bool = False

    data_days: int | None = None
    requests_per_year: int | None = None
    # What follows when the data does not come.
    report_lapses: bool = False
    falls_to_zero: bool = False

    @property
    def title(self) -> str:
        return TITLES[self.kind]

    @property
    def name(self) -> str:
        """As it stands in a sentence."""
        label = FactorKind(self.kind).label
        return label if label.isupper() else label[0].lower() + label[1:]

    @property
    def text(self) -> str:
        return " ".join(term.text for term in self.stated if term)


def rules_of(tariff: InForce | None, factors: Sequence[ReportedFactor]) -> dict[str, Rules]:
    """By kind, for those that the tariff uses."""
    if tariff is None:
        return {}
    found = (_piu(tariff, factors), _pvu(tariff), _intermta(tariff), _common_line(tariff))
    return {str(rules.kind): rules for rules in found if rules}


def _piu(tariff: InForce, factors: Sequence[ReportedFactor]) -> Rules:
    report, check = tariff.term(terms.PiuReport), tariff.term(terms.PiuVerification)
    slots = {slot.key: slot for slot in _piu_slots(report, factors)}
    return Rules(
        FactorKind.PIU.value,
        list(slots.values()),
        (tariff.term(terms.PiuScope), tariff.term(terms.DefaultPiu), report, check),
        every_months=report.every_months if report else None,
        days_after_start=report.days_after_start if report else None,
        when_trunks_change=bool(report and report.when_trunks_change),
        swing_points=check.swing_points if check else None,
        data_days=check.data_days if check else None,
        requests_per_year=check.per_year if check else None,
    )


def _piu_slots(report: terms.PiuReport | None, factors: Sequence[ReportedFactor]) -> Iterator[Slot]:
    piu, originating = FactorKind.PIU.value, Direction.ORIGINATING.value
    for direction in Direction:
        yield Slot(f"{direction.label} PIU", piu, direction.value)
    known = {spellings.word(each): each.value for each in CallType}
    for name in report.separately_for if report else ():
        word = spellings.word(name)
        yield Slot(f"Originating PIU of {name} calls", piu, originating, known.get(word, word))
    # One for a call type beats any other, so it could otherwise never be brought up to date.
    for factor in factors:
        if factor.kind == piu and factor.call_type not in ("", CallType.WIRELESS):
            calls = f"PIU of {CallType(factor.call_type).label.lower()} calls"
            label = f"{factor.direction.capitalize()} {calls}".strip()
            yield Slot(label, piu, factor.direction, factor.call_type)


def _pvu(tariff: InForce) -> Rules | None:
    if (term := tariff.term(terms.Pvu)) is None:
        return None
    pvu = FactorKind.PVU.value
    apart = [Slot(f"{each.label} PVU", pvu, each.value) for each in Direction]
    return Rules(
        pvu,
        [Slot("Customer's PVU (PVU-C)", pvu)] if term.method == "combined" else apart,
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


def _intermta(tariff: InForce) -> Rules | None:
    if (term := tariff.term(terms.InterMta)) is None:
        return None
    slots = [
        Slot("InterMTA share", FactorKind.INTERMTA.value),
        Slot("PIU of that share", FactorKind.PIU.value, "", CallType.WIRELESS.value),
    ]
    return Rules(FactorKind.INTERMTA.value, slots, (term,), every_months=term.report_every_months)


def _common_line(tariff: InForce) -> Rules | None:
    if (term := tariff.term(terms.CommonLineShare)) is None:
        return None
    return Rules(
        FactorKind.COMMON_LINE.value,
        [Slot("Common line share", FactorKind.COMMON_LINE.value)],
        (term,),
        is_optional=True,
        decision_days=term.credit_days,
        reaches_back=True,
        data_days=term.data_days,
        requests_per_year=term.requests_per_year,
    )


def applying(
    slot: Slot, tariff: InForce, factors: Sequence[ReportedFactor], period: date
) -> tuple[int | None, bool]:
    """The percent for that period, and whether it is the tariff's default."""
    if not slot.is_billed:
        return None, False
    usual = {
        FactorKind.INTERMTA.value: (Direction.TERMINATING, CallType.WIRELESS),
        FactorKind.COMMON_LINE.value: (Direction.ORIGINATING, CallType.TOLL_FREE),
    }.get(slot.factor, (Direction.TERMINATING, CallType.STANDARD))
    calls = slot.direction or usual[0], slot.call_type or usual[1]
    if found := on_file(factors, slot.factor, period, *calls):
        return found.percent, False
    return _default(slot, tariff), True


def _default(slot: Slot, tariff: InForce) -> int | None:
    piu, pvu = tariff.term(terms.DefaultPiu), tariff.term(terms.Pvu)
    wireless = tariff.term(terms.InterMta)
    if slot.call_type == CallType.WIRELESS and wireless and wireless.default_piu is not None:
        return wireless.default_piu
    return {
        FactorKind.PIU.value: piu.percent if piu and not piu.measured_first else None,
        FactorKind.PVU.value: pvu.default_percent if pvu else 0,
        FactorKind.INTERMTA.value: wireless.default_percent if wireless else 0,
    }.get(slot.factor, 0)
