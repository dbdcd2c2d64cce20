"""An import stores each record as accepted, duplicate or suspended, or refuses the whole file."""

import io

import pytest

from carriers.jobs import services as jobs
from common.errors import Refused
from common.files import storage
from tests.support.company import HEADER, Company, as_csv
from tests.support.concurrency import at_once
from usage.engine import open_duckdb
from usage.models import ArchivePart, DailyUsage, UsageFile
from usage.services import importing, suspense


def counts(file):
    return file.read, file.accepted, file.duplicate, file.suspended


def test_a_call_is_stored_once_whatever_files_it_arrives_in(mobius):
    one, two, three = (mobius.call() for _ in range(3))
    assert counts(mobius.imports(one, two, one)) == (3, 2, 1, 0)
    assert counts(mobius.imports(two, three, three)) == (3, 1, 2, 0)
    assert counts(mobius.imports(one, two, three)) == (3, 0, 3, 0)
    assert mobius.problems() == []


def test_another_carriers_calls_are_not_duplicates(company):
    one = company("mobius-ne", slug="one")
    other = company("mobius-ne", slug="other")
    assert [carrier.imports(carrier.call()).accepted for carrier in (one, other)] == [1, 1]


def test_a_bad_record_is_kept_with_its_line_and_reason(mobius):
    errors = [
        ("start_time", "2026-02-30 12:00:00", "date"),
        ("start_time", "2026-09-15 24:30:00", "date"),
        ("start_time", "2026-09-15", "date"),
        ("start_time", "0001-01-01 00:00:00", "date"),
        ("start_time", "2026-09-15T12:00:00+99:00", "date"),
        ("duration", "-1", "duration"),
        ("duration", "", "duration"),
        ("duration", "NaN", "duration"),
        ("duration", "1e400", "duration"),
        ("duration", "9" * 30, "duration"),
        ("direction", "sideways", "direction"),
        ("end_office", "x'); DROP TABLE calls; --", "end_office"),
        ("routing", "", "routing"),
        ("cic", "", "cic"),
        ("cic", "12345", "cic"),
        ("call_type", "collect", "call_type"),
        ("jurisdiction", "lunar", "jurisdiction"),
    ]
    bad_calls = [mobius.call() | {field: value} for field, value, _ in errors]
    file = mobius.imports(mobius.call(), *bad_calls)

    assert counts(file) == (len(errors) + 1, 1, 0, len(errors))
    with mobius.acting():
        records = suspense.suspended_records(file, limit=100)
    # The header is line 1, and the good call is line 2.
    assert [(record.line, record.value, record.reason) for record in records] == [
        (line, value, reason) for line, (_, value, reason) in enumerate(errors, 3)
    ]


def test_the_same_file_again_accepts_the_calls_of_a_new_end_office(mobius):
    calls = [mobius.call(), mobius.call(end_office="EXMPXX02DS0")]
    assert counts(mobius.imports(*calls)) == (2, 1, 0, 1)
    mobius.add_office("EXMPXX02DS0")
    assert counts(mobius.imports(*calls)) == (2, 1, 1, 0)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "The file is empty."),
        (b"start_time,duration\n1,2", "lacks these columns: direction, cic,"),
        (b"Dear customer,\nplease find attached", "No header row was found"),
        (f"{HEADER},seconds".encode(), "two columns that both mean duration"),
        (b"\x1f\x8b\x08\x00", "damaged or was cut short"),
        (b"PK\x03\x04 cut short", "not a workbook that can be opened"),
        (b"%PDF-1.7\n" + b"a" * 100 + b"\x00", "not text or a spreadsheet"),
        (b"a" * 70_000, "a line of more than 65,536 characters"),
        (f"Звонки\n{HEADER}".encode("cp1251"), "not valid UTF-8 or Windows-1252 text"),
        (f"表ェグ\n{HEADER}".encode("cp932"), "not valid UTF-8 or Windows-1252 text"),
    ],
    ids=range(10),
)
def test_a_file_that_cannot_be_read_is_refused_whole_and_kept(mobius, content, message):
    file = mobius.upload(content)

    assert file.status == "failed"
    assert message in file.job.error
    assert storage.local_path(file.stored_name).read_bytes() == content
    with mobius.acting():
        assert not DailyUsage.objects.exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": 21 << 30}, "larger than 20 GB"),
        ({"time_zone": "Central"}, "“Central” is not a time zone"),
        ({"format": "morse"}, "no format “morse”"),
    ],
)
def test_an_upload_is_refused_before_it_is_stored(mobius, settings, options, message):
    defaults = {"content": io.BytesIO(), "name": "a.csv", "size": 0}
    with pytest.raises(Refused, match=message), mobius.acting():
        importing.receive_file(**(defaults | options))
    assert not settings.MEDIA_ROOT.exists()


def test_the_archives_columns_are_those_in_the_docs(mobius):
    optional = ("ocn", "trunk_group", "calling_lrn", "called_lrn", "jip")
    mobius.imports(mobius.call(far="411", **dict.fromkeys(optional, "")))
    with mobius.acting(), open_duckdb() as db:
        path = storage.local_path(ArchivePart.objects.get().stored_name)
        columns = [row[0] for row in db.rows("DESCRIBE FROM read_parquet(?)", str(path))]

    assert " ".join(columns) == (
        "line start second_pass tenths direction cic ocn calling_digits called_digits "
        "called_number end_office routing call_id trunk_group calling_lrn called_lrn jip "
        "call_type call_class far_place classed_by"
    )


def test_a_file_name_is_only_a_label(mobius):
    file = mobius.upload(HEADER.encode(), name='../a"\r\nX: y.csv')
    response = mobius.browser("clerk").get(mobius.url(f"call-files/{file.pk}/original/"))

    assert counts(file) == (0, 0, 0, 0)
    assert response["Content-Disposition"] == 'attachment; filename="a\\"X: y.csv"'
    assert b"".join(response.streaming_content) == HEADER.encode()


def test_overlapping_files_imported_at_once_store_each_call_once(transactional_db):
    mobius = Company("mobius-ne")
    calls = [mobius.call() for _ in range(30)]
    with mobius.acting():
        files = [
            importing.receive_file(content=io.BytesIO(as_csv(part)), name="a.csv", size=1)
            for part in (calls[:20], calls[10:], calls)
        ]
    finished_jobs = at_once(
        lambda file: jobs.run(carrier=mobius.carrier, job_id=file.job_id), files
    )

    assert [job.error for job in finished_jobs] == [""] * 3
    with mobius.acting():
        assert sum(UsageFile.objects.values_list("accepted", flat=True)) == 30
