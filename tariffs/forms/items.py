"""The forms for the items on a draft page. The form for terms is in `tariffs.forms.terms`."""

from decimal import Decimal
from typing import Any

from django import forms

from common.trade import CallType, Direction, Interconnection, Pricing, Route
from common.validators import validate_year
from common.web.forms import DateInput, PriceField, RecordForm
from tariffs import symbols
from tariffs.models import Item, PageRevision, Paragraph, Rate
from tariffs.services.book import load_filing_pages

MAX_ITEM_LABEL_LENGTH = 70


class PageItemForm(RecordForm):
    """Adds a field for the item's position. The instance must already have its page set."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        item = self.instance
        self.places: dict[str, tuple[PageRevision, int]] = {}
        choices_by_page = []
        for page in load_filing_pages(item.page.filing):
            if page.cancelled:
                continue
            labels = ["At the top"]
            labels += [f"After {_item_label(other)}" for other in page.items if other != item]
            choices = []
            for position, label in enumerate(labels):
                value = f"{page.pk}-{position}"
                self.places[value] = (page, position)
                choices.append((value, label))
            choices_by_page.append((f"{page.name}: {page.title}", choices))

        current_position = len(item.page.items) if item.position is None else item.position
        self.fields["place"] = forms.ChoiceField(
            label="Position",
            choices=choices_by_page,
            required=False,
            initial=f"{item.page.pk}-{current_position}",
            help_text="To move this item to another page, first add that page to the filing.",
        )
        if "printed_as" in self.fields:
            self.fields["printed_as"].required = False
            self.fields["printed_as"].help_text = "Your own words can hold it, in place of ours."

    def clean_printed_as(self) -> str:
        return str(self.cleaned_data["printed_as"] or self.instance.printed_as)

    def apply_place(self) -> int | None:
        """Set the instance's page to the chosen one, and return the chosen position, if any."""
        place = self.cleaned_data["place"]
        if not place:
            return None
        page, position = self.places[place]
        self.instance.page = page
        return position


def _item_label(item: Item) -> str:
    name = item.description if isinstance(item, Rate) else str(item)
    return f"{item.section} {name}".strip()[:MAX_ITEM_LABEL_LENGTH]


class ParagraphForm(PageItemForm):
    class Meta:
        model = Paragraph
        fields = ("section", "heading", "text")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A tab at either end of a table's row is an empty cell. The service strips other text.
        self.fields["text"] = forms.CharField(
            widget=forms.Textarea({"rows": 10}), max_length=4000, required=False, strip=False
        )


class TariffRateForm(PageItemForm):
    # The other fields are in a collapsed section of the page.
    MAIN_FIELDS = (
        "name",
        "section",
        "unit",
        "pricing",
        "amount",
        "quoted_per",
        "direction",
        "per",
        "printed_as",
    )

    pricing = forms.ChoiceField(
        label="Pricing",
        choices=[
            (Pricing.FIXED.value, "Fixed rate"),
            (Pricing.ICB.value, "Individual case basis (ICB)"),
            (Pricing.MIRRORED.value, "Same as interstate (mirrored)"),
        ],
    )
    direction = forms.ChoiceField(choices=[("", "Both"), *Direction.choices()], required=False)
    interconnection = forms.ChoiceField(
        label="Wireless interconnection",
        choices=[("", "Any"), *Interconnection.choices()],
        required=False,
    )
    call_types = forms.MultipleChoiceField(
        label="Call types",
        help_text="Leave blank to apply the rate to every access call.",
        choices=CallType.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    routes = forms.MultipleChoiceField(
        label="Routes",
        help_text="Leave blank to apply the rate to every route.",
        choices=Route.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    class Meta:
        model = Rate
        fields = (
            "name",
            "section",
            "unit",
            "pricing",
            "amount",
            "quoted_per",
            "printed_as",
            "direction",
            "per",
            "call_types",
            "routes",
            "miles_over",
            "miles_to",
            "first_day",
            "last_day",
            "additional_amount",
            "interconnection",
            "element",
            "category",
            "not_under_meet_point",
            "is_special_access",
            "is_fee",
            "installs",
        )
        field_classes = {"amount": PriceField, "additional_amount": PriceField}
        widgets = {"first_day": DateInput, "last_day": DateInput}
        help_texts = {"element": "Leave blank to generate the code from the name."}
        labels = {"quoted_per": "The rate is for"}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["quoted_per"].required = False
        if self.instance.amount is not None:
            self.initial["amount"] = self.instance.format_price(self.instance.amount).lstrip("$")

    def main_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.MAIN_FIELDS]

    def advanced_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in (*self.MAIN_FIELDS, "place")]

    def show_advanced_fields(self) -> bool:
        """Return whether the collapsed section has an error or a condition that should be seen."""
        fields = self.advanced_fields()
        if any(field.errors for field in fields):
            return True
        return any(field.value() for field in fields if field.name not in ("element", "category"))

    def clean(self) -> None:
        if self.cleaned_data.get("pricing") != Pricing.FIXED:
            # The user may leave an amount in its box while trying another kind of pricing.
            self.cleaned_data.update(amount=None, additional_amount=None)
        elif "amount" in self.cleaned_data and self.cleaned_data["amount"] is None:
            self.add_error("amount", "Enter the rate.")
        quoted_per = self.cleaned_data["quoted_per"] = self.cleaned_data.get("quoted_per") or 1
        if (amount := self.cleaned_data.get("amount")) is not None:
            # The price is typed as the page prints it, and stored as the price of one unit.
            typed_decimals = max(0, -amount.as_tuple().exponent)
            kept_decimals = (self.instance.decimals or 0) if self.instance.is_held else 0
            self.instance.decimals = max(typed_decimals, kept_decimals)
            self.cleaned_data["amount"] = divide_price(amount, quoted_per)


def divide_price(amount: Decimal, quoted_per: int) -> Decimal:
    return amount if quoted_per == 1 else Decimal(f"{(amount / quoted_per).normalize():f}")


class ScheduledRateChangeForm(forms.Form):
    first_day = forms.DateField(label="Start date", widget=DateInput, validators=[validate_year])
    amount = PriceField(label="Rate", min_value=0, help_text="In dollars.")
    additional_amount = PriceField(label="Additional rate", min_value=0, required=False)

    def __init__(self, *args: Any, rate: Rate, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if rate.additional_amount is None:
            del self.fields["additional_amount"]
        self.quoted_per = rate.quoted_per
        if rate.quoted_per > 1:
            self.fields["amount"].help_text = f"In dollars, {rate.unit_text}."

    def clean_amount(self) -> Decimal:
        return divide_price(self.cleaned_data["amount"], self.quoted_per)


class SymbolForm(forms.Form):
    """Offers the symbols that an item may carry. The first of `options` is the proposed one."""

    def __init__(self, *args: Any, options: list[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = []
        for letters in options:
            label = _describe_symbol(letters)
            if letters == options[0]:
                label += " This is proposed."
            choices.append((letters, label))
        self.fields["chosen_symbol"] = forms.ChoiceField(
            label="Symbol", choices=choices, widget=forms.RadioSelect
        )


def _describe_symbol(letters: str) -> str:
    if letters == symbols.NO_SYMBOL:
        return "No symbol."
    meanings = " ".join(symbols.MEANINGS[letter] for letter in letters)
    return f"{symbols.format_symbols(letters)} {meanings}"
