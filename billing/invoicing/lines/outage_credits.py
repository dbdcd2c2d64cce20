"""Builds an invoice's lines for outage credits."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from zoneinfo import ZoneInfo

from billing.inventory.outages import OutageCreditCalculation, calculate_credits
from billing.invoicing.lines.history import billed_totals
from billing.models import InvoiceLine, Service
from billing.rating import outages
from billing.rating.prices import PriceList
from billing.rating.workings import CalculationStep
from common.dates import period_of
from common.money import dollars
from common.trade import Unit
from customers.models import Account


def build_outage_credit_lines(
    account: Account,
    services: Sequence[Service],
    prices: PriceList,
    zone: ZoneInfo,
    *,
    period: date,
    earliest: date,
) -> Iterator[InvoiceLine]:
    """Yield a line for each outage whose credit differs from what has been credited."""
    credits = [
        credit for service in services for credit in calculate_credits(service, prices, zone)
    ]
    if not credits:
        return
    billed = billed_totals(account, "outage", outage__isnull=False)
    for credit in credits:
        month = period_of(credit.interruption.ended_on)
        already_credited = -billed[(credit.outage.pk,)].amount
        is_due = month <= period or already_credited != 0
        if month >= earliest and is_due and credit.amount != already_credited:
            yield _build_line(credit, already_credited)


def _build_line(credit: OutageCreditCalculation, already_credited: Decimal) -> InvoiceLine:
    service = credit.outage.service
    interruption = credit.interruption
    description = f"Outage of {outages.format_duration(interruption.length)} ({service.reference})"
    workings = credit.workings
    if already_credited:
        description += ", corrected"
        workings.append(CalculationStep("Already credited", f"{dollars(already_credited)}."))
    return InvoiceLine(
        kind=InvoiceLine.Kind.CREDIT,
        service=service,
        outage=credit.outage,
        end_office=service.end_office.clli if service.end_office else "",
        period=period_of(interruption.ended_on),
        first_day=credit.began_on,
        last_day=interruption.ended_on,
        element="outage_credit",
        description=description,
        unit=Unit.EACH,
        quantity=Decimal(1),
        rate=already_credited - credit.amount,
        amount=already_credited - credit.amount,
        page_id=credit.citation.page_id,
        tariff_page=credit.citation.label,
        workings=workings,
    )
