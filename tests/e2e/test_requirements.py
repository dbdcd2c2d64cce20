"""What Meetpoint needs of its database and its machine, and what it says when that is missing."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager

import psycopg
import pytest
from psycopg.conninfo import conninfo_to_dict
from psycopg.pq import PGconn, Ping

from meetpoint.runtime.postgres import embedded_postgres
from tests.support.installed import (
    EXAMPLE,
    EXAMPLE_CALLS,
    Installed,
    copy_home,
    eventually,
    free_port,
)


@pytest.fixture(scope="module")
def database_url(tmp_path_factory, migrated_home):
    home = copy_home(migrated_home, tmp_path_factory.mktemp("outside") / "server")
    with embedded_postgres(home) as url:
        yield url


@contextmanager
def pgbouncer(folder, database_url, **options):
    """Run PgBouncer on loopback in front of the database, and yield its URL."""
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    assert program, "PgBouncer is missing. Run: scripts/system-packages pgbouncer"
    port = free_port()
    lines = [
        "[databases]",
        f"meetpoint = host={conninfo_to_dict(database_url)['host']} user=meetpoint",
        "[pgbouncer]",
        "listen_addr = 127.0.0.1",
        f"listen_port = {port}",
        "unix_socket_dir =",
        "auth_type = any",
    ]
    lines += [f"{name} = {value}" for name, value in options.items()]
    if os.geteuid() == 0:
        lines.append("user = nobody")
    settings = folder / "pgbouncer.ini"
    settings.write_text("\n".join(lines) + "\n")
    url = f"postgres://meetpoint@127.0.0.1:{port}/meetpoint"
    with subprocess.Popen([program, settings]) as process:
        try:
            eventually(lambda: PGconn.ping(url.encode()) == Ping.OK, "the pooler")
            yield url
        finally:
            process.kill()


def fill_pool(url, size):
    with ExitStack() as stack:
        for _ in range(size):
            stack.enter_context(psycopg.connect(url)).execute("SELECT 1")


@pytest.mark.parametrize(
    ("mode", "round_robin", "idle_connections"),
    [("transaction", 0, 0), ("transaction", 1, 2), ("transaction", 1, 3), ("statement", 0, 0)],
)
def test_a_pooler_that_shares_sessions_is_refused(
    tmp_path, database_url, mode, round_robin, idle_connections
):
    with pgbouncer(tmp_path, database_url, pool_mode=mode, server_round_robin=round_robin) as url:
        fill_pool(url, idle_connections)
        message = Installed(tmp_path / "home", DATABASE_URL=url).refusal("migrate")
    assert "pool_mode = session" in message


@pytest.mark.parametrize(
    "options", [{"server_round_robin": 1}, {"default_pool_size": 1}, {"max_client_conn": 1}]
)
def test_a_pooler_in_session_mode_is_accepted(tmp_path, database_url, options):
    with pgbouncer(tmp_path, database_url, pool_mode="session", **options) as url:
        assert "up to date" in Installed(tmp_path / "home", DATABASE_URL=url).run("migrate")


def new_database(database_url, encoding):
    name = encoding.lower()
    with psycopg.connect(database_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0")
    return database_url.replace("@/meetpoint", f"@/{name}")


def test_a_database_that_is_not_utf8_is_refused_before_it_gets_tables(tmp_path, database_url):
    url = new_database(database_url, "SQL_ASCII")
    message = Installed(tmp_path / "home", DATABASE_URL=url).refusal("migrate")
    assert "encoding is SQL_ASCII" in message
    assert "meetpoint backup still works" in message
    with closing(psycopg.connect(url)) as database:
        assert database.execute("SELECT count(*) FROM pg_stat_user_tables").fetchone() == (0,)


def test_a_backup_moves_data_out_of_another_encoding(tmp_path, database_url):
    old = Installed(tmp_path / "old", DATABASE_URL=new_database(database_url, "LATIN1"))
    script = (
        "from meetpoint.runtime.installation import installation\n"
        "with installation(any_encoding=True):\n"
        "    from carriers.models import Carrier\n"
        "    from carriers.services.carriers import create_carrier\n"
        "    carrier = Carrier(slug='latin', name='Compañía', ocn='9901', remit_to='PO Box 1')\n"
        "    create_carrier(carrier=carrier, actor='test')"
    )
    subprocess.run([sys.executable, "-c", script], env=old.env, check=True)
    old.run("backup", tmp_path / "backup.zip")

    url = new_database(database_url, "UTF8")
    Installed(tmp_path / "new", DATABASE_URL=url).run("restore", tmp_path / "backup.zip")
    with psycopg.connect(url) as database:
        assert database.execute("SELECT name FROM carriers_carrier").fetchall() == [("Compañía",)]


def test_the_embedded_database_is_utf8_in_any_locale(tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "en_US.ISO-8859-1")
    with embedded_postgres(tmp_path) as url, psycopg.connect(url) as database:
        assert database.execute("SHOW server_encoding").fetchone() == ("UTF8",)


def with_setup_code(installed, setup):
    """Make the installation's commands run these lines of Python first, and return it."""
    script = f"{setup}\nfrom meetpoint.cli import main\nraise SystemExit(main())"
    installed.command = [sys.executable, "-c", script]
    return installed


