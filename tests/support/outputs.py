"""Reads the PDFs, emails and downloads that the product sends out."""

import csv
import email
import email.policy
import io

from pypdf import PdfReader


def pages_of(pdf):
    return [_text(page) for page in PdfReader(io.BytesIO(pdf)).pages]


def face_of(pdf):
    """Return the text of the first page only, because reading the others takes time."""
    return _text(PdfReader(io.BytesIO(pdf)).pages[0])


def page_count(pdf):
    return len(PdfReader(io.BytesIO(pdf)).pages)


def _text(page):
    return " ".join(page.extract_text().split())


def mail_in(folder):
    return [
        email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        for path in sorted(folder.glob("*.eml"))
    ]


def rows_of(download):
    text = b"".join(download.streaming_content).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))
