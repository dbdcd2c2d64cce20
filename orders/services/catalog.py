"""The services and features that an account can order on a day, and the tariff's intervals."""

from datetime import date, timedelta
from functools import cached_property

from billing.inventory.circuits import TRUNKS, TRUNKS_NAME
from billing.invoicing.context import closed_days, price_list
from billing.rating.one_time import OneTimeItem
from common.dates import add_business_days, add_months, long_date, roll_to_business_day
from common.errors import Refused
from common.trade import MONTHLY_UNITS, STATES, Unit
from customers.models import Account
from orders import elements
from tariffs.schedule import ItemRate, TariffInEffect, TermT
from tariffs.terms import service as terms


class OrderCatalog:
    """The prices and ordering terms of one account's tariffs, as they are on one day."""

    def __init__(self, account: Account, today: date) -> None:
        self.account = account
        self.today = today
        self.prices = price_list(account)

    @cached_property
    def tariff(self) -> TariffInEffect:
        if tariff := self.prices.state.on(self.today):
            return tariff
        state = STATES[self.account.state]
        raise Refused(f"No {state} tariff is in force on {long_date(self.today)}.")

    def term(self, kind: type[TermT]) -> TermT | None:
        return self.tariff.term(kind)

    @cached_property
    def closed_days(self) -> frozenset[date]:
        return closed_days()

    @property
    def _works_on(self) -> tuple[str, ...]:
        interval = self.term(terms.OrderInterval)
        return interval.works_on if interval else ()

    def business_days_after(self, day: date, days: int) -> date:
        return add_business_days(day, days, self.closed_days, self._works_on)

    def business_day(self, day: date) -> date:
        """Return the first business day on or after this day."""
        return roll_to_business_day(day, self.closed_days, self._works_on)

    def standard_due(self, received_on: date) -> date | None:
        """Return the standard due date, or None if the tariff has no standard interval."""
        interval = self.term(terms.OrderInterval)
        if interval is None:
            return None
        return self.business_days_after(received_on, interval.business_days)

    def confirm_by(self, received_on: date) -> date | None:
        """Return the carrier's deadline for confirming an order, if the tariff sets one."""
        interval = self.term(terms.OrderInterval)
        if interval is None or not interval.confirmation_days:
            return None
        return self.business_days_after(received_on, interval.confirmation_days)

    def latest_due(self, standard: date | None) -> date:
        """Return the latest due date that may be negotiated, given the standard due date."""
        interval = self.term(terms.OrderInterval)
        if standard and interval and interval.negotiated_extra_months:
            return add_months(standard, interval.negotiated_extra_months)
        return date.max

    def lapse(self, first_due_on: date) -> date | None:
        """Return the day on which an order is canceled if the customer has not accepted it."""
        interval = self.term(terms.OrderInterval)
        cancellation = self.term(terms.OrderCancellation)
        days_allowed = None
        if interval and interval.max_slip_days:
            days_allowed = interval.max_slip_days
        elif cancellation:
            days_allowed = cancellation.days_to_accept
        if days_allowed is None:
            return None
        return first_due_on + timedelta(days=days_allowed + 1)

    @cached_property
    def monthly(self) -> dict[str, ItemRate]:
        """This maps each element that has a monthly rate to that rate."""
        rates = self.prices.items(self.today)
        return {rate.element: rate for rate in rates if rate.unit in MONTHLY_UNITS}

    @cached_property
    def one_time(self) -> dict[str, ItemRate]:
        """This maps each element that has a one-time rate to that rate."""
        rates = self.prices.items(self.today)
        return {rate.element: rate for rate in rates if rate.unit == Unit.EACH}

    def installation_items(self, element: str, count: int, piu: int | None) -> list[OneTimeItem]:
        """Return the one-time items that installing so many units of a service always pays."""
        own_element = elements.TRUNK_INSTALLATION if element == TRUNKS else element
        rates = self.prices.state.installation_rates(element, self.today)
        if element != TRUNKS and not self.prices.state.item(element, Unit.EACH, self.today):
            # The first of them is the state's price for the service's own installation.
            rates = rates[1:]
        codes = [own_element, *(rate.element for rate in rates)]
        return [OneTimeItem(code, count, piu) for code in dict.fromkeys(codes)]

    def mileage_of(self, element: str) -> str:
        """Return the per-mile element that is billed with a fixed element, or an empty string.

        The two have the same code, except that the per-mile code contains `_mile`.
        """
        for code, rate in self.monthly.items():
            is_per_mile = rate.unit == Unit.MONTH_MILE
            if is_per_mile and code != element and code.replace("_mile", "", 1) == element:
                return code
        return ""

    @cached_property
    def services(self) -> dict[str, str]:
        """This maps the element of each service that can be ordered to the service's name."""
        mileage_elements = {self.mileage_of(element) for element in self.monthly}
        names = {
            element: self._service_name(rate)
            for element, rate in self.monthly.items()
            if element not in mileage_elements
        }
        return {TRUNKS: TRUNKS_NAME, **_sorted_by_name(names)}

    def _service_name(self, rate: ItemRate) -> str:
        # A service with mileage has two rates, so its name leaves off a suffix such as ", fixed".
        without_suffix = rate.name.rpartition(", ")[0]
        if without_suffix and self.mileage_of(rate.element):
            return without_suffix
        return rate.name

    @cached_property
    def features(self) -> dict[str, str]:
        """This maps the element of each one-time item that can be ordered to the item's name."""
        names = {
            element: f"{rate.name}, per {rate.per}" if rate.per else rate.name
            for element, rate in self.one_time.items()
            if element not in elements.AUTOMATIC and element not in self.monthly and not rate.is_fee
        }
        if self.term(terms.FeatureChange):
            names[elements.OTHER_FEATURE] = "Feature with no listed rate, per trunk or group"
        return _sorted_by_name(names)


def _sorted_by_name(names: dict[str, str]) -> dict[str, str]:
    return dict(sorted(names.items(), key=lambda item: item[1]))
