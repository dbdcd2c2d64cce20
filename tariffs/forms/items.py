"""The forms of paragraphs and rates, and what the form of any item has."""

from typing import Any

from django import forms

from common.trade import CallType, Direction, Interconnection, Pricing, Route
from common.validators import validate_year
from common.web.forms import DateInput, PriceField, RecordForm
from tariffs import symbols
from tariffs.models import PageRevision, Paragraph, Rate
from tariffs.services.book import pages_of


class ItemForm(RecordForm):
    """Its instance comes with its page. It also asks where the item stands."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.places: dict[str, tuple[PageRevision, int]] = {}
        item, groups = self.instance, []
        for page in (page for page in pages_of(item.page.filing) if not page.cancelled):
            others = [other for other in page.items if other != item]
            labels = ["At the top", *(f"After {_short(other)}" for other in others)]
            self.places |= {f"{page.pk}-{at}": (page, at) for at in range(len(labels))}
            choices = [(f"{page.pk}-{at}", label) for at, label in enumerate(labels)]
            groups.append((f"{page.name}: {page.title}", choices))
        self.fields["place"] = forms.ChoiceField(
            choices=groups,
            required=False,
            initial=f"{item.page.pk}-{item.position if item.pk else len(item.page.items)}",
            help_text="To move it to another page, first add that page to the filing.",
        )

    def placed(self) -> dict[str, Any]:
        """The arguments that save it."""
        item, position = self.instance, None
        if place := self.cleaned_data["place"]:
            item.page, position = self.places[place]
        return {"record": item, "position": position}


def _short(item: Any) -> str:
    return f"{item.section} {getattr(item, 'description', item)}".strip()[:70]


class ParagraphForm(ItemForm):
    class Meta:
        model = Paragraph
        fields = ("section", "heading", "text")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["text"].widget.attrs["rows"] = 10


def _any_of(choices: Any, label: str, help_text: str) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=label,
        help_text=help_text,
        choices=choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )


class RateForm(ItemForm):
    USUAL = ("name", "section", "unit", "pricing", "amount", "direction", "per")

    pricing = forms.ChoiceField(
        label="Priced",
        choices=[
            (Pricing.FIXED.value, "At a fixed rate"),
            (Pricing.ICB.value, "Case by case (ICB)"),
            (Pricing.MIRRORED.value, "As interstate (mirrored)"),
        ],
    )
    direction = forms.ChoiceField(choices=[("", "Both"), *Direction.choices()], required=False)
    interconnection = forms.ChoiceField(
        label="Wireless interconnection",
        choices=[("", "Any"), *Interconnection.choices()],
        required=False,
    )
    call_types = _any_of(CallType.choices, "Call types", "With none, every access call.")
    routes = _any_of(Route.choices, "Routes", "With none, every route.")

    class Meta:
        model = Rate
        fields = (
            *("name", "section", "unit", "pricing", "amount", "direction", "per", "call_types"),
            *("routes", "miles_over", "miles_to", "first_day", "last_day", "additional_amount"),
            *("interconnection", "element", "category", "not_under_meet_point"),
        )
        field_classes = {"amount": PriceField, "additional_amount": PriceField}
        widgets = {"first_day": DateInput, "last_day": DateInput}
        help_texts = {"element": "If blank, it is made from the name."}

    def usual(self) -> list[forms.BoundField]:
        return [self[name] for name in self.USUAL]

    def folded(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in (*self.USUAL, "place")]

    def is_unfolded(self) -> bool:
        conditions = [field for field in self.folded() if field.name not in ("element", "category")]
        return any(field.errors for field in self.folded()) or any(f.value() for f in conditions)

    def clean(self) -> None:
        # The amount stays in its box while another pricing is tried.
        if self.cleaned_data.get("pricing") != Pricing.FIXED:
            self.cleaned_data.update(amount=None, additional_amount=None)
        elif self.cleaned_data.get("amount", 0) is None:
            self.add_error("amount", "Give the rate.")


class StepForm(forms.Form):
    first_day = forms.DateField(label="From", widget=DateInput, validators=[validate_year])
    amount = PriceField(label="Rate", min_value=0, help_text="In dollars.")
    additional_amount = PriceField(label="Each additional", min_value=0, required=False)

    def __init__(self, *args: Any, rate: Rate, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if rate.additional_amount is None:
            del self.fields["additional_amount"]


class SymbolForm(forms.Form):
    chosen_symbol = forms.ChoiceField(label="Symbol", widget=forms.RadioSelect)

    def __init__(self, *args: Any, options: list[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["chosen_symbol"]
        field.choices = [
            (letters, _meaning(letters) + " This is proposed." * (letters == options[0]))
            for letters in options
        ]


def _meaning(letters: str) -> str:
    if letters == symbols.NONE:
        return "No symbol."
    return " ".join([symbols.printed(letters), *(symbols.MEANINGS[each] for each in letters)])
