"""Finding what a payment is for, from the words that came with it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q

from billing.models import LedgerEntry
from billing.receivables import ledger, open_items
from billing.receivables.open_items import Item
from common.errors import Refused
from common.money import total
from customers.models import Account

MAX_WORDS = 400


@dataclass(frozen=True)
class PaymentMatch:
    account: Account
    amount: Decimal
    # None for the oldest first.
    debt: LedgerEntry | None = None


def _debts(names: Sequence[str]) -> list[Item]:
    # A bank's form may drop the hyphen.
    numbers = [*names, *(f"{name[:4]}-{name[4:]}" for name in names if len(name) == 10)]
    issued = Q(kind=LedgerEntry.Kind.INVOICE, invoice__number__in=numbers)
    brought = Q(kind=LedgerEntry.Kind.OPENING, reference__in=names, amount__gt=0, reversal=None)
    return open_items.items(open_items.entries().filter(issued | brought))


def debt_named(number: str, account: Account | None = None) -> Item:
    found = _debts([number.strip().upper()])
    if not found:
        raise Refused(f"No invoice {number} has been issued.", field="invoice")
    if account and found[0].entry.account != account:
        raise Refused(f"{found[0]} is not on {account.ban}.", field="invoice")
    return found[0]


def part_named(name: str, amount: Decimal) -> PaymentMatch | None:
    """For an invoice's number, or a BAN."""
    name = name.strip().upper()
    for item in _debts([name]):
        if item.entry.account:
            return PaymentMatch(item.entry.account, amount, item.entry)
    account = Account.objects.filter(ban=name).first()
    return PaymentMatch(account, amount) if account else None


def parts_for(memo: str, amount: Decimal) -> list[PaymentMatch]:
    """None of it, unless the memo leaves no doubt about whose money it is."""
    words = re.findall(r"[0-9A-Z]+(?:-[0-9A-Z]+)*", memo.upper())[:MAX_WORDS]
    words += re.findall(r"(?<![0-9])[0-9A-Z]{4}-[0-9]{6}(?![0-9])", memo.upper())[:MAX_WORDS]
    debts, named = _debts(words), list(Account.objects.filter(ban__in=words))
    accounts = {*named, *(item.entry.account for item in debts if item.entry.account)}
    if len(accounts) == 1:
        return _on_one_account(accounts.pop(), debts, amount)
    invoiced = {item.entry.account for item in debts}
    parts = [
        *(
            PaymentMatch(item.entry.account, item.open, item.entry)
            for item in debts
            if item.entry.account
        ),
        *(PaymentMatch(each, ledger.balance_of(each)) for each in named if each not in invoiced),
    ]
    parts = [part for part in parts if part.amount > 0]
    return parts if total(part.amount for part in parts) == amount else []


def unpaid(debt: LedgerEntry) -> Decimal:
    """Return what a payment that names the debt can pay, which includes what was written off."""
    written_off = debt.received.filter(credit__kind=LedgerEntry.Kind.WRITE_OFF)
    return open_items.item_of(debt).open + total(written_off.values_list("amount", flat=True))


def _on_one_account(account: Account, debts: Sequence[Item], amount: Decimal) -> list[PaymentMatch]:
    if not debts:
        return [PaymentMatch(account, amount)]
    parts = []
    left = amount
    for item in debts[:-1]:
        if (share := min(left, unpaid(item.entry))) > 0:
            parts.append(PaymentMatch(account, share, item.entry))
            left -= share
    # The last invoice takes the rest, and any excess goes on from there to the oldest.
    return [*parts, PaymentMatch(account, left, debts[-1].entry)] if left else parts
