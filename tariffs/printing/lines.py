"""The lines of a page, as they print: plain, or with what changed struck and underlined."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import groupby, pairwise

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from tariffs import symbols
from tariffs.models import Item, PageRevision, Rate, Term
from tariffs.services.marking import Marked

CELLS = ("section", "heading", "text", "unit", "price")


@dataclass
class PrintedLine:
    # A title, a paragraph, a term, a rate, or a gap that something left.
    kind: str
    section: str = ""
    heading: str = ""
    text: str = ""
    unit: str = ""
    price: str = ""
    symbol: str = ""
    item: Item | None = None
    # What the margin shows: a long run has its symbol at each end, and a bar between.
    margin: str = ""
    starts_run: bool = False
    # The rate above has the same name and section, so this one gives only its conditions.
    continues: bool = False
    starts_table: bool = False


def line_of(item: Item) -> PrintedLine:
    line = PrintedLine(item.kind, item.section, symbol=item.symbol, item=item)
    if isinstance(item, Rate):
        line.heading, line.text = item.name, item.conditions_text
        line.unit, line.price = item.unit_text, item.price_text
    elif isinstance(item, Term):
        line.heading, line.text = item.rule.title, item.rule.text
    else:
        line.heading, line.text = item.heading, item.text
    return line


def lines_of(page: PageRevision) -> list[PrintedLine]:
    gaps = defaultdict(list)
    for gap in page.margin.get("gaps", []):
        gaps[gap["after"]].append(
            PrintedLine("gap", gap["section"], text=gap["text"], symbol=gap["symbol"])
        )
    lines = [
        PrintedLine("title", heading=page.title, symbol=page.margin.get("title", "")),
        *gaps[-1],
    ]
    for item in page.items:
        lines += [line_of(item), *gaps[item.position]]
    return _arranged(lines)


def redline_of(page: PageRevision, marked: Marked) -> list[PrintedLine]:
    base = marked.bases.get(page)
    old_title = base.title if base and not base.cancelled else ""
    title = PrintedLine("title", heading=page.title, symbol=page.margin.get("title", ""))
    struck = defaultdict(list)
    for after, change in marked.departures(page):
        if change.old:
            symbol = marked.gap_of(change)[0]
            struck[after].append(
                _compared(line_of(change.old), PrintedLine(change.old.kind, symbol=symbol))
            )
    lines = [_compared(PrintedLine("title", heading=old_title), title), *struck[-1]]
    for item in page.items:
        change = marked.change_of[item]
        old = change.old if not (change.changed_page or change.reordered) else None
        lines += [
            _compared(line_of(old) if old else PrintedLine(item.kind), line_of(item)),
            *struck[item.position],
        ]
    return _arranged(lines)


def _arranged(lines: list[PrintedLine]) -> list[PrintedLine]:
    for above, line in pairwise(lines):
        same = (above.kind, above.section, above.heading) == ("rate", line.section, line.heading)
        line.continues = same and line.kind == "rate" and bool(line.text)
    for symbol, run in groupby(lines, key=lambda line: line.symbol):
        members = list(run)
        members[0].starts_run = True
        for line in members:
            if line.kind == "rate" or line is members[0] or line is members[-1]:
                line.margin = symbols.printed(symbol)
    stated = [line for line in lines if line.kind != "gap"]
    for above, line in pairwise(stated):
        line.starts_table = line.kind == "rate" and above.kind != "rate"
    return lines


def _compared(old: PrintedLine, new: PrintedLine) -> PrintedLine:
    cells = {name: _difference(getattr(old, name), getattr(new, name)) for name in CELLS}
    return replace(new, **cells)  # type: ignore[arg-type]


def _difference(old: str, new: str) -> SafeString:
    # Each part is escaped where it is made.
    return mark_safe("".join(_parts(_words(old), _words(new))).rstrip())


def _words(text: str) -> list[str]:
    """Each with the space that follows it."""
    return re.findall(r"\S+\s+", f"{text} ")


def _parts(old: Sequence[str], new: Sequence[str]) -> Iterator[str]:
    was, now = ([word.strip() for word in words] for words in (old, new))
    matcher = SequenceMatcher(None, was, now, autojunk=False)
    for operation, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        gone, come = "".join(old[old_from:old_to]), "".join(new[new_from:new_to])
        if operation == "equal":
            yield escape(come)
            continue
        for tag, words in (("del", gone), ("ins", come)):
            if text := words.rstrip():
                yield format_html("<{0}>{1}</{0}>{2}", tag, text, words[len(text) :])
