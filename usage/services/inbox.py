"""Import the files in each source's watched folder, once they have stopped changing."""

import logging
import os
import stat
from datetime import datetime, timedelta
from pathlib import Path
from typing import IO

from django.conf import settings

from carriers.models import Carrier
from common.db.locks import advisory_lock
from common.errors import Refused, Unavailable
from common.tenancy import tenant_transaction
from usage.models import UsageSource
from usage.services import importing

logger = logging.getLogger(__name__)

QUIET_TIME = timedelta(seconds=60)
# Transfer programs give a file one of these suffixes until it is complete.
UNFINISHED_SUFFIXES = (".part", ".partial", ".filepart", ".tmp", ".crdownload")
REFUSED_SUFFIX = ".refused"


class _FileChangedError(Exception):
    """The file changed while it was being copied, so its transaction must be rolled back."""


def inbox_folder(source: UsageSource) -> Path:
    """Return a source's inbox. It is under the carrier's folder, so it cannot be another's."""
    return Path(settings.INBOX_FOLDER, source.carrier.slug, source.inbox)


def list_inbox_files(source: UsageSource) -> list[str]:
    """Return the names of the files in a source's inbox, which are waiting or were refused."""
    folder = inbox_folder(source)
    if not source.inbox or folder.is_symlink() or not os.access(folder, os.R_OK):
        return []
    names = (path.name.encode(errors="replace").decode() for path in folder.iterdir())
    return sorted(name for name in names if not name.startswith("."))


def import_from_inboxes(*, now: datetime) -> int:
    """Receive the ready files from every carrier's inboxes, and return how many there were."""
    file_count = 0
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("inbox")):
            sources = list(UsageSource.objects.exclude(inbox="").select_related("carrier"))
        for source in sources:
            with advisory_lock(f"inbox {source.pk}", wait=False) as has_lock:
                if not has_lock:
                    continue
                try:
                    file_count += _empty_inbox(source, now)
                except (OSError, Unavailable) as error:
                    logger.warning("The inbox of %s will be tried again: %s", source, error)
    return file_count


def _empty_inbox(source: UsageSource, now: datetime) -> int:
    folder = inbox_folder(source)
    folder.mkdir(parents=True, exist_ok=True)
    if folder.is_symlink():
        raise OSError(f"{folder} is a link, which could lead to someone else's files")
    # A file that cannot be removed would be imported again forever.
    if not os.access(folder, os.W_OK):
        raise OSError(f"Meetpoint may not remove files from {folder}")
    file_count = 0
    for path in sorted(folder.iterdir()):
        if _is_ready(path, now) and _receive_and_remove(source, path):
            file_count += 1
    return file_count


def _is_ready(path: Path, now: datetime) -> bool:
    is_hidden = path.name.startswith((".", "~$"))
    if is_hidden or path.name.lower().endswith((*UNFINISHED_SUFFIXES, REFUSED_SUFFIX)):
        return False
    # This uses the inode's change time, because a copy in progress may keep its original's date.
    status = path.lstat()
    return stat.S_ISREG(status.st_mode) and status.st_ctime <= (now - QUIET_TIME).timestamp()


def _receive_and_remove(source: UsageSource, path: Path) -> bool:
    """Queue a file's import and delete it from the inbox. Return whether that succeeded."""
    scope = source.carrier.scope(f"inbox of {source}")
    try:
        with _open(path) as content, tenant_transaction(scope):
            before = os.fstat(content.fileno())
            importing.receive_files(
                content=content, name=path.name, size=before.st_size, source=source
            )
            if _has_changed(path, before):
                raise _FileChangedError
    except _FileChangedError:
        return False
    except Unavailable:
        # Nothing is wrong with the file, so it stays for the next attempt.
        raise
    except Refused as refusal:
        logger.warning("%s was refused: %s", path, refusal)
        path.rename(path.with_name(path.name + REFUSED_SUFFIX))
        return False
    # This follows the commit. If the process dies first, the calls come in again as duplicates.
    path.unlink()
    return True


def _open(path: Path) -> IO[bytes]:
    try:
        return os.fdopen(os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK), "rb")
    except PermissionError as error:
        raise Refused(f"It cannot be opened: {error.strerror}.") from error


def _has_changed(path: Path, before: os.stat_result) -> bool:
    after = path.lstat()
    return (after.st_ino, after.st_ctime_ns) != (before.st_ino, before.st_ctime_ns)
