"""A charge's arithmetic in words. It is stored with the line, so it never changes either."""

from collections.abc import Iterator
from typing import NamedTuple

from billing.rating.charges import Charge
from billing.rating.differences import Difference, Figures
from billing.rating.inputs import Agreed
from billing.rating.shares import PER_CALL, Share
from common.dates import long_date
from common.money import counted, dollars, grouped, plain
from common.trade import CallClass, ContractPriceKind, Jurisdiction, Unit
from tariffs.schedule import UsageRate

ROUNDING = {
    "nearest": "seconds ÷ 60, to the nearest minute",
    "up": "seconds ÷ 60, rounded up",
    "each_call_up": "each call rounded up to a minute",
}
# The first label in the workings of a line that takes back a whole charge.
REVERSED = "Owed now"
UNITS = {Unit.QUERY.value: "queries", Unit.CALL.value: "calls"}


class CalculationStep(NamedTuple):
    label: str
    text: str


def explain_quantity(share: Share) -> list[CalculationStep]:
    """The start of the workings of every charge on that share."""
    return [*_usage(share), *_factors(share), CalculationStep("Quantity", _formula(share))]


def explain(
    charge: Charge, of_quantity: list[CalculationStep] | None = None
) -> list[CalculationStep]:
    share, key = charge.share, charge.key
    by_mile = ""
    if key.miles is not None and key.billing_percent is not None:
        by_mile = f" × {counted(key.miles, 'mile')} × {plain(key.billing_percent)}%"
    product = f"{grouped(share.quantity)}{by_mile} × ${plain(key.rate)} = ${grouped(charge.exact)}"
    *counted_so, quantity = of_quantity or explain_quantity(share)
    return [
        *counted_so,
        quantity._replace(text=f"{quantity.text} {UNITS.get(key.unit, 'minutes')}."),
        *_distance(charge),
        CalculationStep("Rate", _rate(charge)),
        CalculationStep("Amount", f"{product}, which is {dollars(charge.amount)} to the penny."),
    ]


def explain_difference(difference: Difference) -> list[CalculationStep]:
    def figures(of: Figures) -> str:
        unit = UNITS.get(difference.key.unit, "minutes")
        return f"{grouped(of.quantity)} {unit}, {dollars(of.amount)}."

    owed = difference.charge
    return [
        *(
            explain(owed)
            if owed
            else [CalculationStep(REVERSED, "Nothing is owed at this rate any more.")]
        ),
        CalculationStep("Already billed", figures(difference.billed)),
        CalculationStep("Difference", figures(difference.due)),
    ]


def _usage(share: Share) -> Iterator[CalculationStep]:
    stretch = share.bucket.stretch
    used = [*share.classes, CallClass.UNDETERMINED] if share.piu else share.classes
    yield CalculationStep(
        "Days", f"{long_date(stretch.first_day)} to {long_date(stretch.last_day)}."
    )
    for call_class in used:
        tally = share.bucket.tally(call_class)
        text = f"{counted(tally.calls, 'call')}, {grouped(tally.seconds)} seconds"
        if share.rule != PER_CALL:
            text += f": {counted(share.count(call_class), 'minute')} ({ROUNDING[share.rule]})"
        if tally.calls:
            yield CalculationStep(f"{call_class.label} calls", f"{text}.")


def _factors(share: Share) -> Iterator[CalculationStep]:
    for label, factor in (
        ("PIU", share.piu),
        ("PVU", share.pvu),
        ("InterMTA share", share.intermta),
        ("Common line share", share.common_line),
    ):
        if factor:
            yield CalculationStep(label, f"{factor}: {factor.source}.")


def _formula(share: Share) -> str:
    def part(factor: object, taken: bool) -> str:
        return str(factor) if taken else f"(1 − {factor})"

    summed = [grouped(count) for count in map(share.count, share.classes) if count]
    if share.piu:
        piu = part(share.piu, share.jurisdiction == Jurisdiction.INTERSTATE)
        summed.append(f"{piu} × {grouped(share.count(CallClass.UNDETERMINED))}")
    scales = []
    if share.pvu:
        scales.append(part(share.pvu, share.jurisdiction == Jurisdiction.INTRASTATE_VOIP))
    if share.intermta:
        scales.append(part(share.intermta, not share.is_intramta))
    if share.common_line:
        scales.append(part(share.common_line, share.ends_on_common_line))
    formula = " + ".join(summed)
    formula = " × ".join([f"({formula})" if scales and len(summed) > 1 else formula, *scales])
    result = grouped(share.quantity)
    return result if formula == result else f"{formula} = {result}"


def _distance(charge: Charge) -> Iterator[CalculationStep]:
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


def _rate(charge: Charge) -> str:
    unit = Unit(charge.key.unit).label.lower()
    text = f"${plain(charge.key.rate)} per {unit}, from {charge.rate.citation}."
    if charge.agreed:
        return f"{text} {_instead(charge.agreed, charge.instead_of)}".strip()
    if charge.mirrored_by:
        return f"{text} The state tariff mirrors it: {charge.mirrored_by}."
    if charge.share.jurisdiction == Jurisdiction.INTRASTATE_VOIP:
        return f"{text} Intrastate VoIP minutes pay interstate rates."
    return text


def _instead(agreed: Agreed, tariff_rate: UsageRate | None) -> str:
    if tariff_rate is None:
        return ""
    was = "the ICB rate" if tariff_rate.amount is None else f"${plain(tariff_rate.amount)}"
    how = (
        f"is {plain(agreed.figure)}% off"
        if agreed.kind == ContractPriceKind.DISCOUNT
        else "replaces"
    )
    return f"It {how} {was} in {tariff_rate.citation}."
