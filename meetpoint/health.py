from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from kombu import Connection
from redis import RedisError

from common.errors import Refused
from common.files import storage


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return False
    return True


def _broker_answers() -> bool:
    if not settings.CELERY_BROKER_URL:
        return False
    options = {"socket_connect_timeout": 2, "socket_timeout": 2}
    try:
        with Connection(settings.CELERY_BROKER_URL, transport_options=options) as broker:
            broker.ensure_connection(max_retries=0, reraise_as_library_errors=False)
    except (RedisError, OSError):
        return False
    return True


def healthz(request: HttpRequest) -> JsonResponse:
    parts = {"database": _database_answers(), "broker": _broker_answers()}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)


def _storage_answers() -> bool:
    try:
        storage.check()
    except Refused:
        return False
    return True


def livez(request: HttpRequest) -> JsonResponse:
    """It asks nothing of the other parts, as restarting this one would not mend them."""
    return JsonResponse({})


def readyz(request: HttpRequest) -> JsonResponse:
    checks = {"database": _database_answers, "broker": _broker_answers, "storage": _storage_answers}
    parts = {name: check() for name, check in checks.items()}
    return JsonResponse(parts, status=200 if all(parts.values()) else 503)
