"""Reading call records is audited, and they are erased at the end of their retention period."""

import io
import os
from datetime import UTC, datetime, timedelta

import pytest

from common.files import storage
from meetpoint import tasks
from tests.support.company import BAN, HOME_NUMBERS


def test_each_way_of_reading_calls_is_on_the_audit_trail_without_their_numbers(mobius):
    file = mobius.imports(mobius.call(6000), mobius.call(-1))
    line = mobius.bill().rows[0]
    number = HOME_NUMBERS["NE"]
    customer = mobius.api("customer")
    auditor = mobius.browser("auditor")
    for path in (f"calls/?number={number}", "calls/csv/", f"invoice-lines/{line.pk}/calls/"):
        assert customer.get(f"/api/v1/{path}").status_code == 200
    for path in (
        f"call-files/{file.pk}/original/",
        f"call-files/{file.pk}/",
        f"invoice-lines/{line.pk}/calls/",
    ):
        assert auditor.get(mobius.url(path)).status_code == 200

    trail = mobius.api("owner").get("/api/v1/audit-entries/?action=read")
    entries = reversed(trail.json()["results"])
    assert [(entry["actor"].split("@")[0], entry["after"]["name"]) for entry in entries] == [
        ("customer", "searched"),
        ("customer", "exported"),
        ("customer", "exported for an invoice line"),
        ("auditor", "downloaded as their original"),
        ("auditor", "shown from suspense"),
        ("auditor", "shown for an invoice line"),
    ]
    assert number not in trail.text


@pytest.fixture
def nebraska(story):
    """September 2026 is billed. The tariff back-bills for 24 months."""
    nebraska = story("mobius-ne")
    company = nebraska.company
    company.waives_late_fees = True
    nebraska.file = company.imports(
        company.call(60_000),
        company.call(60, end_office="EXMPXX02DS0"),
        company.call(60, end_office="EXMPZZ99DS0"),
    )
    company.add_office("EXMPXX02DS0")
    company.work()
    nebraska.invoice = nebraska.bill("2026-10-01")
    company.change(company.carrier, retention_months=1)
    return nebraska


def is_erased(story, day):
    """Run the retention task on this day, and return whether September's file is then erased."""
    story.on(day, scheduler=False)
    tasks.keep_retention()
    story.company.work("erase_calls")
    return story.company.fresh(story.file).erased_at is not None


def set_modified_time(path, moment):
    os.utime(path, (moment.timestamp(), moment.timestamp()))


def list_stored_files(root):
    return {str(path.relative_to(root)) for path in root.glob("**/*.*")}


def test_calls_are_erased_once_they_cannot_be_back_billed_and_the_books_stay(nebraska, settings):
    later = nebraska.company.imports(nebraska.company.call(60, "2028-06-01 12:00:00"))
    assert not is_erased(nebraska, "2028-09-01")
    assert is_erased(nebraska, "2028-09-02")

    with nebraska.company.acting():
        kept = {later.stored_name, later.parts.get().stored_name}
    assert list_stored_files(settings.MEDIA_ROOT) == kept
    assert nebraska.clerk.get("/api/v1/verification/").json()["problems"] == []
    assert "suspended" not in nebraska.clerk.get("/api/v1/verification/").text
    for path in (
        f"call-files/{nebraska.file.pk}/original/",
        f"invoice-lines/{nebraska.invoice.rows[0].pk}/calls/",
    ):
        assert "erased" in nebraska.clerk.get(f"/api/v1/{path}").json()["error"]["message"]
    page = (
        nebraska.company.browser("clerk")
        .get(nebraska.company.url(f"call-files/{nebraska.file.pk}/"))
        .text
    )
    assert "were erased" in page
    assert "/original/" not in page
    assert "calls/?file=" not in page
    assert nebraska.listed("calls/?first_day=2026-09-01&last_day=2026-09-30") == []
    assert {str(line.period) for line in nebraska.bill("2028-09-02").rows} == {"2028-06-01"}


def test_files_left_by_an_interrupted_import_are_erased_with_calls_of_their_age(nebraska, settings):
    later = nebraska.company.imports(nebraska.company.call(60, "2028-06-01 12:00:00"))
    with nebraska.company.acting():
        old, old_part, recent, document = (
            storage.store(io.BytesIO(b"calls"), folder=folder, suffix=".left").name
            for folder in ("call-files", "archive", "archive", "documents")
        )
        in_use = {later.stored_name, later.parts.get().stored_name}
    for name in (old, old_part, document, *in_use):
        set_modified_time(settings.MEDIA_ROOT / name, datetime(2026, 9, 30, tzinfo=UTC))
    set_modified_time(settings.MEDIA_ROOT / recent, datetime(2026, 10, 2, tzinfo=UTC))

    assert is_erased(nebraska, "2028-09-02")
    assert list_stored_files(settings.MEDIA_ROOT) == {recent, document, *in_use}


def test_a_bucket_lists_a_carriers_files_by_their_age(mobius, settings, bucket):
    with mobius.acting():
        kept = storage.store(io.BytesIO(b"calls"), folder="archive", suffix=".left").name
        bucket.client.put_object(Bucket=bucket.name, Key=kept.replace("/archive", "0/archive"))
        (settings.MEDIA_ROOT / kept).unlink()
        earlier = datetime.now(UTC) - timedelta(hours=1)
        later = datetime.now(UTC) + timedelta(hours=1)
        assert storage.list_stored_before(earlier, folder="archive") == set()
        assert storage.list_stored_before(later, folder="archive") == {kept}


@pytest.mark.parametrize("months", [None, 36])
def test_a_longer_or_unlimited_retention_period_keeps_the_calls(nebraska, months):
    nebraska.company.change(nebraska.company.carrier, retention_months=months)
    assert not is_erased(nebraska, "2029-09-30")
    assert is_erased(nebraska, "2029-10-01") == bool(months)


def test_an_open_dispute_keeps_the_calls(nebraska):
    claim = nebraska.dispute(nebraska.invoice, "1.00")
    assert not is_erased(nebraska, "2030-01-01")
    nebraska.decide(claim, "0")
    assert is_erased(nebraska, "2030-01-02")


def test_a_correction_that_can_still_be_disputed_keeps_the_calls(nebraska):
    nebraska.company.imports(nebraska.company.call(6000))
    correction = nebraska.bill("2028-09-01")
    assert not is_erased(nebraska, str(correction.dispute_by))
    assert is_erased(nebraska, "2029-06-01")


def test_an_open_audit_keeps_the_calls(nebraska):
    nebraska.send(nebraska.clerk, "factor-audits/", ban=BAN, kind="piu", reason="A test")
    assert not is_erased(nebraska, "2030-01-01")
