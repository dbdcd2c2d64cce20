"""Gives the columns of a table on a tariff page their widths."""

import re
from collections.abc import Sequence
from typing import NamedTuple

# Widths are in twentieths, because the stylesheet has a class for each.
TOTAL_WIDTH = 20
MIN_CHARACTERS = 8
MAX_CHARACTERS = 48


class Cell(NamedTuple):
    html: str
    width: int


def lay_out_table(rows: Sequence[Sequence[str]], *, is_ruled: bool) -> list[list[Cell]]:
    """Return the rows' cells, with widths that line them up."""
    count = max(map(len, rows))
    padded = [_pad(row, count, is_ruled=is_ruled) for row in rows]
    lengths = [
        min(max(MIN_CHARACTERS, *map(_count_characters, column)) + 3, MAX_CHARACTERS)
        for column in zip(*padded, strict=True)
    ]
    widths = [max(1, round(TOTAL_WIDTH * length / sum(lengths))) for length in lengths]
    widest = widths.index(max(widths))
    widths[widest] = max(1, widths[widest] + TOTAL_WIDTH - sum(widths))
    return [[Cell(*cell) for cell in zip(row, widths, strict=True)] for row in padded]


def _pad(row: Sequence[str], count: int, *, is_ruled: bool) -> list[str]:
    """Fill a short row. A tabbed line leaves out its empty cells, so its prices go on the right."""
    blanks = [""] * (count - len(row))
    return [*row, *blanks] if is_ruled else [*row[:1], *blanks, *row[1:]]


def _count_characters(html: str) -> int:
    return len(re.sub(r"<[^>]*>", "", html))
