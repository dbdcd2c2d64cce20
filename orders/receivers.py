from datetime import date
from typing import Any

from django.dispatch import receiver

from billing.signals import run_starting
from customers import signals
from customers.models import Account
from orders.services import cancellations, constructive
from usage.models import UsageFile
from usage.signals import calls_stored


@receiver(run_starting)
def _update_orders_before_bill_run(today: date, **kwargs: Any) -> None:
    constructive.open_orders_for_traffic(today)
    cancellations.cancel_lapsed(today)


@receiver(calls_stored)
def _open_orders_after_import(file: UsageFile, **kwargs: Any) -> None:
    constructive.open_orders_for_traffic(file.carrier.today(), file)


@receiver(signals.address_given)
def _complete_constructive_orders(account: Account, **kwargs: Any) -> None:
    constructive.complete_waiting_orders(account)


@receiver(signals.account_merging)
def _move_orders(account: Account, into: Account, **kwargs: Any) -> None:
    constructive.move_orders_to_account(account, into)
