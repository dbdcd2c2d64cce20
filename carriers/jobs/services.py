"""Queueing, running and recovering jobs. Every kind must be safe to run twice."""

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
from common.db.locks import holding
from common.errors import Refused, Unavailable
from common.tenancy import Scope, current, tenant_transaction

# Operators filter their logs by this name, so it does not follow the module.
logger = logging.getLogger("carriers.services.jobs")

# A job that keeps killing its worker, by running out of memory say, must not do so without a pause.
MAX_ATTEMPTS = 5
# After that, or a failure of storage or mail, the wait doubles up to the longest.
# In all that is about three days.
MAX_RETRIES, LONGEST_WAIT = 80, 3600
# After the broker fails, a process leaves it alone for this long. Otherwise a request that queues
# many jobs would wait out one timeout for each.
BROKER_REST_SECONDS = 5
_broker_rests_until = 0.0


@dataclass(frozen=True)
class JobContext:
    """What a running job is given. It opens its own transactions, so that each step commits."""

    job: Job
    scope: Scope
    listener: Callable[[str, int], None] | None = None

    def transaction(self) -> AbstractContextManager[None]:
        return tenant_transaction(self.scope)

    def report(self, step: str, percent: int) -> None:
        self.update(step=step, percent=percent)
        if self.listener:
            self.listener(step, percent)

    def update(self, **values: Any) -> None:
        for name, value in values.items():
            setattr(self.job, name, value)
        with self.transaction():
            self.job.save(update_fields=list(values))


Runner = Callable[..., None]
_runners: dict[str, Runner] = {}
_queues: dict[str, str] = {}
_retry_checks: dict[str, Callable[..., str]] = {}


def job_kind(kind: str, *, queue: str = "bills") -> Callable[[Runner], Runner]:
    """Register `runner(work, **arguments)`, in an app's `tasks` module.

    Work that grows with the number of calls goes on the queue `files`, to hold up no invoice.
    """

    def register(runner: Runner) -> Runner:
        _runners[kind], _queues[kind] = runner, queue
        return runner

    return register


def enqueue(kind: str, title: str, **arguments: Any) -> Job:
    job = Job.objects.create(
        kind=kind,
        title=title,
        arguments=arguments,
        requested_by=current().actor,
        queued_at=timezone.now(),
    )
    _send_on_commit(job)
    return job


def retry(*, job: Job, now: datetime) -> None:
    job.refresh_from_db(from_queryset=Job.objects.select_for_update())
    if job.status != Job.Status.FAILED:
        raise Refused("Only work that failed can be tried again.")
    job.status, job.queued_at, job.finished_at, job.retry_at = Job.Status.QUEUED, now, None, None
    job.error, job.step, job.attempts, job.percent = "", "", 0, 0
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
    """For work that a sweep would also find, only later."""
    if settings.CELERY_BROKER_URL:
        transaction.on_commit(lambda: _send(task, ids, queue))


def _send(task: str, ids: tuple[int | None, ...], queue: str | None) -> None:
    global _broker_rests_until
    if time.monotonic() < _broker_rests_until:
        logger.info("%s%s waits for the sweep; the broker has just failed", task, ids)
        return
    try:
        current_app.send_task(task, ids, retry=False, queue=queue)
    except Exception as error:
        _broker_rests_until = time.monotonic() + BROKER_REST_SECONDS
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
    """Run the job here, unless it is finished. If another process has it, `wait` for that one."""
    with holding(_lock_name(job_id), wait=wait) as taken:
        if not taken:
            return None
        with tenant_transaction(carrier.scope("worker")):
            job = Job.objects.filter(pk=job_id).first()
        if job and job.is_unfinished:
            _attempt(JobContext(job, carrier.scope(job.requested_by), listener))
        return job


def _attempt(work: JobContext) -> None:
    job, error, may_pass, started = work.job, "", False, time.monotonic()
    work.update(status=Job.Status.RUNNING, attempts=job.attempts + 1)
    try:
        if job.attempts > MAX_ATTEMPTS:
            raise Unavailable(f"The work was interrupted {MAX_ATTEMPTS} times before it finished.")
        _runners[job.kind](work, **job.arguments)
    except Refused as refusal:
        error, may_pass = str(refusal), isinstance(refusal, Unavailable)
    except (OperationalError, InterfaceError):
        # The database went away. The job stays unfinished, for the sweep.
        raise
    except Exception as fault:
        logger.exception("Job %s failed", job.pk)
        error, may_pass = f"{type(fault).__name__}: {fault}", isinstance(fault, OSError)
    wait = timedelta(seconds=min(settings.SWEEP_SECONDS * 2**job.retries, LONGEST_WAIT))
    work.update(
        status=Job.Status.FAILED if error else Job.Status.DONE,
        error=error,
        percent=job.percent if error else 100,
        finished_at=timezone.now(),
        retry_at=timezone.now() + wait if may_pass and job.retries < MAX_RETRIES else None,
        retries=job.retries + may_pass,
    )
    about = {"job": job.pk, "kind": job.kind, "status": job.status, "carrier": work.scope.slug}
    about["ms"] = round(1000 * (time.monotonic() - started))
    logger.info("Job %(job)s, %(kind)s, is %(status)s after %(ms)s ms", about, extra=about)


def requeue_lost(*, queued_before: datetime) -> list[int]:
    """Send again each unfinished job that no process is running, and each that is due a retry."""
    lost = []
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("worker")):
            for job in Job.objects.select_for_update().filter(retry_at__lte=timezone.now()):
                retry(job=job, now=timezone.now())
            for job in Job.objects.filter(status__in=Job.UNFINISHED, queued_at__lt=queued_before):
                with holding(_lock_name(job.pk), wait=False) as idle:
                    if idle:
                        _send_on_commit(job)
                        lost.append(job.pk)
    return lost
