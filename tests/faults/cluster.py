"""A web server, two workers and a scheduler, which share only PostgreSQL, Redis and a bucket."""

import os
import signal
import subprocess
from contextlib import ExitStack, contextmanager, suppress

import httpx
import psycopg
import redis
from celery import Celery

from tests.faults.servers import Bucket, MailServer, Postgres, broker
from tests.installed import PATIENCE, Installed, Server, eventually, free_port


class Cluster:
    def __init__(self, folder, stack):
        self.folder, self.parts, self.commands = folder, {}, {}
        self.postgres = stack.enter_context(Postgres(folder / "database"))
        self.bucket, self.mail = stack.enter_context(Bucket()), stack.enter_context(MailServer())
        broker_url, self.port = stack.enter_context(broker(folder)), free_port()
        self.redis, self.celery = redis.Redis.from_url(broker_url), Celery(set_as_current=False)
        self.celery.conf.broker_url = broker_url
        self.log = stack.enter_context((folder / "log").open("a"))
        self.web = Server(None, f"http://127.0.0.1:{self.port}", "")
        self.env = self.bucket.env | {
            "DATABASE_URL": self.postgres.url,
            "REDIS_URL": broker_url,
            "EMAIL_URL": self.mail.url,
            "MEETPOINT_URL": self.web.url,
            "MEETPOINT_SECRET_KEY": "only for tests",
            "MEETPOINT_SWEEP_SECONDS": "1",
            "MEETPOINT_API_RATE": "1000000",
            "MEETPOINT_LOG_FORMAT": "json",
            "MEETPOINT_LOG_LEVEL": "info",
            # What a killed process leaves there goes with the test.
            "TMPDIR": str(folder),
        }
        self.desk = self.machine("desk")
        stack.callback(self.stop)

    def machine(self, name):
        return Installed(self.folder / name, **self.env)

    def spawn(self, name, *arguments):
        """In a process group of its own, so that a kill takes its children too."""
        machine = self.machine(name)
        return subprocess.Popen(
            [*machine.command, *map(str, arguments)],
            **{"env": machine.env, "cwd": self.folder, "start_new_session": True},
            **{"stdout": subprocess.DEVNULL, "stderr": self.log},
        )

    def start(self, name, *arguments):
        self.commands[name], self.parts[name] = arguments, self.spawn(name, *arguments)

    def revive(self):
        """As a supervisor would. A part that starts while the database is down ends at once."""
        for name, process in self.parts.items():
            if process.poll() is not None:
                kill(process)
                self.start(name, *self.commands[name])

    def stop(self):
        for process in self.parts.values():
            kill(process)

    def is_ready(self):
        with suppress(httpx.TransportError):
            return httpx.get(f"{self.web.url}/readyz", trust_env=False).status_code == 200

    def rows(self, slug, sql):
        """None while the database is down."""
        with suppress(psycopg.OperationalError), psycopg.connect(self.postgres.url) as database:
            database.execute(
                "SELECT set_config('meetpoint.carrier', id::text, true), "
                "set_config('meetpoint.bans', 'null', true) FROM carriers_carrier WHERE slug = %s",
                [slug],
            )
            return database.execute(sql).fetchall()


def kill(process):
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait(PATIENCE)


@contextmanager
def running(folder):
    """`folder` holds a migrated home called `database`."""
    with ExitStack() as stack:
        cluster = Cluster(folder, stack)
        every = ("--queue", "bills", "--queue", "files", "--queue", "webhooks")
        cluster.start("web", "web", "--port", cluster.port)
        for name in ("one", "two"):
            cluster.start(name, "worker", *every)
        cluster.start("beat", "beat")
        eventually(cluster.is_ready, "the web server")
        yield cluster
