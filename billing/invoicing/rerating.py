"""What an account's calls would come to under other tariffs or factors. Nothing is saved."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import Max

from billing.invoicing import review
from billing.invoicing.context import BillingContext
from billing.models import Invoice
from billing.rating.charges import Rated, rate_period
from billing.rating.inputs import Customer
from common.dates import add_months, last_day, period_of
from common.money import total
from customers.models import Account
from usage.account_matching import AccountCodes
from usage.services import totals


def rate_months(
    account: Account, basis: BillingContext, months: Sequence[date], *customers: Customer
) -> list[dict[date, Rated]]:
    """For each of `customers`, the months that have calls, from the first given to the last."""
    usage = basis.usage_of(account).filter(day__range=(months[0], last_day(months[-1])))
    read = {each.change_days: each for each in customers}
    calls = {cuts: basis.by_period(usage, each) for cuts, each in read.items()}
    return [
        {m: rate_period(m, rows, each) for m, rows in sorted(calls[each.change_days].items())}
        for each in customers
    ]


def amount_of(*rated: Rated) -> Decimal:
    return total(charge.amount for each in rated for charge in each.charges)


def last_billed_period(account: Account) -> date | None:
    issued = account.invoices.filter(status=Invoice.Status.ISSUED)
    return issued.aggregate(last=Max("period"))["last"]


def first_unbilled_period(account: Account, today: date) -> date:
    """Months in which it had no calls, and that were billed to others, count as billed."""
    own, any_account = last_billed_period(account), review.last_issued_period()
    start = add_months(own, 1) if own else date.min
    usage = totals.daily_usage(AccountCodes.of_account(account), as_of=totals.last_change())
    waiting = usage.filter(day__gte=start).dates("day", "month").first()
    candidates = (waiting, any_account and add_months(any_account, 1), period_of(today))
    return max(start, min(filter(None, candidates)))
