"""Runs a list of jobs on whichever processes are free."""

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
from common.processes import exit_with_parent, usable_cores

# A command cannot rely on Celery's workers, so it may fork this many of its own.
_fork_limit: ContextVar[int] = ContextVar("forks", default=0)
# The system libraries of macOS, which draw the fonts, are not safe to use after a fork.
MAX_FORKS = 0 if sys.platform == "darwin" else 7


@contextmanager
def use_all_cores() -> Iterator[None]:
    """Within this block, `forked_workers` may start a process for each spare core."""
    token = _fork_limit.set(min(MAX_FORKS, usable_cores() - 1))
    try:
        yield
    finally:
        _fork_limit.reset(token)


def run_unclaimed_jobs(carrier: Carrier, job_ids: Sequence[int]) -> None:
    """Run each of these jobs that no other process is running."""
    for job_id in job_ids:
        jobs.run(carrier=carrier, job_id=job_id, wait=False)


def _run_in_fork(carrier: Carrier, job_ids: Sequence[int]) -> None:
    exit_with_parent(signal.SIGKILL)
    for signal_number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(signal_number, signal.SIG_DFL)
    # The parent's database session holds its locks, so the fork closes only its copy of the socket.
    os.close(connection.connection.fileno())
    # This reference is kept because psycopg warns when an open connection is garbage collected.
    _inherited = connection.connection
    connection.connection = None
    run_unclaimed_jobs(carrier, job_ids)
    connection.close()


@contextmanager
def forked_workers(carrier: Carrier, job_ids: Sequence[int]) -> Iterator[None]:
    """Run jobs from the list in forked processes while the block runs.

    A fork can die, so the caller must still make sure that every job finishes.
    """
    connection.ensure_connection()
    fork = multiprocessing.get_context("fork")
    count = min(_fork_limit.get(), len(job_ids) - 1)
    workers = [fork.Process(target=_run_in_fork, args=(carrier, job_ids)) for _ in range(count)]
    try:
        for worker in workers:
            worker.start()
        yield
    except BaseException:
        for worker in workers:
            if worker.pid:
                worker.kill()
        raise
    finally:
        for worker in workers:
            if worker.pid:
                worker.join()


def run_all(carrier: Carrier, job_ids: Sequence[int]) -> list[Job]:
    """Run the jobs, and return them once all have finished.

    This waits only for a job that another process is running, so it needs no free worker.
    """
    with forked_workers(carrier, job_ids):
        run_unclaimed_jobs(carrier, job_ids)
        finished_jobs = [jobs.run(carrier=carrier, job_id=job_id) for job_id in job_ids]
    return [job for job in finished_jobs if job]
