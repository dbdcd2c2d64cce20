from celery import shared_task

from billing.invoicing import delivery, drafting, schedule
from billing.receivables import upgrading
from carriers.jobs.services import job_kind
from carriers.services.carriers import at_every_carrier

job_kind("bill_run")(drafting.execute_bill_run)
job_kind("draft_accounts")(drafting.draft_share)
job_kind("deliver_invoice")(delivery.deliver)
job_kind(upgrading.KIND)(upgrading.reapply_money)
job_kind("scheduled_run")(schedule.execute_scheduled_run)
job_kind("report_scheduled_run")(schedule.email_run_result)


@shared_task(name="billing.start_due_runs")
def start_due_runs() -> None:
    at_every_carrier(schedule.start_if_due)
