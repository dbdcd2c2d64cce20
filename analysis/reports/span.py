from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from billing.models import Posting
from common.dates import add_months, last_day
from common.errors import Refused
from customers.models import Account

MAX_MONTHS = 120


@dataclass(frozen=True)
class Span:
    """Whole months, of one account or of all."""

    first_month: date
    last_month: date
    account: Account | None = None

    def __post_init__(self) -> None:
        if not self.first_month <= self.last_month < add_months(self.first_month, MAX_MONTHS):
            raise Refused(
                f"Choose from 1 to {MAX_MONTHS} months, the earlier first.", field="last_month"
            )

    @property
    def days(self) -> tuple[date, date]:
        return self.first_month, last_day(self.last_month)

    @property
    def months(self) -> list[date]:
        every = (add_months(self.first_month, n) for n in range(MAX_MONTHS))
        return [month for month in every if month <= self.last_month]

    def holds(self, day: str, account: str) -> Q:
        return Q(**{f"{day}__range": self.days}) & of_account(self.account, account)

    def postings(self) -> QuerySet[Posting]:
        return Posting.objects.filter(self.holds("entry__posted_on", "entry__account")).order_by()


def of_account(account: Account | None, path: str) -> Q:
    return Q(**{path: account}) if account else Q()


def postings_through(day: date, account: Account | None) -> QuerySet[Posting]:
    own = of_account(account, "entry__account")
    return Posting.objects.filter(own, entry__posted_on__lte=day).order_by()
