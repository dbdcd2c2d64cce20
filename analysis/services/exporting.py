"""Exporting all of a carrier's data as one zip file. docs/analysis.md describes its contents."""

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
from carriers.services.access import record_call_access
from carriers.services.carriers import current_carrier, lock_carrier
from common.errors import Refused
from common.files import attachments, storage
from common.files.writing import write_csv
from common.models import TenantModel
from common.tenancy import current_scope, snapshot_transaction

FORMAT_VERSION = 1
RETENTION = timedelta(days=7)
# These columns are left out, because they would let the reader act as someone else.
SECRET_COLUMNS = {"secret", "old_secret", "secret_hash", "token_id"}


def request_export() -> Export:
    lock_carrier()
    if Export.objects.filter(job__status__in=Job.UNFINISHED).exists():
        raise Refused("An export is still in progress. Wait for it to finish.")
    record_call_access("exported with all the carrier's data")
    export = Export.objects.create(requested_by=current_scope().actor)
    export.job = jobs.enqueue("export_all", "Export all the data", export_id=export.pk)
    export.save()
    return export


def download_export(export: Export) -> FileResponse:
    if not export.stored_name:
        if export.size:
            raise Refused("This export has expired, or has been replaced by a later one.")
        raise Refused("This export is not ready yet.")
    record_call_access("downloaded with all the carrier's data", record_id=export.pk)
    name = f"meetpoint-{current_scope().slug}-{export.requested_at:%Y-%m-%d}.zip"
    return attachments.download(export.stored_name, name)


def write_export(work: JobContext, *, export_id: int) -> None:
    """Write the export's zip file, and delete the file of any earlier export."""
    work.report("Copying the records and files", 10)
    with tempfile.TemporaryDirectory(prefix="meetpoint-export-") as scratch:
        path = Path(scratch, "export.zip")
        with (
            snapshot_transaction(),
            work.transaction(),
            ZipFile(path, "w", ZIP_DEFLATED) as zip_file,
        ):
            _write_archive(zip_file)
        size = path.stat().st_size
        with work.transaction():
            stored = storage.store_temporary_file(path, folder="exports")
            earlier = Export.objects.exclude(stored_name="")
            replaced = list(earlier.values_list("stored_name", flat=True))
            earlier.update(stored_name="")
            Export.objects.filter(pk=export_id).update(
                stored_name=stored.name, sha256=stored.sha256, size=size
            )
    for name in replaced:
        storage.delete(name)


def _querysets_to_export() -> Iterator[QuerySet[Any]]:
    yield Carrier.objects.filter(pk=current_scope().carrier_id or 0)
    for model in apps.get_models():
        if issubclass(model, TenantModel) and model is not Export:
            yield model._default_manager.order_by("pk")


def _write_archive(zip_file: ZipFile) -> None:
    row_counts = {}
    stored_names = set()
    for queryset in _querysets_to_export():
        meta = queryset.model._meta
        columns = [
            field.attname for field in meta.concrete_fields if field.attname not in SECRET_COLUMNS
        ]
        with _open_member(zip_file, f"json/{meta.db_table}.jsonl") as out:
            for row in queryset.values(*columns).iterator():
                out.write(f"{_to_json(row)}\n".encode())
                if row.get("stored_name") and not row.get("erased_at"):
                    stored_names.add(row["stored_name"])
        with _open_member(zip_file, f"csv/{meta.db_table}.csv") as out:
            cells = (map(_to_csv_cell, row) for row in queryset.values_list(*columns).iterator())
            write_csv(out, columns, cells)
        row_counts[meta.db_table] = queryset.count()
    missing_files = []
    for name in sorted(stored_names):
        was_added = storage.add_to_zip(zip_file, name)
        if not was_added:
            missing_files.append(name)
    manifest = {
        "format": FORMAT_VERSION,
        "carrier": current_carrier().slug,
        "made_at": timezone.now(),
        "tables": row_counts,
        "missing_files": missing_files,
    }
    zip_file.writestr("manifest.json", _to_json(manifest))


def _open_member(zip_file: ZipFile, name: str) -> IO[bytes]:
    return zip_file.open(name, "w", force_zip64=True)


def _to_json(value: object) -> str:
    return json.dumps(value, default=str)


def _to_csv_cell(value: object) -> object:
    return _to_json(value) if isinstance(value, list | dict) else value


def delete_expired_exports(today: date) -> None:
    """Delete expired export files, so that call records do not outlast their retention period."""
    expired = Export.objects.exclude(stored_name="").filter(
        requested_at__date__lt=today - RETENTION
    )
    for name in expired.values_list("stored_name", flat=True):
        storage.delete(name)
    expired.update(stored_name="")
