from celery import shared_task

from carriers.services.carriers import at_every_carrier
from disputes.services import collecting


@shared_task(name="disputes.remind")
def remind() -> None:
    at_every_carrier(collecting.remind_all)
