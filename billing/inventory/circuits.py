"""The inventory of services."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import Q, QuerySet

from billing.invoicing.context import price_list, rating_office
from billing.models import Invoice, Service, ServiceChange
from billing.rating import recurring
from billing.rating.prices import PriceList, own_price
from billing.rating.recurring import Component, InPlace, Owed, Size
from billing.receivables import ledger
from common.db.records import changed_fields, delete_unused, save_checked
from common.errors import Refused
from common.trade import MONTHLY_UNITS, Unit
from tariffs.schedule import ItemRate

# The one service that needs no monthly rate, as its minutes pay for it.
TRUNKS, TRUNKS_NAME = "trunks", "Switched access trunks"


def as_rated(service: Service) -> InPlace:
    components = [
        Component(service.element, service.unit, own_price(service.monthly_price)),
        Component(service.mileage_element, Unit.MONTH_MILE, own_price(service.mileage_price)),
    ]
    changes = service.changes.all() if service.pk else ()
    return InPlace(
        components=[each for each in components if each.element and each.unit],
        sizes=[
            Size(service.start_date, service.quantity, service.piu),
            *(Size(each.from_day, each.quantity, each.piu) for each in changes),
        ],
        start=service.start_date,
        end=service.end_date,
        miles=service.miles,
        billed_through=service.billed_through,
        has_minimum=not service.minimum_waived,
    )


def in_service(day: date) -> QuerySet[Service]:
    """With those that are still to start."""
    return Service.objects.filter(Q(end_date=None) | Q(end_date__gte=day))


def monthly_rates(prices: PriceList) -> dict[str, ItemRate]:
    """Each monthly element that either tariff has ever had, as the state's last had it."""
    every = (each for tariff in (prices.federal, prices.state) for each in tariff.items)
    return {each.item.element: each.item for each in every if each.item.unit in MONTHLY_UNITS}


def describe(service: Service, prices: PriceList) -> None:
    """Name it and give it its unit, from its element."""
    rates = monthly_rates(prices)
    if rate := rates.get(service.element):
        name = rate.name.rpartition(", ")[0] if service.mileage_element else ""
        service.name, service.unit = name or rate.name, rate.unit
    elif service.element == TRUNKS:
        service.name, service.unit = TRUNKS_NAME, Unit.MONTH * (service.monthly_price is not None)
    else:
        known = ", ".join(sorted([*filter(None, rates), TRUNKS]))
        raise Refused(
            f"Neither of the account's tariffs has a monthly rate for “{service.element}”. "
            f"They have: {known}.",
            field="element",
        )
    mileage = rates.get(service.mileage_element)
    if service.mileage_element and not (
        mileage and mileage.unit == Unit.MONTH_MILE != service.unit
    ):
        raise Refused("Give a per-mile element, beside a fixed one.", field="mileage_element")


def save_service(*, record: Service) -> None:
    """An edit corrects the record from its start. An order is what changes it from a date."""
    ledger.lock_account(record.account_id)
    record.reference = record.reference.upper()
    if record.pk is None or changed_fields(record, "element", "mileage_element", "monthly_price"):
        describe(record, price_list(record.account))
    office = record.end_office
    if office and office.state != record.account.state:
        raise Refused(f"{office} is not in the account's state.", field="end_office")
    if record.miles is None and (record.unit == Unit.MONTH_MILE or record.mileage_element):
        record.miles = rating_office(office).miles if office else None
        if record.miles is None:
            raise Refused(f"{record.name} is charged by the mile. Give its miles.", field="miles")
    if record.end_date and record.end_date < record.start_date:
        raise Refused("It cannot end before it starts.", field="end_date")
    if record.construction_liability and not record.term_months:
        raise Refused("Give the term that the liability runs for.", field="term_months")
    for name in changed_fields(record, "account_id", "billed_through"):
        if record.lines.filter(invoice__status=Invoice.Status.ISSUED).exists():
            field = name.removesuffix("_id")
            raise Refused(
                f"This cannot change, as {record.reference} has been billed. To take back its "
                "charges, give it a price of 0 and end it on its start date. Then add it again "
                "under another id.",
                field=field,
            )
    save_checked(record, key_field="reference")


def delete_service(*, record: Service) -> None:
    ledger.lock_account(record.account_id)
    invoices = Invoice.objects.filter(lines__service=record)
    void = invoices.filter(status=Invoice.Status.VOID).first()
    if void and not invoices.filter(status=Invoice.Status.ISSUED).exists():
        raise Refused(
            f"{record} cannot be deleted, because {void} names it, and a void invoice keeps its "
            "lines. To bill none of it, set its end date and its “Billed through” to its "
            "start date."
        )
    invoices.filter(status=Invoice.Status.DRAFT).delete()
    delete_unused(record=record)


def resize(service: Service, *, from_day: date, quantity: int, piu: int) -> None:
    """Changes are kept in the order that they were made, so none may go before the last."""
    latest = service.latest
    from_day = max(from_day, getattr(latest, "from_day", service.start_date))
    ServiceChange.objects.update_or_create(
        service=service, from_day=from_day, defaults={"quantity": quantity, "piu": piu}
    )


def month_of(service: Service, prices: PriceList, today: date) -> Owed:
    """A whole month's charge: today's, or that of its nearest day in service."""
    day = min(max(today, service.start_date), service.end_date or date.max)
    return recurring.full_month(as_rated(service), day, prices)


def service_record(
    services: Sequence[Service], prices: PriceList, *, on: date
) -> list[dict[str, Any]]:
    """The customer service record, as an invoice keeps it."""
    record = []
    for service in (each for each in services if (each.end_date or date.max) >= on):
        month, size = month_of(service, prices, on), as_rated(service).size_on(on)
        record.append(
            {
                "service_id": service.reference,
                "name": service.name,
                "pon": service.pon,
                "quantity": size.quantity,
                "miles": service.miles,
                "piu": size.piu,
                "start_date": str(service.start_date),
                "end_date": service.end_date and str(service.end_date),
                "monthly_charge": None if month.unpriced else str(month.amount),
            }
        )
    return record
