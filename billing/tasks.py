from celery import shared_task

from billing.invoicing import delivery, drafting, schedule
from billing.receivables import upgrade_job
from carriers.jobs.services import job_kind
from carriers.services.carriers import run_for_each_carrier

job_kind("bill_run")(drafting.execute_bill_run)
job_kind("draft_accounts")(drafting.draft_batch)
job_kind("deliver_invoice")(delivery.deliver_invoice)
job_kind(upgrade_job.JOB_KIND)(upgrade_job.reapply_money)
job_kind("scheduled_run")(schedule.execute_scheduled_run)
job_kind("report_scheduled_run")(schedule.email_run_result)


@shared_task(name="billing.start_due_runs")
def start_due_runs() -> None:
    run_for_each_carrier(schedule.start_if_due)
