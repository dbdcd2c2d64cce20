from datetime import date
from functools import cached_property
from typing import Any

from carriers.models import Membership
from customers.models import Account
from factor_reports.services.tariff_context import AccountTariffContext


class AccountContextMixin:
    """A mixin for a view whose record is an account, or belongs to an account."""

    member: Membership
    record: Any

    @cached_property
    def today(self) -> date:
        return self.member.carrier.today()

    @cached_property
    def tariff_context(self) -> AccountTariffContext:
        account = self.record if isinstance(self.record, Account) else self.record.account
        return AccountTariffContext.of(account, self.today)

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())

    def cancel_url(self) -> str:
        return self.next_url()
