"""What Meetpoint requires of PostgreSQL, checked before anything is written to it."""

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
            f"The database's encoding is {encoding}, and Meetpoint needs UTF8. Make a new "
            f"database and name it in DATABASE_URL: {CREATE_DATABASE} LOCALE 'C'; If this one "
            "holds data, meetpoint backup still works on it. Run that first, and then meetpoint "
            "restore on the new one."
        )


def _check_pooler() -> None:
    # A server reports its process as the client connects, whereas a pooler makes up a number.
    if connection.connection.info.backend_pid == _server_process():
        return
    if _sessions_are_shared():
        raise Refused(
            "DATABASE_URL leads to a connection pooler in transaction or statement mode. Jobs "
            "hold session locks, so they could run twice or never finish. Put the pooler in "
            "session mode (in PgBouncer, pool_mode = session), or connect to PostgreSQL directly."
        )


def _sessions_are_shared() -> bool:
    """Two clients that each have a session keep one server process each, and never the same one.

    An idle pooler that reuses its latest server connection gives both clients the same process.
    One that rotates its connections gives a client different processes for consecutive queries.
    """
    try:
        second_client = psycopg.connect(**connection.get_connection_params())
    except psycopg.OperationalError:
        # A limit on connections says nothing about the pooler's mode.
        return False
    ours: set[int] = set()
    theirs: set[int] = set()
    with closing(second_client):
        for _ in range(POOLER_ROUNDS):
            ours.add(_server_process())
            ours.add(_server_process())
            process = _server_process_of(second_client)
            if process is None:
                break
            theirs.add(process)
    return len(ours) > 1 or len(theirs) > 1 or ours == theirs


def _server_process() -> int:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        return int(cursor.fetchone()[0])


def _server_process_of(client: psycopg.Connection) -> int | None:
    """Returns None if the pooler keeps the client waiting, or turns it away."""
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