def test_a_server_that_is_too_old_is_refused(tmp_path, database_url):
    # No old server is installed, so the minimum is raised past this one.
    setup = (
        "from django.db.backends.postgresql.features import DatabaseFeatures\n"
        "DatabaseFeatures.minimum_database_version = (99,)"
    )
    installed = Installed(tmp_path / "home", DATABASE_URL=database_url)
    message = with_setup_code(installed, setup).refusal("migrate")
    assert "too old: PostgreSQL 99 or later is required (found 16." in message


def test_billing_needs_no_system_call_that_only_linux_has(installed):
    installed.run("load", EXAMPLE)
    installed.run("import-usage", "example", EXAMPLE_CALLS)
    with_setup_code(installed, "import os\nvars(os).pop('sched_getaffinity', None)")
    assert "$86.21" in installed.run("bill", "example", "--period", "2026-09")


def with_a_processor_that_lacks(installed, feature):
    """Hide a processor feature from Polars, by replacing its function that reads the flags."""
    setup = f"""
import importlib.util, pathlib, sys
folder = pathlib.Path(importlib.util.find_spec("polars").origin).parent
spec = importlib.util.spec_from_file_location("polars._cpu_check", folder / "_cpu_check.py")
check = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(check)
flags = check._read_cpu_flags() | {{"{feature}": False}}
check._read_cpu_flags = lambda: flags
import atexit
def print_loaded_build():
    print(*(name for name in sys.modules if name.endswith("._polars_runtime")), end="")
atexit.register(print_loaded_build)
"""
    installed.env.pop("POLARS_PREFER_PKG", None)
    return with_setup_code(installed, setup)


only_on_x86 = pytest.mark.skipif(os.uname().machine != "x86_64", reason="These are x86 features")


@only_on_x86
def test_calls_are_imported_without_avx2(installed):
    installed.run("load", EXAMPLE)
    with_a_processor_that_lacks(installed, "avx2")
    result = installed.attempt("import-usage", "example", EXAMPLE_CALLS, "--json")
    assert '"accepted": 5' in result.stdout
    assert result.stdout.splitlines()[-1] == "_polars_runtime_compat._polars_runtime"
    assert "CPU" not in result.stderr


@only_on_x86
def test_a_processor_that_no_polars_runs_on_is_refused_before_anything_starts(tmp_path):
    installed = with_a_processor_that_lacks(Installed(tmp_path / "home"), "sse4.2")
    assert "set the CPU type to host" in installed.refusal("serve", "--port", free_port())
    assert not installed.home.exists()
