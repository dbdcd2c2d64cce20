"""Documents that people attach. They are only ever served as downloads."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.http import FileResponse

from common.errors import Refused
from common.files import storage

MAX_BYTES, MAX_FILES = 20 << 20, 10
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# How each kind of file begins. Text may begin with anything.
OPENINGS = {
    **{"pdf": b"%PDF", "png": b"\x89PNG", "jpg": b"\xff\xd8\xff", "jpeg": b"\xff\xd8\xff"},
    **{"xlsx": _ZIP, "docx": _ZIP, "zip": _ZIP, "xls": _OLE, "csv": b"", "txt": b""},
}
LIMITS = f"Up to {MAX_FILES} files of {MAX_BYTES >> 20} MB each: {', '.join(OPENINGS)}."


def name_of(upload: Any) -> str:
    return "".join(filter(str.isprintable, PurePath(upload.name).name))[-120:]


def check(uploads: Sequence[Any]) -> None:
    if len(uploads) > MAX_FILES:
        raise Refused(f"That is too many files. {LIMITS}", field="documents")
    for upload in uploads:
        if fault := _fault(upload):
            raise Refused(f"{name_of(upload)} {fault}. {LIMITS}", field="documents")


def _fault(upload: Any) -> str:
    kind = name_of(upload).rpartition(".")[2].lower()
    if kind not in OPENINGS:
        return "is not a kind of file that can be attached"
    if not 0 < upload.size <= MAX_BYTES:
        return "is too large" if upload.size else "is empty"
    upload.seek(0)
    head = upload.read(1024)
    # Readers of PDF allow a few bytes before its mark.
    is_as_named = OPENINGS[kind] in head if kind == "pdf" else head.startswith(OPENINGS[kind])
    return "" if is_as_named else f"is not the {kind} file that its name says"


def keep(upload: Any) -> dict[str, Any]:
    """The fields of an `Attachment`. It must have passed `check`."""
    kept = storage.keep(upload, folder="documents", suffix=".attached")
    about = {"name": name_of(upload), "size": upload.size}
    return {**about, "stored_name": kept.name, "sha256": kept.sha256}


def download(stored_name: str, name: str) -> FileResponse:
    content = storage.local_path(stored_name).open("rb")
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="application/octet-stream"
    )
