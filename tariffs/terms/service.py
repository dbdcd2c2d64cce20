"""Terms on ordering, interrupting and ending service.

Filed pages print these sentences, so never reword them.
"""

from decimal import Decimal
from typing import Literal

from pydantic import ConfigDict

from common.dates import FederalHoliday
from common.money import counted, dollars, plain
from tariffs.terms.base import (
    Amount,
    Count,
    ElementCode,
    ElementCodes,
    Percent,
    PositiveCount,
    TermValue,
    name_elements,
)


class OutageCredit(TermValue):
    """Sets the credit that a customer earns when a service is out."""

    key = "outage_credit"
    title = "Credit for outages"
    affects_call_prices = False

    minimum_hours: Count
    must_exceed_minimum: bool = False
    unit_hours: PositiveCount
    units_per_month: PositiveCount
    major_fraction_counts: bool = False
    tests_only: bool = False
    not_for_tests: bool = False
    on_request: bool = False
    free_cancellation_hours: PositiveCount | None = None
    free_cancellation_yearly_hours: PositiveCount | None = None

    def sentences(self) -> list[str]:
        subject = "An interruption for the carrier's tests" if self.tests_only else "An outage"
        comparison = "more than" if self.must_exceed_minimum else "at least"
        unit = "hour" if self.unit_hours == 1 else f"{self.unit_hours} hours"
        sentences = [
            f"{subject} of {comparison} {self.minimum_hours} hours earns 1/{self.units_per_month} "
            f"of the monthly charge for each full {unit}."
        ]
        if self.major_fraction_counts:
            sentences.append("A remainder of more than half counts as one more.")
        if self.not_for_tests:
            sentences.append("An interruption for the carrier's tests earns nothing.")
        if self.on_request:
            sentences.append("The customer must ask for the credit.")
        if self.free_cancellation_hours:
            sentences.append(
                f"The circuit may be cancelled free after {self.free_cancellation_hours} hours out "
                "at once."
            )
        if self.free_cancellation_yearly_hours:
            sentences.append(
                f"So may one credited for {self.free_cancellation_yearly_hours} hours in 12 months."
            )
        return sentences


class DisconnectionPolicy(TermValue):
    """Says when the carrier may disconnect a customer that has not paid."""

    model_config = ConfigDict(title="Disconnection")

    key = "disconnection"
    title = "Disconnection for non-payment"
    affects_call_prices = False

    overdue_days: Count = 0
    notice_days: Count = 0
    mailed_notice_days: PositiveCount | None = None
    at_once_after_overdue_days: PositiveCount | None = None
    business_days_only: bool = False
    not_before_closed_day: bool = False
    never_for_disputed_sum: bool = False
    never_for_elements: ElementCodes = ()
    contact_day_before: bool = False
    certified_for_wireless: bool = False
    may_call_in_term: bool = False

    def sentences(self) -> list[str]:
        overdue = f"more than {self.overdue_days} days overdue" if self.overdue_days else "overdue"
        notice = f"{self.notice_days} days' " if self.notice_days else ""
        sentences = [
            f"Service may be disconnected, on {notice}written notice, when a bill is {overdue}."
        ]
        if self.mailed_notice_days:
            sentences.append(
                f"A mailed notice is sent at least {self.mailed_notice_days} days ahead."
            )
        if self.at_once_after_overdue_days:
            sentences.append(
                f"Once a bill is {self.at_once_after_overdue_days} days overdue, the notice may "
                "take effect at once."
            )
        if self.business_days_only:
            sentences.append("Disconnection happens only on a business day.")
        if self.not_before_closed_day:
            sentences.append("It does not happen on the eve of a closed day.")
        if self.never_for_disputed_sum:
            sentences.append("A disputed sum is never a ground for it.")
        if self.never_for_elements:
            names = name_elements(self.never_for_elements, "or")
            sentences.append(f"An unpaid charge for {names} is not a ground for it.")
        if self.contact_day_before:
            sentences.append("The carrier tries to reach the customer at least a day before.")
        if self.certified_for_wireless:
            sentences.append("A notice to a wireless carrier goes by certified mail.")
        if self.may_call_in_term:
            sentences.append("The carrier may then bill the rest of each service's term.")
        return sentences


