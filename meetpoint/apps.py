import gc
from importlib import import_module

from django.apps import AppConfig


class MeetpointConfig(AppConfig):
    name = "meetpoint"

    def ready(self) -> None:
        # Jobs are sent through Celery's default app, which this makes ours.
        import_module("meetpoint.celery")
        # Rating and PDF layout make many small objects. At the default of 700, the collector
        # spends a tenth of their time looking through all of Django's.
        gc.set_threshold(50_000, 20, 20)
