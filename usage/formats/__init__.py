"""The built-in call file formats, one data file each, and telling which of them a file is."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from common.errors import Refused
from common.files.reading import SEPARATORS, cells_of, find_layout, has_header
from common.files.text import Text
from usage.formats.layout import Layout

STANDARD = "standard"


@cache
def built_in() -> dict[str, Layout]:
    """The standard one first."""
    files = sorted((Path(__file__).parent / "data").glob("*.toml"))
    return {
        path.stem: Layout.checked(tomllib.loads(path.read_text(encoding="utf-8")))
        for path in sorted(files, key=lambda path: path.stem != STANDARD)
    }


def detect(text: Text) -> str:
    # These two may have no line ends, so they are known before any line is read.
    for name, layout in built_in().items():
        if layout.shape != "delimited" and fits(layout, [text.opening]):
            return name
    head = text.head
    if name := recognised(head):
        return name
    if text.opening.lstrip().startswith("<"):
        raise Refused("The file is XML or HTML, but not Metaswitch's File/CDRs/Call.")
    try:
        find_layout(head, built_in()[STANDARD].columns)
    except Refused as refusal:
        if not "".join(head).strip():
            raise
        others = ", ".join(each.title for key, each in built_in().items() if key != STANDARD)
        raise Refused(
            f"{refusal} Nor is the file in another known format ({others}). "
            "For any other layout, save a mapping under Sources."
        ) from None
    return STANDARD


def recognised(head: Sequence[str]) -> str:
    """The format that most lines are in, because a broken line may look like another."""
    if has_header(head, built_in()[STANDARD].columns):
        return STANDARD
    fitting = {name: _fitting(layout, head) for name, layout in built_in().items()}
    best = max(fitting, key=fitting.__getitem__)
    return best if fitting[best] else ""


def fits(layout: Layout, head: Sequence[str]) -> bool:
    return _fitting(layout, head) > 0


def _fitting(layout: Layout, head: Sequence[str]) -> int:
    if layout.headings:
        return has_header(head, layout.columns)
    if layout.shape != "delimited":
        return sum(bool(re.search(layout.detect.get("line", ""), line)) for line in head)
    return max(sum(is_record(layout, cells_of(line, mark)) for line in head) for mark in SEPARATORS)


def is_record(layout: Layout, cells: Sequence[str]) -> bool:
    least, most = layout.cells or (0, len(cells))
    return least <= len(cells) <= most and all(
        re.fullmatch(pattern, cells[int(column) - 1].strip())
        for column, pattern in layout.detect.items()
    )
