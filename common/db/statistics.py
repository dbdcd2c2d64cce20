"""Correcting PostgreSQL's idea of how many rows there are."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_STALE = """
    SELECT quote_ident(relname) FROM pg_stat_user_tables
    WHERE schemaname = current_schema() AND n_mod_since_analyze > 10000 + n_live_tup / 5
"""


def refresh_if_stale() -> None:
    """Autovacuum may not have had its turn since a large import, as under a command's embedded
    server. A query that is planned for an empty table can then take many times as long."""
    with connection.cursor() as cursor:
        cursor.execute(_STALE)
        for (table,) in cursor.fetchall():
            with transaction.atomic():
                # A tenth of the usual sample gives the size as well, and someone is waiting.
                cursor.execute("SET LOCAL default_statistics_target = 10")
                cursor.execute(f"ANALYZE (SKIP_LOCKED) {table}")


@contextmanager
def grouping_by_hash() -> Iterator[None]:
    """PostgreSQL expects few rows of a new month, and would sort them on disk to add them up."""
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_sort = off")
        yield
        cursor.execute("SET LOCAL enable_sort TO DEFAULT")
