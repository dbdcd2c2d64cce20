"""What a report would do to the bill, and how it compares with the customer's own calls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.invoicing import rerating
from billing.rating.charges import rate_period
from billing.rating.factors import measured_piu
from billing.rating.inputs import Usage
from common.dates import add_months, period_of
from common.errors import Refused
from common.money import dollars, plain, to_penny
from common.tenancy import as_staff
from common.trade import CallType, FactorKind
from factor_reports.figures import Figure, Slot
from factor_reports.rules import Rules
from factor_reports.services.tariff_context import AccountTariffContext

ESTIMATE_MONTHS, CHART_MONTHS = 3, 12
# In points, for a tariff that names no swing. It only decides what is pointed out to staff.
NOTABLE_GAP = 5


@dataclass(frozen=True)
class Measure:
    period: date
    # None when no call of that month showed its jurisdiction.
    measured: int | None
    billed_at: int | None


class Calls:
    """An account's calls in the last months that have ended."""

    def __init__(self, standing: AccountTariffContext) -> None:
        self.standing, end = standing, period_of(standing.today)
        self.chart_months = [add_months(end, -back) for back in range(CHART_MONTHS, 0, -1)]
        usage = standing.basis.usage_of(standing.account)
        usage = usage.filter(day__gte=self.chart_months[0], day__lt=end)
        with as_staff():
            self.by_month = standing.basis.by_period(usage, standing.customer)
        self.months = sorted(self.by_month)[-ESTIMATE_MONTHS:]

    def estimate(self, figures: Sequence[Figure], period: date) -> Decimal | None:
        """The change in an average month's usage charges. None if it cannot be worked out."""
        if not self.months:
            return None
        sides = (self.standing.customer, self.standing.with_figures(figures, period, period))
        try:
            before, after = (
                rerating.amount_of(
                    *(
                        rate_period(month, self.by_month[month], replace(side, factors_of=period))
                        for month in self.months
                    )
                )
                for side in sides
            )
        except Refused:
            # The bill run reports the cause to staff. It is no reason to turn a report away.
            return None
        return to_penny((after - before) / len(self.months))

    def measured(self, slot: Slot, months: Sequence[date] | None = None) -> int | None:
        if not is_measurable(slot):
            return None
        rows = (row for m in months or self.months for row in self.by_month.get(m, ()))
        return measured_piu(row for row in rows if is_in(slot, row))

    def history(self, slot: Slot) -> list[Measure]:
        return [
            Measure(month, self.measured(slot, [month]), self.standing.applying(slot, month)[0])
            for month in self.chart_months
        ]

    def flags(self, rules: Rules, figures: Sequence[Figure], period: date) -> list[dict[str, str]]:
        found = [
            *(("swing", "Swing", text) for text in _swings(rules, figures)),
            *(("cap", "Over the cap", text) for text in self._over_cap(rules, figures, period)),
            *self._gaps(rules, figures, period),
        ]
        return [{"code": code, "label": label, "text": text} for code, label, text in found]

    def _over_cap(self, rules: Rules, figures: Sequence[Figure], period: date) -> Iterator[str]:
        cap = self.standing.customer.voip_share(period)
        for figure in figures if rules.is_capped else ():
            if cap is None:
                yield f"{figure.label} is capped by the state's VoIP share, which is not entered."
            elif figure.percent > cap:
                yield (
                    f"{figure.label} is {figure.percent}%, over the state's VoIP share. "
                    f"It would be billed as {plain(cap)}%."
                )

    def _gaps(
        self, rules: Rules, figures: Sequence[Figure], period: date
    ) -> Iterator[tuple[str, str, str]]:
        for figure in figures:
            measured = self.measured(figure)
            if measured is None or abs(measured - figure.percent) <= (
                rules.swing_points or NOTABLE_GAP
            ):
                continue
            text = f"{figure.label} is {figure.percent}%, and its own calls measure {measured}%."
            reported, as_measured = (
                self.estimate([replace(figure, percent=percent)], period)
                for percent in (figure.percent, measured)
            )
            if reported is None or as_measured is None:
                yield "gap", "Gap", text
            elif reported == as_measured:
                yield "gap", "Gap", f"{text} On recent calls, that makes no difference to the bill."
            else:
                worth = dollars(abs(as_measured - reported))
                way = "less" if as_measured > reported else "more"
                text += f" It would pay {worth} a month {way} than at that figure."
                yield "gap", f"Gap of {worth}", text


def is_measurable(slot: Slot) -> bool:
    return slot.factor == FactorKind.PIU and slot.call_type != CallType.WIRELESS


def is_in(slot: Slot, row: Usage) -> bool:
    call_type = slot.call_type or CallType.STANDARD
    return slot.direction in ("", row.direction) and row.call_type == call_type


def _swings(rules: Rules, figures: Sequence[Figure]) -> Iterator[str]:
    for figure in figures:
        if rules.swing_points is None or figure.previous is None or figure.previous_is_default:
            continue
        if (points := abs(figure.percent - figure.previous)) > rules.swing_points:
            yield (
                f"{figure.label} moves {points} points, from {figure.previous}% to "
                f"{figure.percent}%. The tariff's threshold is {rules.swing_points}."
            )
