"""The commands and their flags. None of this needs Django, so --help answers at once."""

import argparse
from datetime import date
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

from common.dates import parse_period
from common.errors import Refused

STAFF_ROLES = ("owner", "clerk", "tariff_admin", "auditor")
MAX_REASON = 2000


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message.rstrip('.')}. See {self.prog} --help.\n")


def _period(text: str) -> date:
    try:
        return parse_period(text)
    except Refused as refusal:
        raise argparse.ArgumentTypeError(str(refusal)) from None


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date like 2026-10-01") from None


def _reason(text: str) -> str:
    if not 0 < len(text.strip()) <= MAX_REASON:
        raise argparse.ArgumentTypeError(f"give a reason of 1 to {MAX_REASON:,} characters")
    return text.strip()


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError(f"“{text}” is not a port from 1 to 65535")
    return int(text)


def parser() -> argparse.ArgumentParser:
    root = _Parser(prog="meetpoint", description="Carrier access billing.", allow_abbrev=False)
    root.add_argument("--version", action="version", version=version("meetpoint"))
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, does: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=does, description=does, allow_abbrev=False)

    def server(name: str, does: str) -> None:
        each = command(name, does)
        each.add_argument("--port", type=_port, default=8000, help="default: 8000")
        each.add_argument("--host", default="127.0.0.1", help="default: loopback only")

    def books(name: str, does: str, *, json: bool = False) -> argparse.ArgumentParser:
        each = command(name, does)
        each.add_argument("carrier", metavar="CARRIER", help="the carrier's short name")
        if json:
            each.add_argument("--json", action="store_true", help="print one JSON document")
        return each

    server("demo", "Load and bill the demo carriers, then serve them.")
    server("serve", "Run the web server, a worker and the scheduler.")

    load = command("load", "Create or update a carrier from a folder of files.")
    load.add_argument("folder", type=Path, metavar="FOLDER")

    usage = books("import-usage", "Import call files.", json=True)
    # The copies that were begun while the command started, by their paths.
    usage.set_defaults(staged={})
    usage.add_argument("files", type=Path, nargs="+", metavar="FILE")
    usage.add_argument("--source", default="", metavar="NAME", help="default: Uploads")
    usage.add_argument(
        "--format", default="", help="a built-in format or a mapping; default: detected"
    )
    usage.add_argument(
        "--time-zone", default="", help="of times with no offset; default: each end office's"
    )
    usage.add_argument(
        "--date-order",
        choices=("month_first", "day_first"),
        default="",
        help="of dates like 01/09/2026; default: as the file shows",
    )

    refresh = command("refresh-area-codes", "Take the area codes from NANPA's npa_report.csv.")
    refresh.add_argument("report", type=Path, metavar="FILE")

    bill = books("bill", "Draft a period's invoices, and issue them if asked.", json=True)
    bill.add_argument("--period", type=_period, required=True, metavar="YYYY-MM")
    bill.add_argument("--bill-date", type=_day, metavar="YYYY-MM-DD", help="default: today")
    bill.add_argument("--issue", action="store_true", help="number, post, print and send them")

    void = books("void", "Void an account's latest invoice, so that it can be billed again.")
    void.add_argument("number", metavar="NUMBER", help="the invoice's, such as 9901-000001")
    void.add_argument(
        "--reason", type=_reason, required=True, metavar="TEXT", help="the customer sees it"
    )

    printing = books("tariff-pdf", "Print a whole tariff, as in force on a date.")
    printing.add_argument("tariff", metavar="TARIFF", help="its code, such as mobius-ne")
    printing.add_argument("--out", type=Path, required=True, metavar="FILE")
    printing.add_argument("--as-of", type=_day, metavar="YYYY-MM-DD", help="default: today")

    token = books("token", "Print a new API token.")
    token.add_argument("--days", type=int, help="until it expires; default: until it is revoked")
    token.add_argument("--read-only", action="store_true", help="it can change nothing")
    holder = token.add_mutually_exclusive_group()
    holder.add_argument("--account", metavar="BAN", help="for that account's customer")
    holder.add_argument("--role", choices=STAFF_ROLES, default="owner", help="default: owner")

    invite = books("invite", "Invite a member of staff by email, and print the link.")
    invite.add_argument("email", metavar="EMAIL")
    invite.add_argument("--role", choices=STAFF_ROLES, default="owner", help="default: owner")

    books("verify", "Check that calls, invoices and ledger agree.", json=True)

    reset = command("reset-two-factor", "For someone who has lost their phone and their codes.")
    reset.add_argument("email", metavar="EMAIL")

    command("migrate", "Bring the database up to date. Every other command does so too.")
    backup = command("backup", "Write the database and the stored files to one zip.")
    backup.add_argument("file", type=Path, metavar="FILE", help="or - for standard output")
    backup.add_argument(
        "--encrypt",
        action="store_true",
        help="with the passphrase in MEETPOINT_BACKUP_PASSPHRASE, or one that it asks for",
    )
    restore = command("restore", "Read a backup, encrypted or not, into an empty installation.")
    restore.add_argument("file", type=Path, metavar="FILE", help="or - for standard input")
    server("web", "Run only the web server.")
    command("worker", "Run only a worker.").add_argument(
        "--queue",
        action="append",
        choices=("bills", "files", "webhooks"),
        help="take only this one, and any others named; default: all",
    )
    command("beat", "Run only the scheduler.")
    return root
