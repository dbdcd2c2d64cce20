"""What is done to a cluster while it works. Each returns whether there was anything to do it to."""

import time

from tests.faults.cluster import kill


def kill_the_worker(month):
    """One of the two, with all its processes."""
    cluster = month.cluster
    kill(cluster.parts[month.random.choice(("one", "two"))])
    cluster.revive()
    return True


def kill_both_workers(month):
    for name in ("one", "two"):
        kill(month.cluster.parts[name])
    month.cluster.revive()
    return True


def kill_the_command(month):
    alive = [process for process in month.commands.values() if process.poll() is None]
    for process in alive:
        kill(process)
    return bool(alive)


def empty_redis(month):
    month.cluster.redis.flushall()
    return True


def restart_postgres(month):
    month.cluster.postgres.crash_and_restart()
    return True


def _fail(server, month):
    server.is_down = True
    time.sleep(month.random.uniform(1, 2.5))
    server.is_down = False
    return True


def fail_storage(month):
    return _fail(month.cluster.bucket, month)


def fail_mail(month):
    return _fail(month.cluster.mail, month)


def deliver_every_task_again(month):
    """Finished ones too, and twice over, so that both workers get each at once."""
    jobs = month.rows("SELECT carrier_id, id FROM carriers_job") or []
    for job in jobs:
        for _ in range(2):
            month.cluster.celery.send_task("carriers.run_job", job, queue="bills")
    return bool(jobs)


EVERY = (
    *(kill_the_worker, kill_both_workers, kill_the_command, empty_redis, restart_postgres),
    *(fail_storage, fail_mail, deliver_every_task_again),
)
