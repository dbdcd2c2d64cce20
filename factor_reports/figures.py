"""The percentages of a report or an audit, and what they make of an account's factors."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from billing.rating.inputs import ReportedFactor
from common.trade import CallType


@dataclass(frozen=True)
class Slot:
    """One box of a report. Reports store these, so a new field needs a default."""

    label: str
    factor: str
    direction: str = ""
    call_type: str = ""

    @property
    def key(self) -> str:
        return "_".join(filter(None, (self.factor, self.direction, self.call_type)))

    @property
    def is_billed(self) -> bool:
        """A tariff may ask about calls, such as calling card ones, that no record tells apart."""
        return self.call_type in ("", *CallType)


@dataclass(frozen=True, kw_only=True)
class Figure(Slot):
    percent: int
    # What applied before: None where the tariff has it measured each month.
    previous: int | None = None
    previous_is_default: bool = False


def stored(figures: Iterable[Figure]) -> list[dict[str, Any]]:
    return [vars(figure) for figure in figures]


def overlay(
    factors: Sequence[ReportedFactor], figures: Iterable[Figure], first: date, last: date
) -> list[ReportedFactor]:
    """The factors, with the figures holding from `first`, through `last` and until a later one."""
    result = list(factors)
    for figure in (each for each in figures if each.is_billed):
        rivals = [
            factor
            for factor in result
            if (factor.kind, factor.call_type) == (figure.factor, figure.call_type)
            and first <= factor.from_period <= last
            and (not figure.direction or factor.direction in ("", figure.direction))
        ]
        # One for both directions stays for the other. It loses the tie in this one.
        result = [f for f in result if f not in rivals or (figure.direction and not f.direction)]
        result += [
            ReportedFactor(
                figure.factor, period, figure.percent, figure.direction, figure.call_type
            )
            for period in sorted({first, *(factor.from_period for factor in rivals)})
        ]
    return result
