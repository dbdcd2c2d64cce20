from pathlib import Path
from zipfile import ZipFile

from tests.e2e.test_upgrade import RELEASED, catalog
from tests.support.installed import EXAMPLE, EXAMPLE_CALLS, Installed


def repacked(backup, changes, folder=""):
    with ZipFile(backup) as whole, ZipFile(backup.with_name("repacked.zip"), "w") as again:
        members = {name: whole.read(name) for name in whole.namelist()} | changes
        for name, content in members.items():
            if content is not None:
                again.writestr(folder + name, content)
        return again.filename


def test_a_backup_restores_into_an_empty_home_with_the_same_books(installed, tmp_path):
    def bill(where, period, day):
        return where.run(
            "bill", "example", "--period", period, "--bill-date", day, "--issue", "--json"
        )

    installed.run("load", EXAMPLE)
    installed.run("import-usage", "example", EXAMPLE_CALLS)
    (before,) = bill(installed, "2026-09", "2026-10-01")["invoices"]
    backup = tmp_path / "backup.zip"
    restored = Installed(tmp_path / "restored")
    installed.run("backup", backup)
    assert backup.stat().st_mode & 0o077 == 0

    # A fault in the middle of its tables leaves the home empty for the next attempt.
    for table, content, cause in (
        ("usage_dailyusage", None, "it lacks 'tables/usage_dailyusage'"),
        ("billing_invoice", b"x\n", 'type bigint: "x"'),
        ("customers_account", b"", "violates foreign key constraint"),
    ):
        said = restored.refusal("restore", repacked(backup, {f"tables/{table}": content}))
        assert ("not a whole Meetpoint backup" in said, cause in said) == (True, True), said
    # As a desktop zips a folder.
    extras = dict.fromkeys(("files/", "files/carriers/", "files/.DS_Store"), b"")
    restored.run("restore", repacked(backup, extras, folder="backup/"))

    assert restored.run("verify", "example", "--json")["ok"]
    (after,) = bill(restored, "2026-09", "2026-10-01")["invoices"]
    assert Path(after.pop("pdf")).read_bytes() == Path(before.pop("pdf")).read_bytes()
    assert after == before
    (following,) = bill(restored, "2026-10", "2026-11-01")["invoices"]
    assert (following["number"], following["previous_balance"]) == ("9901-000002", "86.21")
    assert catalog(restored.home) == catalog(installed.home)
    assert "already holds data" in restored.refusal("restore", backup)


def test_a_released_backup_is_restored_and_migrated(tmp_path, installed):
    """The backup holds the worked bill from the docs, already issued."""
    restored = Installed(tmp_path / "restored")
    restored.run("restore", RELEASED / "3" / "backup.zip")
    october = ("--period", "2026-10", "--bill-date", "2026-11-01", "--json")
    (invoice,) = restored.run("bill", "example", *october)["invoices"]
    assert (invoice["previous_balance"], [each["kind"] for each in invoice["lines"]]) == (
        "86.21",
        ["late_fee"],
    )
    assert restored.run("verify", "example", "--json")["ok"]
    assert catalog(restored.home) == catalog(installed.home)
