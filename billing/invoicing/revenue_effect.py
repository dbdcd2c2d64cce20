"""What a draft would do to revenue: the latest months' calls, rated with it and without it.

Both sides hold every tariff as it would stand on one day, so the difference is the draft's alone.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from billing.invoicing.context import BillingContext, read_billing_context
from billing.invoicing.rerating import rate_months
from common.dates import long_date, month_name, period_of
from common.errors import Refused
from common.money import ZERO, to_penny, total
from customers.models import Account
from tariffs.models import Filing
from tariffs.schedule import Schedule
from tariffs.services.book import Book, pages_of
from tariffs.services.drafts import refuse_unless_draft
from usage.services import totals

MONTHS = 3


@dataclass(frozen=True)
class Amounts:
    present: Decimal
    proposed: Decimal

    @property
    def difference(self) -> Decimal:
        return self.proposed - self.present

    @property
    def percent(self) -> Decimal | None:
        return to_penny(100 * self.difference / self.present) if self.present else None


@dataclass(frozen=True)
class ElementEffect(Amounts):
    element: str
    name: str


@dataclass(frozen=True)
class AccountEffect(Amounts):
    ban: str
    name: str
    elements: list[ElementEffect]


@dataclass(frozen=True)
class Effect(Amounts):
    months: list[date]
    rates_on: date
    # The effective date, and each later one on which the draft's effect changes.
    steps: list[date]
    accounts: list[AccountEffect]
    notes: list[str]

    @property
    def yearly(self) -> Decimal:
        return to_penny(self.difference * 12 / len(self.months)) if self.months else ZERO


@dataclass
class _Rated:
    amounts: dict[str, Decimal] = field(default_factory=lambda: defaultdict(lambda: ZERO))
    names: dict[str, str] = field(default_factory=dict)
    unrated_minutes: Decimal = ZERO


def effect_of(filing: Filing, *, rates_on: date | None = None) -> Effect:
    refuse_unless_draft(filing)
    day, state = rates_on or filing.effective_on, filing.tariff.state
    if day < filing.effective_on:
        raise Refused(f"It takes effect on {long_date(filing.effective_on)}.", field="rates_on")
    basis, drafted = read_billing_context(), Book(filing.tariff).schedule(pages_of(filing))
    calls = totals.latest_months(before=period_of(basis.carrier.today()), count=MONTHS)
    sides = [_held(basis, day, tariffs) for tariffs in ({}, {state: drafted})]
    accounts, months = [], list(calls)
    notes = [
        f"{month_name(month)} has under half the calls of another month, so some may be missing."
        for month in months
        if calls[month] < max(calls.values()) / 2
    ]
    for account in Account.objects.filter(**{"state": state} if state else {}) if months else []:
        try:
            present, proposed = (_rate(account, side, months) for side in sides)
        except Refused as refusal:
            notes.append(f"{account} is left out. {refusal}")
            continue
        if (lost := proposed.unrated_minutes - present.unrated_minutes) > 0:
            notes.append(f"{account} would have {lost:,.0f} more minutes with no rate.")
        if present.names or proposed.names:
            accounts.append(_compare(account, present, proposed))
    return Effect(
        present=total(each.present for each in accounts),
        proposed=total(each.proposed for each in accounts),
        months=months,
        rates_on=day,
        steps=_steps(filing.effective_on, basis.tariffs[state], drafted),
        accounts=accounts,
        notes=notes,
    )


def _steps(effective_on: date, on_file: Schedule, drafted: Schedule) -> list[date]:
    later = (day for day in on_file.change_days | drafted.change_days if day > effective_on)
    return [effective_on, *sorted(d for d in later if on_file.pricing(d) != drafted.pricing(d))]


def _held(basis: BillingContext, day: date, changed: dict[str, Schedule]) -> BillingContext:
    tariffs = basis.tariffs | changed
    return replace(basis, tariffs={state: each.held_at(day) for state, each in tariffs.items()})


def _rate(account: Account, basis: BillingContext, months: Sequence[date]) -> _Rated:
    found, (by_month,) = _Rated(), rate_months(account, basis, months, basis.customer(account))
    for rated in by_month.values():
        found.unrated_minutes += total(each.minutes for each in rated.unrated)
        for charge in rated.charges:
            found.amounts[charge.rate.element] += charge.amount
            found.names.setdefault(charge.rate.element, charge.rate.name)
    return found


def _compare(account: Account, present: _Rated, proposed: _Rated) -> AccountEffect:
    names = present.names | proposed.names
    elements = [
        ElementEffect(present.amounts[code], proposed.amounts[code], code, names[code])
        for code in sorted(names, key=lambda code: names[code])
        if present.amounts[code] or proposed.amounts[code]
    ]
    before, after = (total(side.amounts.values()) for side in (present, proposed))
    return AccountEffect(before, after, account.ban, account.name, elements)
