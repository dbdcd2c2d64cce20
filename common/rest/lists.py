"""Writing out long lists, where DRF would work out the same things again for every record."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import attrgetter
from secrets import token_hex
from typing import Any

from django.db import connection
from django.db.models import F, Func, Model, QuerySet, TextField
from django.db.models.expressions import Combinable
from rest_framework import serializers
from rest_framework.fields import SkipField
from rest_framework.relations import PKOnlyObject
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.reverse import preserve_builtin_query_params
from rest_framework.utils.encoders import JSONEncoder

from common.rest.conventions import PeriodField, PlainDecimalField
from common.web.links import path_of

Reader = Callable[[Any], Any]


def address_of(record: Model, route: str, request: Request) -> str:
    return request.build_absolute_uri(path_of(route, record.pk))


class AddressField(serializers.HyperlinkedIdentityField):
    def get_url(self, obj: Model, view_name: str, request: Request, format: str | None) -> str:
        return preserve_builtin_query_params(address_of(obj, view_name, request), request)


class ListedSerializer(serializers.ModelSerializer[Any]):
    serializer_url_field = AddressField

    @cached_property
    def _writers(self) -> list[tuple[str, Reader, Reader]]:
        model: Any = self.Meta.model
        columns = {each.name for each in model._meta.concrete_fields if not each.is_relation}
        return [
            (
                name,
                attrgetter(str(field.source)) if field.source in columns else field.get_attribute,
                field.to_representation,
            )
            for name, field in self.fields.items()
            if not field.write_only
        ]

    def to_representation(self, instance: Any) -> dict[str, Any]:
        written = {}
        for name, read, write in self._writers:
            try:
                value = read(instance)
            except SkipField:
                continue
            is_null = value is None or (type(value) is PKOnlyObject and value.pk is None)
            written[name] = None if is_null else write(value)
        return written


@dataclass(frozen=True)
class Written:
    """JSON that `Renderer` puts into an answer as it is."""

    text: str


class Renderer(JSONRenderer):
    def render(self, data: Any, *args: Any, **kwargs: Any) -> bytes:
        # Random, so that no user's text can stand for one.
        mark, written = token_hex(16), []

        class Encoder(JSONEncoder):
            def default(self, value: Any) -> Any:
                if not isinstance(value, Written):
                    return super().default(value)
                written.append(value.text.encode())
                return mark

        vars(self).update(encoder_class=Encoder)
        between = super().render(data, *args, **kwargs).split(f'"{mark}"'.encode())
        return b"".join(chain(*zip(between, [*written, b""], strict=True)))


def _in_sql(field: serializers.Field[Any, Any, Any, Any]) -> Combinable:
    column = F("__".join(field.source_attrs))
    templates = {
        PeriodField: "to_char(%(expressions)s, 'YYYY-MM')",
        PlainDecimalField: "trim_scale(%(expressions)s)::text",
        serializers.DecimalField: "%(expressions)s::text",
    }
    template = templates.get(type(field))
    return Func(column, template=template, output_field=TextField()) if template else column


def written_by_database(
    serializer: serializers.Serializer[Any], rows: QuerySet[Any], *, by: str, order: str
) -> dict[Any, Written]:
    """A list for each value of `by`, as the serializer would write it, but several times as fast.

    Its fields must all be columns, and none a moment.
    """
    names = list(map(connection.ops.quote_name, serializer.fields))
    columns = (F(by), F(order), *map(_in_sql, serializer.fields.values()))
    selected = {f"column{number}": each for number, each in enumerate(columns)}
    sql, parameters = rows.order_by().values(**selected).query.sql_with_params()
    with connection.cursor() as cursor:
        cursor.execute(
            f"""
            SELECT _by, '[' || string_agg(row_to_json(shown)::text, ',' ORDER BY _order) || ']'
            FROM ({sql}) found (_by, _order, {", ".join(names)}),
                LATERAL (SELECT {", ".join(names)}) shown
            GROUP BY _by
            """,
            parameters,
        )
        return {key: Written(text) for key, text in cursor.fetchall()}
