from datetime import date
from typing import Any

from celery import shared_task
from django.dispatch import receiver

from billing.signals import run_starting
from carriers.services.carriers import at_every_carrier
from reporting.services import deadlines


@shared_task(name="reporting.keep_deadlines")
def keep_deadlines() -> None:
    at_every_carrier(deadlines.close_missed_requests, deadlines.remind)


@receiver(run_starting)
def _close_missed_requests(today: date, **kwargs: Any) -> None:
    deadlines.close_missed_requests(today)
