"""Proposes a rate for each price in a document, on the paragraph or the cell that prints it."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from common.dates import DAY
from common.trade import MONTHLY_UNITS, USAGE_UNITS, CallType, Direction, Pricing, Unit
from tariffs import coverage
from tariffs.importing import elements, outline
from tariffs.importing.elements import StandardElement, has
from tariffs.importing.pages import ReadPage
from tariffs.importing.price_cells import MIRRORS, PriceCell, find_price_cells
from tariffs.importing.running_lines import DATE
from tariffs.importing.units import read_unit
from tariffs.models import Rate
from tariffs.models.items import make_element_code
from tariffs.schedule import Dated
from tariffs.wording.figures import split_sentences

T = TypeVar("T")

MAX_RATES = 1000
MAX_NAME_LENGTH = 80
MAX_PRICE = Decimal(10) ** 7
_BY_TIME = (Unit.MINUTE, Unit.MINUTE_MILE)
# These words qualify a price without naming what it is for.
_QUALIFIERS = re.compile(
    rf"\(?\bper\b.*|\b(?:originating|terminating|first|initial|1st|monthly|"
    rf"non-?recurring|recurring|"
    rf"rates?|charges?|elements?|item|description|effective|from|through|to|DS-?[013]|"
    rf"type \w+|fixed|"
    rf"termination|facility|direct|tandem|non|toll.?free|8[XY0]{{2}}|usage|each|and)\b|{DATE}",
    re.IGNORECASE,
)
_NOT_BILLED = "so it is billed only when you enter a count. To bill it on calls, change its unit."


def propose_rates(pages: Sequence[ReadPage], *, is_interstate: bool) -> None:
    proposals: list[tuple[PriceCell, Rate]] = []
    for cell in find_price_cells(pages)[:MAX_RATES]:
        rate = _build_rate(cell)
        if rate and not (is_interstate and rate.pricing == Pricing.MIRRORED):
            proposals.append((cell, rate))
    rates = [rate for _, rate in proposals]
    _leave_toll_free_calls_to_their_own_rates(rates, pages)
    _end_scheduled_steps(rates)
    accepted: list[Rate] = []
    for cell, rate in proposals:
        if _make_distinct(rate, accepted):
            accepted.append(rate)
            cell.place.page.hold(cell.place.index, rate)
    if not is_interstate:
        _propose_mirrored_direction(pages, accepted)


def _names_something(text: str) -> bool:
    return has("[a-z]{3}", _QUALIFIERS.sub("", elements.MILEAGE_BAND.sub("", text)))


def _tidy(text: str) -> str:
    text = re.split(r"[,(]?\s*\bper\b", text.split("\t")[0], flags=re.IGNORECASE)[0]
    return " ".join(text.split()).strip(" ,:;-–*•")


def _choose_name(cell: PriceCell) -> str:
    """Return the row's own name, after that of its heading if the row only qualifies it."""
    heading = next((_tidy(text) for text in cell.context if _names_something(text)), "")
    own = _tidy(cell.label)
    if cell.is_in_a_sentence:
        return heading or own[-MAX_NAME_LENGTH:]
    is_unit_count = has(r"^\W*(per )?(first|1st|initial)\b", cell.label) and cell.additional_price
    if _names_something(own) and not is_unit_count and not own[0].isdigit():
        return own
    is_condition = elements.read_direction(own) or elements.read_mileage_band(own)
    qualifier = "" if is_condition or elements.read_days(own) else own
    return ", ".join(filter(None, (heading, qualifier))) or "Unnamed rate"


def _recognize(cell: PriceCell, name: str, unit: str) -> StandardElement | None:
    basis = "usage" if unit in USAGE_UNITS else "item"
    if cell.is_in_a_sentence:
        return elements.recognize(f"{cell.label[-120:]} {name}", basis)
    element = elements.recognize(f"{name} {cell.own_words}".replace("\t", " ").strip(), basis)
    element = element or elements.recognize(name, basis)
    if element is None and not _names_something(_tidy(cell.label)):
        element = _first(lambda text: elements.recognize(text, basis), cell.context[:3])
    if (
        element
        and element.code in ("local_transport", "transport_termination")
        and unit == Unit.MINUTE_MILE
    ):
        return elements.recognize("transport facility", basis)
    return element


