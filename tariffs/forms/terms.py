"""A term's form is made from the schema of its value, so a new kind of term needs none."""

from typing import Any

from django import forms

from common.web.forms import DateInput, PriceField
from tariffs.forms.items import ItemForm
from tariffs.models import Term
from tariffs.terms import KINDS, labels


class WordsField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> list[str]:
        return [word.strip() for word in super().clean(value).split(",") if word.strip()]


class TermForm(ItemForm):
    """Its instance comes with its key."""

    class Meta:
        model = Term
        fields = ("section",)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        term = self.instance
        self.kind = KINDS[term.key]
        schema = self.kind.model_json_schema()
        for name, part in self.kind.model_fields.items():
            field = _field(schema["properties"][name], schema.get("$defs", {}))
            field.label, field.required = labels.FIELDS[term.key][name], part.is_required()
            field.initial = None if part.is_required() else part.default
            self.fields[name] = field
        if term.pk:
            self.initial.update(term.rule.model_dump())
        self.fields["place"] = self.fields.pop("place")

    def clean(self) -> None:
        given = {name: self.cleaned_data.get(name) for name in self.kind.model_fields}
        self.instance.value = {n: value for n, value in given.items() if value not in (None, "")}


def _field(schema: dict[str, Any], definitions: dict[str, Any]) -> forms.Field:
    # An optional value's own type comes first.
    schema = schema.get("anyOf", [schema])[0]
    if "enum" in schema:
        return forms.ChoiceField(choices=_choices(schema))
    if schema["type"] == "array" and "$ref" in schema["items"]:
        words = definitions[schema["items"]["$ref"].rpartition("/")[2]]
        return forms.MultipleChoiceField(
            choices=_choices(words), widget=forms.CheckboxSelectMultiple
        )
    return {
        "array": WordsField(help_text="With commas between them."),
        "boolean": forms.BooleanField(),
        "string": forms.CharField(),
        "integer": forms.IntegerField(),
        "number": PriceField(),
        "date": forms.DateField(widget=DateInput),
    }[schema.get("format", schema["type"])]


def _choices(schema: dict[str, Any]) -> list[tuple[str, str]]:
    return [(word, labels.CHOICES.get(word, word.capitalize())) for word in schema["enum"]]
