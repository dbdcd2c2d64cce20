"""Builds a term's form from its JSON schema, so that a new kind of term needs no form class."""

from typing import Any

from django import forms
from django.utils.text import capfirst

from common.web.forms import DateInput, PriceField
from tariffs.forms.items import PageItemForm
from tariffs.models import Term
from tariffs.terms import TERM_CLASSES, labels


class CommaSeparatedField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> list[str]:
        return [word.strip() for word in super().clean(value).split(",") if word.strip()]


class TermForm(PageItemForm):
    """Edits one term. The instance must already have its key set, which decides the fields."""

    class Meta:
        model = Term
        fields = ("section", "printed_as")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        term = self.instance
        self.term_class = TERM_CLASSES[term.key]
        schema = self.term_class.model_json_schema()
        for name, field_info in self.term_class.model_fields.items():
            field = _build_field(schema["properties"][name], schema.get("$defs", {}))
            field.label = labels.FIELD_LABELS[term.key][name]
            field.required = field_info.is_required()
            field.initial = None if field.required else field_info.default
            self.fields[name] = field
        if term.pk:
            self.initial.update(term.rule.model_dump())
        # This moves the position field below the term's own fields.
        self.fields["place"] = self.fields.pop("place")

    def clean(self) -> None:
        # A blank field is left out, so that it takes the term's default.
        values = {name: self.cleaned_data.get(name) for name in self.term_class.model_fields}
        self.instance.value = {
            name: value for name, value in values.items() if value not in (None, "")
        }


def _build_field(schema: dict[str, Any], definitions: dict[str, Any]) -> forms.Field:
    if "anyOf" in schema:
        # An optional value lists its own type first, before null.
        schema = schema["anyOf"][0]
    if "enum" in schema:
        return forms.ChoiceField(choices=_build_choices(schema))
    if schema["type"] == "array" and "$ref" in schema["items"]:
        enum_name = schema["items"]["$ref"].rpartition("/")[2]
        return forms.MultipleChoiceField(
            choices=_build_choices(definitions[enum_name]), widget=forms.CheckboxSelectMultiple
        )
    fields_by_type = {
        "array": CommaSeparatedField(help_text="Separate them with commas."),
        "boolean": forms.BooleanField(),
        "string": forms.CharField(),
        "integer": forms.IntegerField(),
        "number": PriceField(),
        "date": forms.DateField(widget=DateInput),
    }
    return fields_by_type[schema.get("format", schema["type"])]


def _build_choices(schema: dict[str, Any]) -> list[tuple[str, str]]:
    return [(value, labels.CHOICE_LABELS.get(value, capfirst(value))) for value in schema["enum"]]