class Restoration(TermValue):
    """Sets the charge for restoring service after a disconnection."""

    key = "restoration"
    title = "Restoring service"
    affects_call_prices = False

    charge: Literal["none", "cost", "connection", "installation"]
    minimum: Amount = Decimal(0)

    def sentences(self) -> list[str]:
        sentences = ["Service is restored once the arrears are paid."]
        if self.charge == "cost":
            sentences.append(
                "The customer also pays the cost of restoring it, with an administrative charge."
            )
        elif self.charge == "connection":
            sentences.append("The connection charge applies.")
        elif self.charge == "installation":
            sentences.append("The installation charges apply.")
        if self.minimum:
            sentences.append(f"That comes to at least {dollars(self.minimum)}.")
        return sentences


class NoticeDelivery(TermValue):
    """Says when a notice counts as delivered."""

    key = "notice_delivery"
    title = "Delivery of notices"
    affects_call_prices = False

    business_days: Count

    def sentences(self) -> list[str]:
        return [
            f"A notice counts as delivered {self.business_days} business days after it is sent."
        ]


class OrderInterval(TermValue):
    """Sets how long the carrier takes to confirm and to fill an order."""

    key = "order_interval"
    title = "Order intervals"
    affects_call_prices = False

    business_days: Count
    confirmation_days: PositiveCount | None = None
    negotiated_extra_months: PositiveCount | None = None
    max_slip_days: PositiveCount | None = None
    later_by_agreement: bool = False
    billing_starts_day_after: bool = False
    works_on: tuple[FederalHoliday, ...] = ()

    def sentences(self) -> list[str]:
        sentences = [f"The standard interval for an order is {self.business_days} business days."]
        if self.confirmation_days:
            sentences.append(
                f"The carrier confirms an order within {self.confirmation_days} business days."
            )
        if self.negotiated_extra_months:
            sentences.append(
                f"A negotiated date is at most {self.negotiated_extra_months} months later."
            )
        if self.later_by_agreement:
            sentences.append("The carrier may agree in writing to a later date.")
        if self.max_slip_days:
            sentences.append(
                f"The customer may put the date off by {self.max_slip_days} days; on the day "
                "after, the order is cancelled."
            )
        if self.billing_starts_day_after:
            sentences.append("Billing starts no sooner than the day after the service is ready.")
        if self.works_on:
            holidays = ", ".join(self.works_on)
            sentences.append(f"For orders, these holidays are business days: {holidays}.")
        return sentences


