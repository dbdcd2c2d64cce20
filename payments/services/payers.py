"""Identifies who sent a payment, as far as its accounts and the name on it show."""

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
        return bool(self.accounts or _normalize(self.name))

    def is_same_as(self, other: "Payer") -> bool:
        if self.accounts and other.accounts:
            # One company may pay for several customers with one check.
            has_same_name = bool(_normalize(self.name)) and _normalize(self.name) == _normalize(
                other.name
            )
            return has_same_name or self.shares_a_customer_with(other)
        return names_agree(self.name, other.name)

    def differs_from(self, other: "Payer") -> bool:
        """Return whether the payers are known to differ.

        Two payers with no names or accounts to compare are neither the same nor different.
        """
        have_accounts = self.accounts and other.accounts
        have_names = _normalize(self.name) and _normalize(other.name)
        return bool(have_accounts or have_names) and not self.is_same_as(other)

    def shares_a_customer_with(self, other: "Payer") -> bool:
        """Return whether two accounts share a name or an ACNA, as one customer's accounts do."""
        return any(
            _are_one_customer(account, other_account)
            for account in self.accounts
            for other_account in other.accounts
        )


def _are_one_customer(first: Account, second: Account) -> bool:
    if first.acna and first.acna == second.acna:
        return True
    return first.name.casefold() == second.name.casefold()


def _normalize(name: str) -> str:
    return " ".join(re.findall(r"\w+", name.casefold()))


def names_agree(first: str, second: str) -> bool:
    """Return whether one name begins with the other, as a bank or a clerk may cut a name short."""
    shorter, longer = sorted((_normalize(first), _normalize(second)), key=len)
    return bool(shorter) and longer.startswith(shorter)


def identify(name: str, accounts: Iterable[Account] = ()) -> Payer:
    """Return the payer with these accounts, or else with the accounts that have this name."""
    payer_accounts = frozenset(accounts)
    if name and not payer_accounts:
        payer_accounts = frozenset(Account.objects.filter(name__iexact=name))
    return Payer(name, payer_accounts)


def payer_of(payment: Payment) -> Payer:
    """Identify the payer by the accounts that the payment is on now, or else was on before."""
    entries = _entries_on_accounts(payment)
    if unreversed := entries.filter(reverses=None, reversal=None):
        entries = unreversed
    return identify(payment.payer, (entry.account for entry in entries if entry.account))


def past_payer_of(payment: Payment) -> Payer:
    """Identify the payer by every account the payment was ever on, which a file may still name."""
    entries = _entries_on_accounts(payment)
    return identify(payment.payer, (entry.account for entry in entries if entry.account))


def _entries_on_accounts(payment: Payment) -> QuerySet[LedgerEntry]:
    # The entry that funds a deposit names its payment in `reference`.
    for_payment = Q(occasion=payment.occasion) | Q(reference=payment.occasion)
    return LedgerEntry.objects.filter(for_payment, account__isnull=False).select_related("account")
