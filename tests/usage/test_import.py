"""Every record is accepted, a duplicate, or suspended with its reason."""

import io

import pytest

from carriers.jobs import services as jobs
from common.errors import Refused
from common.files import storage
from tests.support.company import CALIFORNIA, HEADER, Company, as_csv
from tests.support.concurrency import at_once
from usage import archive
from usage.engine import engine
from usage.models import ArchivePart, DailyUsage, UsageFile
from usage.services import importing, suspense


def counts(file):
    return file.read, file.accepted, file.duplicate, file.suspended


def archived(company, columns):
    with company.acting(), engine() as db:
        calls = archive.calls(list(ArchivePart.objects.filter(kind="calls")))
        return db.rows(f"SELECT {columns} FROM {calls} ORDER BY file_id, line")


def suspended(company, file):
    with company.acting():
        return suspense.suspended_records(file, limit=100)


def test_a_call_is_stored_once_whatever_files_it_arrives_in(mobius):
    one, two, three = (mobius.call() for _ in range(3))
    assert counts(mobius.imports(one, two, one)) == (3, 2, 1, 0)
    assert counts(mobius.imports(two, three, three)) == (3, 1, 2, 0)
    assert counts(mobius.imports(one, two, three)) == (3, 0, 3, 0)
    assert mobius.problems() == []


def test_duplicates_are_found_after_normalising(mobius):
    call = mobius.call("94.0", far=CALIFORNIA)
    respelled = {
        "start_time": "2026-09-15T17:00:00Z",
        "duration": "0:01:34",
        "direction": "O",
        "cic": "701",
        "called_number": "+1 (415) 555-0100",
        "end_office": call["end_office"].lower(),
    }
    assert counts(mobius.imports(call, {**call, **respelled})) == (2, 1, 1, 0)


def test_any_part_of_its_identity_makes_another_call(mobius):
    mobius.add_office("EXMPXX02DS0")
    call = mobius.call()
    changes = {
        "start_time": "2026-09-15 12:00:01",
        "duration": "60.1",
        "direction": "terminating",
        "cic": "0702",
        "calling_number": "",
        "called_number": CALIFORNIA,
        "end_office": "EXMPXX02DS0",
        "call_id": "other",
    }
    others = [{**call, name: value} for name, value in changes.items()]
    assert counts(mobius.imports(call, *others, {**call, "routing": "tandem"})) == (10, 9, 1, 0)


def test_another_carriers_calls_are_not_duplicates(company):
    one, other = company("mobius-ne", slug="one"), company("mobius-ne", slug="other")
    assert [each.imports(each.call()).accepted for each in (one, other)] == [1, 1]


