"""Receiving call files. A job imports each, whole or not at all."""

from pathlib import PurePath
from typing import IO, Any

from carriers.jobs import services as jobs
from common.errors import Refused
from common.files import bucket, packing, storage
from common.zones import is_time_zone
from usage.models import DateOrder, UsageFile, UsageSource
from usage.services import sources

MAX_FILE_BYTES = 20 << 30


def receive_files(
    *,
    content: IO[bytes],
    name: str,
    size: int,
    source: UsageSource | None = None,
    format: str = "",
    time_zone: str = "",
    date_order: str = "",
    settle: bool = True,
) -> list[UsageFile]:
    """Keep the file unchanged, and queue its import. Each file in a zip is imported by itself.

    A caller that waits for the import, and whose own file stays, may leave it to `settle` the copy.
    """
    name = _label(PurePath(name).name)
    options = _options(source, format, time_zone, date_order)
    if size > MAX_FILE_BYTES:
        raise Refused(
            f"{name} is larger than {MAX_FILE_BYTES >> 30} GB. Split it into smaller files."
        )
    stored_name = storage.copy_in(content, folder="call-files", suffix=".original")
    sha256 = storage.settle(stored_name) if settle or bucket.in_use() else ""
    path = storage.local_path(stored_name)
    try:
        members = packing.members(path)
    except Refused:
        # Its import meets the same refusal, and so puts it where a clerk will see it.
        members = []
    return [
        _queue(
            UsageFile(
                name=_label(f"{name}: {member}" if member else name),
                member=member,
                size=size,
                stored_name=stored_name,
                sha256=sha256,
                **options,
            )
        )
        for member in members or [""]
    ]


def receive_file(*, content: IO[bytes], name: str, size: int, **options: Any) -> UsageFile:
    """As `receive_files`, returning the first."""
    return receive_files(content=content, name=name, size=size, **options)[0]


def import_again(
    *,
    file: UsageFile,
    source: UsageSource | None = None,
    format: str = "",
    time_zone: str = "",
    date_order: str = "",
) -> UsageFile:
    """The same original as a new call file, read with other settings or today's trunk groups."""
    file.refuse_if_erased()
    if file.status not in ("withdrawn", "failed"):
        raise Refused("Withdraw the file first, or calls that now read otherwise would bill twice.")
    kept = ("name", "member", "size", "stored_name", "sha256")
    options = _options(source or file.source, format, time_zone, date_order)
    return _queue(UsageFile(**{name: getattr(file, name) for name in kept}, **options))


def _label(name: str) -> str:
    return "".join(filter(str.isprintable, name))[-255:]


def _options(
    source: UsageSource | None, format: str, time_zone: str, date_order: str
) -> dict[str, object]:
    format, mapping = sources.find_format(format)
    if time_zone and not is_time_zone(time_zone):
        raise Refused(
            f"“{time_zone}” is not a time zone. Use a name like America/Chicago or UTC.",
            field="time_zone",
        )
    if date_order and date_order not in DateOrder.values:
        raise Refused(f"The date orders are {' and '.join(DateOrder.values)}.", field="date_order")
    return {
        "source": source or sources.default_source(),
        "format": format,
        "mapping": mapping,
        "time_zone": time_zone,
        "date_order": date_order,
    }


def _queue(file: UsageFile) -> UsageFile:
    file.save()
    file.job = jobs.enqueue("import_usage", f"Import {file.name}", file_id=file.pk)
    file.save(update_fields=["job"])
    return file
