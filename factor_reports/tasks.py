from celery import shared_task

from carriers.services.carriers import at_every_carrier
from factor_reports.services import deadlines


@shared_task(name="reporting.keep_deadlines")
def process_deadlines() -> None:
    at_every_carrier(deadlines.close_missed_requests, deadlines.remind)
