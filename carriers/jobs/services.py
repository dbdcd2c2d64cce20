"""Queues, runs and recovers background jobs. Every kind of job must be safe to run twice.

A periodic sweep, `requeue_lost`, finds any job that the broker or a worker has dropped.
"""

import logging
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import InterfaceError, OperationalError, transaction
from django.utils import timezone

from carriers.models import Carrier, Job
from common.db.locks import advisory_lock
from common.errors import Refused, Unavailable
from common.tenancy import Scope, current_scope, tenant_transaction

# Operators filter their logs by this name, so it does not follow the module.
logger = logging.getLogger("carriers.services.jobs")

# A job that keeps killing its worker, such as by running out of memory, fails after this many.
MAX_ATTEMPTS = 5
# After that, or after a storage or mail failure, the job is retried. The wait doubles each time
# up to the maximum, so that the retries span about three days.
MAX_RETRIES = 80
MAX_RETRY_WAIT_SECONDS = 3600
# After the broker fails, a process leaves it alone for this long. Otherwise a request that queues
# many jobs would wait out one timeout for each.
BROKER_BACKOFF_SECONDS = 5
_skip_broker_until = 0.0


@dataclass(frozen=True)
class JobContext:
    """A job's function is given this. It opens its own transactions, so that each step commits."""

    job: Job
    scope: Scope
    listener: Callable[[str, int], None] | None = None

    def transaction(self) -> AbstractContextManager[None]:
        return tenant_transaction(self.scope)

    def report(self, step: str, percent: int) -> None:
        """Record the job's progress, and pass it to any listener, such as a command's output."""
        self.update(step=step, percent=percent)
        if self.listener:
            self.listener(step, percent)

    def update(self, **values: Any) -> None:
        """Save these fields of the job, in a transaction of their own."""
        for name, value in values.items():
            setattr(self.job, name, value)
        with self.transaction():
            self.job.save(update_fields=list(values))


Runner = Callable[..., None]
_runners: dict[str, Runner] = {}
_queues: dict[str, str] = {}
_retry_checks: dict[str, Callable[..., str]] = {}


def job_kind(kind: str, *, queue: str = "bills") -> Callable[[Runner], Runner]:
    """Register `runner(context, **arguments)` for a kind of job, in an app's `tasks` module.

    Work that grows with the number of calls goes on the queue `files`, so it delays no invoice.
    """

    def register(runner: Runner) -> Runner:
        _runners[kind] = runner
        _queues[kind] = queue
        return runner

    return register


def enqueue(kind: str, title: str, **arguments: Any) -> Job:
    """Save a job, and send it to a worker once the transaction commits."""
    job = Job.objects.create(
        kind=kind,
        title=title,
        arguments=arguments,
        requested_by=current_scope().actor,
        queued_at=timezone.now(),
    )
    _send_on_commit(job)
    return job


def retry(*, job: Job, now: datetime) -> None:
    job.refresh_from_db(from_queryset=Job.objects.select_for_update())
    if job.status != Job.Status.FAILED:
        raise Refused("Only a failed job can be tried again.")
    job.status = Job.Status.QUEUED
    job.queued_at = now
    job.finished_at = None
    job.retry_at = None
    job.error = ""
    job.step = ""
    job.attempts = 0
    job.percent = 0
    job.save()
    _send_on_commit(job)


def register_retry_check(kind: str, check: Callable[..., str]) -> None:
    """Register `check(**arguments)`, which returns why a job may not be retried, or ""."""
    _retry_checks[kind] = check


def retry_refusal(job: Job) -> str:
    """Return why a person may not retry this failed job, or "" if they may."""
    check = _retry_checks.get(job.kind)
    if check is None or job.status != Job.Status.FAILED:
        return ""
    return check(**job.arguments)


def retry_on_request(job: Job) -> None:
    """Retry a job because a person asked, unless its work is no longer wanted."""
    if refusal := retry_refusal(job):
        raise Refused(refusal)
    retry(job=job, now=timezone.now())


def abandon(kind: str, **arguments: Any) -> None:
    """Close the failed jobs that have these arguments, because their work is no longer wanted."""
    failed_jobs = Job.objects.filter(kind=kind, arguments=arguments, status=Job.Status.FAILED)
    failed_jobs.update(status=Job.Status.DONE, error="", percent=100, retry_at=None)


