"""Checks that the call files, the archive and the database's sums of it agree."""

from collections import Counter
from collections.abc import Iterator

from django.db.models import Sum

from common.files import storage
from common.tenancy import current_carrier_id
from usage import archive
from usage.engine import Engine, engine
from usage.models import ArchivePart, DailyUsage, SetAside, UsageFile

Kind = ArchivePart.Kind

# In SQL, so that the import's sums are checked by another engine than the one that made them.
DAILY_TOTALS = """
    SELECT start::DATE, end_office, cic, CASE WHEN cic = '' THEN ocn ELSE '' END, direction,
           call_type, routing, call_class, calling_number <> '', count(*),
           count(*) FILTER (tenths > 0), sum(tenths), sum((tenths + 599) // 600)
    FROM {calls} GROUP BY ALL
"""
_KEYS = (
    *("day", "end_office__clli", "cic", "ocn", "direction", "call_type", "routing", "call_class"),
    "has_calling_number",
)


def problems() -> Iterator[str]:
    imported = UsageFile.objects.filter(imported_at__isnull=False, erased_at=None)
    checked: dict[str, str] = {}
    with engine() as db:
        for file_id in list(imported.values_list("pk", flat=True)):
            # A release may be moving this file's records from one part to another.
            with archive.locked(current_carrier_id()):
                if (file := imported.filter(pk=file_id).first()) is None:
                    continue
                if file.stored_name not in checked:
                    checked[file.stored_name] = storage.damage(file.stored_name, file.sha256)
                found = list(_archive_problems(file, db))
            if fault := checked[file.stored_name]:
                found.insert(0, f"the original ({file.stored_name}) {fault}.")
            yield from (f"Call file {file.name}: {text}" for text in found)


def _archive_problems(file: UsageFile, db: Engine) -> Iterator[str]:
    parts = list(file.parts.all())
    faults = [(part, storage.damage(part.stored_name, part.sha256)) for part in parts]
    if any(fault for _, fault in faults):
        yield from (f"its archive ({part}) {fault}." for part, fault in faults if fault)
        return
    by_kind = {kind: [part for part in parts if part.kind == kind] for kind in Kind}
    yield from _count_problems(file, by_kind, db)
    lines = f"SELECT line FROM {archive.set_aside(parts)}"
    if parts and (twice := db.value(f"SELECT count(*) - count(DISTINCT line) FROM ({lines})")):
        yield f"{twice:,} of its lines are in the archive more than once."
    calls = by_kind[Kind.CALLS]
    summed = db.rows(DAILY_TOTALS.format(calls=archive.calls(calls))) if calls else []
    kept = DailyUsage.objects.filter(file=file).values_list(*_KEYS)
    sums = (Sum(name) for name in ("calls", "answered", "tenths", "minutes_up"))
    if Counter(summed) != Counter(kept.annotate(*sums)):
        yield "its daily totals differ from its calls."
    by_day: Counter[str] = Counter()
    for row in summed:
        by_day[str(row[0])] += row[len(_KEYS)]
    if by_day != Counter(file.calls_by_day):
        yield "its count of calls for each day differs from its calls."


def _count_problems(
    file: UsageFile, by_kind: dict[Kind, list[ArchivePart]], db: Engine
) -> Iterator[str]:
    aside = SetAside.objects.filter(file=file)
    counted = dict(aside.values_list("kind").annotate(Sum("records")))
    unkept = aside.filter(part=None).aggregate(records=Sum("records", default=0))["records"]
    expected = {
        Kind.CALLS: file.accepted,
        Kind.DUPLICATES: file.duplicate,
        Kind.SUSPENDED: file.suspended - file.discarded,
        Kind.DISCARDED: file.discarded,
    }
    for kind, parts in by_kind.items():
        held = db.value(f"SELECT count(*) FROM {archive.set_aside(parts)}") if parts else 0
        held += unkept if kind == Kind.DUPLICATES else 0
        if held != (wanted := expected[kind]):
            yield f"the archive holds {held:,} records of the kind “{kind}”, not {wanted:,}."
        elif kind != Kind.CALLS and counted.get(kind, 0) != held:
            yield f"its counts by day of the kind “{kind}” differ from its records."
