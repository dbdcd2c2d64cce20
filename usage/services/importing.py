"""Receiving a call file, and importing it whole or not at all."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import IO

from django.db import connection
from django.db.models.functions import Now

from carriers.models import EndOffice
from carriers.services import jobs
from carriers.services.jobs import Work
from common.errors import Refused
from common.files import storage
from common.locks import holding
from common.zones import is_time_zone
from usage import formats, sorting
from usage.engine import Engine, engine, parquet
from usage.models import ArchivePart, UsageFile

MAX_FILE_BYTES = 20 << 30


def receive_file(
    *, content: IO[bytes], name: str, size: int, format: str = "", time_zone: str = ""
) -> UsageFile:
    """Keep the file unchanged, and queue its import."""
    name = "".join(filter(str.isprintable, PurePath(name).name))[-255:]
    if format and format not in formats.READERS:
        known = ", ".join(formats.READERS)
        raise Refused(f"There is no format “{format}”. The formats are: {known}.", field="format")
    if time_zone and not is_time_zone(time_zone):
        raise Refused(
            f"“{time_zone}” is not a time zone. Use a name like America/Chicago or UTC.",
            field="time_zone",
        )
    if size > MAX_FILE_BYTES:
        raise Refused(
            f"{name} is larger than {MAX_FILE_BYTES >> 30} GB. Split it into smaller files."
        )
    stored = storage.keep(content, folder="call-files", suffix=".original")
    file = UsageFile.objects.create(
        name=name,
        size=size,
        stored_name=stored.name,
        sha256=stored.sha256,
        format=format or formats.DEFAULT,
        time_zone=time_zone,
    )
    file.job = jobs.enqueue("import_usage", f"Import {name}", file_id=file.pk)
    file.save(update_fields=["job"])
    return file


def import_file(work: Work, *, file_id: int) -> None:
    with work.transaction():
        file = UsageFile.objects.get(pk=file_id)
        offices = list(EndOffice.objects.values_list("clli", "state", "time_zone"))
        if file.imported_at:
            return
        source = storage.local_path(file.stored_name)
    with engine() as calls:
        work.report("Reading and checking records", 10)
        formats.READERS[file.format](calls, source)
        sorting.stage(calls, offices=offices, time_zone=file.time_zone)
        # One import at a time from here on, or two files could each accept the same call.
        with holding(f"archive of carrier {file.carrier_id}"):
            work.report("Looking for duplicates", 60)
            parts = _write_new_calls(work, calls)
            work.report("Adding up daily totals", 85)
            with work.transaction():
                _record(file, calls, parts)


def _write_new_calls(work: Work, calls: Engine) -> list[sorting.Part]:
    parts = []
    for first, last in sorting.days_by_month(calls):
        with work.transaction():
            overlapping = ArchivePart.objects.filter(first_day__lte=last, last_day__gte=first)
            archived = [storage.local_path(part.stored_name) for part in overlapping]
        parts.append(sorting.write_new_calls(calls, days=(first, last), archived=archived))
    return [part for part in parts if part.records]


def _record(file: UsageFile, calls: Engine, parts: Sequence[sorting.Part]) -> None:
    counts = sorting.count_by_reason(calls)
    good = counts.pop(None, 0)
    for part in parts:
        _archive(file, ArchivePart.Kind.CALLS, part)
        _save_daily_totals(file, calls, part)
    if counts:
        _archive(file, ArchivePart.Kind.SUSPENDED, sorting.write_suspended(calls))
    file.accepted = sum(part.records for part in parts)
    file.duplicate = good - file.accepted
    file.suspended, file.suspended_by_reason = sum(counts.values()), counts
    file.read = good + file.suspended
    if parts:
        file.first_day, file.last_day = parts[0].first_day, parts[-1].last_day
    # The database's clock, under the archive lock: files become visible in this order.
    file.imported_at = Now()
    file.save()


def _archive(file: UsageFile, kind: str, part: sorting.Part) -> None:
    stored = storage.keep_file(part.path, folder="archive")
    ArchivePart.objects.create(
        file=file,
        kind=kind,
        stored_name=stored.name,
        sha256=stored.sha256,
        records=part.records,
        first_day=part.first_day,
        last_day=part.last_day,
    )


def _save_daily_totals(file: UsageFile, calls: Engine, part: sorting.Part) -> None:
    # As JSON, because COPY is barred under row-level security and bulk_create is ten times slower.
    totals = sorting.DAILY_TOTALS.format(calls=parquet([part.path]))
    days = calls.db.execute(f"SELECT to_json(list(t)) FROM ({totals}) t GROUP BY day")
    saved = 0
    with connection.cursor() as cursor:
        while day := days.fetchone():
            cursor.execute(
                """
                INSERT INTO usage_dailyusage (carrier_id, file_id, end_office_id, day, cic, ocn,
                    direction, call_type, routing, call_class, has_calling_number, calls, answered,
                    tenths, minutes_up)
                SELECT office.carrier_id, %s, office.id, day, cic, ocn, direction, call_type,
                    routing, call_class, has_calling_number, calls, answered, tenths, minutes_up
                FROM json_to_recordset(%s) AS t (end_office text, day date, cic text, ocn text,
                    direction text, call_type text, routing text, call_class text,
                    has_calling_number boolean, calls bigint, answered bigint, tenths bigint,
                    minutes_up bigint)
                JOIN carriers_endoffice office ON office.clli = t.end_office
                RETURNING calls
                """,
                [file.pk, day[0]],
            )
            saved += sum(row[0] for row in cursor.fetchall())
    if saved != part.records:
        raise Refused("An end office was renamed or deleted during the import. Try it again.")
