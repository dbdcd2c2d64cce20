"""Checks that PostgreSQL meets Meetpoint's requirements, before anything is written to it."""

import select
from contextlib import closing

import psycopg
from django.db import NotSupportedError, OperationalError, connection

from common.errors import Refused
from common.tenancy import role_bypasses_policies

CREATE_DATABASE = "CREATE DATABASE meetpoint OWNER meetpoint ENCODING 'UTF8' TEMPLATE template0"
# A pooler in session mode with no server connection to spare never answers a second client.
SECOND_CLIENT_SECONDS = 3
POOLER_ROUNDS = 5


def check_database(*, any_encoding: bool = False) -> None:
    try:
        connection.ensure_connection()
        _check_role()
        _check_pooler()
        if not any_encoding:
            _check_encoding()
    except NotSupportedError as error:
        # Django checks the version as it connects, and our own SQL needs nothing newer.
        raise Refused(
            f"The database server is too old: {error} Upgrade it, or name a newer one in "
            "DATABASE_URL."
        ) from error
    except OperationalError as error:
        raise Refused(f"The database cannot be reached: {' '.join(str(error).split())}") from error


def _check_role() -> None:
    if role_bypasses_policies():
        raise Refused(
            "The role in DATABASE_URL bypasses row-level security, so carriers would see each "
            "other's data. Use an ordinary role that owns the database: CREATE ROLE meetpoint "
            f"LOGIN PASSWORD '...'; {CREATE_DATABASE};"
        )


def _check_encoding() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_encoding")
        (encoding,) = cursor.fetchone()
    if encoding != "UTF8":
        raise Refused(
            f"The database's encoding is {encoding}, and Meetpoint needs UTF8. Create a new "
            f"database and name it in DATABASE_URL: {CREATE_DATABASE} LOCALE 'C'; If this one "
            "holds data, meetpoint backup still works on it. Run that first, and then meetpoint "
            "restore on the new one."
        )


def _check_pooler() -> None:
    # A server reports its process as the client connects, whereas a pooler makes up a number.
    if connection.connection.info.backend_pid == _server_pid():
        return
    if _sessions_are_shared():
        raise Refused(
            "DATABASE_URL leads to a connection pooler in transaction or statement mode. Jobs "
            "hold session locks, so they could run twice or never finish. Put the pooler in "
            "session mode (in PgBouncer, pool_mode = session), or connect to PostgreSQL directly."
        )


def _sessions_are_shared() -> bool:
    """Return whether the pooler shares server sessions among its clients.

    In session mode, two clients keep one server process each, and never the same one. In the other
    modes, an idle pooler that reuses its latest server connection gives both clients the same
    process, and a pooler that rotates its connections changes a client's process between queries.
    """
    try:
        second_client = psycopg.connect(**connection.get_connection_params())
    except psycopg.OperationalError:
        # A limit on connections says nothing about the pooler's mode.
        return False
    first_pids: set[int] = set()
    second_pids: set[int] = set()
    with closing(second_client):
        for _ in range(POOLER_ROUNDS):
            first_pids.add(_server_pid())
            first_pids.add(_server_pid())
            pid = _server_pid_of(second_client)
            if pid is None:
                break
            second_pids.add(pid)
    return len(first_pids) > 1 or len(second_pids) > 1 or first_pids == second_pids


def _server_pid() -> int:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        return int(cursor.fetchone()[0])


def _server_pid_of(client: psycopg.Connection) -> int | None:
    """Return the client's server process, or None if the pooler stalls or rejects the query."""
    try:
        client.pgconn.send_query(b"SELECT pg_backend_pid()")
        while client.pgconn.is_busy():
            readable, _, _ = select.select([client], [], [], SECOND_CLIENT_SECONDS)
            if not readable:
                return None
            client.pgconn.consume_input()
        results = list(iter(client.pgconn.get_result, None))
    except psycopg.OperationalError:
        return None
    if results[0].status != psycopg.pq.ExecStatus.TUPLES_OK:
        return None
    return int(results[0].get_value(0, 0) or 0)
