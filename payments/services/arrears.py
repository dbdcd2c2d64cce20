"""What is overdue, and how old it is."""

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

# The most days overdue that each takes.
BANDS = {"current": 0, "to_30": 30, "to_60": 60, "to_90": 90, "to_120": 120, "over_120": 10**6}
BAND_NAMES = ("Not yet due", "1–30 days", "31–60", "61–90", "91–120", "Over 120")
# A suit for interstate charges must begin within two years (47 USC 415).
LIMITATION_MONTHS, WARNING = 24, timedelta(days=90)


@dataclass(frozen=True)
class Ageing:
    account: Account
    items: Sequence[Item]
    today: date

    def band_of(self, item: Item) -> str:
        days = (self.today - item.due_on).days
        return next(name for name, most in BANDS.items() if days <= most)

    @property
    def debts(self) -> list[Item]:
        return [item for item in self.items if item.open > 0]

    @property
    def bands(self) -> dict[str, Decimal]:
        """Without what is in dispute."""
        found = dict.fromkeys(BANDS, ZERO)
        for item in self.debts:
            found[self.band_of(item)] += item.undisputed
        return found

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
        return [*self.bands.values(), self.disputed, self.credit, self.balance]

    @property
    def expiring(self) -> list[tuple[Item, date]]:
        """Debts that near or have passed two years from their bill date, with that day."""
        ends = ((i, add_months(i.entry.effective_on, LIMITATION_MONTHS)) for i in self.debts)
        return [(item, end) for item, end in ends if end - WARNING <= self.today]


def ageing_of(account: Account, today: date) -> Ageing:
    return Ageing(account, open_items.open_items(account), today)


def ageing(today: date, as_of: date | None = None) -> list[Ageing]:
    """Age each account that has anything open: now, or as the books stood on `as_of`."""
    if as_of is None:
        return by_account(open_items.open_items(), today)
    return by_account(history.open_items_on(as_of, list(Account.objects.all())), as_of)


def by_account(items: Sequence[Item], today: date) -> list[Ageing]:
    found = open_items.by_account(items)
    return sorted((Ageing(*each, today) for each in found.items()), key=lambda a: a.account.ban)


def overdue(account: Account, today: date, *, by_more_than: int = 0) -> list[tuple[Item, Decimal]]:
    """What may be collected: no sum that the tariff protects, and none that a credit covers."""
    tariff = price_list(account).state
    withheld, ending = tariff.term_on(WithheldSum, today), tariff.term_on(Disconnection, today)
    is_protected = not (withheld and withheld.must_pay_first) or bool(
        ending and ending.never_for_disputed_sum
    )
    standing = ageing_of(account, today)
    credit, found = -standing.credit, []
    for item in standing.debts:
        owed = item.undisputed if is_protected else item.open
        covered = min(credit, owed)
        credit -= covered
        if owed > covered and (today - item.due_on).days > by_more_than:
            found.append((item, owed - covered))
    return found


def sum_of(found: Sequence[tuple[Item, Decimal]]) -> Decimal:
    return total(amount for _, amount in found)
