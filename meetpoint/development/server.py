"""Runs Django's `runserver` on the demo's data, with a worker, the scheduler and the broker."""

import argparse
import os
import sys
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from django.db import connections

from common.errors import Refused
from meetpoint.cli.arguments import QUEUES, port_argument
from meetpoint.runtime import processes
from meetpoint.runtime.data_dir import data_directory
from meetpoint.runtime.installation import ADDRESS_FILE, installation
from meetpoint.runtime.interrupts import treat_stop_signals_as_ctrl_c, until_interrupted
from meetpoint.runtime.processor import load_polars

# Debug pages reveal code and settings, so the host is not an option.
HOST = "127.0.0.1"
CHECKOUT = Path(__file__).resolve().parents[2]
POLL_SECONDS = 1
# A developer's shell may point these at a real installation, which must never be reached from here.
IGNORED_VARIABLES = (
    "DATABASE_URL",
    "REDIS_URL",
    "EMAIL_URL",
    "MEETPOINT_ALIVE_FILE",
    "MEETPOINT_INBOX",
    "MEETPOINT_OLD_SECRET_KEY",
    "MEETPOINT_S3_BUCKET",
    "MEETPOINT_SECRET_KEY",
)


def main(argv: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="manage.py devserver", description=__doc__)
    parser.add_argument("--port", type=port_argument, default=8000, help="default: 8000")
    port = parser.parse_args(argv).port
    treat_stop_signals_as_ctrl_c()
    try:
        _run(port)
    except (Refused, OSError) as error:
        print(f"devserver: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("devserver: Interrupted. The next start finishes the setup.", file=sys.stderr)
        return 130
    return 0


def _run(port: int) -> None:
    processes.refuse_busy_port(HOST, port)
    url = f"http://{HOST}:{port}"
    _set_environment(url)
    load_polars()
    with installation():
        from meetpoint.demo import seeding  # It needs Django to be set up.

        (data_directory() / ADDRESS_FILE).write_text(url)
        sign_in_instructions = seeding.prepare_demo()
        connections.close_all()
        banner = (
            f"The development server is ready at {url}\nIts data is in {data_directory()}\n"
            f"{sign_in_instructions}\nStop it with Ctrl-C."
        )
        _serve(port, banner)


def _set_environment(url: str) -> None:
    for name in IGNORED_VARIABLES:
        os.environ.pop(name, None)
    data_directory().mkdir(mode=0o700, parents=True, exist_ok=True)
    # The child processes must import this checkout, even if another one is installed.
    python_path = [str(CHECKOUT)]
    if inherited_path := os.environ.get("PYTHONPATH"):
        python_path.append(inherited_path)
    os.environ.update(
        MEETPOINT_HOME=str(data_directory() / "dev"),
        MEETPOINT_DEMO="true",
        MEETPOINT_URL=url,
        PYTHONPATH=os.pathsep.join(python_path),
        DJANGO_RUNSERVER_HIDE_WARNING="true",
    )


def _serve(port: int, banner: str) -> None:
    runserver = [
        sys.executable,
        "-m",
        "django",
        "runserver",
        f"{HOST}:{port}",
        "--settings=meetpoint.development.settings",
    ]
    job_commands = {
        "worker": processes.worker_command(QUEUES),
        "scheduler": processes.beat_command(),
    }
    with (
        processes.ensure_broker() as broker,
        processes.child_processes({"web server": runserver}) as web_server,
        ExitStack() as job_stack,
        until_interrupted(),
    ):
        servers = broker + web_server
        processes.wait_until_healthy(HOST, port, servers)
        print(banner, flush=True)
        # Celery has no reloader, so its processes are restarted whenever the source changes.
        while True:
            source_times = _source_modification_times()
            job_processes = job_stack.enter_context(processes.child_processes(job_commands))
            _wait_for_change(source_times, servers, job_processes)
            print("The source changed, so the worker and the scheduler are restarting.", flush=True)
            job_stack.close()


def _wait_for_change(
    source_times: dict[Path, int],
    servers: list[processes.ChildProcess],
    job_processes: list[processes.ChildProcess],
) -> None:
    running = list(job_processes)
    while _source_modification_times() == source_times:
        processes.refuse_if_stopped(servers)
        # A half-finished edit can stop one of these, and must not stop the whole server.
        for child in running.copy():
            if child.process.poll() is not None:
                running.remove(child)
                print(f"The {child.name} stopped. It restarts at the next change.", file=sys.stderr)
        time.sleep(POLL_SECONDS)


def _source_modification_times() -> dict[Path, int]:
    """Return when each module and template of the checkout last changed."""
    paths: list[Path] = []
    for pattern in ("*.html", "*.txt"):
        paths += (CHECKOUT / "templates").rglob(pattern)
    for init_file in CHECKOUT.glob("*/__init__.py"):
        if init_file.parent.name not in ("tests", "benchmarks"):
            paths += init_file.parent.rglob("*.py")
    times = {}
    for path in paths:
        # An editor may remove a file for a moment while it saves.
        with suppress(FileNotFoundError):
            times[path] = path.stat().st_mtime_ns
    return times
