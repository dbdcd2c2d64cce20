"""Calculates the labels that Word numbers automatically, which are not in a file's text."""

import re
from string import ascii_lowercase
from typing import Any

from docx.oxml.ns import qn

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"))


def value_of(element: Any, path: str, attribute: str = "val") -> str | None:
    """Return an attribute of the descendant at a path such as "pPr/jc", if there is one."""
    found = find(element, path)
    return None if found is None else found.get(qn(f"w:{attribute}"))


def find(element: Any, path: str) -> Any:
    if element is None:
        return None
    return element.find("/".join(qn(f"w:{name}") for name in path.split("/")))


def whole_number(text: str | None, default: int = 0) -> int:
    return int(text) if text and re.fullmatch(r"-?[0-9]{1,6}", text) else default


def format_number(number: int, number_format: str | None) -> str:
    if number_format in ("lowerLetter", "upperLetter") and number > 0:
        repeats, index = divmod(number - 1, len(ascii_lowercase))
        text = ascii_lowercase[index] * min(repeats + 1, 5)
    elif number_format in ("lowerRoman", "upperRoman") and 0 < number < 400:
        text = ""
        for size, numeral in (*_ROMAN, (1, "i")):
            count, number = divmod(number, size)
            text += numeral * count
    else:
        return str(number)
    return text.upper() if number_format.startswith("upper") else text


class Numbering:
    """Counts the paragraphs of each list, which must be given to it in the document's order."""

    def __init__(self, root: Any) -> None:
        self._lists: dict[str, Any] = {}
        self._definitions: dict[str, Any] = {}
        if root is not None:
            self._lists = {num.get(qn("w:numId")): num for num in root.findall(qn("w:num"))}
            self._definitions = {
                definition.get(qn("w:abstractNumId")): definition
                for definition in root.findall(qn("w:abstractNum"))
            }
        self._counts: dict[str | None, dict[int, int]] = {}
        self._restarted: set[tuple[str, int]] = set()

    def level(self, list_id: str | None, depth: int) -> Any:
        """Return the element that defines one level of a list, if there is one."""
        own = find(self._override(list_id, depth), "lvl")
        definition = self._definitions.get(self._definition_id(list_id) or "")
        return own if own is not None else _at_depth(definition, "w:lvl", depth)

    def next_label(self, list_id: str, depth: int) -> str:
        level = self.level(list_id, depth)
        if level is None or value_of(level, "numFmt") == "none":
            return ""
        if value_of(level, "numFmt") == "bullet":
            return "•"
        # Lists that share a definition continue one another, unless they say where to start.
        counts = self._counts.setdefault(self._definition_id(list_id), {})
        restart = value_of(self._override(list_id, depth), "startOverride")
        if restart and (list_id, depth) not in self._restarted:
            self._restarted.add((list_id, depth))
            counts[depth] = whole_number(restart, 1)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else self._start(list_id, depth)
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]

        def write(match: re.Match[str]) -> str:
            shown = int(match[1]) - 1
            number = counts.setdefault(shown, self._start(list_id, shown))
            is_legal = find(level, "isLgl") is not None
            number_format = value_of(self.level(list_id, shown), "numFmt")
            return format_number(number, None if is_legal else number_format)

        return re.sub(r"%([1-9])", write, value_of(level, "lvlText") or "")

    def _start(self, list_id: str, depth: int) -> int:
        return whole_number(value_of(self.level(list_id, depth), "start"), 1)

    def _definition_id(self, list_id: str | None) -> str | None:
        return value_of(self._lists.get(list_id or ""), "abstractNumId")

    def _override(self, list_id: str | None, depth: int) -> Any:
        return _at_depth(self._lists.get(list_id or ""), "w:lvlOverride", depth)


def _at_depth(parent: Any, tag: str, depth: int) -> Any:
    children = [] if parent is None else parent.findall(qn(tag))
    return next((child for child in children if child.get(qn("w:ilvl")) == str(depth)), None)
