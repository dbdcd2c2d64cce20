"""Putting a file's sorted records into the archive and the database, under the archive's lock."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from datetime import date, datetime
from functools import partial
from pathlib import Path

from django.db import connection
from django.db.models import Max, Min, Sum

from common.errors import Refused
from common.files import storage
from usage.models import ArchivePart, SetAside, UsageFile
from usage.pipeline import parts
from usage.pipeline.parts import ParquetFile
from usage.pipeline.reading import Sorted
from usage.pipeline.threads import on_threads
from usage.signals import calls_stored

Kind = ArchivePart.Kind


def archived(first: date, last: date) -> list[Path]:
    live = ArchivePart.objects.filter(kind=Kind.CALLS, file__withdrawn_at=None)
    return paths_of(live.filter(first_day__lte=last, last_day__gte=first))


def paths_of(stored: Iterable[ArchivePart]) -> list[Path]:
    return [storage.local_path(part.stored_name) for part in stored]


def clock() -> datetime:
    """The database's. Read under the archive's lock, it puts changes in the order they appear."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT clock_timestamp()")
        now: datetime = cursor.fetchone()[0]
    return now


def record(
    file: UsageFile, found: Sorted, *, now: datetime, replacing: Sequence[ArchivePart] = ()
) -> None:
    """Adds the parts, and saves the file with its new counts. Replaced parts stay in storage."""
    ArchivePart.objects.filter(pk__in=[part.pk for part in replacing]).delete()
    file.replaced_parts += [part.stored_name for part in replacing]
    kinds = [(kind, part) for kind in Kind for part in getattr(found, kind)]
    # The disk works while the database does.
    with ThreadPoolExecutor(1) as beside:
        storing = beside.submit(copy_context().run, _store, [part for _, part in kinds])
        if found.calls:
            _save_daily_totals(file, found.calls, now)
    rows = ArchivePart.objects.bulk_create(
        ArchivePart(
            file=file,
            kind=kind,
            stored_name=stored.name,
            sha256=stored.sha256,
            records=part.records,
            first_day=part.first_day,
            last_day=part.last_day,
            counted_at=now,
        )
        for (kind, part), stored in zip(kinds, storing.result(), strict=True)
    )
    SetAside.objects.bulk_create(
        (
            SetAside(file=file, part=row, kind=kind, day=day, reason=why, records=n, tenths=tenths)
            for (kind, part), row in zip(kinds, rows, strict=True)
            if kind != Kind.CALLS
            for day, why, n, tenths in part.counts
        ),
        batch_size=2000,
    )
    for day, _, calls, _ in (count for part in found.calls for count in part.counts):
        file.calls_by_day[str(day)] = file.calls_by_day.get(str(day), 0) + calls
    _count(file)
    if found.calls:
        calls_stored.send(UsageFile, file=file)


def _store(scratch: Sequence[ParquetFile]) -> list[storage.Stored]:
    keep = partial(storage.keep_scratch_file, folder="archive")
    return list(on_threads(keep, (part.path for part in scratch)))


def _count(file: UsageFile) -> None:
    calls = file.parts.filter(kind=Kind.CALLS).aggregate(
        accepted=Sum("records", default=0), first_day=Min("first_day"), last_day=Max("last_day")
    )
    vars(file).update(calls)
    aside = (
        SetAside.objects.filter(file=file).values_list("kind", "reason").annotate(Sum("records"))
    )
    file.duplicate, file.discarded = (
        sum(records for kind, _, records in aside if kind == each)
        for each in (Kind.DUPLICATES, Kind.DISCARDED)
    )
    file.suspended_by_reason = {
        why: records for kind, why, records in aside if kind == Kind.SUSPENDED
    }
    file.suspended = file.discarded + sum(file.suspended_by_reason.values())
    # After the import `read` stays as it is, so the table's check catches a record lost later.
    file.read = file.read or file.accepted + file.duplicate + file.suspended
    # Not its jobs, which a clerk may have set meanwhile.
    file.save(
        update_fields=[
            *("read", "accepted", "duplicate", "suspended", "discarded", "suspended_by_reason"),
            *("first_day", "last_day", "calls_by_day", "imported_at", "remarks", "replaced_parts"),
            *("format", "mapping", "time_zone", "date_order"),
        ]
    )


def _save_daily_totals(file: UsageFile, calls: Sequence[ParquetFile], now: datetime) -> None:
    # As JSON, because COPY is barred under row-level security and bulk_create is ten times slower.
    saved = 0
    with connection.cursor() as cursor:
        for totals in parts.daily_totals(calls):
            cursor.execute(
                """
                WITH saved AS (
                    INSERT INTO usage_dailyusage (carrier_id, file_id, counted_at, end_office_id,
                        day, cic, ocn, direction, call_type, routing, call_class,
                        has_calling_number, calls, answered, tenths, minutes_up)
                    SELECT office.carrier_id, %s, %s, office.id, day, cic, ocn, direction,
                        call_type, routing, call_class, has_calling_number, calls, answered,
                        tenths, minutes_up
                    FROM json_to_recordset(%s) AS t (end_office text, day date, cic text, ocn text,
                        direction text, call_type text, routing text, call_class text,
                        has_calling_number boolean, calls bigint, answered bigint, tenths bigint,
                        minutes_up bigint)
                    JOIN carriers_endoffice office ON office.clli = t.end_office
                    RETURNING calls
                ) SELECT coalesce(sum(calls), 0) FROM saved
                """,
                [file.pk, now, totals],
            )
            saved += cursor.fetchone()[0]
    if saved != sum(part.records for part in calls):
        raise Refused("An end office was renamed or deleted during the import. Try it again.")
