"""Terms on ordering, interrupting and ending service."""

from decimal import Decimal
from typing import Literal

from common.money import counted, dollars, plain
from tariffs.terms.base import Amount, Count, Percent, Positive, TermValue


class OutageCredit(TermValue):
    key, title = "outage_credit", "Credit for outages"
    affects_call_prices = False

    minimum_hours: Count
    must_exceed_minimum: bool = False
    unit_hours: Positive
    units_per_month: Positive
    major_fraction_counts: bool = False
    tests_only: bool = False
    not_for_tests: bool = False
    on_request: bool = False
    free_cancellation_hours: Positive | None = None
    free_cancellation_yearly_hours: Positive | None = None

    def sentences(self) -> list[object]:
        what = "An interruption for the carrier's tests" if self.tests_only else "An outage"
        length = "more than" if self.must_exceed_minimum else "at least"
        unit = "hour" if self.unit_hours == 1 else f"{self.unit_hours} hours"
        return [
            f"{what} of {length} {self.minimum_hours} hours earns 1/{self.units_per_month} of the "
            f"monthly charge for each full {unit}.",
            self.major_fraction_counts and "A remainder of more than half counts as one more.",
            self.not_for_tests and "An interruption for the carrier's tests earns nothing.",
            self.on_request and "The customer must ask for the credit.",
            self.free_cancellation_hours
            and f"The circuit may be cancelled free after {self.free_cancellation_hours} hours out "
            "at once.",
            self.free_cancellation_yearly_hours
            and f"So may one credited for {self.free_cancellation_yearly_hours} hours "
            "in 12 months.",
        ]


class Disconnection(TermValue):
    key, title = "disconnection", "Disconnection for non-payment"
    affects_call_prices = False

    overdue_days: Count = 0
    notice_days: Count = 0
    mailed_notice_days: Positive | None = None
    at_once_after_overdue_days: Positive | None = None
    business_days_only: bool = False
    not_before_closed_day: bool = False
    never_for_disputed_sum: bool = False

    def sentences(self) -> list[object]:
        overdue = f"more than {self.overdue_days} days overdue" if self.overdue_days else "overdue"
        notice = f"{self.notice_days} days' " if self.notice_days else ""
        return [
            f"Service may be disconnected, on {notice}written notice, when a bill is {overdue}.",
            self.mailed_notice_days
            and f"A mailed notice is sent at least {self.mailed_notice_days} days ahead.",
            self.at_once_after_overdue_days
            and f"Once a bill is {self.at_once_after_overdue_days} days overdue, the notice may "
            "take effect at once.",
            self.business_days_only and "Disconnection happens only on a business day.",
            self.not_before_closed_day and "It does not happen on the eve of a closed day.",
            self.never_for_disputed_sum and "A disputed sum is never a ground for it.",
        ]


class Restoration(TermValue):
    key, title = "restoration", "Restoring service"
    affects_call_prices = False

    charge: Literal["none", "cost", "connection", "installation"]
    minimum: Amount = Decimal(0)

    def sentences(self) -> list[object]:
        return [
            "Service is restored once the arrears are paid.",
            {
                "none": "",
                "cost": "The customer also pays the cost of restoring it, with an administrative "
                "charge.",
                "connection": "The connection charge applies.",
                "installation": "The installation charges apply.",
            }[self.charge],
            self.minimum and f"That comes to at least {dollars(self.minimum)}.",
        ]


class NoticeDelivery(TermValue):
    key, title = "notice_delivery", "Delivery of notices"
    affects_call_prices = False

    business_days: Count

    def sentences(self) -> list[object]:
        return [
            f"A notice counts as delivered {self.business_days} business days after it is sent."
        ]


class OrderInterval(TermValue):
    key, title = "order_interval", "Order intervals"
    affects_call_prices = False

    business_days: Count
    confirmation_days: Positive | None = None
    negotiated_extra_months: Positive | None = None
    max_slip_days: Positive | None = None

    def sentences(self) -> list[object]:
        return [
            f"The standard interval for an order is {self.business_days} business days.",
            self.confirmation_days
            and f"The carrier confirms an order within {self.confirmation_days} business days.",
            self.negotiated_extra_months
            and f"A negotiated date is at most {self.negotiated_extra_months} months later.",
            self.max_slip_days
            and f"The customer may put the date off by {self.max_slip_days} days; on the day "
            "after, the order is cancelled.",
        ]


class OrderCancellation(TermValue):
    key, title = "order_cancellation", "Cancelling an order"
    affects_call_prices = False

    # None is priced case by case.
    amount: Amount | None = None
    partial_only: bool = False
    free_before_confirmation: bool = False
    days_to_accept: Positive | None = None
    expedite_within_days: Positive | None = None

    def sentences(self) -> list[object]:
        what = "part of an order" if self.partial_only else "an order"
        cost = "is priced case by case" if self.amount is None else f"costs {dollars(self.amount)}"
        return [
            f"Cancelling {what} {cost}.",
            self.free_before_confirmation and "It is free before the order is confirmed.",
            self.days_to_accept
            and f"The customer has {self.days_to_accept} days to accept service.",
            self.expedite_within_days
            and f"The charge for expediting to a date within {self.expedite_within_days} days "
            "stands, unless the carrier missed that date.",
        ]


class AdditionalEngineering(TermValue):
    key, title = "additional_engineering", "Additional engineering"
    affects_call_prices = False

    over_estimate_percent: Percent

    def sentences(self) -> list[object]:
        return [
            "Extra engineering starts only after the customer accepts a written estimate.",
            f"The bill for it is at most {plain(self.over_estimate_percent)}% above that estimate.",
        ]


class MoveCharge(TermValue):
    key, title = "move_charge", "Moving a service"
    affects_call_prices = False

    same_building_percent: Percent

    def sentences(self) -> list[object]:
        return [
            f"A move within a building costs {plain(self.same_building_percent)}% of the one-time "
            "charge for what is moved, and the minimum period runs on.",
            "A move to another building ends the service and starts a new one.",
        ]


class FeatureChange(TermValue):
    key, title = "feature_change", "Features with no price of their own"
    affects_call_prices = False

    installation_percent: Percent

    def sentences(self) -> list[object]:
        return [
            f"Adding or changing such a feature costs {plain(self.installation_percent)}% of the "
            "installation charge for transport.",
            "One that serves a whole trunk group, end office or tandem is charged once.",
        ]


class EndingService(TermValue):
    key, title = "ending_service", "Ending a service"
    affects_call_prices = False

    notice_days: Count = 0
    rest_of_term_owed: bool = False
    construction_liability: bool = False

    def sentences(self) -> list[object]:
        return [
            f"The customer gives {self.notice_days} days' notice to end a service."
            if self.notice_days
            else "No notice is needed to end a service.",
            self.rest_of_term_owed and "Charges for the rest of any agreed term are owed.",
            self.construction_liability
            and "Ending a specially built service early leaves its termination liability owing.",
        ]


class RateMustStand(TermValue):
    key, title = "rate_must_stand", "Changing a rate"
    affects_call_prices = False

    days: Count

    def sentences(self) -> list[object]:
        return [
            f"A rate stays in force for at least {counted(self.days, 'day')} before it changes."
        ]
