"""Defines the faults that strike a cluster while its work is held at a gate."""

import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from tests.e2e.faults.cluster import kill
from tests.e2e.faults.gates import GATES, Gate
from tests.e2e.faults.servers import children_of


@dataclass(frozen=True)
class Blow:
    fault: Callable
    gate: Gate
    # Whether an outage outlasts Meetpoint's timeout for that server.
    is_long: bool = False

    def seconds(self, long):
        return long if self.is_long else 1


def kill_its_process(month, blow, machine):
    """Kill the children of a worker or web server, as running out of memory would."""
    if machine == "desk":
        kill_its_machine(month, blow, machine)
        return
    for pid in children_of(month.cluster.parts[machine].pid):
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


def kill_its_machine(month, blow, machine):
    """Kill the worker, web server or command that is doing the work, with its children."""
    if machine == "desk":
        for process in month.commands.values():
            kill(process)
    else:
        kill(month.cluster.parts[machine])


def kill_both_workers(month, blow, machine):
    for name in ("one", "two"):
        kill(month.cluster.parts[name])


def restart_postgres(month, blow, machine):
    month.cluster.postgres.crash_and_restart()


def pause_postgres(month, blow, machine):
    with month.cluster.postgres.paused():
        time.sleep(blow.seconds(long=9))


def empty_redis(month, blow, machine):
    month.cluster.redis.flushall()


def deliver_every_task_again(month, blow, machine):
    """Send every job twice more, even finished ones, so that both workers get each at once."""
    for job in month.rows("SELECT carrier_id, id FROM carriers_job"):
        for _ in range(2):
            month.cluster.celery.send_task("carriers.run_job", job, queue="bills")


def _go_on_during(outage, month, blow, *, long):
    with outage:
        month.gates.open(blow.gate)
        time.sleep(blow.seconds(long))


def pause_redis(month, blow, machine):
    _go_on_during(month.cluster.redis_paused(), month, blow, long=8)


def fail_storage(month, blow, machine):
    _go_on_during(month.cluster.bucket.failing(), month, blow, long=4)


def pause_storage(month, blow, machine):
    _go_on_during(month.cluster.bucket.paused(), month, blow, long=23)


def fail_mail(month, blow, machine):
    _go_on_during(month.cluster.mail.failing(), month, blow, long=4)


def pause_mail(month, blow, machine):
    _go_on_during(month.cluster.mail.paused(), month, blow, long=33)


_ANY = [kill_its_process, kill_its_machine, restart_postgres, pause_postgres]
_REDIS = [empty_redis, pause_redis]
_JOBS = [kill_both_workers, deliver_every_task_again]
_STORAGE = [fail_storage, pause_storage]
_MAIL = [fail_mail, pause_mail]
# Only the faults of servers that the work uses, itself or through the jobs that it queues.
FELT_BY = {
    "import": _ANY + _REDIS + _JOBS + _STORAGE,
    "bill run": _ANY + _REDIS + _JOBS,
    "PDF": _ANY + _REDIS + _JOBS + _STORAGE + _MAIL,
    "payment": _ANY,
    "void": _ANY + _REDIS + _MAIL,
}
# Starting a machine again takes most of the time, so the other faults come three times as often.
SLOW = (kill_its_machine, kill_both_workers)
LONG_SHARE = 0.08


def _dealt(random, choices):
    """Yield every choice once, in a random order, before any comes again."""
    while True:
        yield from random.sample(choices, len(choices))


def at_random(random, work):
    """Yield blows for one kind of work without end."""
    gates = [gate for gate in GATES if gate.work == work]
    quick = [fault for fault in FELT_BY[work] if fault not in SLOW]
    for fault in _dealt(random, FELT_BY[work] + 2 * quick):
        yield Blow(fault, random.choice(gates), is_long=random.random() < LONG_SHARE)
