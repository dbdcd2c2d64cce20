"""Reads what rating needs out of the database, as plain values."""

from collections import defaultdict
from dataclasses import dataclass, field, fields, replace
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from django.db.models import QuerySet

from billing.rating.inputs import Agreed, Customer, Office, ReportedFactor, Tally, Usage
from billing.rating.prices import PriceList
from carriers.models import Carrier, ClosedDay, EndOffice, VoipShare
from carriers.services.carriers import current_carrier
from common.dates import DAY
from common.tenancy import as_staff
from common.trade import USAGE_UNITS
from customers.models import Account, ContractPrice
from tariffs.schedule import Dated, Schedule
from tariffs.services.book import schedules
from usage.account_matching import AccountCodes
from usage.models import DailyUsage
from usage.services import totals

NO_TARIFF = Schedule("")


@dataclass(frozen=True)
class BillingContext:
    """What all of a carrier's accounts are billed from, read once for a run."""

    carrier: Carrier
    tariffs: dict[str, Schedule]
    offices: dict[int, Office]
    voip_shares: dict[str, dict[date, Decimal]]
    closed_days: frozenset[date]
    # Files imported later are left to the next run, so that every account sees the same calls.
    usage_as_of: datetime | None
    # For `settled`, by state and month.
    marks: dict[tuple[str, date], str] = field(default_factory=dict, init=False, compare=False)

    def as_of(self, usage_as_of: datetime | None) -> "BillingContext":
        return replace(self, usage_as_of=usage_as_of)

    @cached_property
    def parts_by_month(self) -> dict[date, list[int]]:
        return totals.parts_by_month(self.usage_as_of) if self.usage_as_of else {}

    def customer(self, account: Account) -> Customer:
        return Customer(
            state=account.state,
            state_tariff=self.tariffs.get(account.state, NO_TARIFF),
            federal_tariff=self.tariffs.get("", NO_TARIFF),
            factors=factors_of(account),
            voip_shares=self.voip_shares.get(account.state, {}),
            interconnection=account.interconnection,
            contracts=[
                _agreed(price)
                for price in account.contract_prices.all()
                if not price.unit or price.unit in USAGE_UNITS
            ],
        )

    def prices(self, account: Account) -> PriceList:
        return price_list(account, self.tariffs)

    def usage_of(self, account: Account) -> QuerySet[DailyUsage]:
        return totals.daily_usage(AccountCodes.of_account(account), as_of=self.usage_as_of)

    def by_period(self, usage: QuerySet[DailyUsage], customer: Customer) -> dict[date, list[Usage]]:
        periods = defaultdict(list)
        for row in totals.summed(usage, cuts=customer.change_days):
            periods[row["month"]].append(
                Usage(
                    day=row["first_day"],
                    office=self.offices[row["end_office_id"]],
                    direction=row["direction"],
                    call_type=row["call_type"],
                    routing=row["routing"],
                    call_class=row["call_class"],
                    has_calling_number=row["has_calling_number"],
                    tally=Tally(
                        row["call_count"],
                        row["answered_count"],
                        row["tenths_sum"],
                        row["minutes_up_sum"],
                    ),
                )
            )
        return dict(periods)


def price_list(account: Account, tariffs: dict[str, Schedule] | None = None) -> PriceList:
    tariffs = schedules() if tariffs is None else tariffs
    return PriceList(
        tariffs.get(account.state, NO_TARIFF),
        tariffs.get("", NO_TARIFF),
        [_agreed(each) for each in account.contract_prices.all() if each.unit not in USAGE_UNITS],
    )


def closed_days() -> frozenset[date]:
    # A customer's dates count them too, though it cannot list them.
    with as_staff():
        return frozenset(ClosedDay.objects.values_list("day", flat=True))


def factors_of(account: Account) -> list[ReportedFactor]:
    return [
        ReportedFactor(f.factor, f.from_period, f.percent, f.direction, f.call_type, f.source)
        for f in account.factors.all()
    ]


def _agreed(price: ContractPrice) -> Dated[Agreed]:
    copied = (each.name for each in fields(Agreed) if each.name != "figure")
    figure = price.amount or price.percent or Decimal(0)
    agreed = Agreed(figure=figure, **{name: getattr(price, name) for name in copied})
    return Dated(agreed, price.first_day, price.last_day + DAY if price.last_day else date.max)


def read_billing_context() -> BillingContext:
    # First, so that every end office that those files name is among the ones read below.
    usage_as_of = totals.last_change()
    shares: dict[str, dict[date, Decimal]] = defaultdict(dict)
    for share in VoipShare.objects.all():
        shares[share.state][share.from_period] = share.percent
    return BillingContext(
        carrier=current_carrier(),
        tariffs=schedules(),
        offices={office.pk: rating_office(office) for office in EndOffice.objects.all()},
        voip_shares=dict(shares),
        closed_days=closed_days(),
        usage_as_of=usage_as_of,
    )


def rating_office(office: EndOffice) -> Office:
    def point(v: int | None, h: int | None) -> tuple[int, int] | None:
        return None if v is None or h is None else (v, h)

    return Office(
        clli=office.clli,
        position=point(office.v, office.h),
        tandem_position=point(office.tandem_v, office.tandem_h),
        owns_tandem=office.tandem_owner == EndOffice.TandemOwner.OWN,
        billing_percent=office.billing_percent,
    )
