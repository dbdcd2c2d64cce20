"""The commands that are about the whole installation."""

import logging
import os
import sys
from argparse import Namespace
from collections.abc import Callable
from importlib import import_module

from django.conf import settings
from django.db import connections

from common import mail
from common.errors import Refused
from meetpoint.cli.backups import backup, restore
from meetpoint.runtime import processes
from meetpoint.runtime.data_dir import data_directory
from meetpoint.runtime.installation import ADDRESS_FILE, installation


def serve(arguments: Namespace) -> None:
    _serve(arguments, lambda: import_module("meetpoint.first_run").advice())


def demo(arguments: Namespace) -> None:
    # Its own home, unless one is named, so that made-up carriers never sit beside real ones.
    if not os.environ.get("MEETPOINT_HOME"):
        data_directory().mkdir(mode=0o700, parents=True, exist_ok=True)
        os.environ["MEETPOINT_HOME"] = str(data_directory() / "demo")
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
        (data_directory() / ADDRESS_FILE).write_text(address)
        _check_secret_key()
        advice = prepare()
        connections.close_all()
        banner = (
            f"Meetpoint is ready at {address}\nIts data is in {data_directory()}\n"
            f"{_mail_warning()}{advice}\nStop it with Ctrl-C."
        )
        processes.serve(host=host, port=port, on_ready=lambda: print(banner, flush=True))


def migrate(arguments: Namespace) -> None:
    with installation():
        _check_secret_key()
        print(f"The database is up to date.{import_module('meetpoint.first_run').advice()}")


def _check_secret_key() -> None:
    from meetpoint.runtime import secret_keys  # It needs Django to be set up.

    secret_keys.adopt_new_key()
    if warning := secret_keys.unreadable_warning():
        print(f"Warning: {warning}", file=sys.stderr)


def _mail_warning() -> str:
    if mail.has_server():
        return ""
    return (
        "No mail server is set, so nothing is emailed. Invoices, notices and invitations are only "
        f"saved in {settings.MAIL_FOLDER}. To send them, set EMAIL_URL.\n"
    )


def _prepare_a_part() -> None:
    if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
        raise Refused("A part run alone needs DATABASE_URL and REDIS_URL. Or use: meetpoint serve")
    with installation():
        _check_secret_key()
        if warning := _mail_warning():
            logging.getLogger(__name__).warning(warning.strip())
        os.chdir(data_directory())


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
