"""A worker and the scheduler have no address to ask, so they touch a file while all is well."""

from pathlib import Path
from typing import Any

from celery import bootsteps
from django.conf import settings

SECONDS = 20


def touch(**kwargs: Any) -> None:
    if settings.ALIVE_FILE:
        Path(settings.ALIVE_FILE).touch()


class Heartbeat(bootsteps.StartStopStep):
    """A step of the worker's consumer, which stops whenever the broker is lost."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    ticking: Any = None

    def start(self, consumer: Any) -> None:
        touch()
        self.ticking = consumer.timer.call_repeatedly(SECONDS, touch)

    def stop(self, consumer: Any) -> None:
        if self.ticking:
            self.ticking.cancel()
