"""What an earlier release stored opens whole.

released/1 is a database dump and its files, as the release with archive version 1 left them:
first.csv has calls of 1,000 and 100 minutes. second.csv repeats the 100, adds 200, and has two
suspended records. September is issued.

released/2 is the same for archive version 2. August is issued, for 8.43, and then audited.
September is a draft for 267.01, with the audit's cost and late fee. CIC 0999 has 100 minutes and no
account, and NY1001 has a contract price of 100 for a DS1 entrance facility.
"""

import csv
import gzip
import io
import shutil
from decimal import Decimal
from pathlib import Path

import psycopg
from django.db import connection

from meetpoint.runtime.postgres import embedded_postgres
from tests.support.installed import PATIENCE, Installed, eventually
from tests.support.outputs import pages_of

RELEASED = Path(__file__).parents[1] / "released"


def restored(version, home):
    shutil.copytree(RELEASED / version / "files", home / "files")
    dump = gzip.decompress((RELEASED / version / "database.sql.gz").read_bytes())
    with (
        embedded_postgres(home) as url,
        psycopg.connect(url.replace("meetpoint@", "postgres@")) as db,
    ):
        db.execute(dump)
    return Installed(home)


def test_archive_version_1(tmp_path):
    installed = restored("1", tmp_path / "home")
    # The parts of an installation all start at once, and only one of them may migrate.
    twins = [installed.start("migrate") for _ in range(2)]
    assert [(twin.communicate(timeout=PATIENCE)[1], twin.returncode) for twin in twins] == [
        ("", 0)
    ] * 2
    with installed.serving() as server, server.api(installed.run("token", "example")) as api:

        def settled():
            def is_idle():
                return all(job["status"] == "done" for job in api.get("jobs/").json()["results"])

            eventually(is_idle, "the jobs")
            assert api.get("verification/").json()["problems"] == []
            (row,) = api.get("reconciliation/?period=2026-09").json()["sources"]
            return [
                row[name]
                for name in ("billed", "not_yet_billed", "duplicate", "suspended", "discarded")
            ]

        assert settled() == [3, 0, 1, 2, 0]
        (source,) = api.get("reconciliation/?period=2026-09").json()["coverage"]
        assert sum(day["calls"] for day in source["days"]) == 3
        (invoice,) = api.get("invoices/").json()["results"]
        assert api.get(invoice["pdf"]).content.startswith(b"%PDF")

        api.post(
            "factors/",
            json={"ban": "NY1001", "factor": "piu", "from_period": "2026-09", "percent": 100},
        )
        office = {"clli": "EXMPNY02DS0", "state": "NY", "time_zone": "America/New_York"}
        api.post("end-offices/", json=office)
        assert settled() == [3, 1, 1, 1, 0]

        first = api.get("call-files/?q=first").json()["results"][0]
        original = {"file": ("again.csv", api.get(f"{first['url']}original/").content)}
        again = api.post("call-files/", files=original).json()
        assert settled() == [3, 1, 3, 1, 0]
        for file in (again, first):
            api.post(f"{file['url']}withdraw/", json={"note": "Wrong"})
            after = settled()
        assert after == [1, 2, 0, 1, 4]
        calls = api.get("calls/").json()["results"]
        assert [call["called_number"] for call in calls] == ["011442079460000", "", "4155550100"]

        assert len({line["jurisdiction"] for line in invoice["lines"]}) == 3
        for line in invoice["lines"]:
            rows = csv.DictReader(io.StringIO(api.get(f"invoice-lines/{line['id']}/calls/").text))
            assert sum(Decimal(row["quantity"]) for row in rows) == Decimal(line["quantity"])

        revise_the_tariff(api)


