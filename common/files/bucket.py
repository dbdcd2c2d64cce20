"""S3-compatible storage, for an installation whose processes share no folder.

A stored file never changes, so each machine's own folder serves as a cache of the bucket.
Several installations may share a bucket: each lists only the files that bear its own mark.
"""

import hashlib
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

from common.errors import Unavailable
from common.files import ownership

CONNECT_SECONDS = 5
# The longest silence, however long the whole transfer takes.
READ_SECONDS = 10
ATTEMPTS = 2
# A health check has one attempt.
CHECK_SECONDS = 3
CACHED_SECONDS = 24 * 3600
_TRIMMED = ".trimmed"


def in_use() -> bool:
    return bool(settings.S3_BUCKET)


def name_mark() -> str:
    """Return what begins the name of each file that this installation stores."""
    return f"{ownership.owner().mark}_" if in_use() else ""


def _key(name: str) -> str:
    return (ownership.owner().folder or "") + name


def prepare_for_restore() -> None:
    """Take a folder of our own if the bucket has files already, as they may have the same names."""
    owner = ownership.owner()
    if owner.folder is None:
        with _asking() as s3:
            found = s3.list_objects_v2(Bucket=settings.S3_BUCKET, Prefix="carriers/", MaxKeys=1)
        ownership.choose_folder(f"installations/{owner.mark}/" if found.get("Contents") else "")


@cache
def _client(endpoint: str, is_check: bool) -> Any:
    import boto3  # slow to import, and most installations have no bucket
    from botocore.config import Config

    patience = Config(
        connect_timeout=CHECK_SECONDS if is_check else CONNECT_SECONDS,
        read_timeout=CHECK_SECONDS if is_check else READ_SECONDS,
        retries={"mode": "standard", "total_max_attempts": 1 if is_check else ATTEMPTS},
        # Not every maker's server takes the newer checksums. Each file has its own SHA-256.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )
    return boto3.session.Session().client("s3", endpoint_url=endpoint or None, config=patience)


@contextmanager
def _asking(*, is_check: bool = False) -> Iterator[Any]:
    """Raises `FileNotFoundError` only when the bucket itself says that a file is absent."""
    from boto3.exceptions import Boto3Error
    from botocore.exceptions import BotoCoreError, ClientError

    try:
        yield _client(settings.S3_ENDPOINT, is_check)
    except (Boto3Error, BotoCoreError, ClientError) as error:
        if isinstance(error, ClientError) and error.response["Error"]["Code"] in (
            "404",
            "NoSuchKey",
        ):
            raise FileNotFoundError from None
        raise Unavailable(f"The file storage failed: {error}") from error


def put(name: str, path: Path) -> None:
    with _asking() as s3:
        s3.upload_file(str(path), settings.S3_BUCKET, _key(name))
    _trim()


def fetch(name: str, path: Path) -> None:
    """Whole or not at all, as another process may be reading the same path."""
    from boto3.s3.transfer import TransferConfig

    bounded = TransferConfig(num_download_attempts=ATTEMPTS)
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch, _asking() as s3:
        s3.download_file(settings.S3_BUCKET, _key(name), f"{scratch}/part", Config=bounded)
        Path(scratch, "part").replace(path)
    _trim()


def checksum(name: str) -> str:
    """Of the bucket's own copy, whatever the cache holds."""
    digest = hashlib.sha256()
    with (
        _asking() as s3,
        closing(s3.get_object(Bucket=settings.S3_BUCKET, Key=_key(name))["Body"]) as body,
    ):
        for block in body.iter_chunks(8 << 20):
            digest.update(block)
    return digest.hexdigest()


def delete(name: str) -> None:
    with _asking() as s3:
        s3.delete_object(Bucket=settings.S3_BUCKET, Key=_key(name))


def listed(prefix: str) -> Iterator[tuple[str, float]]:
    """Each file's name, and when it was stored."""
    with _asking() as s3:
        pages = s3.get_paginator("list_objects_v2").paginate(
            Bucket=settings.S3_BUCKET, Prefix=_key(prefix)
        )
        for page in pages:
            for entry in page.get("Contents", ()):
                yield entry["Key"].removeprefix(_key("")), entry["LastModified"].timestamp()


def check() -> None:
    try:
        with _asking(is_check=True) as s3:
            s3.head_bucket(Bucket=settings.S3_BUCKET)
    except FileNotFoundError:
        raise Unavailable(f"There is no bucket {settings.S3_BUCKET}.") from None


def _trim() -> None:
    """At most hourly. Using a file touches it, so none goes while it is being read."""
    root, now = Path(settings.MEDIA_ROOT), time.time()
    stamp = root / _TRIMMED
    if not stamp.exists() or stamp.stat().st_mtime < now - 3600:
        stamp.touch()
        for path in root.glob("carriers/**/*"):
            with suppress(OSError):
                if path.is_file() and path.stat().st_mtime < now - CACHED_SECONDS:
                    path.unlink()
