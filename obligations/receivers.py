from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from customers.models import Account, ContractPrice
from customers.signals import account_merging
from obligations.services import tracking


@receiver(post_save, sender=ContractPrice)
def _remind_to_file_summary(instance: ContractPrice, created: bool, **kwargs: Any) -> None:
    if created:
        account = instance.account
        # A contract is signed no later than its first day, or than the day it is entered.
        signed_on = min(instance.first_day, account.carrier.today())
        tracking.open_icb_summary(
            account, f"“{instance.reference}”", signed_on=signed_on, path=account.get_absolute_url()
        )


@receiver(account_merging)
def _move_obligations(account: Account, into: Account, **kwargs: Any) -> None:
    account.obligations.update(account=into)
