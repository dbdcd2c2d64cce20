"""Follows a document's outline, to say which headings and which citation a paragraph is under."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tariffs.importing.pages import ReadPage
from tariffs.models import Paragraph

MAX_HEADING_WORDS = 14
MAX_CITATION_LENGTH = 20


@dataclass(frozen=True)
class Placed:
    page: ReadPage
    index: int
    # These are the numbered headings above the paragraph, the nearest first.
    headings: list[str]
    citation: str

    @property
    def paragraph(self) -> Paragraph:
        return self.page.paragraphs[self.index]


def is_heading(paragraph: Paragraph) -> bool:
    words = paragraph.text.split()
    is_sentence = len(words) > 6 and paragraph.text.endswith(".")
    return len(words) <= MAX_HEADING_WORDS and not is_sentence


def without_continued(text: str) -> str:
    return re.sub(r"[,\s]*\(cont[^)]*\)", "", " ".join(text.split()), flags=re.IGNORECASE)


def _kind_of(label: str) -> str:
    """Return a pattern that is the same for the labels of one level, such as "9.9" or "(a)"."""
    return re.sub(r"[a-z]+", "a", re.sub(r"[A-Z]+", "A", re.sub(r"\d+", "9", label.rstrip("."))))


def walk(pages: Sequence[ReadPage]) -> Iterator[Placed]:
    # Each entry has a label, and its paragraph's text if that is a heading.
    stack: list[tuple[str, str]] = []
    for page in pages:
        for index, paragraph in enumerate(page.paragraphs):
            label = paragraph.section
            is_numbered = label[-1:].isalnum() or label.endswith((".", ")"))
            is_numbered = is_numbered and paragraph.style != Paragraph.Style.FOOTNOTE
            if is_numbered:
                stack = _leave_levels(stack, label)
            headings = [text for _, text in reversed(stack) if text]
            if is_numbered:
                is_title = is_heading(paragraph) and "$" not in paragraph.text
                stack.append((label, without_continued(paragraph.text) if is_title else ""))
            yield Placed(page, index, headings, _cite([label for label, _ in stack]))


def _is_dotted(label: str) -> bool:
    return re.match(r"\d+\.\d", label) is not None


def _leave_levels(stack: list[tuple[str, str]], label: str) -> list[tuple[str, str]]:
    if _is_dotted(label):
        return [
            entry
            for entry in stack
            if _is_dotted(entry[0])
            and label.startswith(f"{entry[0].rstrip('.')}.")
            and label != entry[0]
        ]
    kinds = [_kind_of(other) for other, _ in stack]
    return stack[: kinds.index(_kind_of(label))] if _kind_of(label) in kinds else stack


def _cite(labels: Sequence[str]) -> str:
    citation = ""
    for label in labels:
        part = label.rstrip(".")
        if _is_dotted(label) or not citation:
            citation = part
        else:
            citation += part if part.startswith("(") else f".{part.rstrip(')')}"
    return citation[:MAX_CITATION_LENGTH]
