"""Runs a web server, two workers and a scheduler that share only their outside servers."""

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
        self.folder = folder
        self.parts = {}
        self.commands = {}
        self.postgres = stack.enter_context(Postgres(folder / "database"))
        self.bucket = stack.enter_context(Bucket())
        self.mail = stack.enter_context(MailServer())
        broker_url = stack.enter_context(broker(folder))
        self.port = free_port()
        self.redis = redis.Redis.from_url(broker_url)
        self.celery = Celery(set_as_current=False)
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
        """Return a machine's environment. PostgreSQL knows its connections by its name."""
        return Installed(self.folder / name, PGAPPNAME=name, **self.env)

    def redis_paused(self):
        return stopped([self.redis_pid])

    def spawn(self, name, *arguments):
        """Start a command in its own process group, so that a kill takes its children too."""
        machine = self.machine(name)
        return subprocess.Popen(
            [*machine.command, *map(str, arguments)],
            **{"env": machine.env, "cwd": self.folder, "start_new_session": True},
            **{"stdout": subprocess.DEVNULL, "stderr": self.log},
        )

    def start(self, name, *arguments):
        self.commands[name] = arguments
        self.parts[name] = self.spawn(name, *arguments)

    def revive(self):
        """Restart the parts that have exited, as each does if it starts with no database."""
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
    """Run a cluster in a folder that holds a migrated data folder named `database`."""
    with ExitStack() as stack:
        cluster = Cluster(folder, stack)
        every = ("--queue", "bills", "--queue", "files", "--queue", "webhooks")
        cluster.start("web", "web", "--port", cluster.port)
        for name in ("one", "two"):
            cluster.start(name, "worker", *every)
        cluster.start("beat", "beat")
        eventually(cluster.is_ready, "the web server")
        yield cluster
