from typing import Any

from django.dispatch import receiver

from billing.models import Invoice, OneTimeCharge, Service
from billing.services import delivery, runs
from carriers.services.jobs import job_kind
from customers.models import Account
from customers.signals import merging

job_kind("bill_run")(runs.carry_out)
job_kind("deliver_invoice")(delivery.deliver)


@receiver(merging)
def _move_charges(account: Account, into: Account, **kwargs: Any) -> None:
    account.invoices.filter(status=Invoice.Status.DRAFT).delete()
    for model in (OneTimeCharge, Service):
        model.objects.filter(account=account).update(account=into)
