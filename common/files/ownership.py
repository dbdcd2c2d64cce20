"""The id that separates this installation's files from those of others in the same bucket.

The id is kept in its own database schema, which a backup leaves out, so a restored installation
gets a new id. No migration creates the table, because a restore needs it while the database still
has an earlier release's tables.
"""

import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.utils import CursorWrapper

from common.db.locks import lock_key


@dataclass(frozen=True)
class Owner:
    # This begins the name of each file that the installation stores.
    installation_id: str
    # All of its files are under this folder. Only a restore sets it, and blank means the top level.
    folder: str | None


@contextmanager
def _owner_table_cursor() -> Iterator[CursorWrapper]:
    """Use a separate connection, so that any thread may ask and no rollback can undo the answer."""
    with (
        closing(connections.create_connection(DEFAULT_DB_ALIAS)) as database,
        database.cursor() as cursor,
    ):
        cursor.execute("SELECT pg_advisory_lock(%s)", [lock_key("bucket owner")])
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
def get_owner() -> Owner:
    with _owner_table_cursor() as cursor:
        cursor.execute("SELECT mark, folder FROM installation.bucket_owner")
        return Owner(*cursor.fetchone())


def set_folder(folder: str) -> None:
    with _owner_table_cursor() as cursor:
        cursor.execute("UPDATE installation.bucket_owner SET folder = %s", [folder])
    get_owner.cache_clear()
