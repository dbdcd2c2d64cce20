"""Rounding and writing exact decimals."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

ZERO = Decimal("0.00")
PENNY = Decimal("0.01")


def to_penny(amount: Decimal) -> Decimal:
    """Round half away from zero, which `decimal` calls half up. Adding zero clears a -0.00."""
    return amount.quantize(PENNY, ROUND_HALF_UP) + ZERO


def total(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


def dollars(amount: Decimal) -> str:
    return f"{'-' if amount < 0 else ''}${abs(amount):,.2f}"


def plain(number: Decimal | int, *, separators: bool = False) -> str:
    """Every digit, with no exponent and no trailing zeros: 2300, 0.0000213."""
    text = format(Decimal(number), ",f" if separators else "f")
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def grouped(number: Decimal | int) -> str:
    return plain(number, separators=True)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def price(rate: Decimal) -> str:
    """All of a rate's digits, and at least its cents."""
    whole, _, fraction = grouped(rate).partition(".")
    return f"{whole}.{fraction:0<2}"
