"""What tells this installation's files from those of others in the same bucket.

It is kept in a schema of its own, which a backup leaves out, so a restored installation is a new
one. No migration makes the table, because a restore needs it under an earlier release's tables.
"""

import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.utils import CursorWrapper

from common.db.locks import key_of


@dataclass(frozen=True)
class Owner:
    # It begins the name of each file that this installation stores.
    mark: str
    # The bucket's folder for all its files. Only a restore chooses one, and blank is the top.
    folder: str | None


@contextmanager
def _table() -> Iterator[CursorWrapper]:
    """Use a separate connection, so that any thread may ask and no rollback can undo the answer."""
    with (
        closing(connections.create_connection(DEFAULT_DB_ALIAS)) as database,
        database.cursor() as cursor,
    ):
        cursor.execute("SELECT pg_advisory_lock(%s)", [key_of("bucket owner")])
        cursor.execute("SELECT to_regclass('installation.bucket_owner')")
        if cursor.fetchone() == (None,):
            # Sent together, these are one transaction.
            cursor.execute(
                """
                CREATE SCHEMA IF NOT EXISTS installation;
                CREATE TABLE installation.bucket_owner (mark text PRIMARY KEY, folder text);
                INSERT INTO installation.bucket_owner (mark) VALUES (%s)
                """,
                [secrets.token_hex(8)],
            )
        yield cursor


@cache
def owner() -> Owner:
    with _table() as cursor:
        cursor.execute("SELECT mark, folder FROM installation.bucket_owner")
        return Owner(*cursor.fetchone())


def choose_folder(folder: str) -> None:
    with _table() as cursor:
        cursor.execute("UPDATE installation.bucket_owner SET folder = %s", [folder])
    owner.cache_clear()
