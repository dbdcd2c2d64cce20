"""Terms on measuring minutes and on the factors that split them.

Filed pages print these sentences, so never reword them.
"""

from datetime import date
from typing import Any, ClassVar, Literal

from pydantic import Field

from common.dates import FIRST_YEAR, LAST_YEAR, long_date
from common.money import counted
from common.trade import CallType, Direction
from tariffs.terms.base import Count, PositiveCount, ShortText, TermValue, WholePercent


class MinuteRounding(TermValue):
    """Says how the seconds of calls are rounded to access minutes."""

    key = "minute_rounding"
    title = "Counting minutes"
    affects_call_prices = True

    rule: Literal["nearest", "up", "each_call_up"]
    counts_setup: bool = False

    def sentences(self) -> list[str]:
        summed = "The seconds of like calls at an end office are added up over the billing period"
        rounding_sentences = {
            "nearest": f"{summed}, then rounded to the nearest minute. Half a minute rounds up.",
            "up": f"{summed}, then rounded up to a whole minute.",
            "each_call_up": "Each call is rounded up to a whole minute.",
        }
        timing = "An unanswered call adds no minute."
        if self.counts_setup:
            timing = (
                "An originating call is timed from the seizure of its trunk, answered or not. "
                "A terminating call is timed from answer."
            )
        return [rounding_sentences[self.rule], timing]


class PiuScope(TermValue):
    """Says which minutes the percent interstate usage (PIU) splits."""

    key = "piu_scope"
    title = "Where the PIU applies"
    affects_call_prices = True

    every_minute_of: tuple[Direction, ...] = ()

    def sentences(self) -> list[str]:
        sentences = [
            "The percent interstate usage (PIU) divides calls whose records do not show their "
            "jurisdiction."
        ]
        if self.every_minute_of:
            directions = " and ".join(
                direction for direction in Direction if direction in self.every_minute_of
            )
            sentences.append(f"It divides all {directions} minutes, whatever their records show.")
        return sentences


class DefaultPiu(TermValue):
    """Sets the PIU that applies until the customer reports one."""

    key = "default_piu"
    title = "PIU when none is reported"
    affects_call_prices = True

    percent: WholePercent
    measured_first: bool = False
    order_first: bool = False
    # For these calls the measured PIU comes before even a reported one.
    always_measured_for: Literal["no_calls", "originating_standard", "all_calls"] = "no_calls"

    def sentences(self) -> list[str]:
        sources = []
        if self.order_first:
            sources.append("the one given on the customer's order")
        if self.measured_first:
            sources.append("the one measured on that period's originating calls")
        sources.append(f"{self.percent}%")
        fallbacks = ", or failing that ".join(sources)
        sentences = [f"Until the customer reports a PIU, it is {fallbacks}."]
        if self.always_measured_for != "no_calls":
            calls = "all" if self.always_measured_for == "all_calls" else "originating standard"
            sentences.append(
                f"For {calls} calls, the PIU measured on that period's originating standard calls "
                "comes before any report."
            )
        return sentences


class PiuReport(TermValue):
    """Says when the customer must report its PIU."""

    key = "piu_report"
    title = "Reporting the PIU"
    affects_call_prices = False

    every_months: PositiveCount
    days_after_start: PositiveCount | None = None
    when_trunks_change: bool = False
    separately_for: tuple[ShortText, ...] = Field((), max_length=20)

    def sentences(self) -> list[str]:
        sentences = [
            f"The customer reports its PIU as a whole number every {self.every_months} months."
        ]
        if self.days_after_start:
            sentences.append(
                f"A report is due {self.days_after_start} days after each such period of the "
                "calendar year begins."
            )
        if self.when_trunks_change:
            sentences.append("One is also due when its trunks change.")
        if self.separately_for:
            sentences.append(f"It gives one each for {', '.join(self.separately_for)} calls.")
        return sentences


class PiuVerification(TermValue):
    """Says when the carrier may ask for the data behind a reported PIU."""

    key = "piu_verification"
    title = "Verifying a PIU"
    affects_call_prices = False

    data_days: PositiveCount | None = None
    swing_points: PositiveCount | None = None
    per_year: PositiveCount | None = None

    def sentences(self) -> list[str]:
        sentences = ["The carrier may ask for the data behind a reported PIU."]
        if self.swing_points:
            sentences.append(f"A change of over {self.swing_points} points is reason to ask.")
        if self.per_year:
            sentences.append(f"It may ask {counted(self.per_year, 'time')} a year.")
        if self.data_days:
            sentences.append(f"The customer has {self.data_days} days to supply it.")
        return sentences


