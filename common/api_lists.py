"""Writing out long lists, where DRF would work out the same things again for every record."""

from collections.abc import Callable
from functools import cached_property
from operator import attrgetter
from typing import Any

from django.db.models import Model
from rest_framework import serializers
from rest_framework.relations import PKOnlyObject
from rest_framework.request import Request
from rest_framework.reverse import preserve_builtin_query_params

from common.links import path_of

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
            value = read(instance)
            is_null = value is None or (type(value) is PKOnlyObject and value.pk is None)
            written[name] = None if is_null else write(value)
        return written
