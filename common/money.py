"""Rounding and formatting exact decimals."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

MAX_CHARGE = Decimal(1_000_000_000)
ZERO = Decimal("0.00")
PENNY = Decimal("0.01")


def to_penny(amount: Decimal) -> Decimal:
    """Round half away from zero, which `decimal` calls half up. Adding zero clears a -0.00."""
    return amount.quantize(PENNY, ROUND_HALF_UP) + ZERO


def total(amounts: Iterable[Decimal]) -> Decimal:
    """Add up the amounts. Unlike `sum`, this returns a `Decimal` even if there are none."""
    return sum(amounts, ZERO)


def dollars(amount: Decimal) -> str:
    """Return the amount in the form $1,250.00 or -$3.10."""
    sign = "-" if amount < 0 else ""
    return f"{sign}${abs(amount):,.2f}"


def plain(number: Decimal | int, *, separators: bool = False) -> str:
    """Return all the digits, with no exponent or trailing zeros, as in 2300 or 0.0000213."""
    text = format(Decimal(number), ",f" if separators else "f")
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def grouped(number: Decimal | int) -> str:
    """Return all the digits with thousands separators, as in 2,300.5."""
    return plain(number, separators=True)


def counted(number: int, noun: str) -> str:
    """Return the number with its noun, as in "1 call" or "2,300 calls"."""
    ending = "" if number == 1 else "s"
    return f"{number:,} {noun}{ending}"


def price(rate: Decimal) -> str:
    """Return all of a rate's digits, with at least two decimal places, as in 175.00 or 0.036."""
    whole, _, fraction = grouped(rate).partition(".")
    return f"{whole}.{fraction:0<2}"