class PiuAudit(TermValue):
    """Says how often the carrier may audit a PIU, and what follows from the result."""

    key = "piu_audit"
    title = "Auditing a PIU"
    affects_call_prices = False

    per_year: PositiveCount | None = None
    more_after_large_deviation: bool = False
    data_days: PositiveCount | None = None
    results_days: PositiveCount | None = None
    back_months: PositiveCount | None = None
    with_late_fees: bool = False
    due_days: PositiveCount | None = None
    customer_pays_from_percent: WholePercent | None = Field(None, gt=0)
    independent_auditor: bool = False
    keep_records_months: PositiveCount | None = None

    def sentences(self) -> list[str]:
        frequency = f"{counted(self.per_year, 'time')} a year" if self.per_year else "at any time"
        sentences = [f"The carrier may audit a PIU {frequency}."]
        if self.more_after_large_deviation:
            sentences.append("It may do so more often after a large deviation.")
        if self.data_days:
            sentences.append(f"The customer supplies its records within {self.data_days} days.")
        if self.results_days:
            sentences.append(f"Results follow within {self.results_days} days.")
        if self.back_months:
            sentences.append(f"The audited figure applies up to {self.back_months} months back.")
        if self.with_late_fees:
            sentences.append("An underpayment bears late fees.")
        if self.due_days:
            sentences.append(f"It is due in {self.due_days} days, or by the next bill.")
        if self.customer_pays_from_percent:
            sentences.append(
                f"A customer that underpaid by {self.customer_pays_from_percent}% or more pays "
                "for the audit."
            )
        if self.independent_auditor:
            sentences.append("The auditor is an independent party.")
        if self.keep_records_months:
            months = counted(self.keep_records_months, "month")
            sentences.append(f"The customer keeps the records behind a report for {months}.")
        return sentences


class Pvu(TermValue):
    """Says how the percent VoIP usage (PVU) is calculated, reported and verified."""

    key = "pvu"
    title = "VoIP traffic"
    affects_call_prices = True
    administrative_fields = (
        "update_every_months",
        "days_after_start",
        "in_force_once_verified",
        "decision_days",
        "data_days",
        "zero_if_unverified",
        "requests_per_year",
        "needs_documents",
    )

    # The "combined" method is C + P(1 - C), for the customer's factor C and the state's VoIP
    # share P.
    method: Literal["combined", "reported"]
    default_percent: WholePercent = 0
    capped_at_state_share: bool = False
    originating_from: date | None = Field(
        None, ge=date(FIRST_YEAR, 1, 1), le=date(LAST_YEAR, 12, 31)
    )
    update_every_months: PositiveCount | None = None
    days_after_start: PositiveCount | None = None
    in_force_once_verified: bool = False
    decision_days: PositiveCount | None = None
    data_days: PositiveCount | None = None
    zero_if_unverified: bool = False
    requests_per_year: PositiveCount | None = None
    needs_documents: bool = False
    agreement_lifts_cap: bool = False
    needs_reciprocity: bool = False

    def pricing(self, day: date) -> dict[str, Any]:
        # A call's price depends only on whether the start date has been reached.
        has_started = self.originating_from is None or self.originating_from <= day
        return super().pricing(day) | {"originating_from": has_started}

    @property
    def change_days(self) -> frozenset[date]:
        return frozenset([self.originating_from] if self.originating_from else [])

    def sentences(self) -> list[str]:
        return self._calculation_sentences() + self._update_sentences()

    def _calculation_sentences(self) -> list[str]:
        sentences = [
            "The percent VoIP usage (PVU) is the share of intrastate minutes billed at interstate "
            "rates."
        ]
        if self.method == "combined":
            sentences.append(
                "It is C + P × (1 − C), where C is the customer's factor and P is the share of the "
                "state's subscribers who use VoIP."
            )
        else:
            sentences.append("The customer reports one for each direction.")
        if self.needs_documents:
            sentences.append("A report must come with documents that support it.")
        sentences.append(f"Until it reports, the customer's factor is {self.default_percent}%.")
        if self.capped_at_state_share:
            sentences.append("A PVU never exceeds the state's share of VoIP users.")
        if self.agreement_lifts_cap:
            sentences.append("No cap applies under an interconnection agreement.")
        if self.needs_reciprocity:
            sentences.append("A local carrier has a PVU only if its own bills give one.")
        if self.originating_from:
            sentences.append(
                f"It applies to originating minutes from {long_date(self.originating_from)}."
            )
        return sentences

    def _update_sentences(self) -> list[str]:
        sentences = []
        if self.update_every_months:
            sentences.append(f"It may be updated every {self.update_every_months} months.")
        if self.days_after_start:
            sentences.append(
                f"An update is due {self.days_after_start} days after each such period of the "
                "calendar year begins."
            )
        if self.in_force_once_verified:
            sentences.append("A new factor applies once the carrier has verified it.")
        if self.decision_days:
            sentences.append(f"The carrier accepts or refuses it in {self.decision_days} days.")
        if self.data_days:
            sentences.append(
                f"The customer supplies its data {self.data_days} days after a request."
            )
        if self.zero_if_unverified:
            sentences.append("If it does not, its factor falls to zero.")
        if self.requests_per_year:
            sentences.append(f"The carrier may ask {self.requests_per_year} times a year.")
        return sentences


