"""The `meetpoint` command. Each subcommand translates its arguments into service calls."""

import gc
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module

from common.errors import Refused
from common.files.staging import staging
from meetpoint.cli.arguments import parser
from meetpoint.runtime.data_dir import data_directory
from meetpoint.runtime.processor import load_polars

# A smaller file gains nothing, and a larger one would hold up a refusal of the command.
STAGED_SIZES = range(8 << 20, 4 << 30)
# The other commands seldom need Polars, and start sooner without it.
READ_CALL_FILES = ("demo", "serve", "web", "worker", "import-usage")


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    # However we are asked to stop, unwind, so that the embedded servers stop too.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN or number == signal.SIGINT:
            signal.signal(number, signal.default_int_handler)

    # Polars' allocator would give memory back after each batch of calls, and fault it in again.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:10000")
    with _head_start(arguments):
        status = _run(arguments)
    # This spares the exit a last collection.
    gc.freeze()
    return status


@contextmanager
def _head_start(arguments: Namespace) -> Iterator[None]:
    """Starting Django and the database takes a second, in which a large call file can be copied."""
    with ExitStack() as stack:
        # Any fault here is met again, and reported, on the ordinary path.
        with suppress(OSError):
            for path in getattr(arguments, "files", [])[:1]:
                if path.is_file() and path.stat().st_size in STAGED_SIZES:
                    arguments.staged[path] = stack.enter_context(
                        staging(path, data_directory() / "incoming")
                    )
        yield


def _run(arguments: Namespace) -> int:
    from django.db import OperationalError

    from meetpoint.cli import servers
    from meetpoint.runtime.installation import installation

    try:
        if arguments.command in READ_CALL_FILES:
            load_polars()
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
