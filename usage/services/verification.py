"""Checks that the call files, the archive and the daily totals agree."""

from collections import Counter
from collections.abc import Iterator

from common.files import storage
from usage import sorting
from usage.engine import Engine, engine, parquet
from usage.models import ArchivePart, DailyUsage, UsageFile

# In the order of sorting.DAILY_TOTALS.
_COLUMNS = (
    *("day", "end_office__clli", "cic", "ocn", "direction", "call_type", "routing", "call_class"),
    *("has_calling_number", "calls", "answered", "tenths", "minutes_up"),
)


def problems() -> Iterator[str]:
    with engine() as archive:
        for file in UsageFile.objects.filter(imported_at__isnull=False).prefetch_related("parts"):
            yield from (f"Call file {file.name}: {text}" for text in _file_problems(file, archive))


def _file_problems(file: UsageFile, archive: Engine) -> Iterator[str]:
    if fault := storage.damage(file.stored_name, file.sha256):
        yield f"the original ({file.stored_name}) {fault}."
    parts = list(file.parts.all())
    faults = [(part, storage.damage(part.stored_name, part.sha256)) for part in parts]
    if any(fault for _, fault in faults):
        yield from (f"its archive ({part}) {fault}." for part, fault in faults if fault)
        return

    paths = {
        kind: [storage.local_path(part.stored_name) for part in parts if part.kind == kind]
        for kind in ArchivePart.Kind
    }
    for kind, expected in zip(ArchivePart.Kind, (file.accepted, file.suspended), strict=True):
        held = archive.value(f"SELECT count(*) FROM {parquet(paths[kind])}") if paths[kind] else 0
        if held != expected:
            yield f"the archive holds {held:,} records of the kind “{kind}”, not {expected:,}."

    calls = paths[ArchivePart.Kind.CALLS]
    summed = archive.rows(sorting.DAILY_TOTALS.format(calls=parquet(calls))) if calls else []
    if Counter(summed) != Counter(DailyUsage.objects.filter(file=file).values_list(*_COLUMNS)):
        yield "its daily totals differ from its calls."
