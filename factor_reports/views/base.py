from datetime import date
from functools import cached_property
from typing import Any

from carriers.models import Membership
from factor_reports.services.tariff_context import AccountTariffContext


class OfAnAccount:
    """For a page whose record is an account, or belongs to one."""

    member: Membership
    record: Any

    @cached_property
    def today(self) -> date:
        return self.member.carrier.today()

    @cached_property
    def standing(self) -> AccountTariffContext:
        return AccountTariffContext.of(getattr(self.record, "account", self.record), self.today)

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())

    def cancel_url(self) -> str:
        return self.next_url()
