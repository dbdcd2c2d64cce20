"""The commands that are about the whole installation."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from importlib import import_module

from django.db import connections

from common.errors import Refused
from common.money import counted
from meetpoint.runtime import processes
from meetpoint.runtime.home import home
from meetpoint.runtime.installation import ADDRESS_FILE, installation


def serve(arguments: Namespace) -> None:
    _serve(arguments, lambda: import_module("meetpoint.first_run").advice())


def demo(arguments: Namespace) -> None:
    # Its own home, unless one is named, so that made-up carriers never sit beside real ones.
    if not os.environ.get("MEETPOINT_HOME"):
        home().mkdir(mode=0o700, parents=True, exist_ok=True)
        os.environ["MEETPOINT_HOME"] = str(home() / "demo")
    os.environ["MEETPOINT_DEMO"] = "true"
    # Nothing that a visitor does may send real mail.
    os.environ.pop("EMAIL_URL", None)
    _serve(arguments, lambda: import_module("meetpoint.demo.seeding").prepare())


def _serve(arguments: Namespace, prepare: Callable[[], str]) -> None:
    host, port = arguments.host, arguments.port
    processes.refuse_busy_port(host, port)
    local = processes.local_host(host)
    if not os.environ.get("MEETPOINT_URL"):
        os.environ["MEETPOINT_URL"] = f"http://{f'[{local}]' if ':' in local else local}:{port}"
    address = os.environ["MEETPOINT_URL"]
    with installation():
        (home() / ADDRESS_FILE).write_text(address)
        advice = prepare()
        connections.close_all()
        banner = (
            f"Meetpoint is ready at {address}\nIts data is in {home()}\n"
            f"{advice}\nStop it with Ctrl-C."
        )
        processes.serve(host=host, port=port, on_ready=lambda: print(banner, flush=True))


def migrate(arguments: Namespace) -> None:
    with installation():
        print(f"The database is up to date.{import_module('meetpoint.first_run').advice()}")


def backup(arguments: Namespace) -> None:
    with installation():
        missing = import_module("meetpoint.runtime.backup").back_up(arguments.file)
    if missing:
        raise Refused(
            f"{arguments.file} is written, but lacks {_some(missing)}. Run meetpoint verify."
        )
    print(f"Wrote {arguments.file}.")


def _some(missing: list[str]) -> str:
    return f"{counted(len(missing), 'stored file')}, such as {missing[0]}"


def restore(arguments: Namespace) -> None:
    if not arguments.file.is_file():
        raise Refused(f"There is no file {arguments.file}.")
    with installation(migrate=False):
        missing = import_module("meetpoint.runtime.backup").restore(arguments.file)
    if missing:
        print(f"Warning: It lacks {_some(missing)}.", file=sys.stderr)
    print(f"Restored {arguments.file}. Run meetpoint verify for each carrier.")


def _prepare_a_part() -> None:
    if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
        raise Refused("A part run alone needs DATABASE_URL and REDIS_URL. Or use: meetpoint serve")
    with installation():
        os.chdir(home())


def _become(command: list[str]) -> None:
    _prepare_a_part()
    os.execv(command[0], command)


def worker(arguments: Namespace) -> None:
    if arguments.queue:
        _become(processes.worker_command(arguments.queue))
    _prepare_a_part()
    processes.work()


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "demo": demo,
    "serve": serve,
    "migrate": migrate,
    "backup": backup,
    "restore": restore,
    "web": lambda arguments: _become(processes.web_command(arguments.host, arguments.port)),
    "worker": worker,
    "beat": lambda arguments: _become(processes.beat_command()),
}
