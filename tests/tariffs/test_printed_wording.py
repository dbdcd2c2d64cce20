"""Filed pages generate this wording each time they are printed, so it must never change."""

import tomllib
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs.models import Rate
from tariffs.terms import TERM_CLASSES, parse_term

EXPECTED = tomllib.loads(Path(__file__).with_name("term_sentences.toml").read_text("utf-8"))


def test_every_term_keeps_its_title():
    titles = {key: term_class.title for key, term_class in TERM_CLASSES.items()}
    assert titles == {key: expected["title"] for key, expected in EXPECTED.items()}


@pytest.mark.parametrize("key", EXPECTED)
def test_a_term_keeps_its_text(key):
    for case in EXPECTED[key]["cases"]:
        assert parse_term(key, case["value"]).text == case["text"]


@pytest.mark.parametrize("key", TERM_CLASSES)
def test_every_field_of_a_term_has_an_expected_text(key):
    fields_with_cases = {name for case in EXPECTED[key]["cases"] for name in case["value"]}
    assert fields_with_cases == set(TERM_CLASSES[key].model_fields)


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({}, ""),
        ({"direction": "originating"}, "Originating"),
        ({"call_types": ["toll_free"]}, "Toll-free calls"),
        ({"call_types": ["standard", "500", "700", "900"]}, "Standard, 500, 700 and 900 calls"),
        ({"call_types": ["transit", "local", "wireless"]}, "Transit, local and wireless calls"),
        ({"routes": ["direct"]}, "Direct"),
        ({"routes": ["direct", "own_tandem"]}, "Direct or the carrier's own tandem"),
        ({"routes": ["other_tandem"]}, "Another carrier's tandem"),
        ({"routes": ["other_tandem", "own_tandem"]}, "Tandem"),
        ({"interconnection": "indirect"}, "Not directly connected"),
        ({"interconnection": "type_1"}, "Type 1"),
        ({"interconnection": "type_2a"}, "Type 2A"),
        ({"interconnection": "type_2b"}, "Type 2B"),
        ({"miles_to": 1}, "Up to 1 mile"),
        ({"miles_over": 0}, "Over 0 miles"),
        ({"miles_over": 1}, "Over 1 mile"),
        ({"miles_over": 1, "miles_to": 25}, "Over 1 up to 25 miles"),
        ({"not_under_meet_point": True}, "Not under meet-point billing"),
        ({"last_day": date(2027, 6, 30)}, "Through June 30, 2027"),
        (
            {
                "direction": "terminating",
                "first_day": date(2027, 7, 1),
                "last_day": date(2028, 6, 30),
            },
            "Terminating. From July 1, 2027 through June 30, 2028",
        ),
    ],
)
def test_a_rate_keeps_the_text_of_its_conditions(fields, text):
    assert Rate(**fields).conditions_text == text


@pytest.mark.parametrize(
    ("unit", "per", "text"),
    [
        ("minute", "", "per minute"),
        ("minute_mile", "", "per minute per mile"),
        ("query", "", "per query"),
        ("call", "", "per call"),
        ("month", "DS1", "per DS1 per month"),
        ("month_mile", "", "per month per mile"),
        ("each", "order", "per order"),
        ("each", "", "each"),
    ],
)
def test_a_rate_keeps_the_text_of_its_unit(unit, per, text):
    assert Rate(unit=unit, per=per).unit_text == text


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"amount": Decimal("0.0360000000")}, "$0.036"),
        (
            {"amount": Decimal(40), "additional_amount": Decimal(15)},
            "First $40.00\nAdditional $15.00",
        ),
        ({"pricing": "icb"}, "ICB"),
        ({"pricing": "mirrored"}, "As interstate"),
    ],
)
def test_a_rate_keeps_the_text_of_its_price(fields, text):
    assert Rate(**fields).price_text == text
