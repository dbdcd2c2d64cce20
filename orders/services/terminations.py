"""Terminating a service: the notice that is required, and the liabilities that remain."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from billing.inventory import circuits, outages
from billing.invoicing import one_time_charges
from billing.models import Service
from billing.rating import recurring
from billing.rating.recurring import DAYS_PER_MONTH
from common.dates import DAY, add_months, long_date
from common.money import dollars, to_penny, total
from orders import elements
from orders.models import Activity, Order
from orders.services import follow_ups
from orders.services.catalog import OrderCatalog
from tariffs.schedule import Citation
from tariffs.terms.service import ServiceTermination


@dataclass(frozen=True)
class TerminationLiability:
    """An amount that the customer owes for ending a service before its term is over."""

    name: str
    detail: str
    amount: Decimal
    citation: Citation


class Termination:
    """The termination of a service, or of some of its units, after its last day."""

    def __init__(
        self, service: Service, desk: OrderCatalog, last_day: date, units: int | None
    ) -> None:
        self.service = service
        self.desk = desk
        self.rated = circuits.to_rating_service(service)
        self.last_day = max(last_day, service.start_date)
        # The customer has `held` units, and gives up `units` of them.
        self.held = service.last_quantity
        self.units = min(units, self.held) if units else self.held
        self.is_whole = self.units == self.held
        # This describes the outages that earned a free cancellation. It is blank if none did.
        self.earned_free = outages.free_cancellation_reason(service)

    @property
    def liabilities(self) -> list[TerminationLiability]:
        if self.earned_free:
            return []
        return [liability for liability in self._calculate_liabilities() if liability.amount]

    @property
    def construction_owed(self) -> Decimal:
        """This is what is left of the liability that was agreed for special construction."""
        return total(owed.amount for owed in self.liabilities if owed.citation.page_id is None)

    def _calculate_liabilities(self) -> Iterator[TerminationLiability]:
        term_months = self.service.term_months
        if not term_months:
            return
        days_left = recurring.days_left_in_term(self.rated, months=term_months, end=self.last_day)
        term = self.desk.term(ServiceTermination)
        if term and term.rest_of_term_owed:
            yield self._remaining_term_liability(term_months, days_left)
        if full_amount := self.service.construction_liability:
            yield self._construction_liability(full_amount, term_months, days_left)

    def _remaining_term_liability(self, term_months: int, days_left: int) -> TerminationLiability:
        service = self.service
        ending_sizes = [size._replace(quantity=self.units) for size in self.rated.sizes]
        ending_units = replace(self.rated, sizes=ending_sizes)
        monthly_charge = recurring.rate_full_month(
            ending_units, self.last_day, self.desk.prices
        ).amount
        term_end = long_date(
            add_months(service.term_start or service.start_date, term_months) - DAY
        )
        months = f"{days_left}/{DAYS_PER_MONTH} months"
        return TerminationLiability(
            name=f"Remaining term of {service.reference}",
            detail=f"{months}, to {term_end}, × {dollars(monthly_charge)}",
            amount=to_penny(monthly_charge * days_left / DAYS_PER_MONTH),
            citation=self.desk.tariff.citation(ServiceTermination),
        )

    def _construction_liability(
        self, full_amount: Decimal, term_months: int, days_left: int
    ) -> TerminationLiability:
        service = self.service
        term_days = term_months * DAYS_PER_MONTH
        days_left = min(days_left, term_days)
        detail = f"{dollars(full_amount)} × {days_left}/{term_days} days"
        if self.units != service.quantity:
            detail += f" × {self.units}/{service.quantity}"
        return TerminationLiability(
            name=f"Termination liability of {service.reference}",
            detail=detail,
            amount=to_penny(full_amount * days_left * self.units / (term_days * service.quantity)),
            citation=Citation(None, "Contract: the liability agreed for special construction"),
        )

    @property
    def notes(self) -> list[str]:
        """These sentences tell the customer how long the service is billed."""
        name = self.service.reference
        last_day = long_date(self.last_day)
        if self.earned_free:
            return [
                f"{name} is billed through {last_day}. "
                f"There is no termination charge, because of {self.earned_free}."
            ]
        if not self.rated.components:
            return []
        if not self.is_whole:
            name = f"Part of {name} ({self.units} of {self.held})"
        if self.rated.served_in_all(self.last_day) < DAYS_PER_MONTH:
            return [
                f"{name} is billed through {last_day}, and for the rest of its one-month minimum."
            ]
        return [f"{name} is billed through {last_day}."]

    def charge_liabilities(self, occasion: str, note: str) -> None:
        for liability in self.liabilities:
            one_time_charges.charge_fee(
                self.service.account,
                element=elements.TERMINATION,
                description=f"{liability.name} ({note})",
                amount=liability.amount,
                day=self.last_day,
                occasion=occasion,
                citation=liability.citation,
                workings=[("Amount", f"{liability.detail} = {dollars(liability.amount)}.")],
            )

    def carry_out(self, order: Order) -> None:
        """Charge the liabilities to the order, then end the service or reduce its quantity."""
        self.charge_liabilities(order.occasion, str(order))
        self.end_service()

    def end_service(self) -> None:
        service = self.service
        if self.is_whole:
            service.end_date = self.last_day
            service.minimum_waived = service.minimum_waived or bool(self.earned_free)
            service.save(update_fields=["end_date", "minimum_waived"])
            follow_ups.after_service_ends(service, self.desk, self.last_day)
        else:
            circuits.change_quantity_and_piu(
                service,
                from_day=self.last_day + DAY,
                quantity=self.held - self.units,
                piu=service.latest.piu,
            )


def terminations_for_order(order: Order, desk: OrderCatalog, day: date) -> list[Termination]:
    """Return a termination for each service that the order ends.

    For a disconnection, `day` is the last day of service. For a move, it is the first day at the
    new location.
    """
    if order.activity == Activity.OUTSIDE_MOVE and order.service:
        return [Termination(order.service, desk, day - DAY, units=None)]
    if order.activity != Activity.DISCONNECT:
        return []
    if order.service:
        return [Termination(order.service, desk, day, units=order.quantity)]
    services = circuits.active_services(day + DAY).filter(account=order.account)
    return [Termination(service, desk, day, units=None) for service in services]


def earliest_disconnect_date(order: Order, desk: OrderCatalog) -> date:
    """Return the earliest last day of service that the tariff's notice period allows."""
    term = desk.term(ServiceTermination)
    if term is None or (order.service and outages.free_cancellation_reason(order.service)):
        return order.received_on
    return order.received_on + timedelta(days=term.notice_days)
