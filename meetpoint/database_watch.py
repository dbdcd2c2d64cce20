"""Keeps the web server answering while PostgreSQL accepts connections but does not reply.

libpq cannot tell a paused server from a slow query, so it waits without limit, and a few requests
would use up every thread. A new connection can tell them apart, so slow queries are left alone.
"""

import logging
import os
import select
import socket
import threading
import time
from collections.abc import Callable
from contextlib import closing, suppress

import psycopg
from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.http import HttpRequest, HttpResponse, JsonResponse
from psycopg.errors import ConnectionTimeout
from psycopg.pq import ExecStatus

from common.rest.conventions import error_body

logger = logging.getLogger(__name__)

# The database is checked this often, but only while some request has taken this long.
CHECK_SECONDS = 1
PROBES = ("/livez", "/healthz", "/readyz")
MESSAGE = "The database is not answering. Try again in a moment."


def _connect_timeout() -> float:
    return float(connection.settings_dict["OPTIONS"].get("connect_timeout", 3))


def database_answers() -> bool:
    """Return whether a new connection gets an answer to a query in time."""
    try:
        with closing(psycopg.connect(**connection.get_connection_params())) as probe:
            # A connection pooler accepts connections for a server that it cannot reach.
            probe.pgconn.send_query(b"SELECT 1")
            poller = select.poll()
            poller.register(probe, select.POLLIN)
            if not poller.poll(1000 * _connect_timeout()):
                return False
            result = probe.pgconn.get_result()
            return result is not None and result.status == ExecStatus.TUPLES_OK
    except psycopg.Error:
        return False


def _database_is_silent() -> bool:
    """Return whether the database timed out. A quick refusal, as when it is full, is an answer."""
    started = time.monotonic()
    return not database_answers() and 0 < _connect_timeout() <= time.monotonic() - started


def _disconnect(database: BaseDatabaseWrapper) -> None:
    """Make the thread that is waiting on this connection fail with an `OperationalError`."""
    if psycopg_connection := database.connection:
        with (
            suppress(psycopg.Error, OSError),
            socket.socket(fileno=os.dup(psycopg_connection.fileno())) as duplicate,
        ):
            duplicate.shutdown(socket.SHUT_RDWR)


class DatabaseWatch:
    """Middleware that ends the requests waiting on a silent database, and turns new ones away."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self.started_at: dict[BaseDatabaseWrapper, float] = {}
        self.is_silent = False
        self.is_watching = False
        self.lock = threading.Lock()

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path in PROBES:
            return self.get_response(request)
        if self.is_silent:
            return _unavailable_response(request)
        database = connections[DEFAULT_DB_ALIAS]
        with self.lock:
            self.started_at[database] = time.monotonic()
            if not self.is_watching:
                self.is_watching = True
                threading.Thread(target=self._watch, daemon=True).start()
        try:
            return self.get_response(request)
        finally:
            with self.lock:
                self.started_at.pop(database, None)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        cause = error.__cause__
        was_disconnected = self.is_silent and isinstance(cause, psycopg.OperationalError)
        if was_disconnected or isinstance(cause, ConnectionTimeout):
            return _unavailable_response(request)
        return None

    def _watch(self) -> None:
        while True:
            time.sleep(CHECK_SECONDS)
            with self.lock:
                if not (self.started_at or self.is_silent):
                    self.is_watching = False
                    return
                now = time.monotonic()
                longest_wait = now - min(self.started_at.values(), default=now)
            if self.is_silent or longest_wait >= CHECK_SECONDS:
                self._check()

    def _check(self) -> None:
        was_silent = self.is_silent
        self.is_silent = _database_is_silent()
        if not self.is_silent:
            return
        if not was_silent:
            logger.warning("The database is not answering, so requests are being turned away.")
        with self.lock:
            for database in self.started_at:
                _disconnect(database)


def _unavailable_response(request: HttpRequest) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body("unavailable", MESSAGE, {}), status=503)
    # The response is plain text, because the page templates read from the database.
    return HttpResponse(MESSAGE, content_type="text/plain", status=503)
