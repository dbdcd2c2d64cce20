"""When one of the processes of `serve` dies, the operator is shown why."""

import os
import signal
import subprocess
import time
from contextlib import ExitStack

import psutil
import pytest
import redis

from meetpoint.runtime.postgres import embedded_postgres
from tests.e2e.faults.servers import broker
from tests.support.installed import PATIENCE, eventually, free_port


def test_a_warning_and_a_crash_are_shown(installed, tmp_path):
    # Python imports this as it starts, so the scheduler dies as Polars does on an old processor.
    (tmp_path / "hook").mkdir()
    (tmp_path / "hook" / "sitecustomize.py").write_text(
        "import os, resource, signal, sys, warnings\n"
        "if 'beat' in sys.orig_argv:\n"
        "    warnings.warn('Install the other build.', RuntimeWarning)\n"
        "    print('Its last words.')\n"
        "    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))\n"
        "    os.kill(os.getpid(), signal.SIGILL)\n"
    )
    paths = [str(tmp_path / "hook"), os.environ.get("PYTHONPATH", "")]
    installed.env["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    result = installed.attempt("serve", "--port", free_port())
    assert result.returncode == 1
    assert "Its last words." in result.stdout
    assert "RuntimeWarning: Install the other build." in result.stderr
    assert 'sitecustomize.py", line 6' in result.stderr
    assert "The scheduler was ended by signal 4 (Illegal instruction" in result.stderr
    assert installed.processes() == []


@pytest.mark.parametrize(
    ("program", "stop_signal", "message", "last_output"),
    [
        ("valkey-server", signal.SIGTERM, "The broker stopped", "Received SIGTERM"),
        ("postgres", signal.SIGQUIT, "The embedded PostgreSQL stopped", "immediate shutdown"),
    ],
)
def test_the_end_of_an_embedded_servers_log_is_shown(
    installed, program, stop_signal, message, last_output
):
    with installed.serving(stderr=subprocess.PIPE) as server:
        children = psutil.Process(server.process.pid).children()
        (child,) = [process for process in children if process.name() == program]
        child.send_signal(stop_signal)
        _, errors = server.process.communicate(timeout=PATIENCE)
    assert server.process.returncode == 1
    _, _, after_message = errors.partition(message)
    assert last_output in after_message
    assert "Warning" not in errors
    assert installed.processes() == []


def has_stayed_idle(url):
    """Return whether the worker waits for messages, and holds none, over a whole second."""
    with redis.Redis.from_url(url) as client:
        for _ in range(10):
            is_waiting = any(each["cmd"] == "brpop" for each in client.client_list())
            if not is_waiting or client.exists("bills", "unacked"):
                return False
            time.sleep(0.1)
    return True


def test_a_worker_that_loses_its_broker_gives_no_advice_about_celery(installed, tmp_path):
    log = tmp_path / "worker.log"
    alive = tmp_path / "worker.alive"
    with ExitStack() as servers, ExitStack() as broker_server:
        installed.env["DATABASE_URL"] = servers.enter_context(embedded_postgres(installed.home))
        installed.env["REDIS_URL"] = broker_server.enter_context(broker(tmp_path))
        installed.env["MEETPOINT_ALIVE_FILE"] = str(alive)
        errors = servers.enter_context(log.open("w"))
        servers.enter_context(installed.running("worker", "--queue", "bills", stderr=errors))
        eventually(alive.exists, "the worker to connect")
        # Celery exits, and does not reconnect, if it holds a message that it has not acknowledged.
        eventually(lambda: has_stayed_idle(installed.env["REDIS_URL"]), "the worker to be idle")
        broker_server.close()
        eventually(lambda: "Cannot connect" in log.read_text(), "the worker to miss its broker")
    assert "DeprecationWarning" not in log.read_text()