def _first(read: Callable[[str], T | None], texts: Iterable[str]) -> T | None:
    return next((found for text in texts if (found := read(text)) is not None), None)


def _build_rate(cell: PriceCell) -> Rate | None:
    name = _choose_name(cell)
    unit = read_unit(cell, name)
    element = _recognize(cell, name, unit.unit)
    speed = _first(lambda text: elements.read_speed(text) or None, [cell.column, name, cell.label])
    if speed and not elements.read_speed(name) and unit.unit not in USAGE_UNITS:
        name = f"{name}, {speed.upper()}"
    rate = Rate(
        name=name[:MAX_NAME_LENGTH],
        section=cell.place.citation,
        unit=unit.unit,
        per=unit.per,
        quoted_per=unit.quoted_per,
        pricing=cell.pricing.value,
        printed_as=Rate.PrintedAs.WORDS,
        cell=cell.cell,
        is_fee=bool(element and element.is_fee and unit.unit == Unit.EACH),
        **elements.read_days(f"{cell.column} {cell.own_words}"),
    )
    if cell.price:
        rate.amount = cell.price.value / unit.quoted_per
        rate.decimals = cell.price.decimals
        if cell.price.value >= MAX_PRICE or rate.amount != round(rate.amount, 10):
            return None
    if cell.additional_price and rate.unit == Unit.EACH and cell.additional_price.value < MAX_PRICE:
        rate.additional_amount = cell.additional_price.value
    code = element.code if element else ""
    mile = "_mile" if rate.unit == Unit.MONTH_MILE else ""
    rate.element = code.format(speed=speed or "ds1", mile=mile) or _own_code(name)
    if unit.is_guessed:
        rate.doubt = "The document gives no unit for this price, so the unit is a guess."
    if rate.unit in USAGE_UNITS:
        _set_conditions(rate, cell, element)
    is_usable = rate.pricing != Pricing.MIRRORED or (element is not None and bool(element.code))
    return rate if is_usable else None


def _own_code(name: str) -> str:
    return make_element_code(name)[:46].rstrip("_") or "rate"


def _set_conditions(rate: Rate, cell: PriceCell, element: StandardElement | None) -> None:
    if (
        element is None
        or element.is_counted
        or (rate.unit == Unit.QUERY) != (element.unit == Unit.QUERY)
    ):
        _make_counted(
            rate,
            "Call records do not show when this applies,"
            if element
            else "This is not a standard element,",
        )
        return
    near = [cell.column, cell.own_words, *cell.subheadings]
    everywhere = [*near, *cell.place.headings]
    fields: dict[str, Any] = {
        "category": element.category,
        "direction": element.direction or _first(elements.read_direction, everywhere) or "",
        "call_types": element.call_types or _first(elements.read_call_types, everywhere) or [],
        "routes": element.routes,
        **elements.read_mileage_band(cell.label.split("\t")[0]),
    }
    if element.category in ("blended", "end_office"):
        fields["routes"] = _first(elements.read_routes, near[:3]) or []
    elif element.routes and has(r"(third|3rd).party", " ".join(near)):
        fields["routes"] = elements.read_routes("third party")
    if CallType.WIRELESS in element.call_types:
        fields["interconnection"] = (
            _first(lambda text: elements.read_interconnection(text) or None, near) or ""
        )
    if fields["call_types"] == [CallType.TOLL_FREE] and not fields["direction"]:
        fields["direction"] = Direction.ORIGINATING.value
    for name, value in fields.items():
        setattr(rate, name, list(value) if isinstance(value, list) else value)
    if cell.is_in_a_sentence:
        rate.doubt = "This price is in a sentence, which may limit it in ways that were not read."


