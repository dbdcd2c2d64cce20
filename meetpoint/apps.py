from importlib import import_module

from django.apps import AppConfig


class MeetpointConfig(AppConfig):
    name = "meetpoint"

    def ready(self) -> None:
        # Jobs are sent through Celery's default app, which this makes ours.
        import_module("meetpoint.celery")
