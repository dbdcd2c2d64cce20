"""The rule for when a second person must approve an amount that is taken off an account."""

from datetime import date
from decimal import Decimal

from django.db.models import Q, Sum

from billing.models import Approval, LedgerEntry
from billing.receivables import ledger
from carriers.roles import Right
from carriers.users import delegation
from carriers.users.people import is_person_acting
from common.errors import Refused
from common.money import total
from common.tenancy import current_scope
from customers.models import Account

LIMITED_ENTRY_KINDS = (
    LedgerEntry.Kind.ADJUSTMENT,
    LedgerEntry.Kind.WRITE_OFF,
    LedgerEntry.Kind.REFUND,
)
REQUESTER_LOST_RIGHT = (
    "The person who made this request no longer has the right to do billing, so it can only be "
    "rejected. Someone who has that right can then request it again."
)


def needs_approval(account: Account, amount: Decimal, today: date) -> bool:
    """Return whether this amount needs a second person's approval.

    The account's other amounts for the day count too, so splitting one does not avoid the limit.
    """
    limit = account.carrier.approval_limit
    if limit is None or not amount:
        return False
    return amount + _total_for_day(account, today) > limit


def _total_for_day(account: Account, day: date) -> Decimal:
    """Add up the day's credits, write-offs, refunds, voids, waivers and withdrawn charges."""
    postings = ledger.receivable_postings().filter(
        Q(entry__dated_on=day) | Q(entry__dated_on=None, entry__posted_on=day),
        entry__account=account,
        entry__kind__in=LIMITED_ENTRY_KINDS,
        entry__reverses=None,
        entry__reversal=None,
        entry__offsets=None,
    )
    by_kind = postings.order_by().values_list("entry__kind").annotate(Sum("amount"))
    posted = total(abs(amount) for _, amount in by_kind)
    done = Approval.objects.filter(account=account, status=Approval.Status.DONE, decided_on=day)
    return posted + total(approval.amount for approval in done)


def requester_lost_right(requester_id: int | None) -> bool:
    """Return whether the person who made a request can no longer do billing."""
    # A request from the command line has no requester.
    return requester_id is not None and not delegation.has_right(requester_id, Right.BILL)


def can_approve(requester_id: int | None) -> bool:
    """Return whether `refuse_unless_second` would let the current user approve the request."""
    return _is_second_person(requester_id) and not requester_lost_right(requester_id)


def check_approver(requester_id: int | None) -> None:
    """Refuse unless another person is approving, and the requester may still do billing."""
    if not _is_second_person(requester_id):
        raise Refused("It must be approved by a person other than whoever asked for it.")
    if requester_lost_right(requester_id):
        raise Refused(REQUESTER_LOST_RIGHT)


def _is_second_person(requester_id: int | None) -> bool:
    return is_person_acting() and current_scope().person_id != requester_id
