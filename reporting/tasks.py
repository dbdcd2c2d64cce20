import logging

from celery import shared_task

from carriers.models import Carrier
from common.tenancy import acting
from reporting.services import deadlines

logger = logging.getLogger(__name__)


@shared_task(name="reporting.keep_deadlines")
def keep_deadlines() -> None:
    for carrier in Carrier.objects.all():
        for step in (deadlines.close_missed_requests, deadlines.remind):
            try:
                with acting(carrier.scope("the scheduler")):
                    step(carrier.today())
            except Exception:
                # One carrier's fault must not stop another's clock.
                logger.exception("The deadlines of %s could not be kept", carrier.slug)
