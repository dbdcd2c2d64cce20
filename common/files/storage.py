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
from common.files.staging import StagedFile, pending_checksum
from common.tenancy import current_scope


class StoredFileMissing(Refused):
    """A file that the database refers to is not in storage."""


@dataclass(frozen=True)
class StoredFile:
    name: str
    sha256: str


class _LargeFile(File):
    DEFAULT_CHUNK_SIZE = 8 << 20


class _MovableFile(_LargeFile):
    """Django's storage moves a file that has a `temporary_file_path`, and does not copy it."""

    def temporary_file_path(self) -> str:
        return str(self.name)


def store(content: IO[bytes], *, folder: str, suffix: str) -> StoredFile:
    """Store the content in one of the carrier's folders, and return its name and checksum."""
    name = start_storing(content, folder=folder, suffix=suffix)
    return StoredFile(name, finish_storing(name))


def start_storing(content: IO[bytes], *, folder: str, suffix: str) -> str:
    """Copy the content into storage and return its name. Call `finish_storing` to make it safe."""
    content.seek(0)
    file = _MovableFile(content) if isinstance(content, StagedFile) else _LargeFile(content)
    return _save(file, folder, suffix)


def store_temporary_file(path: Path, *, folder: str) -> StoredFile:
    """Store a file by moving it if possible, so it may be gone from `path` afterwards."""
    with path.open("rb") as content:
        name = _save(_MovableFile(content), folder, path.suffix)
    return StoredFile(name, finish_storing(name))


def _save(content: File, folder: str, suffix: str) -> str:
    """Save under a random name, so that nothing that a user typed goes into a path."""
    name = f"{_folder_path(folder)}{bucket.file_name_prefix()}{uuid.uuid4().hex}{suffix}"
    with _removed_on_failure(name), _reporting_disk_errors():
        return default_storage.save(name, content)


@contextmanager
def _removed_on_failure(name: str) -> Iterator[None]:
    """Delete the local file if storing fails, so that retries do not fill the disk."""
    try:
        yield
    except Unavailable:
        with suppress(OSError):
            default_storage.delete(name)
        raise


def _folder_path(folder: str) -> str:
    return f"carriers/{current_scope().carrier_id}/{folder}/"


def list_stored_before(cutoff: datetime, *, folder: str) -> set[str]:
    """Return the names of the carrier's older files in a folder, even if nothing refers to them.

    In a bucket, these are only the files that this installation is known to have stored.
    """
    prefix = _folder_path(folder)
    if bucket.is_enabled():
        files = bucket.list_files(prefix + bucket.file_name_prefix())
    else:
        paths = Path(default_storage.path(prefix)).glob("*")
        files = ((prefix + path.name, path.stat().st_mtime) for path in paths)
    return {name for name, stored_at in files if stored_at < cutoff.timestamp()}


@contextmanager
def _reporting_disk_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Unavailable(f"The file storage failed: {error.strerror or error}.") from error


def finish_storing(name: str) -> str:
    """Wait until the file would survive a power failure, and return its checksum."""
    with local_path(name).open("rb") as file, ThreadPoolExecutor(1) as executor:
        sha256 = pending_checksum(file.fileno())
        if sha256 is None:
            sha256 = executor.submit(checksum, name)
        if bucket.is_enabled():
            with _removed_on_failure(name):
                bucket.upload(name, local_path(name))
        else:
            with _reporting_disk_errors():
                os.fsync(file.fileno())
                flush_to_disk(local_path(name).parent)
        return sha256.result()


def flush_to_disk(path: Path) -> None:
    """Flush a file or folder to disk. A new file is safe only once its folder is flushed too."""
    handle = os.open(path, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def restore_file(name: str, content: IO[bytes]) -> None:
    """Store a file from a backup under its original name."""
    if not re.fullmatch(r"carriers/[0-9]+/[a-z-]+/\w+\.\w+", name):
        raise Refused(f"“{name}” is not the name of a stored file.")
    if bucket.is_enabled():
        bucket.prepare_for_restore()
    default_storage.delete(name)
    with _reporting_disk_errors():
        default_storage.save(name, _LargeFile(content))
    finish_storing(name)


def add_to_zip(zipped: ZipFile, name: str) -> bool:
    """Add a stored file to the zip under `files/`, and return whether the file exists."""
    if path := _find_local_copy(name):
        is_compressed = name.endswith((".parquet", ".pdf", ".zip"))
        compression = ZIP_STORED if is_compressed else ZIP_DEFLATED
        zipped.write(path, f"files/{name}", compression, compresslevel=1)
    return path is not None


def delete(name: str) -> None:
    if bucket.is_enabled():
        bucket.delete(name)
    with _reporting_disk_errors():
        default_storage.delete(name)


def check_health() -> None:
    """Raise `Unavailable` unless files can be stored."""
    if bucket.is_enabled():
        bucket.check_health()
    root = Path(default_storage.path(""))
    with _reporting_disk_errors():
        root.mkdir(mode=0o700, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()


def checksum(name: str) -> str:
    digest = hashlib.sha256()
    with local_path(name).open("rb") as content:
        # Blocks are large, because each must wait for the threads that are reading calls.
        while block := content.read(_LargeFile.DEFAULT_CHUNK_SIZE):
            digest.update(block)
    return digest.hexdigest()


def _find_local_copy(name: str) -> Path | None:
    """Return the file's path, first downloading it if it is only in the bucket, or None."""
    path = Path(default_storage.path(name))
    if bucket.is_enabled():
        try:
            os.utime(path)
        except FileNotFoundError:
            try:
                bucket.download(name, path)
            except FileNotFoundError:
                # S3 gives the same error if the whole bucket is missing, which may be temporary.
                bucket.check_health()
    return path if path.is_file() else None


def local_path(name: str) -> Path:
    """Return a path on this machine from which a stored file can be read."""
    if path := _find_local_copy(name):
        return path
    raise StoredFileMissing(f"The stored file {name} is missing. Restore it from a backup.")


def find_damage(name: str, sha256: str) -> str:
    """Return what is wrong with a stored file, as words to follow its name, or an empty string."""
    try:
        actual = bucket.checksum(name) if bucket.is_enabled() else checksum(name)
    except (FileNotFoundError, StoredFileMissing):
        return "is missing"
    return "" if actual == sha256 else "has been altered"
