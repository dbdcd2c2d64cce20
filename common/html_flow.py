"""An HTML document as a sequence of pieces, any run of which makes a document of its own.

A piece is a table row, a list item, or any other child of the body or of an element marked
`data-splittable`. An element of the body marked `data-every-page` is left out of the sequence.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

import tinyhtml5

CONTAINERS = {"body", "table", "tbody", "tfoot", "ol", "ul"}
# Every part of a divided table needs these.
TABLE_HEADINGS = {"colgroup", "thead"}
ID_PREFIX = "piece-"
# About half a page. Keeping more rows than this together could leave most of a page empty.
MAX_ROWS_KEPT_TOGETHER = 25


@dataclass(frozen=True)
class Piece:
    element: Element
    # From the body inward.
    ancestors: tuple[Element, ...]

    @property
    def characters(self) -> int:
        return sum(len(text) for text in self.element.itertext())


class Flow:
    def __init__(self, html: str) -> None:
        self._root = tinyhtml5.parse(html, namespace_html_elements=False)
        body = self._root.find("body")
        self._every_page = body.findall("*[@data-every-page]")
        for element in self._every_page:
            body.remove(element)
        for group in body.iter("tbody"):
            if len(group) > MAX_ROWS_KEPT_TOGETHER:
                _add_style(group, "break-inside: auto")

        self.pieces = list(_pieces(body, ()))
        self._first_piece: dict[Element, int] = {}
        for number, piece in enumerate(self.pieces):
            piece.element.set("id", f"{ID_PREFIX}{number}")
            for ancestor in piece.ancestors:
                self._first_piece.setdefault(ancestor, number)

    def excerpt(self, start: int, stop: int) -> str:
        """Return these pieces as HTML. A container that began earlier gets `data-continued`."""
        root = self._new_root()
        copies: dict[Element, Element] = {}
        for piece in self.pieces[start:stop]:
            parent = root
            for ancestor in piece.ancestors:
                if ancestor not in copies:
                    copies[ancestor] = self._reopen(ancestor, start)
                    parent.append(copies[ancestor])
                parent = copies[ancestor]
            parent.append(piece.element)
        return _as_html(root)

    def blank_pages(self, count: int) -> str:
        """Return HTML for pages that hold only the elements marked `data-every-page`."""
        root = self._new_root()
        body = SubElement(root, "body")
        body.extend(self._every_page)
        SubElement(body, "div", style="height: 1px")
        for _ in range(count - 1):
            SubElement(body, "div", style="height: 1px; break-before: page")
        return _as_html(root)

    def _new_root(self) -> Element:
        root = Element("html", self._root.attrib)
        root.append(self._root.find("head"))
        return root

    def _reopen(self, container: Element, start: int) -> Element:
        copy = Element(container.tag, container.attrib)
        copy.extend(child for child in container if child.tag in TABLE_HEADINGS)
        printed = start - self._first_piece[container]
        if printed > 0:
            copy.set("data-continued", "")
            _add_style(copy, "break-before: auto; margin-top: 0; padding-top: 0")
            if container.tag == "ol":
                _add_style(copy, f"counter-reset: list-item {printed}")
        return copy


def piece_numbers(ids: Iterable[str]) -> list[int]:
    """Return the positions in `Flow.pieces` of the pieces among these element ids."""
    return [int(each.removeprefix(ID_PREFIX)) for each in ids if each.startswith(ID_PREFIX)]


def _pieces(element: Element, ancestors: tuple[Element, ...]) -> Iterator[Piece]:
    children = [
        child
        for child in element
        # A comment's tag is not a string.
        if isinstance(child.tag, str) and child.tag not in TABLE_HEADINGS
    ]
    if children and _is_splittable(element):
        inner = (*ancestors, element)
        for child in children:
            yield from _pieces(child, inner)
    else:
        yield Piece(element, ancestors)


def _is_splittable(element: Element) -> bool:
    if element.tag not in CONTAINERS and "data-splittable" not in element.attrib:
        return False
    # Text between the children would belong to no piece, and be lost.
    texts = [element.text, *(child.tail for child in element)]
    return not any(text and text.strip() for text in texts)


def _add_style(element: Element, declarations: str) -> None:
    element.set("style", f"{element.get('style', '')}; {declarations}".lstrip("; "))


def _as_html(root: Element) -> str:
    return "<!doctype html>" + tostring(root, encoding="unicode", method="html")
