"""Explains a usage charge in words. An invoice line stores the steps as its `workings`."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from billing.rating.charges import UsageCharge
from billing.rating.differences import ChargeDifference, QuantityAndAmount
from billing.rating.factors import AppliedFactor
from billing.rating.inputs import ContractRate
from billing.rating.shares import PER_CALL, JurisdictionShare
from common.dates import long_date
from common.money import counted, dollars, grouped, plain
from common.trade import CallClass, ContractPriceKind, Jurisdiction, Unit
from tariffs.schedule import UsageRate

ROUNDING_DESCRIPTIONS = {
    "nearest": "seconds ÷ 60, to the nearest minute",
    "up": "seconds ÷ 60, rounded up",
    "each_call_up": "each call rounded up to a minute",
}
# A line that reverses a whole charge has this first label. Code looks for it in stored lines.
REVERSAL_LABEL = "Owed now"
_UNIT_NAMES = {Unit.QUERY.value: ("query", "queries"), Unit.CALL.value: ("call", "calls")}


class CalculationStep(NamedTuple):
    label: str
    text: str


def explain_quantity(share: JurisdictionShare) -> list[CalculationStep]:
    """Return the opening steps, which are the same for every charge on the share."""
    return [
        *_usage_steps(share),
        *_factor_steps(share),
        CalculationStep("Quantity", _quantity_formula(share)),
    ]


def explain_charge(
    charge: UsageCharge, of_quantity: list[CalculationStep] | None = None
) -> list[CalculationStep]:
    """Return a charge's steps. Pass the result of `explain_quantity` to avoid repeating it."""
    key = charge.key
    formula = grouped(charge.share.quantity)
    if key.miles is not None and key.billing_percent is not None:
        formula += f" × {counted(key.miles, 'mile')} × {plain(key.billing_percent)}%"
    formula += f" × ${plain(key.rate)} = ${grouped(charge.exact)}"
    *usage_steps, quantity_step = of_quantity or explain_quantity(charge.share)
    unit = _unit_name(key.unit, charge.share.quantity)
    return [
        *usage_steps,
        quantity_step._replace(text=f"{quantity_step.text} {unit}."),
        *_distance_steps(charge),
        CalculationStep("Rate", _rate_text(charge)),
        CalculationStep("Amount", f"{formula}, which is {dollars(charge.amount)} to the penny."),
    ]


def _unit_name(unit: str, quantity: Decimal) -> str:
    singular, plural = _UNIT_NAMES.get(unit, ("minute", "minutes"))
    return singular if abs(quantity) == 1 else plural


def explain_difference(difference: ChargeDifference) -> list[CalculationStep]:
    """Return the steps of a correction: what is owed now, what was billed, and the difference."""

    def describe(figures: QuantityAndAmount) -> str:
        unit = _unit_name(difference.key.unit, figures.quantity)
        return f"{grouped(figures.quantity)} {unit}, {dollars(figures.amount)}."

    if difference.charge:
        owed_steps = explain_charge(difference.charge)
    else:
        owed_steps = [CalculationStep(REVERSAL_LABEL, "Nothing is owed at this rate anymore.")]
    return [
        *owed_steps,
        CalculationStep("Already billed", describe(difference.billed)),
        CalculationStep("Difference", describe(difference.due)),
    ]


def _usage_steps(share: JurisdictionShare) -> Iterator[CalculationStep]:
    stretch = share.bucket.stretch
    call_classes = [*share.classes, CallClass.UNDETERMINED] if share.piu else share.classes
    yield CalculationStep(
        "Days", f"{long_date(stretch.first_day)} to {long_date(stretch.last_day)}."
    )
    for call_class in call_classes:
        tally = share.tally(call_class)
        text = f"{counted(tally.calls, 'call')}, {grouped(tally.seconds)} seconds"
        if setup_seconds := tally.seconds - share.bucket.tally(call_class).seconds:
            text += f" ({grouped(setup_seconds)} of them before answer)"
        if share.rule != PER_CALL:
            minutes = counted(share.count(call_class), "minute")
            text += f": {minutes} ({ROUNDING_DESCRIPTIONS[share.rule]})"
        if tally.calls:
            yield CalculationStep(f"{call_class.label} calls", f"{text}.")


def _factor_steps(share: JurisdictionShare) -> Iterator[CalculationStep]:
    for label, factor in (
        ("PIU", share.piu),
        ("PVU", share.pvu),
        ("InterMTA share", share.intermta),
        ("Common line share", share.common_line),
    ):
        if factor:
            yield CalculationStep(label, f"{factor}: {factor.source}.")


def _quantity_formula(share: JurisdictionShare) -> str:
    addends = [grouped(count) for count in map(share.count, share.classes) if count]
    if share.piu:
        piu = _factor_text(share.piu, share.jurisdiction == Jurisdiction.INTERSTATE)
        addends.append(f"{piu} × {grouped(share.count(CallClass.UNDETERMINED))}")
    multipliers = []
    if share.pvu:
        is_voip = share.jurisdiction == Jurisdiction.INTRASTATE_VOIP
        multipliers.append(_factor_text(share.pvu, is_voip))
    if share.intermta:
        multipliers.append(_factor_text(share.intermta, not share.is_intramta))
    if share.common_line:
        multipliers.append(_factor_text(share.common_line, share.ends_on_common_line))
    formula = " + ".join(addends)
    if multipliers and len(addends) > 1:
        formula = f"({formula})"
    formula = " × ".join([formula, *multipliers])
    result = grouped(share.quantity)
    return result if formula == result else f"{formula} = {result}"


def _factor_text(factor: AppliedFactor, applies: bool) -> str:
    return str(factor) if applies else f"(1 − {factor})"


def _distance_steps(charge: UsageCharge) -> Iterator[CalculationStep]:
    office = charge.share.bucket.office
    if office.miles is None or not (charge.rate.is_banded or charge.key.miles is not None):
        return
    text = (
        f"{counted(office.miles, 'mile')} from {office.clli} at V&H {office.position} "
        f"to its tandem at {office.tandem_position}."
    )
    if charge.key.billing_percent is not None:
        text += f" The carrier provides {plain(charge.key.billing_percent)}% of the route."
    yield CalculationStep("Distance", text)


def _rate_text(charge: UsageCharge) -> str:
    unit = Unit(charge.key.unit).label.lower()
    text = f"${plain(charge.key.rate)} per {unit}, from {charge.rate.citation}."
    if charge.agreed:
        return f"{text} {_override_text(charge.agreed, charge.instead_of)}".strip()
    if charge.mirrored_by:
        return f"{text} The state tariff mirrors it: {charge.mirrored_by}."
    if charge.share.jurisdiction == Jurisdiction.INTRASTATE_VOIP:
        return f"{text} Intrastate VoIP minutes pay interstate rates."
    return text


def _override_text(contract: ContractRate, tariff_rate: UsageRate | None) -> str:
    if tariff_rate is None:
        return ""
    listed = "the ICB rate" if tariff_rate.amount is None else f"${plain(tariff_rate.amount)}"
    if contract.kind == ContractPriceKind.DISCOUNT:
        return f"It is {plain(contract.figure)}% off {listed} in {tariff_rate.citation}."
    return f"It replaces {listed} in {tariff_rate.citation}."
