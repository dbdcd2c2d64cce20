from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CarriersConfig(AppConfig):
    name = "carriers"

    def ready(self) -> None:
        # A command runs jobs without Celery, so their kinds are registered here.
        autodiscover_modules("tasks")
