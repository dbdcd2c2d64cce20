"""Finds the headers and footers that were typed as text, and the pages that they mark."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tariffs.importing.running_lines import has_page_date, has_page_label, is_part_of_label
from tariffs.importing.source import OUTLINE_LABEL, SourceLine, SourcePage, is_only_symbols

# A typed header or footer is within this many lines of its page's edge.
ZONE = 8
# A line is part of the running text if it is near the edge on this share of the pages.
RUNNING_SHARE = 0.6
MAX_RUNNING_LENGTH = 130


def separate_running_lines(pages: Sequence[SourcePage]) -> list[SourcePage]:
    """Return the pages with whatever header and footer was typed in them moved out of the body."""
    pages = [part for page in pages for part in _split_at_typed_lines(_without_symbols(page))]
    labeled = [page for page in pages if any(map(_is_marker, page.body[:ZONE]))]
    dated = [page for page in pages if any(map(_is_marker, page.body[-ZONE:]))]
    usual_head = _find_repeated([page.body[:ZONE] for page in labeled])
    usual_foot = _find_repeated([page.body[-ZONE:] for page in dated])
    separated = []
    for page in pages:
        body = page.body
        marked = [*page.head, *page.foot]
        has_label = any(map(has_page_label, marked))
        head_length = 0 if has_label else _measure_head(body[:ZONE], usual_head)
        head, body = body[:head_length], body[head_length:]
        foot_length = 0
        if not (has_label and any(map(has_page_date, marked))):
            foot_length = _measure_foot(body[-ZONE:], usual_foot)
        body, foot = body[: len(body) - foot_length], body[len(body) - foot_length :]
        if body:
            body[0] = replace(body[0], continues=False)
        if body or head:
            separated.append(SourcePage(body, page.head + head, foot + page.foot))
    return separated


def _without_symbols(page: SourcePage) -> SourcePage:
    return replace(page, body=[line for line in page.body if not is_only_symbols(line.words)])


def _is_marker(line: SourceLine) -> bool:
    return not line.continues and (has_page_label(line) or has_page_date(line))


def _key(line: SourceLine) -> str:
    return line.words.casefold()


def _find_repeated(zones: Sequence[Sequence[SourceLine]]) -> set[str]:
    counts = Counter(key for zone in zones for key in {_key(line) for line in zone})
    needed = max(2, len(zones) * RUNNING_SHARE)
    heading = re.compile(rf"section \d|{OUTLINE_LABEL}\s|.*cont(inued|.?d)", re.IGNORECASE)
    return {key for key, count in counts.items() if count >= needed and not heading.match(key)}


def _measure_head(zone: Sequence[SourceLine], usual: set[str]) -> int:
    labels = [index for index, line in enumerate(zone) if has_page_label(line)]
    length = 0
    if labels and all(len(line.words) < MAX_RUNNING_LENGTH for line in zone[: labels[0]]):
        length = labels[0] + 1
    for line in zone[length:]:
        is_label = length > 0 and is_part_of_label(line)
        if not (is_label or has_page_date(line) or _key(line) in usual):
            break
        length += 1
    # A title page may repeat the carrier's name, with no header at all.
    return length if labels or length > 1 else 0


def _measure_foot(zone: Sequence[SourceLine], usual: set[str]) -> int:
    for index, line in enumerate(zone):
        rest = zone[index:]
        is_short = all(len(other.words) < MAX_RUNNING_LENGTH for other in rest)
        starts_foot = _is_marker(line) or _key(line).startswith("issued by")
        if _key(line) in usual and not starts_foot:
            starts_foot = all(_key(other) in usual or _is_marker(other) for other in rest)
        if starts_foot and is_short and not any("$" in other.words for other in rest):
            return len(rest)
    return 0


def _split_at_typed_lines(page: SourcePage) -> Iterator[SourcePage]:
    """Split a page that runs on past typed headers and footers, because it has lost its breaks."""
    lines = page.body
    if any(map(has_page_label, [*page.head, *page.foot])):
        yield page
        return
    labels = [
        index
        for index, line in enumerate(lines)
        if has_page_label(line) and not line.is_table_row and not line.continues
    ]
    above_labels = Counter(
        _key(line) for index in labels for line in lines[max(0, index - 3) : index]
    )
    start = 0
    for previous, index in zip([-ZONE, *labels], labels, strict=False):
        is_at_edge = index < ZONE - 2 or index >= len(lines) - 2
        # Labels that follow one another are a list of pages, as on a check sheet.
        if is_at_edge or index - previous < 4 or not _has_revision_nearby(lines, index):
            continue
        top = index
        while top > max(start + 1, index - 3) and _is_head_line(
            lines[top - 1], lines[top - 2], above_labels
        ):
            top -= 1
        yield replace(page, body=lines[start:top])
        start = top
    yield replace(page, body=lines[start:])


def _has_revision_nearby(lines: Sequence[SourceLine], index: int) -> bool:
    words = " ".join(line.words for line in lines[index : index + 2])
    return re.search("original|revis", words, re.IGNORECASE) is not None


def _is_head_line(line: SourceLine, above: SourceLine, above_labels: Counter[str]) -> bool:
    """Return whether a line just above a label opens that page, and does not close the last."""
    is_address = re.search(r"\b\d{5}(-\d{4})?$", line.words) is not None
    if is_address or re.match("issued", _key(line)) or re.match("issued by:?$", _key(above)):
        return False
    is_name = len(line.words) < 60 and not line.words.endswith(".")
    return is_name or above_labels[_key(line)] > 1
