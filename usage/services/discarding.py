"""The jobs that take records out of billing: discarding some, and withdrawing a whole file."""

from pathlib import Path

import polars as pl
from django.db.models import Q

from carriers.jobs.services import JobContext
from usage import archive
from usage.models import ArchivePart, Discard, SetAside, UsageFile
from usage.pipeline import duplicates, parts
from usage.pipeline.lookups import Lookups
from usage.pipeline.reading import Sorted
from usage.services import intake, recording, sources, suspense

Kind = ArchivePart.Kind


def discard(work: JobContext, *, discard_id: int) -> None:
    with archive.locked(work.scope.carrier_id), intake.scratch() as folder, work.transaction():
        decision = Discard.objects.get(pk=discard_id)
        if decision.records is not None:
            return
        chosen = pl.col("reason") == decision.reason
        if decision.value is not None:
            chosen &= pl.col("value") == pl.lit(decision.value)
        note = pl.lit(f"{decision.note} ({decision.actor})")
        decision.records = 0
        held = suspense.parts_with(decision.reason, file=decision.file)
        for part in held.filter(file__imported_at__lte=decision.created_at):
            records = parts.read_aside(*recording.paths_of([part]))
            if not (taken := records.filter(chosen).with_columns(note=note)).height:
                continue
            found = Sorted(
                suspended=list(parts.write_aside(records.filter(~chosen), folder)),
                discarded=list(parts.write_aside(taken, folder)),
            )
            recording.record(part.file, found, now=recording.clock(), replacing=[part])
            decision.records += taken.height
        decision.save(update_fields=["records"])


def withdraw(work: JobContext, *, file_id: int, note: str) -> None:
    """In one transaction, so that no bill run sees the calls gone and their copies not yet in."""
    work.report("Looking for the same calls in other files", 10)
    with archive.locked(work.scope.carrier_id), intake.scratch() as folder, work.transaction():
        file = UsageFile.objects.get(pk=file_id)
        if file.withdrawn_at:
            return
        file.withdrawn_at = now = recording.clock()
        file.withdrawal_note = note
        file.save(update_fields=["withdrawn_at", "withdrawal_note"])
        if not file.accepted:
            return
        overlapping = Q(day__range=(file.first_day, file.last_day)) | Q(part=None)
        copies = SetAside.objects.filter(
            overlapping, kind=Kind.DUPLICATES, file__withdrawn_at=None, file__erased_at=None
        )
        for other in UsageFile.objects.filter(pk__in=copies.values("file")).order_by("pk"):
            if copies.filter(file=other, part=None).exists():
                found, old = _unkept_duplicates(work, other, folder), []
            else:
                old = list(other.parts.filter(pk__in=copies.values("part")).order_by("pk"))
                found = _kept_duplicates(work, old, folder)
                if not found.calls:
                    continue
            recording.record(other, found, now=now, replacing=old)


def _kept_duplicates(work: JobContext, old: list[ArchivePart], folder: Path) -> Sorted:
    lookups = Lookups(sources.reference(source=None))
    found = Sorted(
        calls=[
            duplicates.write_calls(parts.read_calls(path), folder, lookups)
            for path in recording.paths_of(old)
        ]
    )
    intake.separate(work, found, lookups)
    return found


def _unkept_duplicates(work: JobContext, file: UsageFile, folder: Path) -> Sorted:
    """A version 1 import only counted its duplicates. They are its lines that no part holds."""
    held = parts.lines_in(recording.paths_of(file.parts.all()))
    SetAside.objects.filter(file=file, part=None).delete()
    # Counted afresh, as this reader may differ from that one over which lines are records.
    file.read = 0
    return intake.read_again(work, file, folder, but=held)
