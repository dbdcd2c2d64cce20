"""S3-compatible storage, for an installation whose processes share no folder.

A stored file never changes, so each machine's own folder serves as a cache of the bucket.
Several installations may share a bucket: each lists only the files whose names have its prefix.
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
# This limits the wait for the next bytes, however long the whole transfer takes.
READ_SECONDS = 10
ATTEMPTS = 2
# A health check has one attempt.
CHECK_SECONDS = 3
CACHED_SECONDS = 24 * 3600
TRIM_INTERVAL_SECONDS = 3600
_LAST_TRIM_FILE = ".trimmed"


def is_enabled() -> bool:
    return bool(settings.S3_BUCKET)


def file_name_prefix() -> str:
    """Return the text that begins the name of each file that this installation stores."""
    return f"{ownership.get_owner().installation_id}_" if is_enabled() else ""


def _key(name: str) -> str:
    return (ownership.get_owner().folder or "") + name


def prepare_for_restore() -> None:
    """Use a separate folder if the bucket already has files, as they may have the same names."""
    owner = ownership.get_owner()
    if owner.folder is None:
        with _s3() as s3:
            listing = s3.list_objects_v2(Bucket=settings.S3_BUCKET, Prefix="carriers/", MaxKeys=1)
        has_files = bool(listing.get("Contents"))
        ownership.set_folder(f"installations/{owner.installation_id}/" if has_files else "")


@cache
def _client(endpoint: str, is_health_check: bool) -> Any:
    # This package is slow to import, and most installations have no bucket.
    import boto3
    from botocore.config import Config

    config = Config(
        connect_timeout=CHECK_SECONDS if is_health_check else CONNECT_SECONDS,
        read_timeout=CHECK_SECONDS if is_health_check else READ_SECONDS,
        retries={"mode": "standard", "total_max_attempts": 1 if is_health_check else ATTEMPTS},
        # Not every vendor's server takes the newer checksums. Each file has its own SHA-256.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )
    return boto3.session.Session().client("s3", endpoint_url=endpoint or None, config=config)


@contextmanager
def _s3(*, is_health_check: bool = False) -> Iterator[Any]:
    """Yield an S3 client, and turn its errors into `Unavailable`.

    `FileNotFoundError` is raised only when the server itself says that the file is absent.
    """
    from boto3.exceptions import Boto3Error
    from botocore.exceptions import BotoCoreError, ClientError

    try:
        yield _client(settings.S3_ENDPOINT, is_health_check)
    except (Boto3Error, BotoCoreError, ClientError) as error:
        code = error.response["Error"]["Code"] if isinstance(error, ClientError) else None
        if code in ("404", "NoSuchKey"):
            raise FileNotFoundError from None
        raise Unavailable(f"The file storage failed: {error}") from error


def upload(name: str, path: Path) -> None:
    with _s3() as s3:
        s3.upload_file(str(path), settings.S3_BUCKET, _key(name))
    _trim_cache()


def download(name: str, path: Path) -> None:
    """Download a file atomically, because another process may be reading the same path."""
    from boto3.s3.transfer import TransferConfig

    config = TransferConfig(num_download_attempts=ATTEMPTS)
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch, _s3() as s3:
        s3.download_file(settings.S3_BUCKET, _key(name), f"{scratch}/part", Config=config)
        Path(scratch, "part").replace(path)
    _trim_cache()


def checksum(name: str) -> str:
    """Return the SHA-256 of the bucket's copy of the file, ignoring the local cache."""
    digest = hashlib.sha256()
    with (
        _s3() as s3,
        closing(s3.get_object(Bucket=settings.S3_BUCKET, Key=_key(name))["Body"]) as body,
    ):
        for block in body.iter_chunks(8 << 20):
            digest.update(block)
    return digest.hexdigest()


def delete(name: str) -> None:
    with _s3() as s3:
        s3.delete_object(Bucket=settings.S3_BUCKET, Key=_key(name))


def list_files(prefix: str) -> Iterator[tuple[str, float]]:
    """Yield the name of each file under the prefix, and the timestamp of when it was stored."""
    with _s3() as s3:
        pages = s3.get_paginator("list_objects_v2").paginate(
            Bucket=settings.S3_BUCKET, Prefix=_key(prefix)
        )
        for page in pages:
            for entry in page.get("Contents", ()):
                yield entry["Key"].removeprefix(_key("")), entry["LastModified"].timestamp()


def check_health() -> None:
    """Raise `Unavailable` unless the bucket exists and responds."""
    try:
        with _s3(is_health_check=True) as s3:
            s3.head_bucket(Bucket=settings.S3_BUCKET)
    except FileNotFoundError:
        raise Unavailable(f"There is no bucket {settings.S3_BUCKET}.") from None


def _trim_cache() -> None:
    """Delete the cached files that have not been used for a day, checking at most hourly.

    Using a file updates its modification time, so no file is deleted while it is being read.
    """
    root = Path(settings.MEDIA_ROOT)
    now = time.time()
    stamp = root / _LAST_TRIM_FILE
    if not stamp.exists() or stamp.stat().st_mtime < now - TRIM_INTERVAL_SECONDS:
        stamp.touch()
        for path in root.glob("carriers/**/*"):
            with suppress(OSError):
                if path.is_file() and path.stat().st_mtime < now - CACHED_SECONDS:
                    path.unlink()
