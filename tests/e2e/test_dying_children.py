"""When one of the processes of `serve` dies, the operator is shown why."""

import os
import signal
import subprocess

import psutil
import pytest

from tests.support.installed import PATIENCE, free_port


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
    done = installed.attempt("serve", "--port", free_port())
    assert done.returncode == 1
    assert "Its last words." in done.stdout
    assert "RuntimeWarning: Install the other build." in done.stderr
    assert 'sitecustomize.py", line 6' in done.stderr
    assert "The scheduler was ended by signal 4 (Illegal instruction" in done.stderr
    assert installed.processes() == []


@pytest.mark.parametrize(
    ("program", "stop", "name", "last_output"),
    [
        ("valkey-server", signal.SIGTERM, "The broker stopped", "Received SIGTERM"),
        ("postgres", signal.SIGQUIT, "The embedded PostgreSQL stopped", "immediate shutdown"),
    ],
)
def test_the_end_of_an_embedded_servers_log_is_shown(installed, program, stop, name, last_output):
    with installed.serving(stderr=subprocess.PIPE) as server:
        children = psutil.Process(server.process.pid).children()
        (child,) = [each for each in children if each.name() == program]
        child.send_signal(stop)
        _, errors = server.process.communicate(timeout=PATIENCE)
    assert server.process.returncode == 1
    assert last_output in errors.partition(name)[2]
    assert "Warning" not in errors
    assert installed.processes() == []
