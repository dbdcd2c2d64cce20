"""Loading several tables together."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from django.db import transaction
from django.utils import timezone

from carriers.services.carriers import current_carrier, lock_carrier
from common.loading.rows import load_table
from common.money import counted
from meetpoint.loading.kinds import KINDS


@dataclass
class LoadResult:
    loaded: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def summary(self) -> str:
        counts = ", ".join(counted(rows, KINDS[name].noun) for name, rows in self.loaded.items())
        return f"Read {counts}." if counts else ""


def load_tables(files: Mapping[str, tuple[str, Path]]) -> LoadResult:
    """All or nothing. `files` gives each kind's file, as its name and where it is."""
    report, today = LoadResult(), current_carrier().today()
    # A time with no offset is the billing office's.
    with transaction.atomic(), timezone.override(current_carrier().time_zone):
        lock_carrier()
        for name, kind in KINDS.items():
            if name in files:
                report.loaded[name] = load_table(kind, *files[name], report.warnings, today=today)
    return report
