"""The health endpoints. Each check uses a new connection and a short timeout, so none can hang."""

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
        storage.check_health()
    except Refused:
        return False
    return True


def _run_checks(**checks: Callable[[], bool]) -> JsonResponse:
    # The checks run at the same time, so that their timeouts do not add up.
    with ThreadPoolExecutor(len(checks)) as pool:
        futures = {name: pool.submit(check) for name, check in checks.items()}
    results = {name: future.result() for name, future in futures.items()}
    return JsonResponse(results, status=200 if all(results.values()) else 503)


def healthz(request: HttpRequest) -> JsonResponse:
    return _run_checks(database=database_answers, broker=_broker_answers)


def livez(request: HttpRequest) -> JsonResponse:
    """Check no other server, because restarting the web server would not repair one."""
    return JsonResponse({})


def readyz(request: HttpRequest) -> JsonResponse:
    return _run_checks(database=database_answers, broker=_broker_answers, storage=_storage_answers)
