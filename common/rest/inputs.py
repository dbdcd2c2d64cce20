"""An API request's shape, taken from the form that does the same in the browser."""

from functools import cache
from typing import Any

from django import forms
from rest_framework import serializers

from common.files import attachments
from common.rest import conventions
from common.web import forms as fields

# The narrowest kind first.
_KINDS: list[tuple[type[forms.Field], Any, tuple[str, ...]]] = [
    (fields.PeriodField, conventions.PeriodField, ()),
    (
        forms.DecimalField,
        serializers.DecimalField,
        ("max_digits", "decimal_places", "min_value", "max_value"),
    ),
    (forms.IntegerField, serializers.IntegerField, ("min_value", "max_value")),
    (forms.BooleanField, serializers.BooleanField, ()),
    (forms.DateTimeField, serializers.DateTimeField, ()),
    (forms.DateField, serializers.DateField, ()),
    (forms.FileField, serializers.FileField, ()),
    (forms.EmailField, serializers.EmailField, ("max_length",)),
    (forms.CharField, serializers.CharField, ("max_length",)),
]


@cache
def inputs_of(form: type[forms.Form]) -> type[serializers.Serializer[Any]]:
    """What a request leaves out is left to the service's default."""
    declared = {}
    for name, field in form.base_fields.items():
        api_name = getattr(field, "api_name", name)
        declared[api_name] = _field(field, {"source": name} if api_name != name else {})
    title = f"{form.__name__.removesuffix('Form')}InputSerializer"
    return type(title, (serializers.Serializer,), declared)


def _field(field: Any, options: dict[str, Any]) -> serializers.Field[Any, Any, Any, Any]:
    options |= {"required": field.required, "help_text": field.help_text or None}
    if isinstance(field, fields.MultipleFileField):
        options["help_text"] = f"As multipart. {attachments.LIMITS}"
        return serializers.ListField(child=serializers.FileField(), **options)
    if isinstance(field, forms.ModelChoiceField):
        return _record_field(field, options)
    if isinstance(field, forms.ChoiceField):
        return _choice_field(field, options)
    kind, copied = next(each[1:] for each in _KINDS if isinstance(field, each[0]))
    options |= {name: getattr(field, name) for name in copied}
    if isinstance(field, forms.CharField):
        options["allow_blank"] = not field.required
    elif isinstance(field, forms.BooleanField):
        # Without a default, a multipart request that leaves it out would mean false.
        options |= {} if field.required else {"default": bool(field.initial)}
    else:
        options["allow_null"] = not field.required
    made: serializers.Field[Any, Any, Any, Any] = kind(**options)
    made.validators += field.default_validators if isinstance(field, forms.DateField) else []
    return made


def _record_field(field: Any, options: dict[str, Any]) -> Any:
    options["queryset"] = field.queryset
    if isinstance(field, forms.ModelMultipleChoiceField):
        return conventions.IdField(many=True, **options)
    options["allow_null"] = not field.required
    name = field.to_field_name
    return conventions.NamedField(name, **options) if name else conventions.IdField(**options)


def _choice_field(field: Any, options: dict[str, Any]) -> Any:
    options["allow_blank"] = not field.required
    if choices := list(field.choices):
        return serializers.ChoiceField([each for each in choices if each[0]], **options)
    # The form fills them in for its record, and the service checks them.
    return serializers.CharField(max_length=80, **options)
