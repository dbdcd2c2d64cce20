from pathlib import Path
from zipfile import ZipFile

from tests.installed import EXAMPLE, EXAMPLE_CALLS, Installed
from tests.whole.test_upgrade import RELEASED, catalog


def test_a_backup_restores_into_an_empty_home_with_the_same_books(installed, tmp_path):
    def bill(where, period, day):
        return where.run(
            "bill", "example", "--period", period, "--bill-date", day, "--issue", "--json"
        )

    installed.run("load", EXAMPLE)
    installed.run("import-usage", "example", EXAMPLE_CALLS)
    (before,) = bill(installed, "2026-09", "2026-10-01")["invoices"]
    backup, restored = tmp_path / "backup.zip", Installed(tmp_path / "restored")
    installed.run("backup", backup)
    assert backup.stat().st_mode & 0o077 == 0

    # Cut short in the middle of its tables, it leaves the home empty for the next attempt.
    with ZipFile(backup) as whole, ZipFile(tmp_path / "part.zip", "w") as part:
        for name in (name for name in whole.namelist() if name != "tables/usage_dailyusage"):
            part.writestr(name, whole.read(name))
    assert "not a whole Meetpoint backup" in restored.refusal("restore", tmp_path / "part.zip")
    restored.run("restore", backup)

    assert restored.run("verify", "example", "--json")["ok"]
    (after,) = bill(restored, "2026-09", "2026-10-01")["invoices"]
    assert Path(after.pop("pdf")).read_bytes() == Path(before.pop("pdf")).read_bytes()
    assert after == before
    (following,) = bill(restored, "2026-10", "2026-11-01")["invoices"]
    assert (following["number"], following["previous_balance"]) == ("9901-000002", "86.21")
    assert catalog(restored.home) == catalog(installed.home)
    assert "already holds data" in restored.refusal("restore", backup)


def test_a_released_backup_is_restored_and_migrated(tmp_path, installed):
    """It is of the worked bill in the docs, once issued."""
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
