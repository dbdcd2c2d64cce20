"""The job that an upgrade leaves behind, which applies every account's money by today's rules."""

from django.db.models import QuerySet

from billing.receivables import open_items
from carriers.jobs.services import JobContext
from carriers.models import Job
from carriers.services.carriers import current_carrier
from customers.models import Account

KIND = "reapply_money"


def unfinished() -> QuerySet[Job]:
    return Job.objects.filter(kind=KIND).exclude(status=Job.Status.DONE)


def reapply_money(work: JobContext) -> None:
    with work.transaction():
        today = current_carrier().today()
        ids = list(Account.objects.values_list("pk", flat=True))
    for done, pk in enumerate(ids):
        work.report("Applying payments and credits", 100 * done // len(ids))
        with work.transaction():
            open_items.changed(Account.objects.filter(pk=pk), today)
