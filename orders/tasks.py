from celery import shared_task

from carriers.services.carriers import at_every_carrier
from orders.services import supplements


@shared_task(name="orders.cancel_lapsed")
def cancel_lapsed() -> None:
    at_every_carrier(supplements.cancel_lapsed)
