"""The open items of a past day, calculated from the entries that had been posted by then."""

from collections.abc import Sequence
from datetime import date

from billing.receivables import posting
from billing.receivables.account_books import AccountBooks, read_books_in_bulk
from billing.receivables.core.calculation import calculate
from billing.receivables.open_items import OpenItem
from common.money import ZERO
from common.tenancy import as_staff
from customers.models import Account

# Reading more accounts at once would save few queries and use much more memory.
ACCOUNTS_PER_BATCH = 50


def open_items_on(day: date, accounts: Sequence[Account]) -> list[OpenItem]:
    """Return the accounts' open items on that day.

    This reads them as staff, so the caller must have found the accounts in its own scope.
    """
    items = []
    with as_staff():
        for start in range(0, len(accounts), ACCOUNTS_PER_BATCH):
            batch = accounts[start : start + ACCOUNTS_PER_BATCH]
            for books in read_books_in_bulk(batch, as_of=day):
                items += calculate_open_items(books)
    return items


def calculate_open_items(books: AccountBooks) -> list[OpenItem]:
    outcome = calculate(books.facts)
    open_amounts = {pk: entry.amount for pk, entry in books.entries.items()}
    for settlement in posting.net_settlements(books, outcome).values():
        open_amounts[settlement.source] += settlement.amount
        open_amounts[settlement.target] -= settlement.amount
    claimed = outcome.claimed
    oldest_first = sorted(books.entries.values(), key=lambda entry: (entry.posted_on, entry.pk))
    return [
        OpenItem(entry, entry.amount, open_amounts[entry.pk], claimed.get(entry.pk, ZERO))
        for entry in oldest_first
        if open_amounts[entry.pk]
    ]