class InterMta(TermValue):
    """Sets the default share of wireless minutes that cross major trading areas (MTAs)."""

    key = "intermta"
    title = "Wireless traffic"
    affects_call_prices = True
    administrative_fields = ("report_every_months",)

    default_percent: WholePercent
    default_piu: WholePercent | None = None
    report_every_months: PositiveCount | None = None
    report_lasts_months: PositiveCount | None = None

    def sentences(self) -> list[str]:
        sentences = [
            "Wireless minutes that cross from one major trading area to another (interMTA) pay "
            "access charges."
        ]
        if self.report_every_months:
            sentences.append(
                f"The customer reports that share every {self.report_every_months} months."
            )
        if self.report_lasts_months:
            sentences.append(f"A report is good for {counted(self.report_lasts_months, 'month')}.")
        sentences.append(f"With no report, the share is {self.default_percent}%.")
        if self.default_piu is not None:
            sentences.append(f"With no report, its PIU is {self.default_piu}%.")
        return sentences


class CommonLineShare(TermValue):
    """Lets the customer report the share of its 700, toll-free and 900 minutes on common lines."""

    key = "common_line_share"
    title = "Calls that end on a common line"
    affects_call_prices = True
    administrative_fields = ("credit_days", "data_days", "requests_per_year")

    # These must be the call types that the printed text names.
    CALL_TYPES: ClassVar = (CallType.N700, CallType.TOLL_FREE, CallType.N900)

    credit_days: Count
    data_days: PositiveCount | None = None
    requests_per_year: PositiveCount | None = None
    # The reported share pays what this rate element charges for a standard call.
    element: ShortText = "carrier_common_line"
    report_lasts_months: PositiveCount | None = None

    def sentences(self) -> list[str]:
        sentences = [
            "The customer may report the share of its 700, toll-free and 900 minutes that end on a "
            "common line. That share pays the originating common line rate.",
            f"A late report is credited within {self.credit_days} days.",
        ]
        if self.report_lasts_months:
            sentences.append(f"A report is good for {counted(self.report_lasts_months, 'month')}.")
        if self.requests_per_year:
            sentences.append(
                f"The carrier may ask for data {counted(self.requests_per_year, 'time')} a year."
            )
        if self.data_days:
            sentences.append(f"The customer has {self.data_days} days to supply the data.")
        return sentences


class LocalTraffic(TermValue):
    """Says how local and transit minutes are billed."""

    key = "local_traffic"
    title = "Local traffic"
    affects_call_prices = True

    needs_calling_number: bool = False
    terminating_pays_access: bool = False
    originating_only_if_reverse_billed: bool = False

    def sentences(self) -> list[str]:
        sentences = [
            "Local and transit minutes are billed whole at this tariff's rates, with no PIU."
        ]
        if self.needs_calling_number:
            sentences.append(
                "A local call that arrives with no calling number pays terminating access instead."
            )
        if self.terminating_pays_access:
            sentences.append("Instead, a terminating local call is billed as a standard call.")
        if self.originating_only_if_reverse_billed:
            sentences.append(
                "An originating local call is free, unless the customer has it reverse billed."
            )
        return sentences
