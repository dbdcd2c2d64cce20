"""Copying and hashing a large file while a command is still starting. This needs no Django."""

import fcntl
import hashlib
import io
import mmap
import os
import shutil
import tempfile
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

# Blocks are large, because each must wait for the thread that is starting the command.
HASH_BLOCK_SIZE = 32 << 20
# The key is the device and inode, which a copy keeps when it is moved into storage.
_checksums: dict[tuple[int, int], Future[str]] = {}


class StagedFile(io.FileIO):
    """A complete copy of a file, which storage may move into place without copying it again."""


@contextmanager
def stage_file(source: Path, folder: Path) -> Iterator[Future[StagedFile]]:
    """Copy the file into the folder in the background, and yield a future for the copy."""
    folder.mkdir(mode=0o700, exist_ok=True)
    _remove_abandoned(folder)
    descriptor, name = tempfile.mkstemp(dir=folder)
    fcntl.flock(descriptor, fcntl.LOCK_EX)
    try:
        with ThreadPoolExecutor(1) as executor:
            copied = executor.submit(lambda: StagedFile(shutil.copyfile(source, name)))
            _checksums[_file_identity(descriptor)] = executor.submit(_checksum, descriptor)
            yield copied
    finally:
        _checksums.pop(_file_identity(descriptor), None)
        Path(name).unlink(missing_ok=True)
        os.close(descriptor)


def pending_checksum(descriptor: int) -> Future[str] | None:
    """Return the future SHA-256 of an open file if it was staged, and otherwise None."""
    return _checksums.get(_file_identity(descriptor))


def _file_identity(descriptor: int) -> tuple[int, int]:
    status = os.fstat(descriptor)
    return status.st_dev, status.st_ino


def _checksum(descriptor: int) -> str:
    digest = hashlib.sha256()
    size = os.fstat(descriptor).st_size
    for start in range(0, size, HASH_BLOCK_SIZE):
        length = min(HASH_BLOCK_SIZE, size - start)
        with mmap.mmap(descriptor, length, offset=start, access=mmap.ACCESS_READ) as block:
            digest.update(block)
    return digest.hexdigest()


def _remove_abandoned(folder: Path) -> None:
    """Delete copies that killed commands left. An empty one may just be too new to be locked."""
    for path in folder.iterdir():
        with suppress(OSError), path.open("rb") as copy:
            fcntl.flock(copy, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if path.stat().st_size:
                path.unlink()
