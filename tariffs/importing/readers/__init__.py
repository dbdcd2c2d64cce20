"""Tells the kind of a file from its content, and reads it into pages of lines."""

from pathlib import Path

from common.errors import Refused
from tariffs.importing.source import MAX_LINES, Progress, SourceDocument, check_page_count

MAX_BYTES = 50 << 20
_OLD_WORD_SIGNATURES = (b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\xffWPC")
_IMAGE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")


def detect_kind(head: bytes, size: int) -> str:
    """Return "word", "pdf" or "text" for a file that begins with these bytes, or refuse it."""
    if not size:
        raise Refused("The file is empty.", field="file")
    if size > MAX_BYTES:
        raise Refused(f"The file is larger than {MAX_BYTES >> 20} MB.", field="file")
    if head.startswith(_OLD_WORD_SIGNATURES):
        raise Refused(
            "This is an older word processor file, or one with a password. Open it, and save it "
            "as a .docx file with no password.",
            field="file",
        )
    if head.startswith(_IMAGE_SIGNATURES):
        raise Refused("This is a picture. Upload the Word file or a PDF.", field="file")
    if head.startswith(b"PK\x03\x04"):
        return "word"
    # PDF readers allow a few bytes before the signature.
    return "pdf" if b"%PDF-" in head[:1024] else "text"


def read_source(path: Path, progress: Progress) -> SourceDocument:
    with path.open("rb") as file:
        kind = detect_kind(file.read(1024), path.stat().st_size)
    # Each library is slow to import, so only the one that is needed is imported.
    if kind == "word":
        from tariffs.importing.readers.word import read_word

        document = read_word(path)
    elif kind == "pdf":
        from tariffs.importing.readers.pdf import read_pdf

        document = read_pdf(path, progress)
    else:
        from tariffs.importing.readers.plain_text import read_plain_text

        document = read_plain_text(path)
    check_page_count(len(document.pages))
    line_count = sum(len(page.body) for page in document.pages)
    if line_count > MAX_LINES:
        raise Refused(f"The document has more than {MAX_LINES:,} lines, which is the limit.")
    if not line_count:
        raise Refused("The document has no text.")
    return document
