"""What an interruption earns."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from common.dates import add_months, long_date
from common.money import counted
from common.trade import Cause
from tariffs.terms.service import OutageCredit

HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Interruption:
    ended_on: date
    length: timedelta
    cause: str
    is_asked_for: bool
    # As in force on the day that it ended.
    term: OutageCredit | None

    @property
    def exclusion(self) -> str:
        """Why it earns nothing, if it does not."""
        term = self.term
        if term is None:
            return "The tariff gives no credit for outages."
        if not _is_covered(self.cause, term):
            return "The tariff gives no credit for this cause."
        minimum = term.minimum_hours * HOUR
        if self.length < minimum or (term.must_exceed_minimum and self.length == minimum):
            least = "more than" if term.must_exceed_minimum else "at least"
            return f"It must last {least} {counted(term.minimum_hours, 'hour')}."
        if term.on_request and not self.is_asked_for:
            return "The tariff gives a credit only when the customer asks for it."
        return ""

    @property
    def units(self) -> int:
        """The hours or days that are credited."""
        if self.term is None or self.exclusion:
            return 0
        unit = self.term.unit_hours * HOUR
        whole, rest = divmod(self.length, unit)
        return whole + (self.term.major_fraction_counts and rest * 2 > unit)


def _is_covered(cause: str, term: OutageCredit) -> bool:
    covered = {Cause.CARRIER.value: not term.tests_only, Cause.TESTS.value: not term.not_for_tests}
    # With no cause it was loaded, which is staff's word that it qualifies.
    return covered.get(cause, not cause)


def length_text(length: timedelta) -> str:
    hours, minutes = divmod(length // timedelta(minutes=1), 60)
    return f"{hours:,} h {minutes} min" if minutes else f"{hours:,} h"


def free_cancellation(outages: Sequence[Interruption]) -> str:
    """How one circuit's outages, in the order that they ended, earned it. Blank if they did not."""
    for outage in outages:
        term, day = outage.term, outage.ended_on
        if term is None or not outage.units:
            continue
        if term.free_cancellation_hours and outage.length >= term.free_cancellation_hours * HOUR:
            return f"an outage of {length_text(outage.length)}, which ended on {long_date(day)}"
        year = [each for each in outages if add_months(day, -12) < each.ended_on <= day]
        hours = sum(each.units * each.term.unit_hours for each in year if each.term)
        if term.free_cancellation_yearly_hours and hours >= term.free_cancellation_yearly_hours:
            return f"{counted(hours, 'hour')} of credits in the 12 months to {long_date(day)}"
    return ""
