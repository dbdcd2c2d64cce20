"""The records that are set aside, and asking for their release or discarding."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.db.models import Count, F, Max, Min, QuerySet, Sum

from carriers.jobs import services as jobs
from carriers.models import Job
from carriers.services.access import note_access
from common.db.records import save_checked
from common.errors import Refused
from common.money import counted
from common.tenancy import current
from usage import archive
from usage.engine import engine
from usage.models import ArchivePart, Discard, Reason, SetAside, UsageFile
from usage.reasons import advice

SUSPENDED = ArchivePart.Kind.SUSPENDED
RELEASE = "release_usage"
# The kinds of job that move records which are already imported.
REWORK = (RELEASE, "discard_usage", "restore_usage", "withdraw_usage")


def minutes(tenths: int | None) -> Decimal:
    return (Decimal(tenths or 0) / 600).quantize(Decimal("0.1"), "ROUND_HALF_UP")


@dataclass(frozen=True)
class SuspendedRecord:
    line: int
    reason: str
    value: str
    text: str
    # Why it was discarded, if it was.
    note: str
    file_id: int

    @property
    def explanation(self) -> str:
        return Reason(self.reason).label


@dataclass(frozen=True)
class Group:
    """The suspended records of one reason, or of one value under it."""

    reason: str
    records: int
    minutes: Decimal
    first_day: date | None
    last_day: date | None
    files: int
    value: str | None = None
    # Of the latest of its files.
    source_id: int | None = None

    @property
    def explanation(self) -> str:
        return Reason(self.reason).label

    @property
    def advice(self) -> str:
        return advice(self.reason)


def waiting() -> QuerySet[SetAside]:
    return SetAside.objects.filter(kind=SUSPENDED, file__withdrawn_at=None)


def suspended_count() -> int:
    live = UsageFile.objects.filter(withdrawn_at=None)
    return int(live.aggregate(records=Sum(F("suspended") - F("discarded"), default=0))["records"])


def reasons(file: UsageFile) -> list[tuple[str, int]]:
    counts = file.suspended_by_reason
    return [(str(reason.label), counts[reason]) for reason in Reason if reason in counts]


def by_reason(*, file: UsageFile | None = None) -> list[Group]:
    counts = waiting().filter(file=file) if file else waiting()
    rows = counts.values_list("reason").annotate(
        Sum("records"), Sum("tenths"), Min("day"), Max("day"), Count("file", distinct=True)
    )
    groups = (Group(row[0], row[1], minutes(row[2]), *row[3:]) for row in rows)
    return sorted(groups, key=lambda group: (-group.minutes, -group.records, group.reason))


def parts_with(reason: str, *, file: UsageFile | None = None) -> QuerySet[ArchivePart]:
    counts = waiting().filter(reason=reason, **({"file": file} if file else {}))
    return ArchivePart.objects.filter(pk__in=counts.values("part")).order_by("pk")


def by_value(reason: str, *, file: UsageFile | None = None, limit: int) -> list[Group]:
    """The largest first."""
    parts = list(parts_with(reason, file=file).select_related("file"))
    if not parts:
        return []
    with engine() as db:
        rows = db.rows(
            f"""
            SELECT count(*), sum(tenths), min(day), max(day), count(DISTINCT file_id), value,
                   max(file_id)
            FROM {archive.set_aside(parts)} WHERE reason = ? GROUP BY value
            ORDER BY 1 DESC, value LIMIT ?
            """,
            reason,
            limit,
        )
    sources = {part.file_id: part.file.source_id for part in parts}
    return [
        Group(reason, records, minutes(tenths), first, last, files, value, sources[latest])
        for records, tenths, first, last, files, value, latest in rows
    ]


def count(reason: str, *, value: str | None = None, file: UsageFile | None = None) -> int:
    if not (parts := list(parts_with(reason, file=file))):
        return 0
    records = f"{archive.set_aside(parts)} WHERE reason = ? AND value = coalesce(?, value)"
    with engine() as db:
        return int(db.value(f"SELECT count(*) FROM {records}", reason, value))


def records_in(
    parts: Iterable[ArchivePart],
    *,
    reason: str | None = None,
    value: str | None = None,
    after_line: int = 0,
    limit: int,
) -> list[SuspendedRecord]:
    if not (parts := list(parts)):
        return []
    note_access(
        "shown from suspense",
        files=" ".join(sorted({str(p.file_id) for p in parts})),
        reason=reason,
    )
    with engine() as db:
        rows = db.rows(
            f"""
            SELECT line, reason, value, text, coalesce(note, ''), file_id
            FROM {archive.set_aside(parts)}
            WHERE line > ? AND reason = coalesce(?, reason) AND value = coalesce(?, value)
            ORDER BY file_id, line LIMIT ?
            """,
            *(after_line, reason, value, limit),
        )
    return [SuspendedRecord(*row) for row in rows]


def suspended_records(
    file: UsageFile, *, after_line: int = 0, limit: int, kind: str = SUSPENDED
) -> list[SuspendedRecord]:
    return records_in(file.parts.filter(kind=kind), after_line=after_line, limit=limit)


def request_release(*, reasons: Sequence[str] = Reason.values) -> Job | None:
    """Queue a fresh look at the records suspended for these reasons, if there are any."""
    if not waiting().filter(reason__in=reasons).exists():
        return None
    # A job cannot start while its row is locked, so it will see what this transaction changed.
    job = Job.objects.select_for_update().filter(kind=RELEASE, status=Job.Status.QUEUED).first()
    if job is None:
        return jobs.enqueue(RELEASE, "Release suspended records", reasons=list(reasons))
    job.arguments["reasons"] = sorted({*job.arguments["reasons"], *reasons})
    job.save(update_fields=["arguments"])
    return job


def work_in_hand() -> QuerySet[Job]:
    return Job.objects.filter(kind__in=REWORK, status__in=Job.UNFINISHED).order_by("pk")


def discard(
    *,
    reason: str,
    note: str,
    now: datetime,
    value: str | None = None,
    file: UsageFile | None = None,
) -> Discard:
    """Of the files imported by `now`. A later file's records are not discarded unseen."""
    if not count(reason, value=value, file=file):
        raise Refused("No such records are in suspense any more.")
    record = Discard(
        reason=reason, value=value, file=file, note=note, actor=current().actor, created_at=now
    )
    save_checked(record)
    title = f"Discard suspended records: {Reason(reason).label}"
    record.job = jobs.enqueue("discard_usage", title, discard_id=record.pk)
    record.save(update_fields=["job"])
    return record


def restore(*, file: UsageFile) -> None:
    """Judge a file's discarded records afresh. Those that a rule discards stay discarded."""
    if file.withdrawn_at or not file.discarded:
        raise Refused("The file has no discarded records to restore.")
    title = f"Restore {counted(file.discarded, 'discarded record')} of {file.name}"
    _rework(file, "restore_usage", title)


def withdraw(*, file: UsageFile, note: str) -> None:
    if file.status != "imported":
        raise Refused(f"Only an imported file can be withdrawn, and this one is {file.status}.")
    if not note.strip():
        raise Refused("Say why it is withdrawn.", field="note")
    _rework(file, "withdraw_usage", f"Withdraw {file.name}", note=note)


def _rework(file: UsageFile, kind: str, title: str, **arguments: str) -> None:
    file.refuse_if_erased()
    file.rework = jobs.enqueue(kind, title, file_id=file.pk, **arguments)
    file.save(update_fields=["rework"])
