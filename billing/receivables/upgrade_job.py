"""The job that an upgrade queues, to apply every account's payments by the current rules."""

from django.db.models import QuerySet

from billing.receivables import open_items
from carriers.jobs.services import JobContext
from carriers.models import Job
from carriers.services.carriers import current_carrier
from customers.models import Account

JOB_KIND = "reapply_money"


def unfinished_jobs() -> QuerySet[Job]:
    return Job.objects.filter(kind=JOB_KIND).exclude(status=Job.Status.DONE)


def reapply_money(job: JobContext) -> None:
    with job.transaction():
        today = current_carrier().today()
        account_ids = list(Account.objects.values_list("pk", flat=True))
    for finished, account_id in enumerate(account_ids):
        job.report("Applying payments and credits", 100 * finished // len(account_ids))
        with job.transaction():
            open_items.recalculate_accounts(Account.objects.filter(pk=account_id), today)
