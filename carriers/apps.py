from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CarriersConfig(AppConfig):
    name = "carriers"

    def ready(self) -> None:
        # Importing these connects their signal receivers.
        from carriers import two_factor  # noqa: F401
        from carriers.services import token_review  # noqa: F401

        # A command runs jobs without Celery, so their kinds are registered here.
        autodiscover_modules("tasks")
