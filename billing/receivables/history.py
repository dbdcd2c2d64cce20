"""What was open on a past day, calculated from what the books showed by then."""

from collections.abc import Sequence
from datetime import date

from billing.receivables import posting
from billing.receivables.core.calculation import calculate
from billing.receivables.open_items import Item
from billing.receivables.reading import AccountBooks, read_all
from common.money import ZERO
from common.tenancy import as_staff
from customers.models import Account

# Reading more at once would save few queries and hold much more memory.
ACCOUNTS_AT_ONCE = 50


def open_items_on(day: date, accounts: Sequence[Account]) -> list[Item]:
    """The accounts must have been found in the caller's own scope."""
    found = []
    with as_staff():
        for start in range(0, len(accounts), ACCOUNTS_AT_ONCE):
            for books in read_all(accounts[start : start + ACCOUNTS_AT_ONCE], as_of=day):
                found += open_items_of(books)
    return found


def open_items_of(books: AccountBooks) -> list[Item]:
    outcome = calculate(books.facts)
    left = {pk: entry.amount for pk, entry in books.entries.items()}
    for move in posting.moves_of(books, outcome).values():
        left[move.source] += move.amount
        left[move.target] -= move.amount
    claimed = outcome.claimed
    oldest_first = sorted(books.entries.values(), key=lambda entry: (entry.posted_on, entry.pk))
    return [
        Item(entry, entry.amount, left[entry.pk], claimed.get(entry.pk, ZERO))
        for entry in oldest_first
        if left[entry.pk]
    ]
