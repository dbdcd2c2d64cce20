"""The rule for when a second person must approve what is taken off an account."""

from datetime import date
from decimal import Decimal

from django.db.models import Q, Sum

from billing.models import Approval, LedgerEntry
from billing.receivables import ledger
from carriers.roles import Right
from carriers.users import delegation
from carriers.users.people import is_a_person
from common.errors import Refused
from common.money import total
from common.tenancy import current
from customers.models import Account

GIVEN = (LedgerEntry.Kind.ADJUSTMENT, LedgerEntry.Kind.WRITE_OFF, LedgerEntry.Kind.REFUND)


def is_needed(account: Account, amount: Decimal, today: date) -> bool:
    """The day's others on the account count too, so that one cannot be split to pass."""
    limit = account.carrier.approval_limit
    if limit is None or not amount:
        return False
    return amount + _given_on(account, today) > limit


def _given_on(account: Account, day: date) -> Decimal:
    """Sum the day's credits, write-offs, refunds, voids, waivers and withdrawn charges."""
    postings = ledger.receivable().filter(
        Q(entry__dated_on=day) | Q(entry__dated_on=None, entry__posted_on=day),
        entry__account=account,
        entry__kind__in=GIVEN,
        entry__reverses=None,
        entry__reversal=None,
        entry__offsets=None,
    )
    by_kind = postings.order_by().values_list("entry__kind").annotate(Sum("amount"))
    done = Approval.objects.filter(account=account, status=Approval.Status.DONE, decided_on=day)
    return total(abs(amount) for _, amount in by_kind) + total(each.amount for each in done)


def refuse_unless_second(requester_id: int | None) -> None:
    if not is_a_person() or current().person_id == requester_id:
        raise Refused("It must be approved by a person other than whoever asked for it.")
    if requester_id is not None and not delegation.has_right(requester_id, Right.BILL):
        raise Refused(
            "Whoever asked for this no longer has the right to. Reject the request, and have "
            "someone who does ask again."
        )
