"""All of a carrier's data as one zip. docs/analysis.md describes it."""

import json
import tempfile
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.apps import apps
from django.db.models import QuerySet
from django.http import FileResponse
from django.utils import timezone

from analysis.models import Export
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Carrier, Job
from carriers.services.access import note_access
from carriers.services.carriers import current_carrier, lock_carrier
from common.errors import Refused
from common.files import attachments, storage
from common.files.writing import write_csv
from common.models import TenantModel
from common.tenancy import current, one_snapshot

FORMAT = 1
KEPT_FOR = timedelta(days=7)
# These would let the reader act as someone else.
SECRETS = {"secret", "old_secret", "secret_hash", "token_id"}


def request_export() -> Export:
    lock_carrier()
    if Export.objects.filter(job__status__in=Job.UNFINISHED).exists():
        raise Refused("An export is still being made. Wait for it to finish.")
    note_access("exported with all the carrier's data")
    export = Export.objects.create(requested_by=current().actor)
    export.job = jobs.enqueue("export_all", "Export all the data", export_id=export.pk)
    export.save()
    return export


def download(export: Export) -> FileResponse:
    if not export.stored_name:
        why = (
            "has expired, or been replaced by a later one"
            if export.size
            else "has not been made yet"
        )
        raise Refused(f"This export {why}.")
    note_access("downloaded with all the carrier's data", record_id=export.pk)
    name = f"meetpoint-{current().slug}-{export.requested_at:%Y-%m-%d}.zip"
    return attachments.download(export.stored_name, name)


def make(work: JobContext, *, export_id: int) -> None:
    work.report("Copying the records and files", 10)
    with tempfile.TemporaryDirectory(prefix="meetpoint-export-") as scratch:
        path = Path(scratch, "export.zip")
        with one_snapshot(), work.transaction(), ZipFile(path, "w", ZIP_DEFLATED) as zipped:
            _write(zipped)
        size = path.stat().st_size
        with work.transaction():
            kept = storage.keep_scratch_file(path, folder="exports")
            earlier = Export.objects.exclude(stored_name="")
            replaced = list(earlier.values_list("stored_name", flat=True))
            earlier.update(stored_name="")
            made = {"stored_name": kept.name, "sha256": kept.sha256, "size": size}
            Export.objects.filter(pk=export_id).update(**made)
    for name in replaced:
        storage.delete(name)


def _tables() -> Iterator[QuerySet[Any]]:
    yield Carrier.objects.filter(pk=current().carrier_id or 0)
    for model in apps.get_models():
        if issubclass(model, TenantModel) and model is not Export:
            yield model._default_manager.order_by("pk")


def _write(zipped: ZipFile) -> None:
    counts, files = {}, set()
    for rows in _tables():
        meta = rows.model._meta
        columns = [each.attname for each in meta.concrete_fields if each.attname not in SECRETS]
        with _member(zipped, f"json/{meta.db_table}.jsonl") as out:
            for row in rows.values(*columns).iterator():
                out.write(f"{_json(row)}\n".encode())
                files.add(None if row.get("erased_at") else row.get("stored_name"))
        with _member(zipped, f"csv/{meta.db_table}.csv") as out:
            cells = (map(_cell, row) for row in rows.values_list(*columns).iterator())
            write_csv(out, columns, cells)
        counts[meta.db_table] = rows.count()
    missing = [name for name in sorted(filter(None, files)) if not storage.add_to_zip(zipped, name)]
    about = {"format": FORMAT, "carrier": current_carrier().slug, "made_at": timezone.now()}
    zipped.writestr("manifest.json", _json(about | {"tables": counts, "missing_files": missing}))


def _member(zipped: ZipFile, name: str) -> IO[bytes]:
    return zipped.open(name, "w", force_zip64=True)


def _json(value: object) -> str:
    return json.dumps(value, default=str)


def _cell(value: object) -> object:
    return _json(value) if isinstance(value, list | dict) else value


def forget_old_exports(today: date) -> None:
    """An export holds call records, which must not outlast their retention period in it."""
    old = Export.objects.exclude(stored_name="").filter(requested_at__date__lt=today - KEPT_FOR)
    for name in old.values_list("stored_name", flat=True):
        storage.delete(name)
    old.update(stored_name="")
