"""Ending a service: the notice that it needs, and what is left owing."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from billing.inventory import circuits, outages
from billing.invoicing import charges
from billing.models import Service
from billing.rating import recurring
from billing.rating.recurring import MONTH, Size
from common.dates import DAY, add_months, long_date
from common.money import dollars, to_penny
from orders import elements
from orders.models import Activity, Order
from orders.services.catalog import OrderCatalog
from tariffs.schedule import Citation
from tariffs.terms.service import EndingService


@dataclass(frozen=True)
class Liability:
    name: str
    detail: str
    amount: Decimal
    citation: Citation


class Ending:
    def __init__(
        self, service: Service, desk: OrderCatalog, last_day: date, units: int | None
    ) -> None:
        self.service, self.desk, self.rated = service, desk, circuits.as_rated(service)
        self.last_day, self.held = max(last_day, service.start_date), service.last_quantity
        self.units = min(units or self.held, self.held)
        self.is_whole = self.units == self.held
        self.earned_free = outages.free_cancellation(service)

    @property
    def liabilities(self) -> list[Liability]:
        return [] if self.earned_free else [each for each in self._owed() if each.amount]

    def _owed(self) -> Iterator[Liability]:
        service, months = self.service, self.service.term_months
        if not months:
            return
        left = recurring.rest_of_term(self.rated, months=months, end=self.last_day)
        term = self.desk.term(EndingService)
        if term and term.rest_of_term_owed:
            ended = replace(self.rated, sizes=[Size(self.last_day, self.units, service.latest.piu)])
            monthly = recurring.full_month(ended, self.last_day, self.desk.prices).amount
            term_ends = long_date(add_months(service.start_date, months) - DAY)
            yield Liability(
                f"Rest of the term of {service.reference}",
                f"{left}/{MONTH} months, to {term_ends}, × {dollars(monthly)}",
                to_penny(monthly * left / MONTH),
                self.desk.tariff.citation(EndingService),
            )
        if whole := service.construction_liability:
            length = months * MONTH
            left = min(left, length)
            share = f" × {self.units}/{service.quantity}" * (self.units != service.quantity)
            yield Liability(
                f"Termination liability of {service.reference}",
                f"{dollars(whole)} × {left}/{length} days{share}",
                to_penny(whole * left * self.units / (length * service.quantity)),
                Citation(None, "Contract: the liability agreed for special construction"),
            )

    @property
    def notes(self) -> list[str]:
        name, last = self.service.reference, long_date(self.last_day)
        if self.earned_free:
            return [f"{name} is billed through {last}. It ends free, after {self.earned_free}."]
        is_short = self.rated.components and self.rated.served_in_all(self.last_day) < MONTH
        rest = ", and for the rest of its minimum month" if is_short else ""
        what = name if self.is_whole else f"Part of {name} ({self.units} of {self.held})"
        return [f"{what} is billed through {last}{rest}."] if self.rated.components else []

    def carry_out(self, order: Order) -> None:
        service = self.service
        for owed in self.liabilities:
            charges.charge_fee(
                service.account,
                element=elements.TERMINATION,
                description=f"{owed.name} ({order})",
                amount=owed.amount,
                day=self.last_day,
                occasion=order.occasion,
                citation=owed.citation,
                workings=[("Amount", f"{owed.detail} = {dollars(owed.amount)}.")],
            )
        if self.is_whole:
            service.end_date, service.minimum_waived = self.last_day, bool(self.earned_free)
            service.save(update_fields=["end_date", "minimum_waived"])
        else:
            left = {"quantity": self.held - self.units, "piu": service.latest.piu}
            circuits.resize(service, from_day=self.last_day + DAY, **left)


def of_order(order: Order, desk: OrderCatalog, day: date) -> list[Ending]:
    """`day` is a disconnection's last day of service, or a move's first at the new place."""
    if order.activity == Activity.OUTSIDE_MOVE and order.service:
        return [Ending(order.service, desk, day - DAY, None)]
    if order.activity != Activity.DISCONNECT:
        return []
    if order.service:
        return [Ending(order.service, desk, day, order.quantity)]
    services = circuits.in_service(day + DAY).filter(account=order.account)
    return [Ending(service, desk, day, None) for service in services]


def earliest_end(order: Order, desk: OrderCatalog) -> date:
    term = desk.term(EndingService)
    is_free = order.service is not None and bool(outages.free_cancellation(order.service))
    return order.received_on + timedelta(term.notice_days if term and not is_free else 0)
