from celery import shared_task

from carriers.services.carriers import run_for_each_carrier
from orders.services import cancellations


@shared_task(name="orders.cancel_lapsed")
def cancel_lapsed() -> None:
    run_for_each_carrier(cancellations.cancel_lapsed)
