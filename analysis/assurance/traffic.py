"""The calls that every check reads, rated at most once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property, reduce
from operator import or_

from django.db.models import Q

from billing.invoicing.context import BillingContext, read_billing_context
from billing.invoicing.lines.usage import whole_tally
from billing.invoicing.rerating import amount_of
from billing.rating.charges import Rated, rate_period
from billing.rating.inputs import Customer, Usage
from common.dates import add_months, last_day
from common.errors import Refused
from common.money import to_penny, total
from customers.models import Account
from factor_reports.services.tariff_context import AccountTariffContext

AVERAGED = 3


def minutes_of(usage: Iterable[Usage]) -> int:
    return whole_tally(usage).minutes("nearest")


@dataclass
class AccountTraffic:
    # As on the month's last day.
    standing: AccountTariffContext
    months: dict[date, list[Usage]]
    # Why some month could not be rated.
    fault: str = ""
    _rated: dict[date, Rated] = field(default_factory=dict)

    @property
    def account(self) -> Account:
        return self.standing.account

    def calls(self, month: date) -> list[Usage]:
        return self.months.get(month, [])

    def rated(self, month: date) -> Rated:
        if month not in self._rated:
            self._rated[month] = self.rate(month, self.calls(month)) or Rated()
        return self._rated[month]

    def rate(
        self, month: date, usage: Sequence[Usage], customer: Customer | None = None
    ) -> Rated | None:
        try:
            return rate_period(month, usage, customer or self.standing.customer)
        except Refused as refusal:
            self.fault = str(refusal)
            return None

    def gain(
        self, month: date, usage: Sequence[Usage], customer: Customer | None = None
    ) -> Decimal | None:
        """How much more the month would come to, with these calls or factors."""
        other = self.rate(month, usage, customer)
        if other is None or not self.rated(month).charges:
            return None
        return amount_of(other) - amount_of(self.rated(month))


class Traffic:
    """A month, the three before it, and the same month a year before."""

    def __init__(self, period: date) -> None:
        self.period, self.basis = period, read_billing_context()
        self.earlier = [add_months(period, -back) for back in range(AVERAGED, 0, -1)]
        self.year_before = add_months(period, -12)
        self.accounts = {each.ban: self._read(each, self.basis) for each in Account.objects.all()}

    def _read(self, account: Account, basis: BillingContext) -> AccountTraffic:
        standing = AccountTariffContext(account, last_day(self.period), basis)
        months = (self.period, self.year_before, *self.earlier)
        days = reduce(or_, (Q(day__range=(month, last_day(month))) for month in months))
        usage = basis.usage_of(account).filter(days)
        return AccountTraffic(standing, basis.by_period(usage, standing.customer))

    @cached_property
    def months_with_calls(self) -> set[date]:
        return {month for each in self.accounts.values() for month in each.months}

    @cached_property
    def _prices(self) -> dict[str, tuple[Decimal, Decimal]]:
        """Dollars and rated minutes in the latest month that has any, by BAN. Blank is all."""
        found: dict[str, list[tuple[Decimal, Decimal]]] = defaultdict(list)
        for ban, each in self.accounts.items():
            for month in (self.period, *reversed(self.earlier)):
                rated = each.rated(month)
                minutes = minutes_of(each.calls(month)) - total(u.minutes for u in rated.unrated)
                if rated.charges and minutes > 0:
                    found[ban] = [(amount_of(rated), minutes)]
                    found[""] += found[ban]
                    break
        return {
            ban: (total(amount for amount, _ in pairs), total(minutes for _, minutes in pairs))
            for ban, pairs in found.items()
        }

    def worth(self, minutes: Decimal | int, ban: str = "") -> Decimal | None:
        """At the account's average price of a minute, or else the carrier's."""
        price = self._prices.get(ban) or self._prices.get("")
        return to_penny(minutes * price[0] / price[1]) if price and minutes else None
