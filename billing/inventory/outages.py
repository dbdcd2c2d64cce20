"""Records outages and calculates their credits."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.db.models import Q
from django.utils import timezone

from billing.inventory.circuits import to_rating_service
from billing.invoicing.context import price_list
from billing.models import Invoice, Outage, Service
from billing.rating import outages, recurring
from billing.rating.outages import Interruption
from billing.rating.prices import PriceList
from billing.rating.workings import CalculationStep
from billing.receivables import ledger
from carriers.services.carriers import current_carrier
from common.dates import long_date, period_of
from common.db.records import validate_and_save
from common.errors import Refused
from common.money import ZERO, dollars, to_penny
from common.tenancy import as_staff, current_scope
from common.trade import Cause
from tariffs.schedule import Citation
from tariffs.terms.service import OutageCredit


@dataclass(frozen=True)
class OutageCreditCalculation:
    """This is the calculation of one outage's credit."""

    outage: Outage
    began_on: date
    interruption: Interruption
    # This is the service's full monthly charge.
    monthly: Decimal
    # This much of the monthly charge has not been credited for the month's earlier outages.
    room: Decimal
    citation: Citation

    @property
    def parts(self) -> int:
        """Return the number of credit units, such as hours or days, in a month."""
        term = self.interruption.term
        return term.units_per_month if term else 1

    @property
    def uncapped(self) -> Decimal:
        return to_penny(self.monthly * self.interruption.units / self.parts)

    @property
    def amount(self) -> Decimal:
        return min(self.uncapped, self.room)

    @property
    def workings(self) -> list[CalculationStep]:
        interruption = self.interruption
        duration = outages.format_duration(interruption.length)
        summary = f"{duration}, to {long_date(interruption.ended_on)}."
        if interruption.cause:
            summary += f" {Cause(interruption.cause).label}."
        steps = [CalculationStep("Outage", summary)]
        if interruption.exclusion or interruption.term is None:
            return [*steps, CalculationStep("Credit", f"None. {interruption.exclusion}")]
        formula = f"{interruption.units}/{self.parts} × {dollars(self.monthly)}"
        steps += [
            CalculationStep("Rule", f"{interruption.term.text} ({self.citation})"),
            CalculationStep("Credit", f"{formula} = {dollars(self.uncapped)}."),
        ]
        if self.amount < self.uncapped:
            limit = (
                "A month's credits cannot exceed the monthly charge, which leaves "
                f"{dollars(self.room)}."
            )
            steps.append(CalculationStep("Limit", limit))
        return steps


def _carrier_time_zone() -> ZoneInfo:
    return ZoneInfo(current_carrier().time_zone)


def calculate_credits(
    service: Service, prices: PriceList, zone: ZoneInfo | None = None
) -> list[OutageCreditCalculation]:
    """Return the credit for each of the service's restored outages, oldest first."""
    zone = zone or _carrier_time_zone()
    rating_service = to_rating_service(service)
    credited_by_month: dict[date, Decimal] = defaultdict(Decimal)
    credits = []
    for outage in sorted(service.outages.all(), key=lambda outage: outage.started_at):
        if outage.ended_at is None or outage.length is None:
            continue
        began_on = timezone.localdate(outage.started_at, zone)
        ended_on = timezone.localdate(outage.ended_at, zone)
        month = period_of(ended_on)
        tariff = prices.state.on(ended_on)
        term = tariff.term(OutageCredit) if tariff else None
        monthly_charge = recurring.rate_full_month(rating_service, began_on, prices).amount
        credit = OutageCreditCalculation(
            outage,
            began_on,
            Interruption(ended_on, outage.length, outage.cause, outage.credit_asked, term),
            monthly_charge,
            room=max(ZERO, monthly_charge - credited_by_month[month]),
            citation=tariff.citation(OutageCredit) if tariff and term else Citation(None, "Tariff"),
        )
        credited_by_month[month] += credit.amount
        credits.append(credit)
    return credits


def calculate_credit(outage: Outage) -> OutageCreditCalculation | None:
    credits = calculate_credits(outage.service, price_list(outage.service.account))
    return next((credit for credit in credits if credit.outage == outage), None)


def free_cancellation_reason(service: Service) -> str:
    """Return why outages let the service be canceled without charge, or a blank."""
    credits = calculate_credits(service, price_list(service.account))
    return outages.free_cancellation_reason([credit.interruption for credit in credits])


def save_outage(*, record: Outage) -> None:
    service = record.service
    ledger.lock_account(service.account_id)
    # Times are compared in UTC, because local clocks repeat an hour each fall.
    record.started_at = record.started_at.astimezone(UTC)
    if record.ended_at:
        record.ended_at = record.ended_at.astimezone(UTC)
    began_on = timezone.localdate(record.started_at, _carrier_time_zone())
    if not service.start_date <= began_on <= (service.end_date or date.max):
        message = f"{service.reference} was not in service on {long_date(began_on)}."
        raise Refused(message, field="started_at")
    if record.ended_at and record.ended_at <= record.started_at:
        raise Refused("An outage must end after it starts.", field="ended_at")
    others = service.outages.exclude(pk=record.pk)
    if record.ended_at:
        others = others.filter(started_at__lt=record.ended_at)
    elif record.pk and record.lines.filter(invoice__status=Invoice.Status.ISSUED).exists():
        raise Refused("This outage has been credited, so it needs an end time.", field="ended_at")
    if other := others.filter(Q(ended_at=None) | Q(ended_at__gt=record.started_at)).first():
        raise Refused(f"{other} covers some of the same time.")
    validate_and_save(record, key_field="started_at")


def _require_past(moment: datetime, field: str) -> datetime:
    if moment > timezone.now():
        raise Refused("That time is in the future.", field=field)
    return moment


def report_outage(
    *,
    service: Service,
    today: date,
    trouble: str,
    credit_asked: bool = True,
    started_at: datetime | None = None,
) -> Outage:
    """Open an outage as of now. Only staff may enter an earlier time, as for a phone report."""
    if started_at and current_scope().bans is not None:
        raise Refused("An outage starts at the moment that you report it.", field="started_at")
    started_at = _require_past(started_at or timezone.now().replace(microsecond=0), "started_at")
    outage = Outage(
        service=service, started_at=started_at, trouble=trouble, credit_asked=credit_asked
    )
    with as_staff():
        save_outage(record=outage)
    return outage


def close_outage(
    outage: Outage, *, today: date, ended_at: datetime, cause: str, finding: str = ""
) -> None:
    """Close the outage. Doing so again corrects it, and the next invoice has the difference."""
    outage.ended_at = _require_past(ended_at, "ended_at")
    outage.cause = cause
    outage.finding = finding

    save_outage(record=outage)


def request_credit(outage: Outage, *, today: date) -> None:
    outage.credit_asked = True
    outage.save(update_fields=["credit_asked"])
