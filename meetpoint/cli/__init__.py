"""The `meetpoint` command. Each subcommand translates its arguments into service calls."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from common.errors import Refused
from common.files.staging import stage_file
from meetpoint.cli.arguments import build_parser
from meetpoint.runtime.data_dir import data_directory
from meetpoint.runtime.interrupts import treat_stop_signals_as_ctrl_c
from meetpoint.runtime.processor import load_polars

# A call file of this many bytes is copied during startup. A smaller file gains nothing from that,
# and copying a larger one would delay an error message.
STAGED_SIZES = range(8 << 20, 4 << 30)
# The other commands seldom need Polars, and start sooner without it.
COMMANDS_THAT_READ_CALLS = ("demo", "serve", "web", "worker", "import-usage")


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    treat_stop_signals_as_ctrl_c()
    # Polars' allocator would otherwise release its memory after each batch of calls, only to ask
    # for it again.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:10000")
    with _stage_first_call_file(arguments):
        return _run(arguments)


@contextmanager
def _stage_first_call_file(arguments: Namespace) -> Iterator[None]:
    """Copy a large call file in the background while Django and the database start."""
    with ExitStack() as stack:
        if arguments.command == "import-usage":
            path = arguments.files[0]
            # The import itself meets any error here again, and reports it.
            with suppress(OSError):
                if path.is_file() and path.stat().st_size in STAGED_SIZES:
                    arguments.staged[path] = stack.enter_context(
                        stage_file(path, data_directory() / "incoming")
                    )
        yield


def _run(arguments: Namespace) -> int:
    # These are imported late, so that --help does not wait for Django.
    from django.db import OperationalError

    from meetpoint.cli import servers
    from meetpoint.runtime.installation import installation

    try:
        if arguments.command in COMMANDS_THAT_READ_CALLS:
            load_polars()
        if arguments.command in servers.COMMANDS:
            servers.COMMANDS[arguments.command](arguments)
            return 0
        with installation():
            from meetpoint.cli import books  # It needs Django to be set up.

            return books.run_command(arguments)
    except (Refused, OSError) as error:
        print(f"meetpoint: {error}", file=sys.stderr)
        return 1
    except OperationalError as error:
        print(f"meetpoint: The database failed: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("meetpoint: Interrupted. Run the command again to finish.", file=sys.stderr)
        return 130
