"""Finds the prices, periods and percentages in a tariff's words."""

import re
from decimal import Decimal
from typing import NamedTuple

_SMALL_NUMBERS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMBER_WORDS = {word: value for value, word in enumerate(_SMALL_NUMBERS.split())} | {
    word: 20 + 10 * index for index, word in enumerate(_TENS.split())
}
_FRACTIONS = {"half": Decimal("0.5"), "quarter": Decimal("0.25"), "quarters": Decimal("0.75")}

_DIGITS = r"(?:\d{1,3}(?:,\d{3})+|\d{1,9})(?:\.\d{1,10})?|\.\d{1,10}"
_WORD = rf"(?:{'|'.join(NUMBER_WORDS)}|hundred)\b"
_FRACTION = r"(?:\s+and\s+(?:a|one|three)[\s-]+(?:half|quarters?))?"
_IN_WORDS = rf"\b{_WORD}(?:[\s-]+(?:and\s+)?{_WORD}(?![\s-]+(?:half|quarter))){{0,4}}{_FRACTION}"
_UNIT = r"(?:(?:calendar|business|working|consecutive|billing)\s+)?(?:day|month|year|hour)s?\b"
# This matches "30 days", "thirty days", "thirty (30) days", "30 (thirty) days" and "(1.5%)".
_QUANTITY = re.compile(
    rf"(?<![\w.$])(?:(?P<digits>{_DIGITS})(?P<half>\s*(?:½|[\s-]1/2))?|(?P<words>{_IN_WORDS}))"
    rf"\)?(?:\s*\(\s*(?:{_IN_WORDS})\s*\))?[\s-]*(?P<unit>%|per\s?cent\b|{_UNIT})",
    re.IGNORECASE,
)
_DOLLARS = re.compile(rf"\$\s*(?P<digits>{_DIGITS})(?!\d)")
_BARE_PRICE = re.compile(
    r"(?<![\w.,$/-])(?P<digits>(?:\d{1,3}(?:,\d{3})+|\d{0,9})\.\d{2,10})(?![\d.%])"
)


class Figure(NamedTuple):
    value: Decimal
    # The unit is "dollars", "percent", "days", "months" or "hours".
    unit: str
    # These give the place of the figure's digits or words in the text.
    start: int
    end: int

    @property
    def decimals(self) -> int:
        return -int(self.value.as_tuple().exponent)


def read_number_words(words: str) -> Decimal:
    """Read a number such as "forty-five" or "one and one-half"."""
    parts = re.split(r"[\s-]+", words.lower())
    value = Decimal(0)
    if parts[-1] in _FRACTIONS:
        value = _FRACTIONS[parts[-1]]
        parts = parts[:-2]
    whole = 0
    for part in parts:
        whole = max(whole, 1) * 100 if part == "hundred" else whole + NUMBER_WORDS.get(part, 0)
    return whole + value


def find_quantities(text: str) -> list[Figure]:
    """Return the periods and percentages. A number of years is given in months."""
    figures = []
    for match in _QUANTITY.finditer(text):
        if match["digits"]:
            value = Decimal(match["digits"].replace(",", ""))
            value += _FRACTIONS["half"] if match["half"] else 0
        else:
            value = read_number_words(match["words"])
        unit = match["unit"].lower().split()[-1].removesuffix("s")
        if unit == "year":
            figures.append(Figure(value * 12, "months", *match.span()))
        elif unit in ("day", "month", "hour"):
            figures.append(Figure(value, f"{unit}s", *match.span()))
        else:
            figures.append(Figure(value, "percent", *match.span()))
    return figures


def find_dollars(text: str) -> list[Figure]:
    return [_to_price(match) for match in _DOLLARS.finditer(text)]


def find_prices(text: str) -> list[Figure]:
    """Return the dollar figures or, if there are none, any decimals that lack only the sign."""
    return find_dollars(text) or [_to_price(match) for match in _BARE_PRICE.finditer(text)]


def _to_price(match: re.Match[str]) -> Figure:
    return Figure(Decimal(match["digits"].replace(",", "")), "dollars", *match.span("digits"))


def split_sentences(text: str) -> list[str]:
    return re.split(r"(?<=[a-z)%\d][.;])\s+(?=[A-Z(])", " ".join(text.split()))
