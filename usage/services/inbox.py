"""Each source's watched folder. A file is taken once it has stopped changing."""

import logging
import os
import stat
from datetime import datetime, timedelta
from pathlib import Path
from typing import IO

from django.conf import settings

from carriers.models import Carrier
from common.db.locks import holding
from common.errors import Refused, Unavailable
from common.tenancy import tenant_transaction
from usage.models import UsageSource
from usage.services import importing

logger = logging.getLogger(__name__)

SETTLED = timedelta(seconds=60)
# What transfer programs call a file until it is whole.
UNFINISHED = (".part", ".partial", ".filepart", ".tmp", ".crdownload")
REFUSED = ".refused"


def folder_of(source: UsageSource) -> Path:
    """Always under the carrier's own folder, so no source can be pointed at another's files."""
    return Path(settings.INBOX_FOLDER, source.carrier.slug, source.inbox)


def left_in(source: UsageSource) -> list[str]:
    """The names of the files that are waiting, or were refused."""
    folder = folder_of(source)
    if not source.inbox or folder.is_symlink() or not os.access(folder, os.R_OK):
        return []
    names = (path.name.encode(errors="replace").decode() for path in folder.iterdir())
    return sorted(name for name in names if not name.startswith("."))


def empty_all(*, now: datetime) -> int:
    """Returns how many files were taken."""
    taken = 0
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("inbox")):
            watched = list(UsageSource.objects.exclude(inbox="").select_related("carrier"))
        for source in watched:
            with holding(f"inbox {source.pk}", wait=False) as ours:
                try:
                    taken += _empty(source, now) if ours else 0
                except (OSError, Unavailable) as error:
                    logger.warning("The inbox of %s will be tried again: %s", source, error)
    return taken


def _empty(source: UsageSource, now: datetime) -> int:
    folder = folder_of(source)
    folder.mkdir(parents=True, exist_ok=True)
    if folder.is_symlink():
        raise OSError(f"{folder} is a link, which could lead to someone else's files")
    # A file that cannot be removed would be taken again for ever.
    if not os.access(folder, os.W_OK):
        raise OSError(f"Meetpoint may not remove files from {folder}")
    return sum(_take(source, path) for path in sorted(folder.iterdir()) if _is_ready(path, now))


def _is_ready(path: Path, now: datetime) -> bool:
    if path.name.startswith((".", "~$")) or path.name.lower().endswith((*UNFINISHED, REFUSED)):
        return False
    # By the inode's change, because a copy in progress may carry its original's old date.
    found = path.lstat()
    return stat.S_ISREG(found.st_mode) and found.st_ctime <= (now - SETTLED).timestamp()


def _take(source: UsageSource, path: Path) -> bool:
    scope = source.carrier.scope(f"inbox of {source}")
    try:
        with _open(path) as content, tenant_transaction(scope):
            before = os.fstat(content.fileno())
            importing.receive_files(
                content=content, name=path.name, size=before.st_size, source=source
            )
            if _changed(path, before):
                raise _StillWritten
    except _StillWritten:
        return False
    except Unavailable:
        # Nothing is wrong with the file, so it stays for the next look.
        raise
    except Refused as refusal:
        logger.warning("%s was refused: %s", path, refusal)
        path.rename(path.with_name(path.name + REFUSED))
        return False
    # After the commit. If the process dies first, the file comes in again, as duplicates.
    path.unlink()
    return True


def _open(path: Path) -> IO[bytes]:
    try:
        return os.fdopen(os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK), "rb")
    except PermissionError as error:
        raise Refused(f"It cannot be opened: {error.strerror}.") from error


class _StillWritten(Exception):
    pass


def _changed(path: Path, before: os.stat_result) -> bool:
    after = path.lstat()
    return (after.st_ino, after.st_ctime_ns) != (before.st_ino, before.st_ctime_ns)
