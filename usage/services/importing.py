"""Receive call files, and queue the job that imports each one."""

from pathlib import PurePath
from typing import IO, Any

from carriers.jobs import services as jobs
from common.errors import Refused
from common.files import bucket, compression, storage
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
    """Store the file unchanged, and queue its import. Each file in a zip is imported separately.

    With `settle=False`, the import flushes the stored copy to disk and takes its checksum. That is
    faster, but is safe only if the caller waits for the import and keeps its own copy of the file.
    """
    name = _clean_name(PurePath(name).name)
    options = _validate_options(source, format, time_zone, date_order)
    if size > MAX_FILE_BYTES:
        raise Refused(
            f"{name} is larger than {MAX_FILE_BYTES >> 30} GB. Split it into smaller files."
        )
    stored_name = storage.start_storing(content, folder="call-files", suffix=".original")
    sha256 = storage.finish_storing(stored_name) if settle or bucket.is_enabled() else ""
    path = storage.local_path(stored_name)
    try:
        members = compression.list_zip_members(path)
    except Refused:
        # The import will fail with the same message, which then appears where a clerk will see it.
        members = []
    files = []
    # A file that is not a zip has no members, and is imported once with a blank member.
    for member in members or [""]:
        file = UsageFile(
            name=_clean_name(f"{name}: {member}" if member else name),
            member=member,
            size=size,
            stored_name=stored_name,
            sha256=sha256,
            **options,
        )
        files.append(_save_and_queue(file))
    return files


def receive_file(*, content: IO[bytes], name: str, size: int, **options: Any) -> UsageFile:
    """Call `receive_files`, and return the first file."""
    return receive_files(content=content, name=name, size=size, **options)[0]


def import_again(
    *,
    file: UsageFile,
    source: UsageSource | None = None,
    format: str = "",
    time_zone: str = "",
    date_order: str = "",
) -> UsageFile:
    """Import a file's original as a new call file, with these settings and today's network."""
    file.refuse_if_erased()
    if file.status not in ("withdrawn", "failed"):
        raise Refused("Withdraw the file first, or some of its calls could be billed twice.")
    options = _validate_options(source or file.source, format, time_zone, date_order)
    new_file = UsageFile(
        name=file.name,
        member=file.member,
        size=file.size,
        stored_name=file.stored_name,
        sha256=file.sha256,
        **options,
    )
    return _save_and_queue(new_file)


def _clean_name(name: str) -> str:
    return "".join(filter(str.isprintable, name))[-255:]


def _validate_options(
    source: UsageSource | None, format: str, time_zone: str, date_order: str
) -> dict[str, object]:
    """Return the values of the `UsageFile` fields that say how the file is read."""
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


def _save_and_queue(file: UsageFile) -> UsageFile:
    file.save()
    file.job = jobs.enqueue("import_usage", f"Import {file.name}", file_id=file.pk)
    file.save(update_fields=["job"])
    return file
