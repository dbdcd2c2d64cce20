from celery import shared_task

from carriers.services.carriers import run_for_each_carrier
from customers.services import notices
from disputes.services import collecting


@shared_task(name="disputes.remind")
def remind() -> None:
    run_for_each_carrier(notices.stop_obsolete_mail, collecting.remind_all)
