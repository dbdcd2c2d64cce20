from typing import Any

from celery import shared_task
from django.dispatch import receiver

from billing.models import Approval, Invoice, OneTimeCharge, Service
from billing.receivables import upgrading
from billing.services import delivery, drafting, schedule
from carriers.services.carriers import at_every_carrier
from carriers.services.jobs import job_kind
from customers.models import Account
from customers.signals import merging

job_kind("bill_run")(drafting.carry_out)
job_kind("draft_accounts")(drafting.draft_share)
job_kind("deliver_invoice")(delivery.deliver)
job_kind(upgrading.KIND)(upgrading.reapply_money)
job_kind("scheduled_run")(schedule.carry_out)
job_kind("report_scheduled_run")(schedule.tell_staff)


@shared_task(name="billing.start_due_runs")
def start_due_runs() -> None:
    at_every_carrier(schedule.start_if_due)


@receiver(merging)
def _move_charges(account: Account, into: Account, **kwargs: Any) -> None:
    account.invoices.filter(status=Invoice.Status.DRAFT).delete()
    for model in (OneTimeCharge, Service, Approval):
        model.objects.filter(account=account).update(account=into)
