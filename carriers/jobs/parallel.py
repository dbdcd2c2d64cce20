"""Spreading one job's work over whichever processes are free."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import connection

from carriers.jobs import services as jobs
from carriers.models import Carrier, Job
from common.processes import end_with_parent, usable_cores

# A command has no workers to count on, so it makes its own.
_forks: ContextVar[int] = ContextVar("forks", default=0)
# The system libraries of macOS, which draw the fonts, are not safe to use after a fork.
MOST_FORKS = 0 if sys.platform == "darwin" else 7


@contextmanager
def on_every_core() -> Iterator[None]:
    token = _forks.set(min(MOST_FORKS, usable_cores() - 1))
    try:
        yield
    finally:
        _forks.reset(token)


def take_what_is_free(carrier: Carrier, job_ids: Sequence[int]) -> None:
    for job_id in job_ids:
        jobs.run(carrier=carrier, job_id=job_id, wait=False)


def _help(carrier: Carrier, job_ids: Sequence[int]) -> None:
    end_with_parent(signal.SIGKILL)
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
    # The parent's session holds its locks. This one drops its copy without ending that.
    os.close(connection.connection.fileno())
    # Kept, since psycopg would complain of a connection that is dropped unclosed.
    _inherited, connection.connection = connection.connection, None
    take_what_is_free(carrier, job_ids)
    connection.close()


@contextmanager
def forked_workers(carrier: Carrier, job_ids: Sequence[int]) -> Iterator[None]:
    """Forks take jobs from the list meanwhile. The caller must still see each one through."""
    connection.ensure_connection()
    fork = multiprocessing.get_context("fork")
    count = min(_forks.get(), len(job_ids) - 1)
    helpers = [fork.Process(target=_help, args=(carrier, job_ids)) for _ in range(count)]
    try:
        for helper in helpers:
            helper.start()
        yield
    except BaseException:
        for helper in (each for each in helpers if each.pid):
            helper.kill()
        raise
    finally:
        for helper in (each for each in helpers if each.pid):
            helper.join()


def run_all(carrier: Carrier, job_ids: Sequence[int]) -> list[Job]:
    """It waits only for a job that another process is running, so it needs no worker to be free."""
    with forked_workers(carrier, job_ids):
        take_what_is_free(carrier, job_ids)
        done = [jobs.run(carrier=carrier, job_id=job_id) for job_id in job_ids]
    return [job for job in done if job]
