from datetime import date
from typing import Any

from django.dispatch import receiver

from billing.signals import run_starting
from factor_reports.services import deadlines


@receiver(run_starting)
def _close_missed_requests(today: date, **kwargs: Any) -> None:
    deadlines.close_missed_requests(today)
