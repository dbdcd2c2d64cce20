"""Who sent a payment, as far as its accounts and the name on it show."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from billing.models import LedgerEntry
from customers.models import Account
from payments.models import Payment


@dataclass(frozen=True)
class Payer:
    name: str
    accounts: frozenset[Account]

    @property
    def is_known(self) -> bool:
        return bool(self.accounts or _plain(self.name))

    def is_same_as(self, other: "Payer") -> bool:
        if self.accounts and other.accounts:
            # One company may pay for several customers with one check.
            has_same_name = bool(_plain(self.name)) and _plain(self.name) == _plain(other.name)
            return has_same_name or self.shares_a_customer_with(other)
        return names_agree(self.name, other.name)

    def differs_from(self, other: "Payer") -> bool:
        """Two payers are neither the same nor different if they have nothing to compare."""
        have_accounts = self.accounts and other.accounts
        have_names = _plain(self.name) and _plain(other.name)
        return bool(have_accounts or have_names) and not self.is_same_as(other)

    def shares_a_customer_with(self, other: "Payer") -> bool:
        """A customer has an account in each state, under one name or ACNA."""
        return any(
            own.name.casefold() == theirs.name.casefold() or (own.acna and own.acna == theirs.acna)
            for own in self.accounts
            for theirs in other.accounts
        )


def _plain(name: str) -> str:
    return " ".join(re.findall(r"\w+", name.casefold()))


def names_agree(first: str, second: str) -> bool:
    """A bank may cut a name short, and a clerk may leave off its last words."""
    shorter, longer = sorted((_plain(first), _plain(second)), key=len)
    return bool(shorter) and longer.startswith(shorter)


def identify(name: str, accounts: Iterable[Account] = ()) -> Payer:
    """With no accounts, a name that is a customer's stands for that customer's accounts."""
    known = frozenset(accounts)
    if name and not known:
        known = frozenset(Account.objects.filter(name__iexact=name))
    return Payer(name, known)


def payer_of(payment: Payment) -> Payer:
    """Go by where its money is now, or by where it has been if it is on no account."""
    entries = _entries_on_accounts(payment)
    standing = entries.filter(reverses=None, reversal=None)
    return identify(payment.payer, (each.account for each in standing or entries if each.account))


def past_payer_of(payment: Payment) -> Payer:
    """Include the accounts that it was taken off, which its source may still name."""
    entries = _entries_on_accounts(payment)
    return identify(payment.payer, (each.account for each in entries if each.account))


def _entries_on_accounts(payment: Payment) -> QuerySet[LedgerEntry]:
    # An entry that lodges a deposit names its payment by reference.
    own = Q(occasion=payment.occasion) | Q(reference=payment.occasion)
    return LedgerEntry.objects.filter(own, account__isnull=False).select_related("account")
