from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CarriersConfig(AppConfig):
    name = "carriers"

    def ready(self) -> None:
        # Importing these connects their signal receivers.
        from carriers.users import (
            token_review,  # noqa: F401
            two_factor,  # noqa: F401
        )

        # A command runs jobs without Celery, so job kinds are registered here.
        autodiscover_modules("tasks", "receivers", "notice_checks")
