"""The command line, with no server running."""

import stat
import subprocess
import sys
import zipfile
from pathlib import Path
from random import Random

from meetpoint.runtime.postgres import embedded_postgres
from tests.support.installed import EXAMPLE, EXAMPLE_CALLS, PATIENCE, Installed, free_port
from tests.support.outputs import pages_of
from tests.usage.records import asterisk, zipped

PROJECT = Path(__file__).parents[2]
BILL = ("bill", "example", "--period", "2026-09", "--bill-date", "2026-10-01")


def test_the_worked_bill_in_the_docs(installed):
    installed.run("load", EXAMPLE)
    counts = installed.run("import-usage", "example", EXAMPLE_CALLS, EXAMPLE_CALLS, "--json")
    assert counts == {"read": 14, "accepted": 5, "duplicate": 7, "suspended": 2}

    draft = installed.attempt(*BILL)
    assert draft.stdout.splitlines()[1].split()[-3:] == ["2026-10-29", "$86.21", "$86.21"]
    assert "2 suspended records" in draft.stderr

    racing_commands = [installed.start(*BILL, "--issue", "--json") for _ in range(2)]
    first, first_errors = racing_commands[0].communicate(timeout=PATIENCE)
    second, _ = racing_commands[1].communicate(timeout=PATIENCE)
    assert [command.returncode for command in racing_commands] == [0, 0]
    assert first == second
    assert '"number": "9901-000001"' in first
    assert "1 invoice was not emailed, because no mail server was set" in first_errors
    assert [message["To"] for message in installed.mail()] == ["payables@longline.example"]

    pdf = installed.home.parent / "tariff.pdf"
    installed.run("tariff-pdf", "example", "mobius-ne", "--out", pdf, "--as-of", "2026-09-30")
    assert "Originating per minute $0.036" in pages_of(pdf.read_bytes())[7]

    assert installed.run("verify", "example") == "Calls, invoices and ledger agree.\n"
    next(installed.home.glob("files/**/*.pdf")).unlink()
    assert installed.refusal("verify", "example").endswith(".pdf) is missing.")
    assert installed.processes() == []


def test_a_large_zip_is_kept_whole_and_loading_its_trunk_releases_it(installed, tmp_path):
    installed.run("load", EXAMPLE)
    padding = Random(1).randbytes(9 << 20)
    zip_file = tmp_path / "calls.zip"
    zip_file.write_bytes(zipped({"Master.csv": asterisk(), "__MACOSX/padding": padding}))
    assert installed.run("import-usage", "example", zip_file, "--json")["suspended"] == 1
    assert next(installed.home.glob("files/**/*.original")).read_bytes() == zip_file.read_bytes()
    assert list(installed.home.glob("incoming/*")) == []

    (tmp_path / "carrier.toml").write_text('slug = "example"')
    (tmp_path / "trunk_groups.csv").write_text(
        "trunk_group,end_office,cic,routing\nixc-a,EXMPNE01DS0,9701,direct"
    )
    installed.run("load", tmp_path)
    assert installed.run("verify", "example", "--json") == {"ok": True, "problems": [], "notes": []}


def test_a_refusal_is_one_plain_message(installed):
    installed.run("load", EXAMPLE)
    for arguments, cause in [
        (("verify", "other"), "There is no carrier “other”. Carriers here: example."),
        (("load", "nowhere"), "There is no carrier.toml in nowhere."),
        (("import-usage", "example", "none.csv"), "There is no file none.csv."),
        (("import-usage", "example", EXAMPLE / "accounts.csv", "--json"), "No header row"),
        (("refresh-area-codes", EXAMPLE / "accounts.csv"), "It must name these columns: npa_id"),
        (("bill", "example", "--period", "September"), "Write it as YYYY-MM"),
        (("token", "example", "--account", "NONE"), "There is no account NONE."),
        (("tariff-pdf", "example", "ne", "--out", "x.pdf"), "This carrier's tariffs: interstate"),
        (("demo", "--port", free_port()), "This database holds a real installation"),
        (("worker",), "needs DATABASE_URL and REDIS_URL"),
    ]:
        message = installed.refusal(*arguments)
        assert cause in message
        assert "\n" not in message
    assert installed.processes() == []


def test_a_role_that_bypasses_row_level_security_is_refused(tmp_path):
    with embedded_postgres(tmp_path) as url:
        superuser = Installed(
            tmp_path / "home", DATABASE_URL=url.replace("meetpoint@", "postgres@")
        )
        assert "bypasses row-level security" in superuser.refusal("migrate")


def test_each_installation_makes_its_own_secret_key(tmp_path):
    unreachable_url = f"postgres://meetpoint@127.0.0.1:{free_port()}/meetpoint"
    keys = []
    for name in ("one", "two", "one"):
        installed = Installed(tmp_path / name, DATABASE_URL=unreachable_url)
        assert "The database cannot be reached" in installed.refusal("migrate")
        keys.append((installed.home / "secret-key").read_text())
        assert stat.S_IMODE((installed.home / "secret-key").stat().st_mode) == 0o600
    assert keys[0] == keys[2] != keys[1]


def test_the_wheel_holds_every_file_of_its_packages(tmp_path):
    build_command = [
        sys.executable,
        "-m",
        "hatchling",
        "build",
        "--target",
        "wheel",
        "--directory",
        tmp_path,
    ]
    subprocess.run(build_command, cwd=PROJECT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel_files = set(wheel.namelist())

    packages = {path.parent for path in PROJECT.glob("*/__init__.py")}
    files = {
        str(path.relative_to(PROJECT))
        for package in packages - {PROJECT / "tests", PROJECT / "benchmarks"}
        for path in package.rglob("*.*")
        if path.suffix != ".pyc"
    }
    assert "billing/static/billing/invoice-pdf.css" in files
    assert files - wheel_files == set()
