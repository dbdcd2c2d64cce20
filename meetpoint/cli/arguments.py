"""The commands and their options. This module does not need Django, so --help answers at once."""

import argparse
from datetime import date
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn, TypeAlias

from common.dates import parse_period
from common.errors import Refused
from common.trade import STATES

STAFF_ROLES = ("owner", "clerk", "tariff_admin", "auditor")
QUEUES = ("bills", "files", "webhooks")
MAX_REASON_LENGTH = 2000


class _ArgumentParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message.rstrip('.')}. See {self.prog} --help.\n")


_Subparsers: TypeAlias = "argparse._SubParsersAction[_ArgumentParser]"


def _period_argument(text: str) -> date:
    try:
        return parse_period(text)
    except Refused as refusal:
        raise argparse.ArgumentTypeError(str(refusal)) from None


def _date_argument(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date like 2026-10-01") from None


def _state_argument(text: str) -> str:
    if text.upper() not in STATES:
        raise argparse.ArgumentTypeError(f"“{text}” is not a state's two letters, such as IA")
    return text.upper()


def _reason_argument(text: str) -> str:
    if not 0 < len(text.strip()) <= MAX_REASON_LENGTH:
        raise argparse.ArgumentTypeError(f"give a reason of 1 to {MAX_REASON_LENGTH:,} characters")
    return text.strip()


def port_argument(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError(f"“{text}” is not a port from 1 to 65535")
    return int(text)


def build_parser() -> argparse.ArgumentParser:
    root = _ArgumentParser(
        prog="meetpoint", description="Carrier access billing.", allow_abbrev=False
    )
    root.add_argument("--version", action="version", version=version("meetpoint"))
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_server_command(commands, "demo", "Load and bill the demo carriers, then serve them.")
    _add_server_command(commands, "serve", "Run the web server, the workers and the scheduler.")
    _add_import_commands(commands)
    _add_billing_commands(commands)
    _add_access_commands(commands)
    _add_operator_commands(commands)
    return root


def _add_command(commands: _Subparsers, name: str, description: str) -> argparse.ArgumentParser:
    return commands.add_parser(name, help=description, description=description, allow_abbrev=False)


def _add_server_command(commands: _Subparsers, name: str, description: str) -> None:
    command = _add_command(commands, name, description)
    command.add_argument("--port", type=port_argument, default=8000, help="default: 8000")
    command.add_argument("--host", default="127.0.0.1", help="default: loopback only")


def _add_carrier_command(
    commands: _Subparsers, name: str, description: str, *, json: bool = False
) -> argparse.ArgumentParser:
    command = _add_command(commands, name, description)
    command.add_argument("carrier", metavar="CARRIER", help="the carrier's short name")
    if json:
        command.add_argument("--json", action="store_true", help="print one JSON document")
    return command


def _add_import_commands(commands: _Subparsers) -> None:
    load = _add_command(commands, "load", "Create or update a carrier from a folder of files.")
    load.add_argument("folder", type=Path, metavar="FOLDER")

    usage = _add_carrier_command(commands, "import-usage", "Import call files.", json=True)
    # `staged` maps a file's path to the copy of it that was begun during startup.
    usage.set_defaults(staged={})
    usage.add_argument("files", type=Path, nargs="+", metavar="FILE")
    usage.add_argument("--source", default="", metavar="NAME", help="default: Uploads")
    usage.add_argument(
        "--format", default="", help="a built-in format or a mapping; default: detected"
    )
    usage.add_argument(
        "--time-zone",
        default="",
        help="the time zone of times that have no UTC offset; default: each end office's",
    )
    usage.add_argument(
        "--date-order",
        choices=("month_first", "day_first"),
        default="",
        help="how to read dates like 01/09/2026; default: detected",
    )

    tariff = _add_carrier_command(
        commands, "import-tariff", "Import a tariff from a Word, PDF or text file.", json=True
    )
    tariff.add_argument("file", type=Path, metavar="FILE")
    tariff.add_argument("--code", required=True, help="a code for the tariff, such as ia-access")
    jurisdiction = tariff.add_mutually_exclusive_group(required=True)
    jurisdiction.add_argument("--state", type=_state_argument, metavar="XX", help="such as IA")
    jurisdiction.add_argument("--interstate", action="store_true", help="the federal tariff")
    tariff.add_argument(
        "--accept",
        action="store_true",
        help="take the proposed rates and terms, and record the tariff as already on file",
    )

    refresh = _add_command(
        commands, "refresh-area-codes", "Update the area codes from NANPA's npa_report.csv."
    )
    refresh.add_argument("report", type=Path, metavar="FILE")


def _add_billing_commands(commands: _Subparsers) -> None:
    bill = _add_carrier_command(
        commands, "bill", "Draft a period's invoices, and optionally issue them.", json=True
    )
    bill.add_argument("--period", type=_period_argument, required=True, metavar="YYYY-MM")
    bill.add_argument(
        "--bill-date", type=_date_argument, metavar="YYYY-MM-DD", help="default: today"
    )
    bill.add_argument(
        "--mailed-on",
        type=_date_argument,
        metavar="YYYY-MM-DD",
        help="with --issue, the day that the invoices go out; default: the bill date",
    )
    bill.add_argument(
        "--issue", action="store_true", help="number, post, print and email the invoices"
    )

    void = _add_carrier_command(
        commands, "void", "Void an account's latest invoice, so that it can be billed again."
    )
    void.add_argument("number", metavar="NUMBER", help="the invoice number, such as 9901-000001")
    void.add_argument(
        "--reason",
        type=_reason_argument,
        required=True,
        metavar="TEXT",
        help="the reason, which the customer sees",
    )

    tariff_pdf = _add_carrier_command(
        commands, "tariff-pdf", "Print a whole tariff, as in effect on a date."
    )
    tariff_pdf.add_argument("tariff", metavar="TARIFF", help="the tariff's code, such as mobius-ne")
    tariff_pdf.add_argument("--out", type=Path, required=True, metavar="FILE")
    tariff_pdf.add_argument(
        "--as-of", type=_date_argument, metavar="YYYY-MM-DD", help="default: today"
    )

    _add_carrier_command(
        commands, "verify", "Check that calls, invoices and ledger agree.", json=True
    )


def _add_access_commands(commands: _Subparsers) -> None:
    token = _add_carrier_command(commands, "token", "Print a new API token.")
    token.add_argument("--days", type=int, help="days until the token expires; default: no expiry")
    token.add_argument("--read-only", action="store_true", help="the token cannot change anything")
    holder = token.add_mutually_exclusive_group()
    holder.add_argument("--account", metavar="BAN", help="create a token for this BAN's customer")
    holder.add_argument("--role", choices=STAFF_ROLES, default="owner", help="default: owner")

    invite = _add_carrier_command(
        commands, "invite", "Invite a staff member by email, and print the link."
    )
    invite.add_argument("email", metavar="EMAIL")
    invite.add_argument("--role", choices=STAFF_ROLES, default="owner", help="default: owner")

    reset = _add_command(
        commands, "reset-two-factor", "Remove a user's authenticator app and recovery codes."
    )
    reset.add_argument("email", metavar="EMAIL")


def _add_operator_commands(commands: _Subparsers) -> None:
    _add_command(commands, "migrate", "Update the database. Every other command does so too.")

    backup = _add_command(commands, "backup", "Write the database and the stored files to one zip.")
    backup.add_argument("file", type=Path, metavar="FILE", help="a path, or - for standard output")
    backup.add_argument(
        "--encrypt",
        action="store_true",
        help="encrypt with the passphrase in MEETPOINT_BACKUP_PASSPHRASE, or ask for one",
    )

    restore = _add_command(
        commands, "restore", "Read a backup, encrypted or not, into an empty installation."
    )
    restore.add_argument("file", type=Path, metavar="FILE", help="a path, or - for standard input")

    _add_server_command(commands, "web", "Run only the web server.")
    worker = _add_command(commands, "worker", "Run only a worker.")
    worker.add_argument(
        "--queue",
        action="append",
        choices=QUEUES,
        help="take jobs only from this queue; may be repeated; default: every queue",
    )
    _add_command(commands, "beat", "Run only the scheduler.")
