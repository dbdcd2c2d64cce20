"""Helpers for code that starts other processes."""

import ctypes
import os
import signal
import sys
from collections import deque
from pathlib import Path

_PR_SET_PDEATHSIG = 1


def exit_with_parent(by: signal.Signals = signal.SIGTERM) -> None:
    """Ask Linux to signal the calling process when its parent dies, even if that is by SIGKILL."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, by)


def last_lines(log: Path, count: int = 20) -> str:
    with log.open(errors="replace") as lines:
        return "".join(deque(lines, maxlen=count)).rstrip()


def usable_cores() -> int:
    # Only some systems, Linux among them, can confine a process to certain cores.
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
