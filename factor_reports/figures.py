"""The percentages in a report or an audit, and how they replace an account's factors."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from billing.rating.inputs import ReportedFactor
from common.trade import CallType, FactorKind


@dataclass(frozen=True)
class FactorSlot:
    """A factor that a report can give a percentage for, such as the originating PIU.

    Reports store these fields as JSON, so a new field needs a default.
    """

    label: str
    factor: str
    # A blank direction means both directions, and a blank call type means all calls.
    direction: str = ""
    call_type: str = ""

    @property
    def key(self) -> str:
        return "_".join(part for part in (self.factor, self.direction, self.call_type) if part)

    @property
    def is_billed(self) -> bool:
        """This is false for calls that call records cannot identify, such as calling card calls."""
        return self.call_type in ("", *CallType)

    @property
    def is_for_services(self) -> bool:
        return self.factor == FactorKind.FACILITY_PIU

    @property
    def default_text(self) -> str:
        """Say what applies when there is no one percentage for this slot."""
        return "each service's own" if self.is_for_services else "measured each month"


@dataclass(frozen=True, kw_only=True)
class Figure(FactorSlot):
    """A slot together with the percentage that was reported for it."""

    percent: int
    # This is the percentage that applied before. It is None if the tariff measures it each month.
    previous: int | None = None
    previous_is_default: bool = False


def figures_to_json(figures: Iterable[Figure]) -> list[dict[str, Any]]:
    return [asdict(figure) for figure in figures]


def apply_figures(
    factors: Sequence[ReportedFactor], figures: Iterable[Figure], first: date, last: date
) -> list[ReportedFactor]:
    """Return the factors with the figures applied from the period `first` through `last`.

    A figure continues to apply after `last`, until a later factor starts.
    """
    result = list(factors)
    for figure in figures:
        if not figure.is_billed:
            continue
        overridden = [factor for factor in result if _overrides(figure, factor, first, last)]
        # A factor for both directions is kept if the figure is for one direction, because it still
        # applies to the other. Where both apply, the factor with a direction takes priority.
        removed = [factor for factor in overridden if factor.direction or not figure.direction]
        result = [factor for factor in result if factor not in removed]
        start_periods = {first, *(factor.from_period for factor in overridden)}
        result += [
            ReportedFactor(
                figure.factor, period, figure.percent, figure.direction, figure.call_type
            )
            for period in sorted(start_periods)
        ]
    return result


def _overrides(figure: Figure, factor: ReportedFactor, first: date, last: date) -> bool:
    return (
        factor.kind == figure.factor
        and factor.call_type == figure.call_type
        and first <= factor.from_period <= last
        and (not figure.direction or factor.direction in ("", figure.direction))
    )
