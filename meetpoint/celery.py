import os

from celery import Celery
from celery.signals import after_task_publish, beat_init, setup_logging, worker_init

# This is not a default, so that the environment cannot select the development settings.
os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"

app = Celery("meetpoint")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()


@worker_init.connect
def _add_worker_heartbeat(**kwargs: object) -> None:
    from meetpoint.alive import Heartbeat

    app.steps["consumer"].add(Heartbeat)


@beat_init.connect
def _add_scheduler_heartbeat(**kwargs: object) -> None:
    from meetpoint.alive import touch_alive_file

    after_task_publish.connect(touch_alive_file)


@setup_logging.connect
def _keep_our_own_logging(**kwargs: object) -> None:
    """Stop Celery from adding its own log handlers, which would not mask phone numbers."""
