"""Who has read call records, and how long they are kept."""

import io
import os
from datetime import UTC, datetime, timedelta

import pytest

from common.files import storage
from meetpoint import tasks
from tests.support.company import BAN, HOME_NUMBERS


def test_each_way_of_reading_calls_is_on_the_audit_trail_without_their_numbers(mobius):
    file = mobius.imports(mobius.call(6000), mobius.call(-1))
    line, number = mobius.bill().rows[0], HOME_NUMBERS["NE"]
    customer, auditor = mobius.api("customer"), mobius.browser("auditor")
    for path in (f"calls/?number={number}", "calls/csv/", f"invoice-lines/{line.pk}/calls/"):
        assert customer.get(f"/api/v1/{path}").status_code == 200
    for path in (
        f"call-files/{file.pk}/original/",
        f"call-files/{file.pk}/",
        f"invoice-lines/{line.pk}/calls/",
    ):
        assert auditor.get(mobius.url(path)).status_code == 200

    trail = mobius.api("owner").get("/api/v1/audit-entries/?action=read")
    assert [
        (e["actor"].split("@")[0], e["after"]["name"]) for e in trail.json()["results"][::-1]
    ] == [
        ("customer", "searched"),
        ("customer", "exported"),
        ("customer", "exported for an invoice line"),
        ("auditor", "downloaded as their original"),
        ("auditor", "shown from suspense"),
        ("auditor", "shown for an invoice line"),
    ]
    assert number not in trail.text


@pytest.fixture
def ne(story):
    """September 2026 is billed. The tariff back-bills for 24 months."""
    ne = story("mobius-ne")
    company = ne.company
    company.waives_late_fees = True
    ne.file = company.imports(
        company.call(60_000),
        company.call(60, end_office="EXMPXX02DS0"),
        company.call(60, end_office="EXMPZZ99DS0"),
    )
    company.add_office("EXMPXX02DS0")
    company.work()
    ne.invoice = ne.bill("2026-10-01")
    company.change(company.carrier, retention_months=1)
    return ne


def is_erased(carrier, on):
    carrier.on(on, scheduler=False)
    tasks.keep_retention()
    carrier.company.work("erase_calls")
    return carrier.company.fresh(carrier.file).erased_at is not None


def test_calls_go_once_they_cannot_be_back_billed_and_the_books_stay(ne, settings):
    later = ne.company.imports(ne.company.call(60, "2028-06-01 12:00:00"))
    assert not is_erased(ne, "2028-09-01")
    assert is_erased(ne, "2028-09-02")

    with ne.company.acting():
        kept = {later.stored_name, later.parts.get().stored_name}
    root = settings.MEDIA_ROOT
    assert {str(path.relative_to(root)) for path in root.glob("**/*.*")} == kept
    assert ne.clerk.get("/api/v1/verification/").json()["problems"] == []
    assert "suspended" not in ne.clerk.get("/api/v1/verification/").text
    for path in (
        f"call-files/{ne.file.pk}/original/",
        f"invoice-lines/{ne.invoice.rows[0].pk}/calls/",
    ):
        assert "erased" in ne.clerk.get(f"/api/v1/{path}").json()["error"]["message"]
    page = ne.company.browser("clerk").get(ne.company.url(f"call-files/{ne.file.pk}/")).text
    assert ("were erased" in page, "/original/" in page, "calls/?file=" in page) == (
        True,
        False,
        False,
    )
    assert ne.listed("calls/?first_day=2026-09-01&last_day=2026-09-30") == []
    assert {str(line.period) for line in ne.bill("2028-09-02").rows} == {"2028-06-01"}


def test_what_an_interrupted_import_left_goes_with_calls_of_its_age(ne, settings):
    later = ne.company.imports(ne.company.call(60, "2028-06-01 12:00:00"))
    with ne.company.acting():
        old, old_part, recent, document = (
            storage.keep(io.BytesIO(b"calls"), folder=folder, suffix=".left").name
            for folder in ("call-files", "archive", "archive", "documents")
        )
        in_use = {later.stored_name, later.parts.get().stored_name}
    for name in (old, old_part, document, *in_use):
        os.utime(settings.MEDIA_ROOT / name, (datetime(2026, 9, 30, tzinfo=UTC).timestamp(),) * 2)
    os.utime(settings.MEDIA_ROOT / recent, (datetime(2026, 10, 2, tzinfo=UTC).timestamp(),) * 2)

    assert is_erased(ne, "2028-09-02")
    root = settings.MEDIA_ROOT
    assert {str(p.relative_to(root)) for p in root.glob("**/*.*")} == {recent, document, *in_use}


def test_a_bucket_lists_a_carriers_files_by_their_age(mobius, settings, bucket):
    with mobius.acting():
        kept = storage.keep(io.BytesIO(b"calls"), folder="archive", suffix=".left").name
        bucket.client.put_object(Bucket=bucket.name, Key=kept.replace("/archive", "0/archive"))
        (settings.MEDIA_ROOT / kept).unlink()
        earlier, later = (datetime.now(UTC) + timedelta(hours=hours) for hours in (-1, 1))
        assert storage.stored_before(earlier, folder="archive") == set()
        assert storage.stored_before(later, folder="archive") == {kept}


@pytest.mark.parametrize("months", [None, 36])
def test_a_longer_period_or_none_keeps_them(ne, months):
    ne.company.change(ne.company.carrier, retention_months=months)
    assert not is_erased(ne, "2029-09-30")
    assert is_erased(ne, "2029-10-01") == bool(months)


def test_an_open_dispute_keeps_them(ne):
    claim = ne.dispute(ne.invoice, "1.00")
    assert not is_erased(ne, "2030-01-01")
    ne.decide(claim, "0")
    assert is_erased(ne, "2030-01-02")


def test_a_correction_that_can_still_be_disputed_keeps_them(ne):
    ne.company.imports(ne.company.call(6000))
    correction = ne.bill("2028-09-01")
    assert not is_erased(ne, str(correction.dispute_by))
    assert is_erased(ne, "2029-06-01")


def test_an_open_audit_keeps_them(ne):
    ne.send(ne.clerk, "factor-audits/", ban=BAN, kind="piu", reason="A test")
    assert not is_erased(ne, "2030-01-01")
