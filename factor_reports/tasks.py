from celery import shared_task

from carriers.services.carriers import run_for_each_carrier
from factor_reports.services import deadlines


@shared_task(name="reporting.keep_deadlines")
def process_deadlines() -> None:
    run_for_each_carrier(deadlines.close_missed_requests, deadlines.send_reminders)
