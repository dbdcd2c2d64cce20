"""Aging, and the overdue amounts that may be collected."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from billing.invoicing.context import price_list
from billing.receivables import open_items, past_open_items
from billing.receivables.open_items import OpenItem
from common.dates import add_months
from common.money import ZERO, total
from customers.models import Account
from tariffs.terms.payment import WithheldAmount
from tariffs.terms.service import DisconnectionPolicy

# Each aging bucket takes debts that are at most this many days past due.
AGING_BUCKETS = {
    "current": 0,
    "to_30": 30,
    "to_60": 60,
    "to_90": 90,
    "to_120": 120,
    "over_120": 10**6,
}
AGING_BUCKET_NAMES = ("Not yet due", "1–30 days", "31–60", "61–90", "91–120", "Over 120")
# A suit for interstate charges must begin within two years (47 USC 415).
LIMITATION_MONTHS = 24
LIMITATION_WARNING = timedelta(days=90)


@dataclass(frozen=True)
class AccountAging:
    """One account's open items, sorted into buckets by how far past due they are."""

    account: Account
    items: Sequence[OpenItem]
    today: date

    def band_of(self, item: OpenItem) -> str:
        days_past_due = (self.today - item.due_on).days
        return next(name for name, max_days in AGING_BUCKETS.items() if days_past_due <= max_days)

    @property
    def debts(self) -> list[OpenItem]:
        return [item for item in self.items if item.open > 0]

    @property
    def bands(self) -> dict[str, Decimal]:
        """Return the undisputed total in each aging bucket."""
        totals = dict.fromkeys(AGING_BUCKETS, ZERO)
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
    def expiring(self) -> list[tuple[OpenItem, date]]:
        """Return each debt that is near or past the time limit for a suit, with that deadline."""
        expiring = []
        for item in self.debts:
            deadline = add_months(item.entry.effective_on, LIMITATION_MONTHS)
            if deadline - LIMITATION_WARNING <= self.today:
                expiring.append((item, deadline))
        return expiring


def age_account(account: Account, today: date) -> AccountAging:
    return AccountAging(account, open_items.open_items(account), today)


def age_all_accounts(today: date, as_of: date | None = None) -> list[AccountAging]:
    """Age each account that has anything open: now, or as the books were on `as_of`."""
    if as_of is None:
        return age_by_account(open_items.open_items(), today)
    return age_by_account(past_open_items.open_items_on(as_of, list(Account.objects.all())), as_of)


def age_by_account(items: Sequence[OpenItem], today: date) -> list[AccountAging]:
    """Group the items by account, and age each account. The result is in order of BAN."""
    grouped = open_items.group_by_account(items)
    accounts = sorted(grouped, key=lambda account: account.ban)
    return [AccountAging(account, grouped[account], today) for account in accounts]


def overdue_items(
    account: Account, today: date, *, by_more_than: int = 0
) -> list[tuple[OpenItem, Decimal]]:
    """Return each debt that is more than `by_more_than` days past due, with the amount to collect.

    That amount leaves out whatever unused credit covers, and any dispute that the tariff protects.
    """
    protects_disputes = _protects_disputed_amounts(account, today)
    aging = age_account(account, today)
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
    withholding = tariff.term_on(WithheldAmount, today)
    disconnection = tariff.term_on(DisconnectionPolicy, today)
    if disconnection and disconnection.never_for_disputed_sum:
        return True
    return not (withholding and withholding.must_pay_first)


def overdue_total(found: Sequence[tuple[OpenItem, Decimal]]) -> Decimal:
    """Add up the amounts in a list of overdue items."""
    return total(amount for _, amount in found)
