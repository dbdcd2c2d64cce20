"""Proposes a document's terms, each on the paragraph that states it."""

from collections.abc import Iterator, Sequence

from pydantic import ValidationError

from tariffs.importing import outline
from tariffs.importing.outline import Placed
from tariffs.importing.pages import ReadPage
from tariffs.models import Term
from tariffs.terms import parse_term
from tariffs.wording.terms import READERS, TermReading, Value, read_term

# Billing cannot do without these terms, so a document that lacks one is given a stand-in.
INTERSTATE_STAND_INS: dict[str, Value] = {"minute_rounding": {"rule": "nearest"}}
STATE_STAND_INS: dict[str, Value] = {
    **INTERSTATE_STAND_INS,
    "default_piu": {"percent": 50},
    "due_date": {"days": 30},
    "back_billing": {"months": 24},
}


def propose_terms(pages: Sequence[ReadPage], *, is_interstate: bool) -> None:
    places = list(outline.walk(pages))
    stand_ins = INTERSTATE_STAND_INS if is_interstate else STATE_STAND_INS
    for key in READERS:
        readings = sorted(_find_readings(key, places), key=lambda pair: -pair[1].score)
        if readings:
            place, reading = readings[0]
            term = _build_term(key, reading.value, Term.PrintedAs.WORDS)
            term.section = place.citation
            term.doubt = _describe_rivals(reading, readings[1:])
            if reading.value.get("days") == 0 and not term.doubt:
                term.doubt = (
                    "Late fees would start at once. Check whether the tariff allows more days."
                )
            place.page.hold(place.index, term)
        elif key in stand_ins:
            term = _build_term(key, stand_ins[key], Term.PrintedAs.NOTHING)
            term.doubt = "No sentence was found for this. Billing needs it, so this is a stand-in."
            page = next((page for page in pages if not page.is_check_sheet), pages[0])
            page.hold(len(page.paragraphs), term)


def _find_readings(key: str, places: Sequence[Placed]) -> Iterator[tuple[Placed, TermReading]]:
    for place in places:
        for reading in read_term(key, place.paragraph.text):
            try:
                parse_term(key, reading.value)
            except ValidationError:
                continue
            yield place, reading


def _build_term(key: str, value: Value, printed_as: str) -> Term:
    return Term(
        key=key, value=parse_term(key, value).model_dump(mode="json"), printed_as=printed_as
    )


def _describe_rivals(chosen: TermReading, others: Sequence[tuple[Placed, TermReading]]) -> str:
    """Quote the first other sentence that gives the term's main figure differently."""
    name, value = next(iter(chosen.value.items()))
    for place, reading in others:
        if reading.value.get(name) != value:
            return f"{place.page.name} says something else: “{reading.sentence[:300]}”"
    return ""