def _make_counted(rate: Rate, reason: str) -> None:
    """Keep a price from being billed on every call, when it is not known to apply to them."""
    if rate.amount is not None:
        rate.amount *= rate.quoted_per
    unit = Unit(rate.unit).label.lower()
    rate.per = f"{rate.quoted_per} {unit}s" if rate.quoted_per > 1 else unit
    rate.quoted_per = 1
    rate.unit = Unit.EACH.value
    rate.direction = rate.category = rate.interconnection = ""
    rate.call_types = []
    rate.routes = []
    rate.miles_over = rate.miles_to = None
    rate.doubt = f"{reason} {_NOT_BILLED}"


def _leave_toll_free_calls_to_their_own_rates(rates: list[Rate], pages: Sequence[ReadPage]) -> None:
    by_time = [rate for rate in rates if rate.unit in _BY_TIME]
    own = [rate for rate in by_time if rate.call_types == [CallType.TOLL_FREE]]
    exclusion = rf"rates?.{{0,60}}(not apply to|exclude|other than).{{0,30}}({elements.TOLL_FREE})"
    is_stated = bool(own) and any(has(exclusion, page.text) for page in pages)
    for rate in by_time:
        is_replaced = is_stated or any(
            other.element == rate.element
            or (other.element == "joint_tandem_transport" and rate.category == "transport")
            for other in own
        )
        if is_replaced and not rate.call_types and rate.direction != Direction.TERMINATING:
            rate.call_types = elements.without_toll_free()


def _dated(rate: Rate) -> Dated[Rate]:
    return Dated(
        rate, rate.first_day or date.min, rate.last_day + DAY if rate.last_day else date.max
    )


def _end_scheduled_steps(rates: Sequence[Rate]) -> None:
    """End each rate on the day before a later step for the same calls begins."""
    for rate in rates:
        later_days = [
            other.first_day
            for other in rates
            if other.first_day
            and other.first_day > (rate.first_day or date.min)
            and coverage.rates_overlap(_dated(rate), _dated(other))
        ]
        if later_days:
            rate.last_day = min(later_days) - DAY


def _make_distinct(rate: Rate, accepted: Sequence[Rate]) -> bool:
    """Keep the rate from pricing what another already does. Return False if it must be dropped."""

    def find_rival() -> Rate | None:
        rivals = (
            other for other in accepted if coverage.rates_overlap(_dated(rate), _dated(other))
        )
        return next(rivals, None)

    rival = find_rival()
    if rival is None:
        return True
    if rate.pricing == Pricing.MIRRORED:
        return False
    if rate.unit in USAGE_UNITS:
        _make_counted(rate, f"“{rival.description}” already prices the same calls,")
    elif rate.element != _own_code(rate.name):
        kind = "service" if rate.unit in MONTHLY_UNITS else "charge"
        rate.doubt = f"“{rival.name}” seems to be the same {kind}, and orders will use that one."
    stem = rate.element = _own_code(rate.name)
    number = 1
    while find_rival():
        number += 1
        rate.element = f"{stem}_{number}"
    return True


def _propose_mirrored_direction(pages: Sequence[ReadPage], rates: Sequence[Rate]) -> None:
    """Read a sentence such as "Terminating rates mirror the interstate tariff"."""
    for place in outline.walk(pages):
        for sentence in split_sentences(place.paragraph.text):
            direction = elements.read_direction(sentence)
            is_mirror = has(
                r"\brates?\b.{0,80}(mirror|same as|identical to|set forth in|equal)", sentence
            )
            if not (direction and is_mirror and has(MIRRORS, sentence)) or has(
                "voip|PVU", sentence
            ):
                continue
            rate = Rate(
                name=f"{direction.capitalize()} access",
                section=place.citation,
                unit=Unit.MINUTE.value,
                pricing=Pricing.MIRRORED.value,
                direction=direction,
                printed_as=Rate.PrintedAs.WORDS,
            )
            rivals = [
                other for other in rates if coverage.rates_overlap(_dated(rate), _dated(other))
            ]
            if not any(other.direction for other in rivals):
                # The rates that name no direction are then for the other one.
                for other in rivals:
                    other.direction = next(each.value for each in Direction if each != direction)
                place.page.hold(place.index, rate)
                return
