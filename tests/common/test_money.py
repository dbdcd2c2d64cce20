from decimal import Decimal

import pytest

from common import money


@pytest.mark.parametrize(
    ("amount", "expected"),
    [("0.125", "0.13"), ("-0.125", "-0.13"), ("0.1249", "0.12"), ("-0.004", "0.00"), ("5", "5.00")],
)
def test_half_a_cent_rounds_away_from_zero(amount, expected):
    assert str(money.to_penny(Decimal(amount))) == expected


def test_a_total_is_in_cents_even_if_there_is_nothing_to_add():
    assert str(money.total([])) == "0.00"
    assert str(money.total([Decimal("0.10"), Decimal("0.20")])) == "0.30"


def test_the_minus_sign_comes_before_the_dollar_sign():
    assert money.dollars(Decimal(1250)) == "$1,250.00"
    assert money.dollars(Decimal("-3.1")) == "-$3.10"


@pytest.mark.parametrize(
    ("number", "expected"),
    [("2300.000", "2300"), ("2.3E+3", "2300"), ("2.13E-8", "0.0000000213"), ("-0.00", "0")],
)
def test_a_quantity_has_no_exponent_or_trailing_zeros(number, expected):
    assert money.plain(Decimal(number)) == expected


def test_thousands_are_separated():
    assert money.grouped(Decimal("1234567.50")) == "1,234,567.5"


@pytest.mark.parametrize(
    ("rate", "expected"), [("1750", "1,750.00"), ("0.5", "0.50"), ("0.0360000", "0.036")]
)
def test_a_price_has_all_its_digits_and_at_least_its_cents(rate, expected):
    assert money.price(Decimal(rate)) == expected


def test_only_a_count_of_one_is_singular():
    assert money.counted(0, "call") == "0 calls"
    assert money.counted(1, "call") == "1 call"
    assert money.counted(2300, "call") == "2,300 calls"
