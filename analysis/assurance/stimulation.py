"""The federal tests for access stimulation, at each end office. They are in `federal.toml`."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.assurance.findings import Finding, Topic
from analysis.assurance.traffic import Traffic
from billing.rating.charges import Rated
from billing.rating.shares import PER_CALL
from common.dates import add_months, period_text
from common.money import ZERO, to_penny, total
from common.trade import Direction, Jurisdiction
from common.web.links import link
from tariffs import federal
from tariffs.federal import Stimulation

OUT, IN = Direction.ORIGINATING, Direction.TERMINATING


@dataclass(frozen=True)
class OfficeRatio:
    end_office: str
    terminating: Decimal
    originating: Decimal
    # In percent on a year before, of whichever direction grew more. None with no calls then.
    growth: Decimal | None
    # What its interstate terminating minutes come to.
    revenue: Decimal
    met: list[str]

    @property
    def ratio(self) -> Decimal | None:
        return to_penny(self.terminating / self.originating) if self.originating else None


def _interstate(rated: Rated) -> Iterator[tuple[str, str, Decimal]]:
    """End office, direction and minutes, after the PIU. A share that pays several rates is one."""
    shares = [c.share for c in rated.charges if c.share.rule != PER_CALL]
    every = [(s.bucket, str(s.jurisdiction), s.quantity) for s in shares]
    every += [(each.bucket, each.jurisdiction, each.minutes) for each in rated.unrated]
    once = {id(b): (b, minutes) for b, place, minutes in every if place == Jurisdiction.INTERSTATE}
    return ((bucket.office.clli, bucket.direction, minutes) for bucket, minutes in once.values())


class _Minutes:
    def __init__(self, traffic: Traffic, months: set[date]) -> None:
        self.traffic = traffic
        self.sums: dict[tuple[str, str, date], Decimal] = defaultdict(Decimal)
        for each in traffic.accounts.values():
            for month in months:
                for clli, direction, minutes in _interstate(each.rated(month)):
                    self.sums[clli, direction, month] += minutes

    def latest(self, clli: str, direction: str, months: int = 1) -> Decimal:
        period = self.traffic.period
        return total(self.sums[clli, direction, add_months(period, -n)] for n in range(months))

    def growth(self, clli: str) -> Decimal | None:
        before = {way: self.sums[clli, way, self.traffic.year_before] for way in (OUT, IN)}
        grown = (100 * (self.latest(clli, way) - was) / was for way, was in before.items() if was)
        return max(grown, default=None)

    def meets(self, clli: str, test: Stimulation) -> bool:
        if test.growth_percent is not None:
            return (self.growth(clli) or ZERO) > test.growth_percent
        into, out = (self.latest(clli, way, test.months) for way in (IN, OUT))
        return (
            into > 0
            and into >= (test.ratio or 0) * out
            and into >= test.least_minutes * test.months
        )


def ratios(traffic: Traffic) -> list[OfficeRatio]:
    period, tests = traffic.period, federal.rules().stimulation_on(traffic.period)
    back = range(max((test.months for test in tests), default=1))
    minutes = _Minutes(traffic, {traffic.year_before, *(add_months(period, -n) for n in back)})
    revenue: dict[str, Decimal] = defaultdict(lambda: ZERO)
    for each in traffic.accounts.values():
        for charge in each.rated(period).charges:
            if (charge.key.jurisdiction, charge.key.direction) == (Jurisdiction.INTERSTATE, IN):
                revenue[charge.key.end_office] += charge.amount
    return [
        OfficeRatio(
            clli,
            minutes.latest(clli, IN),
            minutes.latest(clli, OUT),
            minutes.growth(clli),
            revenue[clli],
            [str(test) for test in tests if minutes.meets(clli, test)],
        )
        for clli in sorted({clli for clli, _, month in minutes.sums if month == period})
    ]


def findings(traffic: Traffic) -> Iterator[Finding]:
    for office in ratios(traffic):
        if met := "; and of ".join(office.met):
            yield Finding(
                topic=Topic.STIMULATION,
                text=f"{office.end_office} meets the federal test of {met}.",
                page=f"{link('analysis-stimulation')}?period={period_text(traffic.period)}",
                period=traffic.period,
                end_office=office.end_office,
                minutes=round(office.terminating),
                amount=ZERO - office.revenue,
            )
