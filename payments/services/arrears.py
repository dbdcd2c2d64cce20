"""Aging, and the overdue amounts that may be collected."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from billing.invoicing.context import price_list
from billing.receivables import history, open_items
from billing.receivables.open_items import Item
from common.dates import add_months
from common.money import ZERO, total
from customers.models import Account
from tariffs.terms.payment import WithheldSum
from tariffs.terms.service import Disconnection

# Each aging bucket takes debts that are at most this many days past due.
BANDS = {"current": 0, "to_30": 30, "to_60": 60, "to_90": 90, "to_120": 120, "over_120": 10**6}
BAND_NAMES = ("Not yet due", "1–30 days", "31–60", "61–90", "91–120", "Over 120")
# A suit for interstate charges must begin within two years (47 USC 415).
LIMITATION_MONTHS = 24
LIMITATION_WARNING = timedelta(days=90)


@dataclass(frozen=True)
class Ageing:
    """One account's open items, sorted into buckets by how far past due they are."""

    account: Account
    items: Sequence[Item]
    today: date

    def band_of(self, item: Item) -> str:
        days_past_due = (self.today - item.due_on).days
        return next(name for name, max_days in BANDS.items() if days_past_due <= max_days)

    @property
    def debts(self) -> list[Item]:
        return [item for item in self.items if item.open > 0]

    @property
    def bands(self) -> dict[str, Decimal]:
        """Return the undisputed total in each aging bucket."""
        totals = dict.fromkeys(BANDS, ZERO)
        for item in self.debts:
            totals[self.band_of(item)] += item.undisputed
        return totals

    @property
    def disputed(self) -> Decimal:
        return total(item.disputed for item in self.items)

    @property
    def credit(self) -> Decimal:
        return total(min(item.open, ZERO) for item in self.items)

    @property
    def balance(self) -> Decimal:
        return total(item.open for item in self.items)

    @property
    def figures(self) -> list[Decimal]:
        """Return the amounts in the order of an aging report's columns."""
        return [*self.bands.values(), self.disputed, self.credit, self.balance]

    @property
    def expiring(self) -> list[tuple[Item, date]]:
        """Return each debt that is near or past the time limit for a suit, with that deadline."""
        expiring = []
        for item in self.debts:
            deadline = add_months(item.entry.effective_on, LIMITATION_MONTHS)
            if deadline - LIMITATION_WARNING <= self.today:
                expiring.append((item, deadline))
        return expiring


def ageing_of(account: Account, today: date) -> Ageing:
    return Ageing(account, open_items.open_items(account), today)


def ageing(today: date, as_of: date | None = None) -> list[Ageing]:
    """Age each account that has anything open: now, or as the books were on `as_of`."""
    if as_of is None:
        return by_account(open_items.open_items(), today)
    return by_account(history.open_items_on(as_of, list(Account.objects.all())), as_of)


def by_account(items: Sequence[Item], today: date) -> list[Ageing]:
    """Group the items by account, and age each account. The result is in order of BAN."""
    grouped = open_items.by_account(items)
    accounts = sorted(grouped, key=lambda account: account.ban)
    return [Ageing(account, grouped[account], today) for account in accounts]


def overdue(account: Account, today: date, *, by_more_than: int = 0) -> list[tuple[Item, Decimal]]:
    """Return each debt that is more than `by_more_than` days past due, with the amount to collect.

    That amount leaves out whatever unused credit covers, and any dispute that the tariff protects.
    """
    protects_disputes = _protects_disputed_amounts(account, today)
    aging = ageing_of(account, today)
    credit = -aging.credit
    collectible = []
    for item in aging.debts:
        owed = item.undisputed if protects_disputes else item.open
        covered = min(credit, owed)
        credit -= covered
        if owed > covered and (today - item.due_on).days > by_more_than:
            collectible.append((item, owed - covered))
    return collectible


def _protects_disputed_amounts(account: Account, today: date) -> bool:
    tariff = price_list(account).state
    withholding = tariff.term_on(WithheldSum, today)
    disconnection = tariff.term_on(Disconnection, today)
    if disconnection and disconnection.never_for_disputed_sum:
        return True
    return not (withholding and withholding.must_pay_first)


def sum_of(found: Sequence[tuple[Item, Decimal]]) -> Decimal:
    """Add up the amounts in a list of overdue items."""
    return total(amount for _, amount in found)
