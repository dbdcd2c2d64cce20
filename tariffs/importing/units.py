"""Decides what a price is charged by, from the words around it."""

import re
from decimal import Decimal
from typing import NamedTuple

from common.trade import Unit
from tariffs.importing import elements
from tariffs.importing.elements import has
from tariffs.importing.price_cells import PriceCell

# A distant heading does not make a higher price than this into one by the minute or the call.
MAX_USAGE_PRICE = Decimal(1)

_BASES = (
    (Unit.EACH, r"non-? ?recurring|\bNRC\b|one.time"),
    (Unit.MINUTE, r"minute|\bMOU\b|/ ?min\b"),
    (Unit.QUERY, r"\bquer(y|ies)\b|\bdip\b"),
    (Unit.CALL, r"(per|/) ?(\w+ )?(call|attempt)\b(?! miles)"),
    (Unit.MONTH, r"month|\bMRC\b|\brecurring|/ ?mo\b"),
    (Unit.EACH, r"install|per (\w+ )?(order|request|occurrence|change)\b"),
)
_PER_MILE = r"(per|/) ?(\w+ )?mile\b"
_PER_HUNDRED = r"(?:per|each|/) ?(100|hundred|1,?000|thousand)\b"
_PER = re.compile(
    r"\bper (?!\d)([\w-]+(?: [\w-]+){0,2}?)(?= per\b|\s*[,;:(\t)]|\s*$)", re.IGNORECASE
)


class ReadUnit(NamedTuple):
    unit: str
    quoted_per: int = 1
    per: str = ""
    is_guessed: bool = False


def _read_basis(text: str) -> str:
    return next((unit.value for unit, pattern in _BASES if has(pattern, text)), "")


def read_unit(cell: PriceCell, name: str) -> ReadUnit:
    is_small = cell.price is None or cell.price.value < MAX_USAGE_PRICE
    label_cells = cell.label.split("\t")[::-1]
    # A column that says "Monthly" or "Nonrecurring" decides, even for a row named "Installation".
    decisive_column = cell.column if has("month|recurring|[MN]RC", cell.column) else ""
    near = [cell.beside, decisive_column, *label_cells, cell.column]
    counted = _PER.search(cell.own_words.strip())
    basis, source = next(((basis, text) for text in near if (basis := _read_basis(text))), ("", ""))
    element = elements.recognize(name, "" if is_small else "item")
    is_per_mile = has(_PER_MILE, " ".join(near)) or has(_PER_MILE, " ".join(cell.subheadings[:1]))
    if not basis:
        # A price "per line" is not by the minute, whatever a heading above it says.
        is_usage_possible = is_small and (is_per_mile or not counted)
        for text in cell.context:
            found = _read_basis(text)
            if found in (Unit.MONTH, Unit.EACH) or (found and is_usage_possible):
                basis, source = found, text
                break
    is_guessed = not basis and not (element and element.unit) and not counted
    if not basis and element and element.unit:
        basis = element.unit
    elif not basis:
        is_fine = cell.price is not None and cell.price.decimals > 3 and is_small
        basis = Unit.MINUTE if is_fine and (is_per_mile or not counted) else Unit.EACH
    is_banded = bool(elements.read_mileage_band(cell.label))
    by_the_mile = element is not None and element.unit == Unit.MINUTE_MILE and not is_banded
    if basis == Unit.MINUTE and (
        is_per_mile or by_the_mile or (has(_PER_MILE, source) and not is_banded)
    ):
        basis = Unit.MINUTE_MILE
    elif basis == Unit.MONTH and is_per_mile:
        basis = Unit.MONTH_MILE

    quoted_per = 1
    is_usage = basis in (Unit.MINUTE, Unit.MINUTE_MILE, Unit.QUERY, Unit.CALL)
    if is_usage and (match := re.search(_PER_HUNDRED, f"{cell.own_words} {source}", re.IGNORECASE)):
        quoted_per = 100 if match[1].lower() in ("100", "hundred") else 1000
    noun = counted[1] if counted and not is_usage and not has("month|mile", counted[1]) else ""
    return ReadUnit(
        str(basis), quoted_per, noun[:40] if noun.isupper() else noun.lower()[:40], is_guessed
    )
