"""A carrier's files, kept through Django's storage API with a checksum each.

With a bucket, that storage is only this machine's cache of it.
"""

import hashlib
import os
import re
import tempfile
import uuid
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.core.files import File
from django.core.files.storage import default_storage

from common.errors import Refused, Unavailable
from common.files import bucket
from common.files.staging import Staged, checksum_begun
from common.tenancy import current


class Missing(Refused):
    pass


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
    name = f"{_prefix(folder)}{bucket.name_mark()}{uuid.uuid4().hex}{suffix}"
    with _removed_on_failure(name), _writing():
        return default_storage.save(name, content)


@contextmanager
def _removed_on_failure(name: str) -> Iterator[None]:
    """Work that is tried again must not fill the disk with a copy from each attempt."""
    try:
        yield
    except Unavailable:
        with suppress(OSError):
            default_storage.delete(name)
        raise


def _prefix(folder: str) -> str:
    return f"carriers/{current().carrier_id}/{folder}/"


def stored_before(moment: datetime, *, folder: str) -> set[str]:
    """The names of the carrier's files there, whether or not anything refers to them.

    In a bucket, these are only the files that this installation is known to have stored.
    """
    prefix = _prefix(folder)
    local = (
        (prefix + p.name, p.stat().st_mtime) for p in Path(default_storage.path(prefix)).glob("*")
    )
    files = bucket.listed(prefix + bucket.name_mark()) if bucket.in_use() else local
    return {name for name, stored_at in files if stored_at < moment.timestamp()}


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Unavailable(f"The file storage failed: {error.strerror or error}.") from error


def settle(name: str) -> str:
    """Waits until the file would survive a power cut, and returns its checksum."""
    with local_path(name).open("rb") as written, ThreadPoolExecutor(1) as beside:
        summed = checksum_begun(written.fileno()) or beside.submit(checksum, name)
        if bucket.in_use():
            with _removed_on_failure(name):
                bucket.put(name, local_path(name))
        else:
            with _writing():
                os.fsync(written.fileno())
                flush(local_path(name).parent)
        return summed.result()


def flush(path: Path) -> None:
    """A new file is safe only once its folder has been flushed too."""
    handle = os.open(path, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def put_back(name: str, content: IO[bytes]) -> None:
    """From a backup, under the name that it had."""
    if not re.fullmatch(r"carriers/[0-9]+/[a-z-]+/\w+\.\w+", name):
        raise Refused(f"“{name}” is not the name of a stored file.")
    if bucket.in_use():
        bucket.prepare_for_restore()
    default_storage.delete(name)
    with _writing():
        default_storage.save(name, _Large(content))
    settle(name)


def add_to_zip(zipped: ZipFile, name: str) -> bool:
    """Under `files/`. Returns whether it exists."""
    if path := _found(name):
        how = ZIP_STORED if name.endswith((".parquet", ".pdf", ".zip")) else ZIP_DEFLATED
        zipped.write(path, f"files/{name}", how, compresslevel=1)
    return path is not None


def delete(name: str) -> None:
    if bucket.in_use():
        bucket.delete(name)
    with _writing():
        default_storage.delete(name)


def check() -> None:
    if bucket.in_use():
        bucket.check()
    root = Path(default_storage.path(""))
    with _writing():
        root.mkdir(mode=0o700, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()


def checksum(name: str) -> str:
    digest = hashlib.sha256()
    with local_path(name).open("rb") as content:
        # Large blocks, as each waits its turn with the threads that are reading calls.
        while block := content.read(_Large.DEFAULT_CHUNK_SIZE):
            digest.update(block)
    return digest.hexdigest()


def _found(name: str) -> Path | None:
    path = Path(default_storage.path(name))
    if bucket.in_use():
        try:
            os.utime(path)
        except FileNotFoundError:
            try:
                bucket.fetch(name, path)
            except FileNotFoundError:
                # The answer is the same when the whole bucket is out of reach, which may pass.
                bucket.check()
    return path if path.is_file() else None


def local_path(name: str) -> Path:
    if path := _found(name):
        return path
    raise Missing(f"The stored file {name} is missing. Restore it from a backup.")


def damage(name: str, sha256: str) -> str:
    """What is wrong with a stored file, or nothing."""
    try:
        found = bucket.checksum(name) if bucket.in_use() else checksum(name)
    except (FileNotFoundError, Missing):
        return "is missing"
    return "" if found == sha256 else "has been altered"
