"""Stopping cleanly on Ctrl-C, SIGTERM or SIGHUP."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def treat_stop_signals_as_ctrl_c() -> None:
    """Make each stop signal raise `KeyboardInterrupt`, so that the embedded servers are stopped."""
    for number in STOP_SIGNALS:
        # A signal that the caller ignores, as nohup does SIGHUP, stays ignored. SIGINT is the
        # exception, because a shell ignores it for every background command.
        if signal.getsignal(number) != signal.SIG_IGN or number == signal.SIGINT:
            signal.signal(number, signal.default_int_handler)


@contextmanager
def until_interrupted() -> Iterator[None]:
    """End the block quietly on Ctrl-C."""
    try:
        yield
    except KeyboardInterrupt:
        # A second Ctrl-C must not cut the shutdown short.
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
