"""Inserting many rows at once."""

import json
from collections.abc import Sequence

from django.db import connection, models


def insert_all(records: Sequence[models.Model]) -> None:
    """Insert the records several times as fast as `bulk_create`, but without setting their ids.

    The rows are sent as one JSON document, because row-level security does not allow COPY.
    """
    if not records:
        return
    meta = records[0]._meta
    names = [field.attname for field in meta.concrete_fields if not field.primary_key]
    rows = [{name: getattr(record, name) for name in names} for record in records]
    table = connection.ops.quote_name(meta.db_table)
    columns = ", ".join(connection.ops.quote_name(name) for name in names)
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({columns}) "
            f"SELECT {columns} FROM jsonb_populate_recordset(NULL::{table}, %s)",
            [json.dumps(rows, default=str)],
        )
