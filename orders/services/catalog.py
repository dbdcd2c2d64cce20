"""What an account can order on a day, and by when."""

from datetime import date, timedelta
from functools import cached_property

from billing.inventory.circuits import TRUNKS, TRUNKS_NAME
from billing.invoicing.context import closed_days, price_list
from common.dates import add_business_days, add_months, long_date, roll_to_business_day
from common.errors import Refused
from common.trade import MONTHLY_UNITS, STATES, Unit
from customers.models import Account
from orders import elements
from tariffs.schedule import InForce, ItemRate, Kind
from tariffs.terms import service as terms


class OrderCatalog:
    def __init__(self, account: Account, today: date) -> None:
        self.account, self.today, self.prices = account, today, price_list(account)

    @cached_property
    def tariff(self) -> InForce:
        if tariff := self.prices.state.on(self.today):
            return tariff
        state = STATES[self.account.state]
        raise Refused(f"No {state} tariff is in force on {long_date(self.today)}.")

    def term(self, kind: type[Kind]) -> Kind | None:
        return self.tariff.term(kind)

    @cached_property
    def closed_days(self) -> frozenset[date]:
        return closed_days()

    def business_days_after(self, day: date, days: int) -> date:
        return add_business_days(day, days, self.closed_days)

    def business_day(self, day: date) -> date:
        return roll_to_business_day(day, self.closed_days)

    def standard_due(self, received_on: date) -> date | None:
        interval = self.term(terms.OrderInterval)
        return self.business_days_after(received_on, interval.business_days) if interval else None

    def confirm_by(self, received_on: date) -> date | None:
        interval = self.term(terms.OrderInterval)
        days = interval.confirmation_days if interval else None
        return self.business_days_after(received_on, days) if days else None

    def latest_due(self, standard: date | None) -> date:
        interval = self.term(terms.OrderInterval)
        months = interval.negotiated_extra_months if interval else None
        return add_months(standard, months) if standard and months else date.max

    def lapse(self, first_due_on: date) -> date | None:
        interval, cancellation = self.term(terms.OrderInterval), self.term(terms.OrderCancellation)
        days = (interval and interval.max_slip_days) or (
            cancellation and cancellation.days_to_accept
        )
        return first_due_on + timedelta(days + 1) if isinstance(days, int) else None

    @cached_property
    def monthly(self) -> dict[str, ItemRate]:
        rates = self.prices.items(self.today)
        return {rate.element: rate for rate in rates if rate.unit in MONTHLY_UNITS}

    @cached_property
    def one_time(self) -> dict[str, ItemRate]:
        return {r.element: r for r in self.prices.items(self.today) if r.unit == Unit.EACH}

    def mileage_of(self, element: str) -> str:
        """The per-mile element that comes with a fixed one: its code, with `_mile` in it."""
        per_mile = (code for code, rate in self.monthly.items() if rate.unit == Unit.MONTH_MILE)
        fitting = (c for c in per_mile if c != element and c.replace("_mile", "", 1) == element)
        return next(fitting, "")

    @cached_property
    def services(self) -> dict[str, str]:
        """Names, by element."""
        mileage = {self.mileage_of(element) for element in self.monthly}
        names = {
            code: (self.mileage_of(code) and rate.name.rpartition(", ")[0]) or rate.name
            for code, rate in self.monthly.items()
            if code not in mileage
        }
        return {TRUNKS: TRUNKS_NAME, **dict(sorted(names.items(), key=lambda each: each[1]))}

    @cached_property
    def features(self) -> dict[str, str]:
        """The one-time items that an order may ask for."""
        names = {
            code: rate.name + (rate.per and f", per {rate.per}")
            for code, rate in self.one_time.items()
            if code not in elements.AUTOMATIC and code not in self.monthly
        }
        if self.term(terms.FeatureChange):
            names[elements.OTHER_FEATURE] = "A feature with no price of its own, per trunk or group"
        return dict(sorted(names.items(), key=lambda each: each[1]))
