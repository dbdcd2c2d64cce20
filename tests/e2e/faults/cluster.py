"""A web server, two workers and a scheduler, which share only PostgreSQL, Redis and a bucket."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress

import httpx
import redis
from celery import Celery

from tests.e2e.faults.servers import Bucket, MailServer, Postgres, broker, stopped
from tests.support.installed import PATIENCE, Installed, Server, eventually, free_port


class Cluster:
    is_stopped = False

    def __init__(self, folder, stack):
        self.folder, self.parts, self.commands = folder, {}, {}
        self.postgres = stack.enter_context(Postgres(folder / "database"))
        self.bucket, self.mail = stack.enter_context(Bucket()), stack.enter_context(MailServer())
        broker_url, self.port = stack.enter_context(broker(folder)), free_port()
        self.redis, self.celery = redis.Redis.from_url(broker_url), Celery(set_as_current=False)
        self.celery.conf.broker_url = broker_url
        self.redis_pid = self.redis.info("server")["process_id"]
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
        if sys.dont_write_bytecode:
            # Compiling the source again would be much of the cost of each start.
            self.env["PYTHONDONTWRITEBYTECODE"] = ""
            self.env["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
        self.desk = self.machine("desk")
        stack.callback(self.stop)

    def machine(self, name):
        """PostgreSQL knows its connections by that name."""
        return Installed(self.folder / name, PGAPPNAME=name, **self.env)

    def redis_paused(self):
        return stopped([self.redis_pid])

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
        self.is_stopped = True
        for process in self.parts.values():
            kill(process)

    def probe(self, name):
        return httpx.get(f"{self.web.url}/{name}", trust_env=False, timeout=PATIENCE)

    def is_ready(self):
        with suppress(httpx.TransportError):
            return self.probe("readyz").status_code == 200

    def rows(self, slug, sql):
        database = self.postgres.connection
        with database.transaction():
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
