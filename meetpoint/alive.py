"""The health check of workers and the scheduler, which touch a file while they are healthy."""

from pathlib import Path
from typing import Any

from celery import bootsteps
from django.conf import settings
from kombu.asynchronous.timer import Entry

INTERVAL_SECONDS = 20


def touch_alive_file(**kwargs: Any) -> None:
    if settings.ALIVE_FILE:
        Path(settings.ALIVE_FILE).touch()


class Heartbeat(bootsteps.StartStopStep):
    """Touches the file on a timer. Celery stops this step whenever the worker loses its broker."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer_entry: Entry | None = None

    def start(self, consumer: Any) -> None:
        touch_alive_file()
        self.timer_entry = consumer.timer.call_repeatedly(INTERVAL_SECONDS, touch_alive_file)

    def stop(self, consumer: Any) -> None:
        if self.timer_entry:
            self.timer_entry.cancel()
