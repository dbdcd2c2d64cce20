import os
import warnings

from celery import Celery
from celery.signals import (
    after_task_publish,
    beat_init,
    celeryd_after_setup,
    setup_logging,
    worker_init,
)

# This is not a default, so that the environment cannot select the development settings.
os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"

app = Celery("meetpoint")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()


@worker_init.connect
def _add_worker_heartbeat(**kwargs: object) -> None:
    from meetpoint.alive import Heartbeat

    app.steps["consumer"].add(Heartbeat)


@celeryd_after_setup.connect
def _silence_advice_on_lost_brokers(**kwargs: object) -> None:
    # Celery gives this advice whenever a worker loses its broker, even though the settings have
    # made the choice. An operator can do nothing about it. The filter is added this late because
    # Celery's own setup overrides any earlier one.
    warnings.filterwarnings(
        "ignore", message="(?s).*worker_cancel_long_running_tasks_on_connection_loss"
    )


@beat_init.connect
def _add_scheduler_heartbeat(**kwargs: object) -> None:
    from meetpoint.alive import touch_alive_file

    after_task_publish.connect(touch_alive_file)


@setup_logging.connect
def _keep_our_own_logging(**kwargs: object) -> None:
    """Stop Celery from adding its own log handlers, which would not mask phone numbers."""
