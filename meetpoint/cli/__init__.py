"""The `meetpoint` command. Each subcommand translates its arguments into service calls."""

import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from common.errors import Refused
from meetpoint.cli.arguments import parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    # However we are asked to stop, unwind, so that the embedded servers stop too.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN or number == signal.SIGINT:
            signal.signal(number, signal.default_int_handler)

    from django.db import OperationalError

    from meetpoint.cli import servers
    from meetpoint.runtime.installation import installation

    try:
        if arguments.command in servers.COMMANDS:
            servers.COMMANDS[arguments.command](arguments)
            return 0
        with installation():
            status: int = import_module("meetpoint.cli.books").run(arguments)
            return status
    except (Refused, OSError) as refusal:
        print(f"meetpoint: {refusal}", file=sys.stderr)
        return 1
    except OperationalError as error:
        print(f"meetpoint: The database failed: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("meetpoint: Interrupted. Run the command again to finish.", file=sys.stderr)
        return 130
