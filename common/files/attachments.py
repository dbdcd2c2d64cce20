"""Documents that people attach. They are only ever served as downloads."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.http import FileResponse

from common.errors import Refused
from common.files import storage

MAX_BYTES = 20 << 20
MAX_FILES = 10
MAX_NAME_LENGTH = 120

_ZIP_SIGNATURE = b"PK\x03\x04"
# A file with each extension must begin with these bytes. Text may begin with anything.
SIGNATURES = {
    "pdf": b"%PDF",
    "png": b"\x89PNG",
    "jpg": b"\xff\xd8\xff",
    "jpeg": b"\xff\xd8\xff",
    "xlsx": _ZIP_SIGNATURE,
    "docx": _ZIP_SIGNATURE,
    "zip": _ZIP_SIGNATURE,
    "xls": b"\xd0\xcf\x11\xe0",
    "csv": b"",
    "txt": b"",
}
LIMITS_TEXT = f"Up to {MAX_FILES} files of {MAX_BYTES >> 20} MB each: {', '.join(SIGNATURES)}."


def validate_uploads(uploads: Sequence[Any]) -> None:
    """Refuse too many files, or any file that is empty, too large or of the wrong type."""
    if len(uploads) > MAX_FILES:
        raise Refused(f"That is too many files. {LIMITS_TEXT}", field="documents")
    for upload in uploads:
        if problem := _find_problem(upload):
            raise Refused(f"{_clean_name(upload)} {problem}. {LIMITS_TEXT}", field="documents")


def store_upload(upload: Any) -> dict[str, Any]:
    """Store an upload that has been validated, and return the fields of its `Attachment`."""
    stored = storage.store(upload, folder="documents", suffix=".attached")
    return {
        "name": _clean_name(upload),
        "size": upload.size,
        "stored_name": stored.name,
        "sha256": stored.sha256,
    }


def download(stored_name: str, name: str) -> FileResponse:
    content = storage.local_path(stored_name).open("rb")
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="application/octet-stream"
    )


def _clean_name(upload: Any) -> str:
    """Return the file's name without folders or control characters, keeping the end if long."""
    printable = "".join(char for char in PurePath(upload.name).name if char.isprintable())
    return printable[-MAX_NAME_LENGTH:]


def _find_problem(upload: Any) -> str:
    """Return what is wrong with the file, as words to follow its name, or an empty string."""
    extension = _clean_name(upload).rpartition(".")[2].lower()
    if extension not in SIGNATURES:
        return "is not a kind of file that can be attached"
    if upload.size == 0:
        return "is empty"
    if upload.size > MAX_BYTES:
        return "is too large"
    upload.seek(0)
    head = upload.read(1024)
    signature = SIGNATURES[extension]
    # PDF readers allow a few bytes before the signature.
    has_signature = signature in head if extension == "pdf" else head.startswith(signature)
    return "" if has_signature else f"is not the {extension} file that its name says"
