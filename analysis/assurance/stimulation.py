"""Applying the federal access stimulation tests, from `federal.toml`, to each end office."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from analysis.assurance.findings import AssuranceFinding, FindingTopic
from analysis.assurance.traffic import Traffic, periods_before
from billing.rating.charges import RatingResult
from billing.rating.shares import PER_CALL
from common.money import ZERO, to_penny, total
from common.periods import Period
from common.trade import Direction, Jurisdiction
from common.web.links import link
from tariffs import federal
from tariffs.federal import StimulationRule


@dataclass(frozen=True)
class OfficeRatio:
    """One end office's interstate minutes in a period, and the tests that they meet."""

    end_office: str
    terminating: Decimal
    originating: Decimal
    # This is the percent growth in a year, in whichever direction grew more. It is None if the
    # office had no calls a year before.
    growth: Decimal | None
    # This is the revenue from the office's interstate terminating minutes.
    revenue: Decimal
    tests_met: list[str]

    @property
    def ratio(self) -> Decimal | None:
        return to_penny(self.terminating / self.originating) if self.originating else None


def _interstate_minutes(rated: RatingResult) -> Iterator[tuple[str, str, Decimal]]:
    """Yield the end office, direction and interstate minutes of each group of calls."""
    # The same minutes may be charged under several rates, so each bucket is counted only once.
    by_bucket = {}
    for charge in rated.charges:
        share = charge.share
        if share.rule != PER_CALL and share.jurisdiction == Jurisdiction.INTERSTATE:
            by_bucket[id(share.bucket)] = (share.bucket, share.quantity)
    for unrated in rated.unrated:
        if unrated.jurisdiction == Jurisdiction.INTERSTATE:
            by_bucket[id(unrated.bucket)] = (unrated.bucket, unrated.minutes)
    for bucket, minutes in by_bucket.values():
        yield bucket.office.clli, bucket.direction, minutes


class _InterstateMinutes:
    """All accounts' interstate minutes, after the PIU, by end office, direction and period."""

    def __init__(self, traffic: Traffic, periods: set[Period]) -> None:
        self.traffic = traffic
        self.totals: dict[tuple[str, str, Period], Decimal] = defaultdict(Decimal)
        for account_traffic in traffic.accounts.values():
            for period in periods:
                for clli, direction, minutes in _interstate_minutes(account_traffic.rated(period)):
                    self.totals[clli, direction, period] += minutes

    def end_offices(self) -> list[str]:
        return sorted({clli for clli, _, period in self.totals if period == self.traffic.period})

    def latest(self, clli: str, direction: str, months: int = 1) -> Decimal:
        """Return the minutes in this many periods, ending with the period under review."""
        periods = (periods_before(self.traffic.period, n) for n in range(months))
        return total(self.totals[clli, direction, period] for period in periods)

    def growth(self, clli: str) -> Decimal | None:
        percents = []
        for direction in (Direction.ORIGINATING, Direction.TERMINATING):
            if year_before := self.totals[clli, direction, self.traffic.year_before]:
                percents.append(100 * (self.latest(clli, direction) - year_before) / year_before)
        return max(percents, default=None)

    def meets(self, clli: str, test: StimulationRule) -> bool:
        if test.growth_percent is not None:
            return (self.growth(clli) or ZERO) > test.growth_percent
        terminating = self.latest(clli, Direction.TERMINATING, test.months)
        originating = self.latest(clli, Direction.ORIGINATING, test.months)
        min_ratio = test.ratio or 0
        return (
            terminating > 0
            and terminating >= min_ratio * originating
            and terminating >= test.least_minutes * test.months
        )


def _terminating_revenue(traffic: Traffic) -> dict[str, Decimal]:
    """Return each end office's interstate terminating charges in the period under review."""
    revenue: dict[str, Decimal] = defaultdict(lambda: ZERO)
    for account_traffic in traffic.accounts.values():
        for charge in account_traffic.rated(traffic.period).charges:
            is_interstate = charge.key.jurisdiction == Jurisdiction.INTERSTATE
            if is_interstate and charge.key.direction == Direction.TERMINATING:
                revenue[charge.key.end_office] += charge.amount
    return revenue


def calculate_ratios(traffic: Traffic) -> list[OfficeRatio]:
    tests = federal.load_rules().stimulation_on(traffic.period.month)
    longest_test = max((test.months for test in tests), default=1)
    periods = {periods_before(traffic.period, n) for n in range(longest_test)}
    minutes = _InterstateMinutes(traffic, periods | {traffic.year_before})
    revenue = _terminating_revenue(traffic)
    return [
        OfficeRatio(
            end_office=clli,
            terminating=minutes.latest(clli, Direction.TERMINATING),
            originating=minutes.latest(clli, Direction.ORIGINATING),
            growth=minutes.growth(clli),
            revenue=revenue[clli],
            tests_met=[str(test) for test in tests if minutes.meets(clli, test)],
        )
        for clli in minutes.end_offices()
    ]


def find_stimulation(traffic: Traffic) -> Iterator[AssuranceFinding]:
    for office in calculate_ratios(traffic):
        if office.tests_met:
            tests = "; and of ".join(office.tests_met)
            yield AssuranceFinding(
                topic=FindingTopic.STIMULATION,
                text=f"{office.end_office} meets the federal test of {tests}.",
                page=f"{link('analysis-stimulation')}?period={traffic.period}",
                period=traffic.period.month,
                end_office=office.end_office,
                minutes=round(office.terminating),
                amount=ZERO - office.revenue,
            )
