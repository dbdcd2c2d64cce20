"""Copying a large file towards storage while a command is still starting. It needs no Django."""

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

# Few, large steps, as each waits its turn with the thread that is starting the command.
WINDOW = 32 << 20
# By device and inode, which a copy keeps when it is moved into place.
_checksums: dict[tuple[int, int], Future[str]] = {}


class Staged(io.FileIO):
    """A whole copy, which storage may move into place."""


@contextmanager
def staging(source: Path, folder: Path) -> Iterator[Future[Staged]]:
    folder.mkdir(mode=0o700, exist_ok=True)
    _remove_abandoned(folder)
    handle, name = tempfile.mkstemp(dir=folder)
    fcntl.flock(handle, fcntl.LOCK_EX)
    try:
        with ThreadPoolExecutor(1) as beside:
            copied = beside.submit(lambda: Staged(shutil.copyfile(source, name)))
            _checksums[_identity(handle)] = beside.submit(_checksum, handle)
            yield copied
    finally:
        _checksums.pop(_identity(handle), None)
        Path(name).unlink(missing_ok=True)
        os.close(handle)


def checksum_begun(handle: int) -> Future[str] | None:
    """The SHA-256 of an open file, if it was staged."""
    return _checksums.get(_identity(handle))


def _identity(handle: int) -> tuple[int, int]:
    status = os.fstat(handle)
    return status.st_dev, status.st_ino


def _checksum(handle: int) -> str:
    digest, size = hashlib.sha256(), os.fstat(handle).st_size
    for start in range(0, size, WINDOW):
        length = min(WINDOW, size - start)
        with mmap.mmap(handle, length, offset=start, access=mmap.ACCESS_READ) as window:
            digest.update(window)
    return digest.hexdigest()


def _remove_abandoned(folder: Path) -> None:
    """What a killed command left. An empty one may be too new to have been locked."""
    for path in folder.iterdir():
        with suppress(OSError), path.open("rb") as left:
            fcntl.flock(left, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if path.stat().st_size:
                path.unlink()
