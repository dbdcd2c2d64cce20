"""Terms on measuring minutes and on the factors that split them."""

from datetime import date
from typing import Any, ClassVar, Literal

from pydantic import Field

from common.dates import FIRST_YEAR, LAST_YEAR, long_date
from common.money import counted
from common.trade import CallType, Direction
from tariffs.terms.base import Count, Positive, ShortText, TermValue, WholePercent


class MinuteRounding(TermValue):
    key, title = "minute_rounding", "Counting minutes"
    affects_call_prices = True

    rule: Literal["nearest", "up", "each_call_up"]

    def sentences(self) -> list[object]:
        summed = "The seconds of like calls at an end office are added up over the billing period"
        return [
            {
                "nearest": f"{summed}, then rounded to the nearest minute. "
                "Half a minute rounds up.",
                "up": f"{summed}, then rounded up to a whole minute.",
                "each_call_up": "Each call is rounded up to a whole minute.",
            }[self.rule],
            "An unanswered call adds no minute.",
        ]


class PiuScope(TermValue):
    key, title = "piu_scope", "Where the PIU applies"
    affects_call_prices = True

    every_minute_of: tuple[Direction, ...] = ()

    def sentences(self) -> list[object]:
        directions = " and ".join(each for each in Direction if each in self.every_minute_of)
        return [
            "The percent interstate usage (PIU) divides calls whose records do not show their "
            "jurisdiction.",
            directions and f"It divides all {directions} minutes, whatever their records show.",
        ]


class DefaultPiu(TermValue):
    key, title = "default_piu", "PIU when none is reported"
    affects_call_prices = True

    percent: WholePercent
    measured_first: bool = False
    order_first: bool = False

    def sentences(self) -> list[object]:
        sources = [
            self.order_first and "the one given on the customer's order",
            self.measured_first and "the one measured on that period's originating calls",
            f"{self.percent}%",
        ]
        chain = ", or failing that ".join(source for source in sources if source)
        return [f"Until the customer reports a PIU, it is {chain}."]


class PiuReport(TermValue):
    key, title = "piu_report", "Reporting the PIU"
    affects_call_prices = False

    every_months: Positive
    days_after_start: Positive | None = None
    when_trunks_change: bool = False
    separately_for: tuple[ShortText, ...] = Field((), max_length=20)

    def sentences(self) -> list[object]:
        return [
            f"The customer reports its PIU as a whole number every {self.every_months} months.",
            self.days_after_start
            and f"A report is due {self.days_after_start} days after each such period of the "
            "calendar year begins.",
            self.when_trunks_change and "One is also due when its trunks change.",
            self.separately_for
            and f"It gives one each for {', '.join(self.separately_for)} calls.",
        ]


class PiuVerification(TermValue):
    key, title = "piu_verification", "Verifying a PIU"
    affects_call_prices = False

    data_days: Positive | None = None
    swing_points: Positive | None = None
    per_year: Positive | None = None

    def sentences(self) -> list[object]:
        return [
            "The carrier may ask for the data behind a reported PIU.",
            self.swing_points and f"A change of over {self.swing_points} points is reason to ask.",
            self.per_year and f"It may ask {counted(self.per_year, 'time')} a year.",
            self.data_days and f"The customer has {self.data_days} days to supply it.",
        ]


class PiuAudit(TermValue):
    key, title = "piu_audit", "Auditing a PIU"
    affects_call_prices = False

    per_year: Positive | None = None
    more_after_large_deviation: bool = False
    data_days: Positive | None = None
    results_days: Positive | None = None
    back_months: Positive | None = None
    with_late_fees: bool = False
    due_days: Positive | None = None
    customer_pays_from_percent: WholePercent | None = Field(None, gt=0)

    def sentences(self) -> list[object]:
        often = f"{counted(self.per_year, 'time')} a year" if self.per_year else "at any time"
        return [
            f"The carrier may audit a PIU {often}.",
            self.more_after_large_deviation and "It may do so more often after a large deviation.",
            self.data_days and f"The customer supplies its records within {self.data_days} days.",
            self.results_days and f"Results follow within {self.results_days} days.",
            self.back_months
            and f"The audited figure applies up to {self.back_months} months back.",
            self.with_late_fees and "An underpayment bears late fees.",
            self.due_days and f"It is due in {self.due_days} days, or by the next bill.",
            self.customer_pays_from_percent
            and f"A customer that underpaid by {self.customer_pays_from_percent}% or more pays "
            "for the audit.",
        ]


