"""A table's cells, as they would be typed into a form."""

import re
from collections.abc import Iterable
from datetime import date
from typing import Any

from django import forms

from common.errors import Refused
from common.files import spellings
from common.money import plain
from common.web.forms import CodesField, PriceField
from common.zones import proper_zone_name

_SHORT_WORDS = {
    "direction": {"o": "originating", "t": "terminating", "all": "", "both": ""},
    "call_type": {"all": "", "both": "", "8yy": "toll_free"},
    "routing": {"d": "direct", "t": "tandem"},
}


def is_day_first(cells: Iterable[str]) -> bool:
    """Whether a table's dates can only be read with the day first."""
    found = [each for each in map(spellings.EITHER_WAY.match, cells) if each]
    return any(int(each[1]) > 12 for each in found) and all(int(each[2]) <= 12 for each in found)


def as_typed(name: str, field: forms.Field, text: str, *, day_first: bool) -> str:
    if isinstance(field, forms.DateTimeField):
        moment = spellings.moment(text, day_first=day_first)
        return moment.isoformat(" ") if moment else _unread(name, text, "a date and time")
    if isinstance(field, forms.DateField):
        return _day(name, text, day_first)
    if isinstance(field, PriceField):
        return _dollars(name, field, text)
    if isinstance(field, forms.ModelChoiceField):
        return text.upper()
    return proper_zone_name(text) if name == "time_zone" else _plainly(name, field, text)


def _unread(name: str, text: str, wanted: str) -> str:
    if text:
        raise Refused(f"“{text}” is not {wanted}.", field=name)
    return ""


def day_in(text: str, *, day_first: bool) -> date | None:
    moment = spellings.moment(text, day_first=day_first)
    return moment.date() if moment else spellings.day(text, day_first=day_first)


def _day(name: str, text: str, day_first: bool) -> str:
    day = day_in(text, day_first=day_first)
    if name == "billed_through" and (day is None or re.fullmatch(r"[A-Za-z]+[- ]\d+", text)):
        return text
    return str(day) if day else _unread(name, text, "a date")


def _dollars(name: str, field: forms.DecimalField, text: str) -> str:
    bare = re.sub(r"^(US)?\$\s*|^USD\s*|\s*(USD|\$)$", "", text, flags=re.IGNORECASE)
    sign = "-" * bool(re.fullmatch(r"\(.*\)|[-−].*|.*-", bare))
    if sign:
        bare = bare.strip("()-− ").removeprefix("$")
    # In cents, 1.250 can only be a thousand and more, which it would be unsafe to guess.
    is_unsure = field.decimal_places == 2 and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", bare)
    number = None if is_unsure else spellings.number(bare)
    return _unread(name, text, "a sum of dollars") if number is None else sign + plain(number)


def _plainly(name: str, field: forms.Field, text: str) -> str:
    if isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        words = {spellings.word(str(w)): value for value, label in choices for w in (label, value)}
        meant = {**_SHORT_WORDS.get(name, {}), **words}.get(spellings.word(text))
        return text if meant is None or not spellings.word(text) else str(meant)
    if isinstance(field, forms.IntegerField):
        return _number(name, text)
    if isinstance(field, CodesField):
        # Codes that were saved as numbers. Two CICs may look like one NPA-NXX: 701,702.
        text = re.sub(r"(?<=\d)\.00?(?!\d)", "", text)
        if re.fullmatch(r"\d{3}[,. ]\d{3}" if name == "npa_nxx" else r"\d[,.]\d{3}", text):
            return re.sub(r"\D", "", text)
    return text


def _number(name: str, text: str) -> str:
    bare = text.removesuffix("%").strip()
    if name.endswith(("percent", "piu")):
        # No percent reaches a thousand, so its comma is a decimal mark.
        bare = bare.replace(",", ".")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+", bare):
        # The others are whole numbers, so their point is not.
        bare = bare.replace(".", "")
    number = spellings.number(bare)
    if number is None:
        return text
    # A workbook holds a cell shown as 77% as 0.77.
    if name == "billing_percent" and 0 < number <= 1 and not text.endswith("%"):
        raise Refused(
            f"{name}: {text} could mean {text}% or {number:%}. "
            "Give it from 0 to 100, in a cell not formatted as a percentage."
        )
    return plain(number)
