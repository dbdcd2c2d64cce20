import os

from celery import Celery
from celery.signals import setup_logging

os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"

app = Celery("meetpoint")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()


@setup_logging.connect
def _keep_our_own_logging(**kwargs: object) -> None:
    """With a receiver here, Celery adds no handlers, which would not mask phone numbers."""
