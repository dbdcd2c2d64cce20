"""Copying a large file towards storage while a command is still starting. It needs no Django."""

import fcntl
import io
import os
import shutil
import tempfile
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path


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
            yield beside.submit(lambda: Staged(shutil.copyfile(source, name)))
    finally:
        Path(name).unlink(missing_ok=True)
        os.close(handle)


def _remove_abandoned(folder: Path) -> None:
    """What a killed command left. An empty one may be too new to have been locked."""
    for path in folder.iterdir():
        with suppress(OSError), path.open("rb") as left:
            fcntl.flock(left, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if path.stat().st_size:
                path.unlink()
