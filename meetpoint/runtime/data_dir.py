"""The folder that holds an installation's database, files, mail and secret key."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_data_path


def data_directory() -> Path:
    if configured := os.environ.get("MEETPOINT_HOME"):
        return Path(configured).expanduser().resolve()
    return user_data_path("meetpoint")


@contextmanager
def file_lock(path: Path) -> Iterator[None]:
    """Hold an exclusive lock on a file, waiting for any other process that holds it."""
    with path.open("a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def read_or_create_secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    with file_lock(folder / "secret-key.lock"):
        if not path.exists() or not path.stat().st_size:
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
    return path.read_text().strip()
