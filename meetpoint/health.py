"""The probes. Each check uses a new connection with a short timeout, so that none can hang."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from django.conf import settings
from django.http import HttpRequest, JsonResponse
from kombu import Connection
from redis import RedisError

from common.errors import Refused
from common.files import storage
from meetpoint.database_watch import database_answers
from meetpoint.runtime import timeouts


def _broker_answers() -> bool:
    if not settings.CELERY_BROKER_URL:
        return False
    try:
        with Connection(
            settings.CELERY_BROKER_URL, transport_options=timeouts.BROKER_OPTIONS
        ) as broker:
            broker.ensure_connection(max_retries=0, reraise_as_library_errors=False)
    except (RedisError, OSError):
        return False
    return True


def _storage_answers() -> bool:
    try:
        storage.check()
    except Refused:
        return False
    return True


def _report(**checks: Callable[[], bool]) -> JsonResponse:
    # At the same time, so that their timeouts do not add up.
    with ThreadPoolExecutor(len(checks)) as pool:
        running = {name: pool.submit(check) for name, check in checks.items()}
    parts = {name: future.result() for name, future in running.items()}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def healthz(request: HttpRequest) -> JsonResponse:
    return _report(database=database_answers, broker=_broker_answers)


def livez(request: HttpRequest) -> JsonResponse:
    """It asks nothing of the other parts, as restarting this one would not repair them."""
    return JsonResponse({})


def readyz(request: HttpRequest) -> JsonResponse:
    return _report(database=database_answers, broker=_broker_answers, storage=_storage_answers)
