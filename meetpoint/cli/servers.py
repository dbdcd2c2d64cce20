"""The commands that run or maintain the whole installation.

Each one sets Django up itself, so modules that use models are imported inside the functions.
"""

import logging
import os
import sys
from argparse import Namespace
from collections.abc import Callable

from django.conf import settings
from django.db import connections

from common import mail
from common.errors import Refused
from meetpoint.cli.backups import backup, restore
from meetpoint.runtime import processes
from meetpoint.runtime.data_dir import data_directory
from meetpoint.runtime.installation import ADDRESS_FILE, installation


def serve(arguments: Namespace) -> None:
    _serve(arguments, prepare=_first_run_instructions)


def demo(arguments: Namespace) -> None:
    # By default the demo has its own data folder, so that its carriers never sit beside real ones.
    if not os.environ.get("MEETPOINT_HOME"):
        data_directory().mkdir(mode=0o700, parents=True, exist_ok=True)
        os.environ["MEETPOINT_HOME"] = str(data_directory() / "demo")
    os.environ["MEETPOINT_DEMO"] = "true"
    # Nothing that a visitor does may send real mail.
    os.environ.pop("EMAIL_URL", None)
    _serve(arguments, prepare=_prepare_demo)


def _first_run_instructions() -> str:
    from meetpoint import first_run

    return first_run.setup_instructions()


def _prepare_demo() -> str:
    from meetpoint.demo import seeding

    return seeding.prepare_demo()


def _serve(arguments: Namespace, *, prepare: Callable[[], str]) -> None:
    """Run every server. `prepare` runs once Django is set up, and returns how to sign in."""
    host = arguments.host
    port = arguments.port
    # The command is built first, so that a bad setting is refused before anything starts.
    web_command = processes.web_command(host, port)
    processes.refuse_busy_port(host, port)
    if not os.environ.get("MEETPOINT_URL"):
        address = processes.format_address(processes.reachable_host(host), port)
        os.environ["MEETPOINT_URL"] = f"http://{address}"
    url = os.environ["MEETPOINT_URL"]
    with installation():
        (data_directory() / ADDRESS_FILE).write_text(url)
        _check_secret_key()
        sign_in_instructions = prepare()
        connections.close_all()
        banner = (
            f"Meetpoint is ready at {url}\nIts data is in {data_directory()}\n"
            f"{_mail_warning()}{sign_in_instructions}\nStop it with Ctrl-C."
        )
        processes.serve(web_command, host=host, port=port, banner=banner)


def migrate(arguments: Namespace) -> None:
    with installation():
        _check_secret_key()
        print(f"The database is up to date.{_first_run_instructions()}")


def web(arguments: Namespace) -> None:
    _exec_single_server(processes.web_command(arguments.host, arguments.port))


def worker(arguments: Namespace) -> None:
    if arguments.queue:
        _exec_single_server(processes.worker_command(arguments.queue))
    else:
        _prepare_single_server()
        processes.run_workers()


def beat(arguments: Namespace) -> None:
    _exec_single_server(processes.beat_command())


def _exec_single_server(command: list[str]) -> None:
    """Replace this process with the server, so that signals and the exit status are its own."""
    _prepare_single_server()
    os.execv(command[0], command)


def _prepare_single_server() -> None:
    if not os.environ.get("DATABASE_URL") or not os.environ.get("REDIS_URL"):
        raise Refused(
            "This command needs DATABASE_URL and REDIS_URL. To use the embedded database and "
            "broker, run meetpoint serve."
        )
    with installation():
        _check_secret_key()
        if warning := _mail_warning():
            logging.getLogger(__name__).warning(warning.strip())
        os.chdir(data_directory())


def _check_secret_key() -> None:
    from meetpoint.runtime import secret_keys

    secret_keys.adopt_new_key()
    if warning := secret_keys.unreadable_secrets_warning():
        print(f"Warning: {warning}", file=sys.stderr)


def _mail_warning() -> str:
    if mail.has_server():
        return ""
    return (
        "No mail server is set, so nothing is emailed. Invoices, notices and invitations are only "
        f"saved in {settings.MAIL_FOLDER}. To send them, set EMAIL_URL.\n"
    )


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "demo": demo,
    "serve": serve,
    "migrate": migrate,
    "backup": backup,
    "restore": restore,
    "web": web,
    "worker": worker,
    "beat": beat,
}
