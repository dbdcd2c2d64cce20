"""A carrier's files, kept through Django's storage API with a checksum each."""

import hashlib
import os
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage

from common.errors import Refused
from common.files.staging import Staged, checksum_begun
from common.tenancy import current


@dataclass(frozen=True)
class Stored:
    name: str
    sha256: str


class _Large(File):
    DEFAULT_CHUNK_SIZE = 8 << 20


class _Scratch(_Large):
    """Django moves such a file into a folder, rather than copy it."""

    def temporary_file_path(self) -> str:
        return str(self.name)


def keep(content: IO[bytes], *, folder: str, suffix: str) -> Stored:
    name = copy_in(content, folder=folder, suffix=suffix)
    return Stored(name, settle(name))


def copy_in(content: IO[bytes], *, folder: str, suffix: str) -> str:
    """The first half of `keep`. The file is not safe until it is settled."""
    content.seek(0)
    return _save((_Scratch if isinstance(content, Staged) else _Large)(content), folder, suffix)


def keep_scratch_file(path: Path, *, folder: str) -> Stored:
    """The file may be gone from `path` afterwards."""
    with path.open("rb") as content:
        name = _save(_Scratch(content), folder, path.suffix)
    return Stored(name, settle(name))


def _save(content: File, folder: str, suffix: str) -> str:
    """The stored name is ours alone: nothing that a user typed goes into a path."""
    name = f"carriers/{current().carrier_id}/{folder}/{uuid.uuid4().hex}{suffix}"
    return default_storage.save(name, content)


def settle(name: str) -> str:
    """Waits until the file would survive a power cut, and returns its checksum."""
    with local_path(name).open("rb") as written, ThreadPoolExecutor(1) as beside:
        summed = checksum_begun(written.fileno()) or beside.submit(checksum, name)
        os.fsync(written.fileno())
        return summed.result()


def checksum(name: str) -> str:
    digest = hashlib.sha256()
    with local_path(name).open("rb") as content:
        # Large blocks, as each waits its turn with the threads that are reading calls.
        while block := content.read(_Large.DEFAULT_CHUNK_SIZE):
            digest.update(block)
    return digest.hexdigest()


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
