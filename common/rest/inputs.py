"""Request serializers that take their fields from the form that does the same job on a page."""

from functools import cache
from typing import Any, ClassVar

from django import forms
from rest_framework import serializers

from common.files import attachments
from common.rest import conventions
from common.web import forms as web_forms

ApiField = serializers.Field[Any, Any, Any, Any]

# Each row has a form field class, its serializer field class, and the attributes to copy.
# The first match is used, so a subclass comes before its base class.
_FIELD_CLASSES: list[tuple[type[forms.Field], type[ApiField], tuple[str, ...]]] = [
    (web_forms.PeriodField, conventions.ApiPeriodField, ()),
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


# This class has no docstring, because the schema would show it on every subclass.
class FormSerializer(serializers.Serializer[Any]):
    form_class: ClassVar[type[forms.Form]]

    def get_fields(self) -> dict[str, ApiField]:
        fields = {}
        for name, form_field in self.form_class.base_fields.items():
            api_name = getattr(form_field, "api_name", name)
            options = {} if api_name == name else {"source": name}
            fields[api_name] = _build_field(form_field, options)
        return fields | super().get_fields()


# The schema requires that one component name always refer to the same class.
@cache
def serializer_for_form(form: type[forms.Form]) -> type[serializers.Serializer[Any]]:
    """Return a serializer class with the form's fields.

    A field that the request omits is left out of the validated data, so the service's default
    applies. The OpenAPI component is named after the form: `ReasonForm` gives `ReasonInput`.
    """

    class InputSerializer(FormSerializer):
        form_class = form

        class Meta:
            ref_name = f"{form.__name__.removesuffix('Form')}Input"

    return InputSerializer


def _build_field(form_field: forms.Field, options: dict[str, Any]) -> ApiField:
    options["required"] = form_field.required
    options["help_text"] = form_field.help_text or None
    if isinstance(form_field, web_forms.MultipleFileField):
        options["help_text"] = f"Send as multipart form data. {attachments.LIMITS_TEXT}"
        return serializers.ListField(child=serializers.FileField(), **options)
    if isinstance(form_field, forms.ModelChoiceField):
        return _build_related_field(form_field, options)
    if isinstance(form_field, forms.ChoiceField):
        return _build_choice_field(form_field, options)
    return _build_simple_field(form_field, options)


def _build_simple_field(form_field: forms.Field, options: dict[str, Any]) -> ApiField:
    if isinstance(form_field, forms.CharField):
        options["allow_blank"] = not form_field.required
    elif isinstance(form_field, forms.BooleanField):
        # Without a default, a multipart request that omits the field would mean false.
        if not form_field.required:
            options["default"] = bool(form_field.initial)
    else:
        options["allow_null"] = not form_field.required
    if isinstance(form_field, forms.DateField):
        options["validators"] = form_field.default_validators

    for form_field_class, api_field_class, attributes in _FIELD_CLASSES:
        if isinstance(form_field, form_field_class):
            copied = {name: getattr(form_field, name) for name in attributes}
            return api_field_class(**options, **copied)
    raise TypeError(f"The API has no field for a {type(form_field).__name__}.")


def _build_related_field(
    form_field: "forms.ModelChoiceField[Any]", options: dict[str, Any]
) -> ApiField:
    options["queryset"] = form_field.queryset
    if isinstance(form_field, forms.ModelMultipleChoiceField):
        return conventions.IdField(many=True, **options)
    options["allow_null"] = not form_field.required
    if form_field.to_field_name:
        return conventions.CodeRelatedField(form_field.to_field_name, **options)
    return conventions.IdField(**options)


def _build_choice_field(form_field: Any, options: dict[str, Any]) -> ApiField:
    options["allow_blank"] = not form_field.required
    if choices := list(form_field.choices):
        nonblank_choices = [(value, label) for value, label in choices if value]
        return serializers.ChoiceField(nonblank_choices, **options)
    # These choices depend on the record, so the service checks the value.
    return serializers.CharField(max_length=80, **options)
