"""Compressed files, several files at once, incomplete files, and the inbox."""

import gzip
import io
from datetime import date, timedelta

import pytest
from django.utils import timezone

from common.errors import Refused
from common.files import compression, storage
from tests.support.company import HEADER, as_csv
from tests.usage.records import emi, emi_pack, run_pipeline, zipped
from usage.models import ArchivePart, SetAside, UsageFile
from usage.services import inbox


def list_files(company, *names):
    with company.acting():
        return list(UsageFile.objects.order_by("pk").values_list(*names))


def test_each_file_of_a_zip_is_imported_by_itself_and_the_zip_is_kept(mobius):
    mobius.change(mobius.office, npa_nxx=["308555"])
    packed = zipped(
        {
            "../../a.csv": as_csv([mobius.call()]),
            "day/b.emi.gz": gzip.compress(emi().encode()),
            "notes.txt": "Regards",
            "__MACOSX/._a.csv": b"\0",
        }
    )
    api = mobius.api("clerk")
    upload = io.BytesIO(packed)
    upload.name = "calls.zip"
    response = api.post("/api/v1/call-files/", {"file": upload}).json()
    mobius.work()

    assert [file["member"] for file in response["others"]] == ["day/b.emi.gz", "notes.txt"]
    assert list_files(mobius, "name", "format", "accepted", "job__status") == [
        ("calls.zip: ../../a.csv", "standard", 1, "done"),
        ("calls.zip: day/b.emi.gz", "emi", 1, "done"),
        ("calls.zip: notes.txt", "", 0, "failed"),
    ]
    assert b"".join(api.get(f"{response['url']}original/").streaming_content) == packed


def test_many_files_are_uploaded_at_once(mobius):
    uploads = [io.BytesIO(pack(as_csv([mobius.call()]))) for pack in (bytes, gzip.compress)]
    mobius.browser("clerk").post(mobius.url("call-files/upload/"), {"uploads": uploads})
    mobius.work()
    assert list_files(mobius, "accepted", "source__name") == [(1, "Uploads")] * 2


CALLS = "\n".join(
    [
        HEADER,
        *(f"2026-09-15 12:00:00,{seconds},O,701,,,EXMPXX01DS0,D" for seconds in range(9000)),
        "",
    ]
)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(CALLS.encode())[:-40], "damaged or was cut short"),
        (zipped({"a.csv": CALLS})[:-40], "damaged or was cut short"),
        (CALLS[:-20].encode(), "stops part way through line 9,001"),
        (CALLS.encode() + b"\0" * 512, "not text"),
        (gzip.compress(b""), "The file is empty"),
        (zipped({"folder/": ""}), "has no files"),
        (bytes(range(1, 256)) * 4, "not text"),
    ],
    ids=range(7),
)
def test_a_file_that_is_incomplete_leaves_no_record(mobius, settings, content, message):
    file = mobius.upload(content)

    assert file.status == "failed"
    assert message in file.job.error
    assert [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()] == [
        storage.local_path(file.stored_name)
    ]
    with mobius.acting():
        assert (ArchivePart.objects.count(), SetAside.objects.count()) == (0, 0)


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a": content})])
@pytest.mark.parametrize(
    ("limit", "message"),
    [("RATIO_APPLIES_FROM", "200 times its size"), ("MAX_UNPACKED", "Split it")],
)
def test_a_file_that_unpacks_too_far_is_refused(monkeypatch, pack, limit, message):
    monkeypatch.setattr(compression, limit, 1 << 20)
    with pytest.raises(Refused, match=message):
        run_pipeline(pack(HEADER.encode() + b"\n" * (2 << 20)))


def test_a_chosen_format_must_match_the_file(mobius):
    assert mobius.upload(emi().encode(), format="asterisk").job.error == (
        "The file is EMI Category 11, not Asterisk cdr_csv."
    )


def test_a_pack_with_no_trailer_gets_a_warning(mobius):
    assert "no trailer" in mobius.upload(emi_pack(emi())[:-211].encode()).remarks[0]


def test_call_ids_that_a_spreadsheet_rounded_get_a_warning(mobius):
    assert "rounded 1 call ID" in mobius.imports(mobius.call(call_id="1.79E+09")).remarks[0]


def test_an_inbox_takes_each_file_once_it_has_stopped_changing(mobius, tmp_path):
    source = mobius.add_source("Switch", inbox="switch", time_zone="UTC")
    now = timezone.now()
    folder = tmp_path / "inbox" / "example" / "switch"
    assert inbox.import_from_inboxes(now=now) == 0
    assert folder.is_dir()
    content = as_csv([mobius.call(at="2026-10-01 03:00:00")])
    for path in (folder / "calls.csv", folder / "next.csv.part", tmp_path / "elsewhere.csv"):
        path.write_bytes(content)
    (folder / "link.csv").symlink_to(tmp_path / "elsewhere.csv")

    later = now + timedelta(minutes=5)
    assert [inbox.import_from_inboxes(now=moment) for moment in (now, later, later)] == [0, 1, 0]
    mobius.work()
    assert list_files(mobius, "name", "source", "first_day") == [
        ("calls.csv", source.pk, date(2026, 9, 30))
    ]
    page = mobius.browser("clerk").get(mobius.url(f"sources/{source.pk}/"))
    assert "Files in the folder: link.csv, next.csv.part." in page.text


@pytest.mark.parametrize("name", ["../other", "/etc", "a/b", "."])
def test_an_inbox_cannot_be_outside_the_carriers_folder(mobius, name):
    with pytest.raises(Refused, match="inbox: Use lowercase letters"):
        mobius.add_source("Switch", inbox=name)
