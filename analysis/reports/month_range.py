from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from billing.models import Posting
from common.dates import add_months, last_day
from common.errors import Refused
from customers.models import Account

MAX_MONTHS = 120


@dataclass(frozen=True)
class MonthRange:
    """A range of calendar months in the ledger, for one account or for all accounts."""

    first_month: date
    last_month: date
    account: Account | None = None

    def __post_init__(self) -> None:
        if not self.first_month <= self.last_month < add_months(self.first_month, MAX_MONTHS):
            raise Refused(
                f"Choose from 1 to {MAX_MONTHS} months, with the earlier month first.",
                field="last_month",
            )

    @property
    def day_range(self) -> tuple[date, date]:
        return self.first_month, last_day(self.last_month)

    @property
    def months(self) -> list[date]:
        candidates = (add_months(self.first_month, n) for n in range(MAX_MONTHS))
        return [month for month in candidates if month <= self.last_month]

    def as_q(self, day_field: str, account_field: str) -> Q:
        """Return a filter for this range, given the names of a model's date and account fields."""
        return Q(**{f"{day_field}__range": self.day_range}) & _account_q(
            self.account, account_field
        )

    def postings(self) -> QuerySet[Posting]:
        return Posting.objects.filter(self.as_q("entry__posted_on", "entry__account")).order_by()


def _account_q(account: Account | None, account_field: str) -> Q:
    return Q(**{account_field: account}) if account else Q()


def postings_through(day: date, account: Account | None) -> QuerySet[Posting]:
    for_account = _account_q(account, "entry__account")
    return Posting.objects.filter(for_account, entry__posted_on__lte=day).order_by()
