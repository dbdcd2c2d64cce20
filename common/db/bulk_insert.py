"""Inserting many rows at once."""

import json
from collections.abc import Sequence

from django.db import connection, models


def insert_all(records: Sequence[models.Model]) -> None:
    """As `bulk_create`, but several times as fast, and the records get no ids.

    They go as one JSON document, because COPY is barred under row-level security.
    """
    if not records:
        return
    meta, quoted = records[0]._meta, connection.ops.quote_name
    names = [each.attname for each in meta.concrete_fields if not each.primary_key]
    rows = json.dumps([{name: vars(each)[name] for name in names} for each in records], default=str)
    table, columns = quoted(meta.db_table), ", ".join(map(quoted, names))
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({columns}) "
            f"SELECT {columns} FROM jsonb_populate_recordset(NULL::{table}, %s)",
            [rows],
        )