def _send_on_commit(job: Job) -> None:
    send_on_commit("carriers.run_job", job.carrier_id, job.pk, queue=_queues.get(job.kind))


def send_on_commit(task: str, *ids: int | None, queue: str | None = None) -> None:
    """Send a Celery task once the transaction commits.

    A broker failure is only logged, so use this for work that a sweep would also find later.
    """
    if settings.CELERY_BROKER_URL:
        transaction.on_commit(lambda: _send(task, ids, queue))


def _send(task: str, ids: tuple[int | None, ...], queue: str | None) -> None:
    global _skip_broker_until
    if time.monotonic() < _skip_broker_until:
        logger.info("%s%s waits for the sweep; the broker has just failed", task, ids)
        return
    try:
        current_app.send_task(task, ids, retry=False, queue=queue)
    except Exception as error:
        _skip_broker_until = time.monotonic() + BROKER_BACKOFF_SECONDS
        logger.warning("%s%s waits for the sweep; the broker failed: %s", task, ids, error)


def _lock_name(job_id: int) -> str:
    return f"job {job_id}"


def run(
    *,
    carrier: Carrier,
    job_id: int,
    wait: bool = True,
    listener: Callable[[str, int], None] | None = None,
) -> Job | None:
    """Run the job in this process, unless it has finished.

    If another process is running it, wait for that process, or return None if `wait` is false.
    """
    with advisory_lock(_lock_name(job_id), wait=wait) as has_lock:
        if not has_lock:
            return None
        with tenant_transaction(carrier.scope("worker")):
            job = Job.objects.filter(pk=job_id).first()
        if job and job.is_unfinished:
            _attempt(JobContext(job, carrier.scope(job.requested_by), listener))
        return job


def _attempt(context: JobContext) -> None:
    """Run the job once, and record whether it finished, failed or should be retried."""
    job = context.job
    started = time.monotonic()
    error = ""
    is_temporary = False
    context.update(status=Job.Status.RUNNING, attempts=job.attempts + 1)
    try:
        if job.attempts > MAX_ATTEMPTS:
            raise Unavailable(f"The work was interrupted {MAX_ATTEMPTS} times before it finished.")
        _runners[job.kind](context, **job.arguments)
    except Refused as refusal:
        error = str(refusal)
        is_temporary = isinstance(refusal, Unavailable)
    except (OperationalError, InterfaceError):
        # The database is unreachable. The job stays unfinished, so the sweep will find it.
        raise
    except Exception as exception:
        logger.exception("Job %s failed", job.pk)
        error = f"{type(exception).__name__}: {exception}"
        is_temporary = isinstance(exception, OSError)

    context.update(
        status=Job.Status.FAILED if error else Job.Status.DONE,
        error=error,
        percent=job.percent if error else 100,
        finished_at=timezone.now(),
        retry_at=_next_retry_at(job) if is_temporary else None,
        retries=job.retries + 1 if is_temporary else job.retries,
    )
    log_fields = {
        "job": job.pk,
        "kind": job.kind,
        "status": job.status,
        "carrier": context.scope.slug,
        "ms": round(1000 * (time.monotonic() - started)),
    }
    logger.info(
        "Job %(job)s, %(kind)s, is %(status)s after %(ms)s ms", log_fields, extra=log_fields
    )


def _next_retry_at(job: Job) -> datetime | None:
    if job.retries >= MAX_RETRIES:
        return None
    seconds = min(settings.SWEEP_SECONDS * 2**job.retries, MAX_RETRY_WAIT_SECONDS)
    return timezone.now() + timedelta(seconds=seconds)


def requeue_lost(*, queued_before: datetime) -> list[int]:
    """Queue the failed jobs that are due a retry, and the unfinished jobs that nobody is running.

    Return the ids of the unfinished ones.
    """
    lost_job_ids = []
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("worker")):
            for job in Job.objects.select_for_update().filter(retry_at__lte=timezone.now()):
                retry(job=job, now=timezone.now())
            for job in Job.objects.filter(status__in=Job.UNFINISHED, queued_at__lt=queued_before):
                with advisory_lock(_lock_name(job.pk), wait=False) as is_idle:
                    if is_idle:
                        _send_on_commit(job)
                        lost_job_ids.append(job.pk)
    return lost_job_ids
