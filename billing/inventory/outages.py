"""Outages: their record, and their credits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from django.db.models import Q
from django.utils import timezone

from billing.inventory.circuits import as_rated
from billing.invoicing.context import price_list
from billing.invoicing.lines.usage import billed_by
from billing.models import Invoice, InvoiceLine, Outage, Service
from billing.rating import outages, recurring
from billing.rating.outages import Interruption
from billing.rating.prices import PriceList
from billing.rating.workings import CalculationStep
from billing.receivables import ledger
from carriers.services.carriers import current_carrier
from common.dates import long_date, period_of
from common.db.records import save_checked
from common.errors import Refused
from common.money import ZERO, dollars, to_penny
from common.tenancy import as_staff, current
from common.trade import Cause, Unit
from customers.models import Account
from tariffs.schedule import Citation
from tariffs.terms.service import OutageCredit


@dataclass(frozen=True)
class Credit:
    outage: Outage
    began_on: date
    interruption: Interruption
    monthly: Decimal
    # What the month's earlier outages left of the monthly charge.
    room: Decimal
    citation: Citation

    @property
    def parts(self) -> int:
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
        out = self.interruption
        cause = f" {Cause(out.cause).label}." if out.cause else ""
        length = f"{outages.length_text(out.length)}, to {long_date(out.ended_on)}.{cause}"
        if out.exclusion or out.term is None:
            return [
                CalculationStep("Outage", length),
                CalculationStep("Credit", f"None. {out.exclusion}"),
            ]
        credit = f"{out.units}/{self.parts} × {dollars(self.monthly)} = {dollars(self.uncapped)}."
        cap = f"A month's credits stop at the monthly charge, which leaves {dollars(self.room)}."
        return [
            CalculationStep("Outage", length),
            CalculationStep("Rule", f"{out.term.text} ({self.citation})"),
            CalculationStep("Credit", credit),
            *[CalculationStep("Limit", cap)] * (self.amount < self.uncapped),
        ]


def _zone() -> ZoneInfo:
    return ZoneInfo(current_carrier().time_zone)


def credits_of(service: Service, prices: PriceList, zone: ZoneInfo | None = None) -> list[Credit]:
    """Of its restored outages, in order."""
    found: list[Credit] = []
    used: dict[date, Decimal] = defaultdict(Decimal)
    rated, zone = as_rated(service), zone or _zone()
    for outage in sorted(service.outages.all(), key=lambda each: each.started_at):
        if outage.ended_at is None or outage.length is None:
            continue
        began, ended = (timezone.localdate(t, zone) for t in (outage.started_at, outage.ended_at))
        tariff = prices.state.on(ended)
        term = tariff.term(OutageCredit) if tariff else None
        monthly = recurring.full_month(rated, began, prices).amount
        credit = Credit(
            outage,
            began,
            Interruption(ended, outage.length, outage.cause, outage.credit_asked, term),
            monthly,
            room=max(ZERO, monthly - used[period_of(ended)]),
            citation=tariff.citation(OutageCredit) if tariff and term else Citation(None, "Tariff"),
        )
        used[period_of(ended)] += credit.amount
        found.append(credit)
    return found


def credit_of(outage: Outage) -> Credit | None:
    every = credits_of(outage.service, price_list(outage.service.account))
    return next((each for each in every if each.outage == outage), None)


def free_cancellation(service: Service) -> str:
    """What earned it one, if anything has."""
    every = credits_of(service, price_list(service.account))
    return outages.free_cancellation([each.interruption for each in every])


def lines_for(
    account: Account,
    services: Sequence[Service],
    prices: PriceList,
    zone: ZoneInfo,
    *,
    period: date,
    earliest: date,
) -> Iterator[InvoiceLine]:
    credits = [credit for each in services for credit in credits_of(each, prices, zone)]
    if not credits:
        return
    billed = billed_by(account, "outage", outage__isnull=False)
    for credit in credits:
        month, given = period_of(credit.interruption.ended_on), -billed[credit.outage.pk,].amount
        if month >= earliest and (month <= period or given) and credit.amount != given:
            yield _line(credit, given)


def _line(credit: Credit, given: Decimal) -> InvoiceLine:
    service, out = credit.outage.service, credit.interruption
    earlier = [CalculationStep("Already credited", f"{dollars(given)}.")] if given else []
    return InvoiceLine(
        kind=InvoiceLine.Kind.CREDIT,
        service=service,
        outage=credit.outage,
        end_office=service.end_office.clli if service.end_office else "",
        period=period_of(out.ended_on),
        first_day=credit.began_on,
        last_day=out.ended_on,
        element="outage_credit",
        description=f"Outage of {outages.length_text(out.length)} ({service.reference})"
        + ", corrected" * bool(given),
        unit=Unit.EACH,
        quantity=Decimal(1),
        rate=given - credit.amount,
        amount=given - credit.amount,
        page_id=credit.citation.page_id,
        tariff_page=credit.citation.label,
        workings=[*credit.workings, *earlier],
    )


def save_outage(*, record: Outage) -> None:
    service = record.service
    ledger.lock_account(service.account_id)
    # In UTC, where the hour that the clocks repeat is in order.
    record.started_at = record.started_at.astimezone(UTC)
    record.ended_at = record.ended_at and record.ended_at.astimezone(UTC)
    began = timezone.localdate(record.started_at, _zone())
    if not service.start_date <= began <= (service.end_date or date.max):
        why = f"{service.reference} was not in service on {long_date(began)}."
        raise Refused(why, field="started_at")
    if record.ended_at and record.ended_at <= record.started_at:
        raise Refused("It must end after it starts.", field="ended_at")
    others = service.outages.exclude(pk=record.pk)
    if record.ended_at:
        others = others.filter(started_at__lt=record.ended_at)
    elif record.pk and record.lines.filter(invoice__status=Invoice.Status.ISSUED).exists():
        raise Refused("It has been credited, so it must have an end.", field="ended_at")
    if other := others.filter(Q(ended_at=None) | Q(ended_at__gt=record.started_at)).first():
        raise Refused(f"{other} covers some of the same time.")
    save_checked(record, key_field="started_at")


def _past(moment: datetime, field: str) -> datetime:
    if moment > timezone.now():
        raise Refused("That time has not come yet.", field=field)
    return moment


def report(
    *,
    service: Service,
    today: date,
    trouble: str,
    credit_asked: bool = True,
    started_at: datetime | None = None,
) -> Outage:
    """It runs from the report. Only staff may give an earlier time, for one that came by phone."""
    if started_at and current().bans is not None:
        raise Refused("An outage runs from the moment that you report it.", field="started_at")
    started_at = _past(started_at or timezone.now().replace(microsecond=0), "started_at")
    outage = Outage(
        service=service, started_at=started_at, trouble=trouble, credit_asked=credit_asked
    )
    with as_staff():
        save_outage(record=outage)
    return outage


def restore(
    outage: Outage, *, today: date, ended_at: datetime, cause: str, finding: str = ""
) -> None:
    """Doing it again corrects the record, and the next invoice carries any difference."""
    outage.ended_at, outage.cause, outage.finding = _past(ended_at, "ended_at"), cause, finding
    save_outage(record=outage)


def ask_for_credit(outage: Outage, *, today: date) -> None:
    outage.credit_asked = True
    outage.save(update_fields=["credit_asked"])
