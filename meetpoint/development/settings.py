"""The settings of the development server's `runserver` process.

Nothing else can use them. The `meetpoint` command, gunicorn and Celery all overwrite
DJANGO_SETTINGS_MODULE with `meetpoint.settings`.

The content security policy is the same as in production, so that a developer sees any violation.
django-csp leaves it off Django's debug pages for 404 and 500, which use inline styles and scripts.
"""

from meetpoint.settings import *  # noqa: F403
from meetpoint.settings import LOGGING

DEBUG = True

# Under DEBUG, Django adds a console handler of its own, which would print every error twice.
LOGGING = {
    **LOGGING,
    "loggers": {
        **LOGGING["loggers"],
        "django": {"handlers": [], "level": "INFO"},
        "django.server": {"handlers": [], "level": "INFO", "propagate": True},
    },
}