class OrderCancellation(TermValue):
    """Sets the charge for canceling an order."""

    key = "order_cancellation"
    title = "Cancelling an order"
    affects_call_prices = False

    # With no amount, each cancellation is priced on an individual case basis (ICB).
    amount: Amount | None = None
    partial_only: bool = False
    free_before_confirmation: bool = False
    days_to_accept: PositiveCount | None = None
    expedite_within_days: PositiveCount | None = None
    only_before_ready: bool = False
    needs_consent: bool = False
    is_capped: bool = False
    confirm_in_writing_days: PositiveCount | None = None
    confirmation_fixes_design: bool = False
    per_trunk_element: ElementCode | None = None
    still_owed: ElementCodes = ()

    def sentences(self) -> list[str]:
        subject = "part of an order" if self.partial_only else "an order"
        cost = "is priced case by case" if self.amount is None else f"costs {dollars(self.amount)}"
        sentences = [f"Cancelling {subject} {cost}."]
        if self.free_before_confirmation:
            sentences.append("It is free before the order is confirmed.")
        if self.days_to_accept:
            sentences.append(f"The customer has {self.days_to_accept} days to accept service.")
        if self.expedite_within_days:
            sentences.append(
                f"The charge for expediting to a date within {self.expedite_within_days} days "
                "stands, unless the carrier missed that date."
            )
        return sentences + self._condition_sentences()

    def _condition_sentences(self) -> list[str]:
        sentences = []
        if self.only_before_ready:
            sentences.append("An order cannot be canceled once the service is ready.")
        if self.needs_consent:
            sentences.append("A cancellation needs the carrier's consent.")
        if self.is_capped:
            sentences.append(
                "The charge is at most the order's one-time charges and one month of its service."
            )
        if self.confirm_in_writing_days:
            days = counted(self.confirm_in_writing_days, "day")
            sentences.append(f"A spoken cancellation is confirmed in writing within {days}.")
        if self.confirmation_fixes_design:
            sentences.append("An order's design cannot change after the day it is confirmed.")
        if self.per_trunk_element:
            name = name_elements([self.per_trunk_element])
            sentences.append(f"Each trunk canceled after confirmation bears the {name} charge.")
        if self.still_owed:
            names = name_elements(self.still_owed)
            sentences.append(f"An order's charge for {names} is owed even if it is canceled.")
        return sentences


class AdditionalEngineering(TermValue):
    """Limits how far the bill for extra engineering may exceed its estimate."""

    key = "additional_engineering"
    title = "Additional engineering"
    affects_call_prices = False

    over_estimate_percent: Percent

    def sentences(self) -> list[str]:
        return [
            "Extra engineering starts only after the customer accepts a written estimate.",
            f"The bill for it is at most {plain(self.over_estimate_percent)}% above that estimate.",
        ]


class MoveCharge(TermValue):
    """Sets the charge for moving a service."""

    key = "move_charge"
    title = "Moving a service"
    affects_call_prices = False

    same_building_percent: Percent

    def sentences(self) -> list[str]:
        return [
            f"A move within a building costs {plain(self.same_building_percent)}% of the one-time "
            "charge for what is moved, and the minimum period runs on.",
            "A move to another building ends the service and starts a new one.",
        ]


class FeatureChange(TermValue):
    """Sets the charge for adding or changing a feature that has no rate of its own."""

    key = "feature_change"
    title = "Features with no price of their own"
    affects_call_prices = False

    installation_percent: Percent

    def sentences(self) -> list[str]:
        return [
            f"Adding or changing such a feature costs {plain(self.installation_percent)}% of the "
            "installation charge for transport.",
            "One that serves a whole trunk group, end office or tandem is charged once.",
        ]


class ServiceTermination(TermValue):
    """Sets the notice that a customer must give to end a service, and what it then owes."""

    model_config = ConfigDict(title="EndingService")

    key = "ending_service"
    title = "Ending a service"
    affects_call_prices = False

    notice_days: Count = 0
    rest_of_term_owed: bool = False
    construction_liability: bool = False

    def sentences(self) -> list[str]:
        if self.notice_days:
            sentences = [f"The customer gives {self.notice_days} days' notice to end a service."]
        else:
            sentences = ["No notice is needed to end a service."]
        if self.rest_of_term_owed:
            sentences.append("Charges for the rest of any agreed term are owed.")
        if self.construction_liability:
            sentences.append(
                "Ending a specially built service early leaves its termination liability owing."
            )
        return sentences


class MinimumRatePeriod(TermValue):
    """Sets how long a rate must be in effect before a filing may change it."""

    model_config = ConfigDict(title="RateMustStand")

    key = "rate_must_stand"
    title = "Changing a rate"
    affects_call_prices = False

    days: Count
    is_binding: bool = False

    def sentences(self) -> list[str]:
        sentences = [
            f"A rate stays in force for at least {counted(self.days, 'day')} before it changes."
        ]
        if self.is_binding:
            sentences.append("No filing changes it sooner.")
        return sentences
