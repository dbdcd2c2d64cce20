"""Reading the records that could not be accepted."""

from dataclasses import dataclass

from django.db.models import Sum

from common.files import storage
from usage.engine import engine, parquet
from usage.models import ArchivePart, Reason, UsageFile


@dataclass(frozen=True)
class SuspendedRecord:
    line: int
    reason: str
    value: str
    text: str

    @property
    def explanation(self) -> str:
        return Reason(self.reason).label


def suspended_records(file: UsageFile, *, after_line: int = 0, limit: int) -> list[SuspendedRecord]:
    part = file.parts.filter(kind=ArchivePart.Kind.SUSPENDED).first()
    if part is None:
        return []
    records = parquet([storage.local_path(part.stored_name)])
    with engine() as archive:
        rows = archive.rows(
            f"SELECT line, reason, value, text FROM {records} WHERE line > ? ORDER BY line LIMIT ?",
            after_line,
            limit,
        )
    return [SuspendedRecord(*row) for row in rows]


def reasons(file: UsageFile) -> list[tuple[str, int]]:
    counts = file.suspended_by_reason
    return [(str(reason.label), counts[reason]) for reason in Reason if reason in counts]


def suspended_count() -> int:
    return UsageFile.objects.aggregate(records=Sum("suspended"))["records"] or 0
