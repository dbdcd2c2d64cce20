"""The second person that large credits need."""

from datetime import date
from decimal import Decimal

from django.db.models import Sum

from billing.models import LedgerEntry
from billing.services import ledger
from carriers.services.people import is_a_person
from common.errors import Refused
from common.money import ZERO
from common.tenancy import current
from customers.models import Account

GIVEN = (LedgerEntry.Kind.ADJUSTMENT, LedgerEntry.Kind.WRITE_OFF, LedgerEntry.Kind.REFUND)


def is_needed(account: Account, amount: Decimal, today: date) -> bool:
    """The day's others on the account count too, so that one cannot be split to pass."""
    limit = account.carrier.approval_limit
    if limit is None or not amount:
        return False
    given = ledger.receivable().filter(
        entry__account=account, entry__kind__in=GIVEN, entry__reverses=None, entry__reversal=None
    )
    sums = given.filter(entry__posted_on=today).order_by().values_list("entry__kind")
    return amount + sum((abs(each) for _, each in sums.annotate(Sum("amount"))), ZERO) > limit


def refuse_unless_second(requester_id: int | None) -> None:
    if not is_a_person() or current().person_id == requester_id:
        raise Refused("It must be approved by a person other than whoever asked for it.")
