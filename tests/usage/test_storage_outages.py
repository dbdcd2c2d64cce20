"""A failure of the bucket or the disk is not the file's fault, so the work is tried again later."""

import io
import shutil
from datetime import timedelta
from pathlib import Path

import polars as pl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.models import Job
from common.errors import Unavailable
from common.files import bucket as s3
from common.files import compression, storage
from tests.support.company import BAN, as_csv
from tests.usage.records import zipped
from usage.models import UsageFile
from usage.services import importing, inbox, processing


@pytest.fixture
def inbox_file(mobius, settings):
    mobius.add_source("Switch", inbox="switch")
    path = settings.INBOX_FOLDER / "example" / "switch" / "calls.csv"
    path.parent.mkdir(parents=True)
    path.write_bytes(as_csv([mobius.call()]))
    return path


def empty_inboxes():
    return inbox.import_from_inboxes(now=timezone.now() + timedelta(minutes=5))


@pytest.mark.parametrize("outage", ["failing", "paused"])
def test_an_inbox_file_waits_for_the_bucket(
    mobius, inbox_file, bucket, settings, monkeypatch, outage
):
    monkeypatch.setattr(s3, "READ_SECONDS", 1)
    with getattr(bucket, outage)():
        assert empty_inboxes() == 0
    assert list(inbox_file.parent.iterdir()) == [inbox_file]
    assert list(settings.MEDIA_ROOT.glob("**/*.original")) == []

    assert empty_inboxes() == 1
    assert list(inbox_file.parent.iterdir()) == []
    with mobius.acting():
        assert UsageFile.objects.get().name == "calls.csv"


def test_an_inbox_file_waits_for_the_disk(inbox_file, settings):
    settings.MEDIA_ROOT.write_text("A file is where the folder should be.")
    assert empty_inboxes() == 0
    settings.MEDIA_ROOT.unlink()
    assert empty_inboxes() == 1


def test_an_inbox_file_that_is_refused_is_renamed(inbox_file, monkeypatch):
    monkeypatch.setattr(importing, "MAX_FILE_BYTES", 10)
    assert empty_inboxes() == 0
    assert [path.name for path in inbox_file.parent.iterdir()] == ["calls.csv.refused"]


def test_a_release_is_tried_again_once_the_bucket_is_back(mobius, bucket, settings):
    file = mobius.imports(mobius.call(end_office="EXMPXX02DS0"))
    mobius.add_office("EXMPXX02DS0")
    (settings.MEDIA_ROOT / file.stored_name).unlink()
    with bucket.failing():
        mobius.work()
    with mobius.acting():
        job = Job.objects.get(status="failed")
    assert job.retry_at is not None

    mobius.change(job, retry_at=timezone.now())
    jobs.requeue_lost(queued_before=timezone.now())
    mobius.work()
    assert mobius.fresh(file).accepted == 1


def test_a_file_is_not_reported_missing_while_its_whole_bucket_is(mobius, bucket, settings):
    with mobius.acting():
        name = storage.store(io.BytesIO(b"calls"), folder="archive", suffix=".left").name
    shutil.rmtree(settings.MEDIA_ROOT)
    with pytest.raises(storage.StoredFileMissing):
        storage.local_path(f"{name}x")
    settings.S3_BUCKET = "another"
    with pytest.raises(Unavailable, match="bucket"):
        storage.local_path(name)


def test_a_bank_file_that_cannot_be_stored_is_not_reported_invalid(mobius, bucket):
    table = f"reference,received_on,amount,ban\n1,2026-10-02,5,{BAN}\n".encode()

    def post():
        upload = {"file": SimpleUploadedFile("payments.csv", table)}
        return mobius.api("clerk").post("/api/v1/bank-files/", upload)

    with bucket.failing():
        assert post().status_code == 503
    assert post().json()["posted"] == 1


def test_a_full_disk_is_not_mistaken_for_a_bad_parquet_file():
    with pytest.raises(Unavailable, match="No space left on device"), processing.scratch_folder():
        pl.DataFrame({"line": range(10_000)}).write_parquet("/dev/full")


def test_a_disk_that_fails_is_not_mistaken_for_a_damaged_zip(tmp_path, monkeypatch):
    path = tmp_path / "calls.zip"
    path.write_bytes(zipped({"calls.csv": "calls"}))

    class FailingDisk(io.FileIO):
        is_failing = False

        def read(self, size=-1):
            if self.is_failing:
                raise OSError(5, "Input/output error")
            return super().read(size)

    monkeypatch.setattr(Path, "open", lambda path, *_, **__: FailingDisk(path))
    real_open = compression.zipfile.ZipFile.open

    def open_then_fail(archive, entry):
        member = real_open(archive, entry)
        FailingDisk.is_failing = True
        return member

    monkeypatch.setattr(compression.zipfile.ZipFile, "open", open_then_fail)
    with pytest.raises(OSError, match="Input/output error"), compression.open_decompressed(path):
        pass