# Django names a foreign key, and sizes its own unused tables' ids, by the way that it made them.
CATALOG = """
    SELECT attrelid::regclass || ' ' || attname || ' ' || format_type(atttypid, atttypmod) || ' '
        || attnotnull || ' ' || coalesce(pg_get_expr(adbin, adrelid), '')
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0
        AND NOT attisdropped AND relname NOT LIKE 'auth%'
    UNION SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid)
        || CASE contype WHEN 'f' THEN '' ELSE conname END
        FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION SELECT concat_ws(' ', tablename, policyname, qual, with_check) FROM pg_policies
    UNION SELECT concat_ws(' ', relname, relrowsecurity, relforcerowsecurity) FROM pg_class
        WHERE relnamespace = 'public'::regnamespace AND relkind = 'r'
    UNION SELECT pg_get_triggerdef(t.oid) || regexp_replace(prosrc, '\\s+', ' ', 'g')
        FROM pg_trigger t JOIN pg_proc p ON p.oid = tgfoid WHERE NOT tgisinternal
    UNION SELECT app || ' ' || name FROM django_migrations
"""


def catalog(home):
    with embedded_postgres(home) as url, psycopg.connect(url) as database:
        return set(database.execute(CATALOG))


def test_archive_version_2(tmp_path, db):
    installed = restored("2", tmp_path / "home")
    (tmp_path / "more").mkdir()
    (tmp_path / "more" / "carrier.toml").write_text('slug = "example"')
    (tmp_path / "more" / "services.csv").write_text(
        "service_id,ban,element,piu,start_date\nS1,NY1001,entrance_facility_ds1,0,2026-10-01\n"
    )
    with (
        embedded_postgres(installed.home) as url,
        psycopg.connect(url, autocommit=True) as upgraded,
        connection.cursor() as new,
    ):
        installed.run("load", tmp_path / "more")
        september = ("--period", "2026-09", "--bill-date", "2026-10-05", "--issue", "--json")
        invoices = installed.run("bill", "example", *september)["invoices"]
        assert {each["ban"]: (each["status"], each["balance_due"]) for each in invoices} == {
            "NY-0999": ("draft", "1.37"),
            # With the service, and a late fee of 0.13 on August.
            "NY1001": ("issued", "375.57"),
        }
        assert installed.run("verify", "example", "--json")["ok"]
        take_up_the_templates_corrections(installed)

        # A new database is made by the squashed migrations, and this one by the originals.
        new.execute(CATALOG)
        assert set(upgraded.execute(CATALOG)) ^ set(new.fetchall()) == set()


def take_up_the_templates_corrections(installed):
    """File every correction for November, and check that no earlier month is billed again."""
    with installed.serving() as server, server.api(installed.run("token", "example")) as api:
        filing = {"issued_on": "2026-10-01", "effective_on": "2026-11-01", "officer": "Manager"}
        for tariff in api.get("tariffs/").json()["results"]:
            offers = api.get(f"{tariff['url']}corrections/").json()["results"]
            keys = [offer["key"] for offer in offers]
            assert "setup-time" in keys
            draft = api.post(f"{tariff['url']}draft-corrections/", json=filing | {"keys": keys})
            assert api.post(f"{draft.json()['url']}file/").status_code == 200
            assert api.get(f"{tariff['url']}corrections/").json()["results"] == []
    october = ("--period", "2026-10", "--bill-date", "2026-11-01", "--json")
    invoices = installed.run("bill", "example", *october)["invoices"]
    (lines,) = (each["lines"] for each in invoices if each["ban"] == "NY1001")
    assert [(line["kind"], line["amount"]) for line in lines if line["kind"] != "late_fee"] == [
        ("recurring", "100.00")
    ]


def revise_the_tariff(api):
    tariff = next(each for each in api.get("tariffs/").json()["results"] if each["state"])
    whole = pages_of(api.get(f"{tariff['url']}pdf/").content)
    assert ("CHECK SHEET" in whole[1], "$0.02085" in whole[-1]) == (True, True)

    details = {"tariff": tariff["id"], "description": "Lower", "officer": "General Manager"}
    dates = {"issued_on": "2026-10-01", "effective_on": "2026-11-01"}
    filing = api.post("filings/", json=details | dates).json()
    adding = {"filing": filing["id"], "change": "revised", "number": "4"}
    rate = api.post("filing-pages/", json=adding).json()["rates"][0]
    api.patch(rate["url"], json={"amount": "0.02"})
    assert api.post(f"{filing['url']}file/").status_code == 200
    _, check_sheet, page, _ = pages_of(api.get(f"{filing['url']}package/").content)
    assert ("3 Revision 0 4 Revision 1*" in check_sheet, "$0.02 (R)" in page) == (True, True)