class Pvu(TermValue):
    key, title = "pvu", "VoIP traffic"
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

    # "combined" is C + P(1 - C): the customer's factor C with the state's VoIP share P.
    method: Literal["combined", "reported"]
    default_percent: WholePercent = 0
    capped_at_state_share: bool = False
    originating_from: date | None = Field(
        None, ge=date(FIRST_YEAR, 1, 1), le=date(LAST_YEAR, 12, 31)
    )
    update_every_months: Positive | None = None
    days_after_start: Positive | None = None
    in_force_once_verified: bool = False
    decision_days: Positive | None = None
    data_days: Positive | None = None
    zero_if_unverified: bool = False
    requests_per_year: Positive | None = None
    needs_documents: bool = False

    def pricing(self, day: date) -> dict[str, Any]:
        # The date matters only by whether it has come.
        has_started = self.originating_from is None or self.originating_from <= day
        return super().pricing(day) | {"originating_from": has_started}

    @property
    def change_days(self) -> frozenset[date]:
        return frozenset([self.originating_from] if self.originating_from else [])

    def sentences(self) -> list[object]:
        return [
            "The percent VoIP usage (PVU) is the share of intrastate minutes billed at interstate "
            "rates.",
            "It is C + P × (1 − C), where C is the customer's factor and P is the share of the "
            "state's subscribers who use VoIP."
            if self.method == "combined"
            else "The customer reports one for each direction.",
            self.needs_documents and "A report must come with documents that support it.",
            f"Until it reports, the customer's factor is {self.default_percent}%.",
            self.capped_at_state_share and "A PVU never exceeds the state's share of VoIP users.",
            self.originating_from
            and f"It applies to originating minutes from {long_date(self.originating_from)}.",
            self.update_every_months
            and f"It may be updated every {self.update_every_months} months.",
            self.days_after_start
            and f"An update is due {self.days_after_start} days after each such period of the "
            "calendar year begins.",
            self.in_force_once_verified
            and "A new factor applies once the carrier has verified it.",
            self.decision_days
            and f"The carrier accepts or refuses it in {self.decision_days} days.",
            self.data_days
            and f"The customer supplies its data {self.data_days} days after a request.",
            self.zero_if_unverified and "If it does not, its factor falls to zero.",
            self.requests_per_year
            and f"The carrier may ask {self.requests_per_year} times a year.",
        ]


class InterMta(TermValue):
    key, title = "intermta", "Wireless traffic"
    affects_call_prices = True
    administrative_fields = ("report_every_months",)

    default_percent: WholePercent
    default_piu: WholePercent | None = None
    report_every_months: Positive | None = None

    def sentences(self) -> list[object]:
        return [
            "Wireless minutes that cross from one major trading area to another (interMTA) pay "
            "access charges.",
            self.report_every_months
            and f"The customer reports that share every {self.report_every_months} months.",
            f"With no report, the share is {self.default_percent}%.",
            self.default_piu is not None and f"With no report, its PIU is {self.default_piu}%.",
        ]


class CommonLineShare(TermValue):
    key, title = "common_line_share", "Calls that end on a common line"
    affects_call_prices = True
    administrative_fields = ("credit_days", "data_days", "requests_per_year")

    # The calls that its text names.
    CALL_TYPES: ClassVar = (CallType.N700, CallType.TOLL_FREE, CallType.N900)

    credit_days: Count
    data_days: Positive | None = None
    requests_per_year: Positive | None = None
    # The common line rate's. The share pays what that element charges for a standard call.
    element: ShortText = "carrier_common_line"

    def sentences(self) -> list[object]:
        return [
            "The customer may report the share of its 700, toll-free and 900 minutes that end on a "
            "common line. That share pays the originating common line rate.",
            f"A late report is credited within {self.credit_days} days.",
            self.requests_per_year
            and f"The carrier may ask for data {counted(self.requests_per_year, 'time')} a year.",
            self.data_days and f"The customer has {self.data_days} days to supply the data.",
        ]


class LocalTraffic(TermValue):
    key, title = "local_traffic", "Local traffic"
    affects_call_prices = True

    needs_calling_number: bool = False

    def sentences(self) -> list[object]:
        return [
            "Local and transit minutes are billed whole at this tariff's rates, with no PIU.",
            self.needs_calling_number
            and "A local call that arrives with no calling number pays terminating access instead.",
        ]
