"""Query expressions that Django lacks."""

from typing import Any

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import BooleanField, Func, Q, QuerySet


def id_in_queryset(column: str, records: QuerySet[Any]) -> Q:
    """Match the rows whose column holds the id of one of a few records, without a join.

    PostgreSQL expects a new month to have few rows, so with a join it would read them all again
    for each record.
    """
    ids = ArraySubquery(records.order_by().values("pk"))
    template = "(array_position(%(expressions)s) IS NOT NULL)"
    return Q(Func(ids, column, template=template, output_field=BooleanField()))
