"""Workarounds for PostgreSQL's query planner when its row estimates are out of date."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_STALE_TABLES_SQL = """
    SELECT quote_ident(relname) FROM pg_stat_user_tables
    WHERE schemaname = current_schema() AND n_mod_since_analyze > 10000 + n_live_tup / 5
"""


def analyze_stale_tables() -> None:
    """Run ANALYZE on each table that has changed greatly since it was last analyzed.

    Autovacuum may not have run since a large import, especially on a command's embedded server.
    A query that is planned for an empty table can then take many times as long.
    """
    with connection.cursor() as cursor:
        cursor.execute(_STALE_TABLES_SQL)
        for (table,) in cursor.fetchall():
            with transaction.atomic():
                # A user is waiting, and a tenth of the usual sample is enough to find the size.
                cursor.execute("SET LOCAL default_statistics_target = 10")
                cursor.execute(f"ANALYZE (SKIP_LOCKED) {table}")


@contextmanager
def prefer_hash_aggregation() -> Iterator[None]:
    """Make the queries in the block group their rows by hashing, not by sorting.

    PostgreSQL expects a new month to have few rows, and would sort them on disk to add them up.
    """
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_sort = off")
        yield
        cursor.execute("SET LOCAL enable_sort TO DEFAULT")
