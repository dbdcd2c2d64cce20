"""A carrier's files, kept through Django's storage API with a checksum each."""

import hashlib
import os
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage

from common.errors import Refused
from common.tenancy import current


@dataclass(frozen=True)
class Stored:
    name: str
    sha256: str


def keep(content: IO[bytes], *, folder: str, suffix: str) -> Stored:
    """The stored name is ours alone: nothing that a user typed goes into a path."""
    content.seek(0)
    name = default_storage.save(
        f"carriers/{current().carrier_id}/{folder}/{uuid.uuid4().hex}{suffix}", File(content)
    )
    # The row that names this file is about to be committed, so the file must survive a power cut.
    with local_path(name).open("rb") as written:
        os.fsync(written.fileno())
    return Stored(name, checksum(name))


def keep_file(path: Path, *, folder: str) -> Stored:
    with path.open("rb") as content:
        return keep(content, folder=folder, suffix=path.suffix)


def checksum(name: str) -> str:
    with local_path(name).open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def local_path(name: str) -> Path:
    path = Path(default_storage.path(name))
    if not path.is_file():
        raise Refused(f"The stored file {name} is missing. Restore it from a backup.")
    return path


def damage(name: str, sha256: str) -> str:
    """What is wrong with a stored file, or nothing."""
    if not default_storage.exists(name):
        return "is missing"
    return "" if checksum(name) == sha256 else "has been altered"
