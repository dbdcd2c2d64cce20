from celery import shared_task

from carriers.services.carriers import at_every_carrier
from customers.services import notices
from disputes.services import collecting


@shared_task(name="disputes.remind")
def remind() -> None:
    at_every_carrier(notices.stop_obsolete_mail, collecting.remind_all)
