from typing import Any

from django.dispatch import receiver

from billing.models import Approval, Invoice, OneTimeCharge, Service
from customers.models import Account
from customers.signals import account_merging


@receiver(account_merging)
def _move_charges(account: Account, into: Account, **kwargs: Any) -> None:
    account.invoices.filter(status=Invoice.Status.DRAFT).delete()
    for model in (OneTimeCharge, Service, Approval):
        model.objects.filter(account=account).update(account=into)
