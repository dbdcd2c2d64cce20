"""Decides how much credit an interruption of service earns under the tariff."""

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
    # This is the term that was in force on the day the interruption ended.
    term: OutageCredit | None

    @property
    def exclusion(self) -> str:
        """Return the reason that no credit is due, or a blank if a credit is due."""
        term = self.term
        if term is None:
            return "The tariff gives no credit for outages."
        if not _is_covered(self.cause, term):
            return "The tariff gives no credit for this cause."
        minimum = term.minimum_hours * HOUR
        if self.length < minimum or (term.must_exceed_minimum and self.length == minimum):
            comparison = "more than" if term.must_exceed_minimum else "at least"
            return f"An outage must last {comparison} {counted(term.minimum_hours, 'hour')}."
        if term.on_request and not self.is_asked_for:
            return "The tariff gives a credit only when the customer asks for it."
        return ""

    @property
    def units(self) -> int:
        """Return the number of hours or days that are credited."""
        if self.term is None or self.exclusion:
            return 0
        unit = self.term.unit_hours * HOUR
        whole_units, remainder = divmod(self.length, unit)
        if self.term.major_fraction_counts and remainder * 2 > unit:
            return whole_units + 1
        return whole_units


def _is_covered(cause: str, term: OutageCredit) -> bool:
    if cause == Cause.CARRIER:
        return not term.tests_only
    if cause == Cause.TESTS:
        return not term.not_for_tests
    # An outage with no cause was loaded from a file, which means that staff say it qualifies.
    return not cause


def format_duration(length: timedelta) -> str:
    hours, minutes = divmod(length // timedelta(minutes=1), 60)
    return f"{hours:,} h {minutes} min" if minutes else f"{hours:,} h"


def free_cancellation_reason(outages: Sequence[Interruption]) -> str:
    """Return why a circuit may be canceled without charge, or a blank if it may not.

    The outages are those of one circuit, in the order in which they ended.
    """
    for outage in outages:
        term = outage.term
        day = outage.ended_on
        if term is None or not outage.units:
            continue
        if term.free_cancellation_hours and outage.length >= term.free_cancellation_hours * HOUR:
            return f"an outage of {format_duration(outage.length)}, which ended on {long_date(day)}"
        past_year = [other for other in outages if add_months(day, -12) < other.ended_on <= day]
        hours = sum(other.units * other.term.unit_hours for other in past_year if other.term)
        if term.free_cancellation_yearly_hours and hours >= term.free_cancellation_yearly_hours:
            return f"{counted(hours, 'hour')} of credits in the 12 months to {long_date(day)}"
    return ""
