"""The rule that gives a call its account, for Python, for PostgreSQL and for DuckDB.

A call belongs to the account in its end office's state that has its CIC. A call with no CIC belongs
to the account there that has its OCN. No call stores its account, so calls that arrive before their
account exists need no second import.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q, QuerySet

from carriers.models import EndOffice
from common.db.expressions import id_in_queryset
from common.tenancy import as_staff
from customers.models import Account
from usage.engine import sql_in


class CallKey(NamedTuple):
    """The facts about a call that decide its account."""

    state: str
    cic: str
    ocn: str


def call_key(state: str, cic: str, ocn: str = "") -> CallKey:
    return CallKey(state, cic, "" if cic else ocn)


@dataclass(frozen=True)
class AccountCodes:
    """The state and codes that select an account's calls, now or when an invoice was drafted."""

    state: str
    cics: frozenset[str]
    ocns: frozenset[str] = frozenset()

    @classmethod
    def of_account(cls, account: Account) -> "AccountCodes":
        return cls(account.state, frozenset(account.cics), frozenset(account.ocns))

    def call_keys(self) -> set[CallKey]:
        by_cic = {call_key(self.state, cic) for cic in self.cics}
        by_ocn = {call_key(self.state, "", ocn) for ocn in self.ocns}
        return by_cic | by_ocn

    def shared_with(self, other: "AccountCodes") -> "AccountCodes":
        """Return the codes that both have. They must be of the same state."""
        return AccountCodes(self.state, self.cics & other.cics, self.ocns & other.ocns)

    def as_q(self) -> Q:
        """Return the filter for `DailyUsage`."""
        has_code = Q(cic__in=sorted(self.cics)) | Q(cic="", ocn__in=sorted(self.ocns))
        return has_code & id_in_queryset("end_office_id", self._end_offices())

    def as_archive_sql(self) -> str:
        """Return the DuckDB condition for the archive, whose files mix every customer's calls."""
        with as_staff():
            in_state = sql_in("end_office", self._end_offices().values_list("clli", flat=True))
        has_cic = sql_in("cic", sorted(self.cics))
        has_ocn = sql_in("ocn", sorted(self.ocns))
        return f"({in_state} AND ({has_cic} OR (cic = '' AND {has_ocn})))"

    def _end_offices(self) -> QuerySet[EndOffice]:
        return EndOffice.objects.filter(state=self.state)


def accounts_by_call_key(accounts: Iterable[Account]) -> dict[CallKey, Account]:
    return {
        key: account for account in accounts for key in AccountCodes.of_account(account).call_keys()
    }


def find_account(state: str, cic: str, ocn: str = "") -> Account | None:
    """Return the account that is billed for such a call, if there is one."""
    accounts = accounts_by_call_key(Account.objects.filter(state=state))
    return accounts.get(call_key(state, cic, ocn))
