"""A frame is a page's own header and footer, with placeholders for what each revision changes.

It is stored as a dictionary. Its `head` and `foot` are lists of lines, and a line has a left, a
center and a right part, separated by "|". A part between asterisks is bold. An
imported page also has its own `officer`.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from common.errors import Refused

PLACEHOLDERS = ("revision", "previous", "number", "section", "issued", "effective", "officer")
# More lines than this would not fit in a sheet's margin.
MAX_LINES = 7
MAX_LINE_LENGTH = 300
PART_SEPARATOR = "|"

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
# After the word "Revision", a revision is a plain number and not "3rd Revised".
_COUNTED_REVISION = re.compile(
    r"(\bRev(?:ision|\.)(?: No\.?| Number)?[: #]*)\{(revision|previous)\}", re.IGNORECASE
)


class FramePart(NamedTuple):
    text: str
    is_bold: bool


def join_parts(left: str, center: str, right: str) -> str:
    parts = (part.replace(PART_SEPARATOR, "/") for part in (left, center, right))
    return f" {PART_SEPARATOR} ".join(parts).strip()


def split_parts(line: str) -> list[str]:
    return [part.strip() for part in [*line.split(PART_SEPARATOR), "", ""][:3]]


def fill_in(lines: Sequence[str], values: Mapping[str, str | None]) -> list[list[FramePart]]:
    """Return the lines' three parts. A part is left out if one of its values is None."""

    def fill_part(part: str) -> FramePart:
        part = _COUNTED_REVISION.sub(r"\1{\2_number}", part)
        if any(values.get(name, "") is None for name in _PLACEHOLDER.findall(part)):
            return FramePart("", False)
        is_bold = len(part) > 2 and part[0] == part[-1] == "*"
        text = _PLACEHOLDER.sub(
            lambda match: values.get(match[1], match[0]) or "", part[1:-1] if is_bold else part
        )
        return FramePart(text.strip(), is_bold)

    filled = ([fill_part(part) for part in split_parts(line)] for line in lines)
    return [parts for parts in filled if any(part.text for part in parts)]


def read_lines(text: str) -> list[str]:
    """Return the lines of a header or a footer that someone has typed."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > MAX_LINES or any(len(line) > MAX_LINE_LENGTH for line in lines):
        raise Refused(f"Enter at most {MAX_LINES} lines, of up to {MAX_LINE_LENGTH} characters.")
    if any(line.count(PART_SEPARATOR) > 2 for line in lines):
        raise Refused("A line has at most three parts: left | center | right.")
    if unknown := set(_PLACEHOLDER.findall(text)) - set(PLACEHOLDERS):
        raise Refused(f"There is no placeholder {{{min(unknown)}}}.")
    return lines


def without_officer(frame: Mapping[str, Any]) -> dict[str, Any]:
    """Return the frame for another revision, which names its own filing's officer."""
    return {name: value for name, value in frame.items() if name != "officer"}