def test_a_bad_record_is_kept_with_its_line_and_reason(mobius):
    faults = [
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
    file = mobius.imports(mobius.call(), *({**mobius.call(), name: v} for name, v, _ in faults))

    assert counts(file) == (len(faults) + 1, 1, 0, len(faults))
    assert [(r.line, r.value, r.reason) for r in suspended(mobius, file)] == [
        (line, value, reason) for line, (_, value, reason) in enumerate(faults, 3)
    ]


def test_a_number_that_a_spreadsheet_ruined_is_not_guessed(mobius):
    assert mobius.imports(mobius.call(far="9.73E+09")).suspended_by_reason == {"number": 1}


def test_a_broken_line_costs_no_other_record(mobius):
    header, *rows = as_csv([mobius.call() for _ in range(2)]).decode().splitlines()
    broken = ['"2026-09-15 12:00:00,60', "2026-09-15 12:00:00,60,orig", f"{rows[0]},extra"]
    file = mobius.upload("\n".join([header, rows[0], *broken, rows[1]]).encode())

    assert counts(file) == (5, 2, 0, 3)
    assert [(r.reason, r.text) for r in suspended(mobius, file)] == [("cells", b) for b in broken]


def test_the_same_file_again_brings_in_what_a_new_end_office_mends(mobius):
    calls = [mobius.call(), mobius.call(end_office="EXMPXX02DS0")]
    assert counts(mobius.imports(*calls)) == (2, 1, 0, 1)
    mobius.add_office("EXMPXX02DS0")
    assert counts(mobius.imports(*calls)) == (2, 1, 1, 0)


def test_jurisdiction_comes_from_the_far_end(mobius):
    terminating = {"direction": "terminating"}
    expected = [
        ({"far": "4025550100"}, "intrastate"),
        ({"far": "14025550100"}, "intrastate"),
        ({"far": "4020000000"}, "intrastate"),
        ({"far": CALIFORNIA}, "interstate"),
        ({"far": "4165550100"}, "interstate"),
        ({"far": "8765550100"}, "interstate"),
        ({"far": "011442079460000"}, "interstate"),
        ({"far": "+47 22 555 010"}, "interstate"),
        ({"far": ""}, "undetermined"),
        ({"far": "5550100"}, "undetermined"),
        ({"far": "9995550100"}, "undetermined"),
        ({"far": "8885550100"}, "undetermined"),
        ({"far": "anonymous", **terminating}, "undetermined"),
        ({"far": CALIFORNIA, **terminating}, "interstate"),
        ({"far": CALIFORNIA, "called_lrn": "4025550100"}, "intrastate"),
        ({"far": CALIFORNIA, "calling_lrn": "4025550100"}, "interstate"),
        ({"far": CALIFORNIA, "jip": "402555"}, "interstate"),
        ({"far": CALIFORNIA, "jip": "402555", **terminating}, "intrastate"),
        ({"calling_lrn": CALIFORNIA, "jip": "402555", **terminating}, "interstate"),
        ({"far": CALIFORNIA, "jurisdiction": "Intrastate"}, "intrastate"),
    ]
    mobius.imports(*(mobius.call(**cells) for cells, _ in expected))
    assert archived(mobius, "call_class") == [(found,) for _, found in expected]


def test_call_type_comes_from_the_number_dialed(mobius):
    expected = [
        *(
            ({"far": f"1{code}5550100"}, "toll_free")
            for code in (800, 833, 844, 855, 866, 877, 888)
        ),
        *(({"far": f"{code}5550100"}, code) for code in ("500", "700", "900")),
        ({"far": "8225550100"}, "standard"),
        ({"direction": "terminating", "called_number": "8005550100"}, "standard"),
        ({"far": "8005550100", "call_type": "transit"}, "transit"),
    ]
    mobius.imports(*(mobius.call(**cells) for cells, _ in expected))
    assert archived(mobius, "call_type") == [(found,) for _, found in expected]


def test_a_files_time_zone_applies_only_to_times_without_an_offset(mobius):
    calls = (mobius.call(at=at) for at in ("2026-09-15 03:00:00", "2026-09-15 03:00:00-05:00"))
    mobius.imports(*calls, time_zone="UTC")
    assert archived(mobius, "start::VARCHAR") == [
        ("2026-09-14 22:00:00",),
        ("2026-09-15 03:00:00",),
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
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
def test_a_file_that_cannot_be_read_is_refused_whole_and_kept(mobius, content, cause):
    file = mobius.upload(content)

    assert (file.status, cause in file.job.error) == ("failed", True), file.job.error
    assert storage.local_path(file.stored_name).read_bytes() == content
    with mobius.acting():
        assert not DailyUsage.objects.exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"size": 21 << 30}, "larger than 20 GB"),
        ({"time_zone": "Central"}, "“Central” is not a time zone"),
        ({"format": "morse"}, "no format “morse”"),
    ],
)
def test_an_upload_is_refused_before_it_is_stored(mobius, settings, options, cause):
    with pytest.raises(Refused, match=cause), mobius.acting():
        importing.receive_file(**{"content": io.BytesIO(), "name": "a.csv", "size": 0, **options})
    assert not settings.MEDIA_ROOT.exists()


@pytest.mark.parametrize("other", ["25/09/2026", "02/09/2026", "2/9/26"])
def test_dates_that_seem_to_have_the_day_first_are_not_guessed(mobius, other):
    file = mobius.imports(*(mobius.call(at=f"{day} 12:00") for day in ("01/09/2026", other)))
    assert "so 01/09/2026 on line 2 could be misread" in file.job.error


@pytest.mark.parametrize(
    ("days", "read"),
    [
        (["09/01/2026"], ["2026-09-01"]),
        (["09/01/2026", "9/2/26"], ["2026-09-01", "2026-09-02"]),
        (["08/01/2026", "09/01/2026", "09/13/2026"], ["2026-08-01", "2026-09-01", "2026-09-13"]),
        # One impossible date is that record's fault, not the file's.
        (["09/01/2026", "09/25/2026", "13/01/2026"], ["2026-09-01", "2026-09-25"]),
        (["2026-09-01", "13/01/2026"], ["2026-09-01"]),
    ],
)
def test_other_dates_have_the_month_first(mobius, days, read):
    file = mobius.imports(*(mobius.call(at=f"{day} 12:00") for day in days))
    assert archived(mobius, "start::DATE::VARCHAR") == [(day,) for day in read]
    assert file.suspended == len(days) - len(read)


def test_the_archives_columns_are_those_in_the_docs(mobius):
    optional = ("ocn", "trunk_group", "calling_lrn", "called_lrn", "jip")
    mobius.imports(mobius.call(far="411", **dict.fromkeys(optional, "")))
    with mobius.acting(), engine() as db:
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
    done = at_once(lambda file: jobs.run(carrier=mobius.carrier, job_id=file.job_id), files)

    assert [job.error for job in done] == [""] * 3
    with mobius.acting():
        assert sum(UsageFile.objects.values_list("accepted", flat=True)) == 30
