"""An HTML document as a sequence of pieces, any run of which makes a document of its own.

A piece is a table row, a list item, or any other child of the body or of an element marked
`data-splittable`. An element marked `data-every-page` is left out of the sequence. The document
must have a head and a body, and write its end tags.

Pieces are kept as text, because a parsed tree of a long invoice takes hundreds of megabytes.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from html.parser import HTMLParser

CONTAINERS = {"html", "body", "table", "tbody", "tfoot", "ol", "ul"}
# Every part of a divided container needs these.
HEADINGS = {"head", "colgroup", "thead"}
WITHOUT_END_TAG = {"br", "hr", "img"}
ID_PREFIX = "piece-"
# About half a page. Keeping more rows than this together could leave most of a page empty.
MAX_ROWS_KEPT_TOGETHER = 25


@dataclass(slots=True, eq=False)
class Container:
    """Represents an element, such as a table, whose children may go to different excerpts."""

    tag: str
    attributes: dict[str, str]
    first_piece: int
    piece_count: int = 0
    headings: str = ""

    def opening(self, start: int = 0) -> str:
        """Return its start tag and headings, for an excerpt that begins at piece `start`."""
        attributes = dict(self.attributes)
        styles = [attributes["style"]] if "style" in attributes else []
        if self.tag == "tbody" and self.piece_count > MAX_ROWS_KEPT_TOGETHER:
            styles.append("break-inside: auto")
        if start > self.first_piece:
            attributes["data-continued"] = ""
            styles.append("break-before: auto; margin-top: 0; padding-top: 0")
            if self.tag == "ol":
                styles.append(f"counter-reset: list-item {start - self.first_piece}")
        if styles:
            attributes["style"] = "; ".join(styles)
        return _start_tag(self.tag, attributes) + self.headings


@dataclass(frozen=True, slots=True)
class Piece:
    html: str
    characters: int
    # These enclose the piece, and are listed from the root inward.
    containers: tuple[Container, ...]


class Flow:
    """Splits a document into pieces, and puts any run of them together again."""

    def __init__(self, html: str) -> None:
        splitter = _Splitter(html)
        splitter.feed(html)
        splitter.close()
        if splitter.element:
            raise ValueError(f"A <{splitter.element.tag}> has no end tag.")
        self.pieces = splitter.pieces
        self._every_page = "".join(splitter.every_page)

    def excerpt(self, start: int, stop: int) -> str:
        """Return these pieces as HTML. A container that began earlier gets `data-continued`."""
        parts = ["<!doctype html>"]
        opened: list[Container] = []
        for piece in self.pieces[start:stop]:
            while opened and opened[-1] not in piece.containers:
                parts.append(f"</{opened.pop().tag}>")
            for container in piece.containers[len(opened) :]:
                parts.append(container.opening(start))
                opened.append(container)
            parts.append(piece.html)
        parts.extend(f"</{container.tag}>" for container in reversed(opened))
        return "".join(parts)

    def blank_pages(self, count: int) -> str:
        """Return HTML for pages that hold only the elements marked `data-every-page`."""
        root, body = self.pieces[0].containers[:2]
        first = '<div style="height: 1px"></div>'
        rest = '<div style="height: 1px; break-before: page"></div>' * (count - 1)
        content = self._every_page + first + rest
        return f"<!doctype html>{root.opening()}{body.opening()}{content}</body></html>"


def piece_numbers(ids: Iterable[str]) -> list[int]:
    """Return the positions in `Flow.pieces` of the pieces among these element ids."""
    return [int(name.removeprefix(ID_PREFIX)) for name in ids if name.startswith(ID_PREFIX)]


@dataclass
class _OpenElement:
    tag: str
    attributes: dict[str, str]
    content_start: int
    # This counts the open elements that have the same tag, including this one.
    depth: int = 1
    characters: int = 0


class _Splitter(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.html = html
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", html))]
        self.containers: tuple[Container, ...] = ()
        self.element: _OpenElement | None = None
        self.pieces: list[Piece] = []
        self.every_page: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.element:
            if tag == self.element.tag:
                self.element.depth += 1
            return
        attributes = {name: value or "" for name, value in attrs}
        if tag in CONTAINERS or "data-splittable" in attributes:
            self.containers += (Container(tag, attributes, first_piece=len(self.pieces)),)
            return
        content_start = self._offset() + len(self.get_starttag_text() or "")
        element = _OpenElement(tag, attributes, content_start)
        if tag in WITHOUT_END_TAG:
            self._add_element(element, "")
        else:
            self.element = element

    def handle_endtag(self, tag: str) -> None:
        if element := self.element:
            if tag == element.tag:
                element.depth -= 1
            if element.depth == 0:
                content = self.html[element.content_start : self._offset()]
                self._add_element(element, f"{content}</{tag}>")
                self.element = None
        elif self.containers and tag == self.containers[-1].tag:
            closed = self.containers[-1]
            closed.piece_count = len(self.pieces) - closed.first_piece
            self.containers = self.containers[:-1]
        elif tag not in WITHOUT_END_TAG:
            raise ValueError(f"The </{tag}> on line {self.getpos()[0]} closes no element.")

    def handle_data(self, data: str) -> None:
        if self.element:
            self.element.characters += len(data)
        elif data.strip():
            raise ValueError(f"The text on line {self.getpos()[0]} needs an element of its own.")

    def _add_element(self, element: _OpenElement, rest: str) -> None:
        """Record a finished element, given all of its HTML that follows the start tag."""
        if element.tag in HEADINGS:
            self.containers[-1].headings += _start_tag(element.tag, element.attributes) + rest
        elif "data-every-page" in element.attributes:
            self.every_page.append(_start_tag(element.tag, element.attributes) + rest)
        else:
            attributes = element.attributes | {"id": f"{ID_PREFIX}{len(self.pieces)}"}
            html = _start_tag(element.tag, attributes) + rest
            self.pieces.append(Piece(html, element.characters, self.containers))

    def _offset(self) -> int:
        """Return the position in the HTML of the tag that is being handled."""
        line, column = self.getpos()
        return self.line_starts[line - 1] + column


def _start_tag(tag: str, attributes: dict[str, str]) -> str:
    pairs = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{pairs}>"
