import os

from celery import Celery
from celery.signals import after_task_publish, beat_init, setup_logging, worker_init

os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"

app = Celery("meetpoint")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()


@worker_init.connect
def _show_signs_of_life(**kwargs: object) -> None:
    from meetpoint.alive import Heartbeat

    app.steps["consumer"].add(Heartbeat)


@beat_init.connect
def _show_life_with_each_task_sent(**kwargs: object) -> None:
    from meetpoint.alive import touch

    after_task_publish.connect(touch)


@setup_logging.connect
def _keep_our_own_logging(**kwargs: object) -> None:
    """With a receiver here, Celery adds no handlers, which would not mask phone numbers."""
