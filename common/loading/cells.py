"""Converting a table's cells to the text that a person would type into a form."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Any

from django import forms

from common.errors import Refused
from common.files import spellings
from common.money import plain
from common.web.forms import CodesField, PriceField
from common.zones import normalize_zone_name

# A choice field accepts these spellings as well as its values and labels.
_CHOICE_ALIASES = {
    "direction": {"o": "originating", "t": "terminating", "all": "", "both": ""},
    "call_type": {"all": "", "both": "", "8yy": "toll_free"},
    "routing": {"d": "direct", "t": "tandem"},
    "cause": {spellings.normalize_word("The customer's doing or equipment"): "customer_fault"},
}


def is_day_first(cells: Iterable[str]) -> bool:
    """Return whether a table's dates make sense only with the day before the month."""
    matches = [match for match in map(spellings.AMBIGUOUS_DATE.match, cells) if match]
    first_can_be_month = all(int(match[1]) <= 12 for match in matches)
    second_can_be_month = all(int(match[2]) <= 12 for match in matches)
    return second_can_be_month and not first_can_be_month


def to_form_value(name: str, field: forms.Field, text: str, *, day_first: bool) -> str:
    """Return a cell's text in the form that the field accepts."""
    if not text:
        return ""
    if isinstance(field, forms.DateTimeField):
        return _convert_datetime(name, text, day_first)
    if isinstance(field, forms.DateField):
        return _convert_date(name, text, day_first)
    if isinstance(field, PriceField):
        return _convert_amount(name, field, text)
    if isinstance(field, forms.ModelChoiceField):
        return text.upper()
    if name == "time_zone":
        return normalize_zone_name(text)
    if isinstance(field, forms.ChoiceField):
        return _convert_choice(name, field.choices, text)
    for field_class, convert in (
        (forms.IntegerField, _convert_number),
        (CodesField, _convert_codes),
        (forms.BooleanField, _convert_yes_or_no),
    ):
        if isinstance(field, field_class):
            return convert(name, text)
    return text


def read_date(text: str, *, day_first: bool) -> date | None:
    """Return the date in a cell that holds a date, with or without a time."""
    with_time = spellings.parse_datetime(text, day_first=day_first)
    return with_time.date() if with_time else spellings.parse_date(text, day_first=day_first)


def _convert_datetime(name: str, text: str, day_first: bool) -> str:
    parsed = spellings.parse_datetime(text, day_first=day_first)
    if parsed is None:
        raise Refused(f"“{text}” is not a date and time.", field=name)
    return parsed.isoformat(" ")


def _convert_date(name: str, text: str, day_first: bool) -> str:
    parsed = read_date(text, day_first=day_first)
    # This column may also hold a month, which its form field reads.
    if name == "billed_through" and (parsed is None or re.fullmatch(r"[A-Za-z]+[- ]\d+", text)):
        return text
    if parsed is None:
        raise Refused(f"“{text}” is not a date.", field=name)
    return parsed.isoformat()


def _convert_amount(name: str, field: forms.DecimalField, text: str) -> str:
    digits = re.sub(r"^(US)?\$\s*|^USD\s*|\s*(USD|\$)$", "", text, flags=re.IGNORECASE)
    sign = ""
    if re.fullmatch(r"\(.*\)|[-−].*|.*-", digits):
        sign = "-"
        digits = digits.strip("()-− ").removeprefix("$")
    # In dollars and cents, 1.250 could only mean 1,250, and it would be unsafe to guess that.
    is_ambiguous = field.decimal_places == 2 and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits)
    amount = spellings.parse_number(digits)
    if amount is None or is_ambiguous:
        raise Refused(f"“{text}” is not a dollar amount.", field=name)
    return sign + plain(amount)


def _convert_choice(name: str, choices: Any, text: str) -> str:
    values_by_spelling = dict(_CHOICE_ALIASES.get(name, {}))
    for value, label in choices:
        values_by_spelling[spellings.normalize_word(str(label))] = str(value)
        values_by_spelling[spellings.normalize_word(str(value))] = str(value)
    spelling = spellings.normalize_word(text)
    # Text that is all punctuation must not be taken for the blank choice.
    return values_by_spelling.get(spelling, text) if spelling else text


def _convert_codes(name: str, text: str) -> str:
    """Undo the decimal places and thousands separators of codes that were saved as numbers."""
    text = re.sub(r"(?<=\d)\.00?(?!\d)", "", text)
    # The pattern depends on the column, because 701,702 may be one NPA-NXX or two CICs.
    one_code = r"\d{3}[,. ]\d{3}" if name == "npa_nxx" else r"\d[,.]\d{3}"
    return re.sub(r"\D", "", text) if re.fullmatch(one_code, text) else text


def _convert_number(name: str, text: str) -> str:
    digits = text.removesuffix("%").strip()
    if name.endswith(("percent", "piu")):
        # No percent reaches a thousand, so its comma is a decimal point.
        digits = digits.replace(",", ".")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+", digits):
        # The other columns hold whole numbers, so a dot there separates thousands.
        digits = digits.replace(".", "")
    value = spellings.parse_number(digits)
    if value is None:
        return text
    # A workbook stores a cell that shows 77% as 0.77.
    if name == "billing_percent" and 0 < value <= 1 and not text.endswith("%"):
        raise Refused(
            f"{name}: {text} could mean {text}% or {value:%}. "
            "Enter it from 0 to 100, in a cell not formatted as a percentage."
        )
    return plain(value)


def _convert_yes_or_no(name: str, text: str) -> str:
    word = text.strip().lower()
    if word in ("yes", "y", "true", "1", "x"):
        return "true"
    if word in ("no", "n", "false", "0"):
        return "false"
    raise Refused(f"“{text}” is neither yes nor no.", field=name)
