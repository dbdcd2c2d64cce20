"""The development server, run from a copy of the checkout so that the test can edit the source."""

import shutil
import signal
import sys
from pathlib import Path

import httpx
import pytest

from tests.support.installed import (
    EXAMPLE_CALLS,
    PATIENCE,
    Installed,
    copy_home,
    eventually,
    finished,
    free_port,
)

PROJECT = Path(__file__).parents[2]


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "checkout"
    packages = {path.parent.name for path in PROJECT.glob("*/__init__.py")}
    for name in (packages - {"tests", "benchmarks"}) | {"templates"}:
        shutil.copytree(PROJECT / name, copy / name)
    shutil.copy(PROJECT / "manage.py", copy)
    # The copy creates the demo's carriers but skips billing them, which takes half a minute and
    # which the browser test covers.
    replace_text(
        copy / "meetpoint/demo/seeding.py",
        "    _bill_past_months(carrier, periods)\n    _add_open_work(carrier, periods)\n",
        "",
    )
    return copy


def replace_text(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def get(url):
    """Return the response, or an empty one while the server is restarting."""
    try:
        return httpx.get(url, trust_env=False, timeout=PATIENCE)
    except httpx.TransportError:
        return httpx.Response(503)


def test_it_serves_the_demo_runs_jobs_reloads_and_stops(checkout, tmp_path, migrated_home):
    home = tmp_path / "home"
    home.mkdir()
    dev_data = Installed(copy_home(migrated_home, home / "dev"))
    # The server must ignore the developer's own database, so this one does not exist.
    developer = Installed(home, DATABASE_URL=f"postgres://nobody@127.0.0.1:{free_port()}/none")
    developer.command = [sys.executable, checkout / "manage.py"]

    with developer.serving("devserver") as server:
        assert "clerk@demo.example" in server.banner
        assert [path.name for path in home.iterdir()] == ["dev"]

        debug_page = get(f"{server.url}/no-such-page/")
        assert "DEBUG = True" in debug_page.text
        assert "Content-Security-Policy" not in debug_page.headers
        assert "Content-Security-Policy" in get(f"{server.url}/sign-in/").headers
        assert get(f"{server.url}/static/meetpoint/site.css").status_code == 200

        token = dev_data.run("token", "prairie")
        with server.api(token) as api:
            upload = api.post("call-files/", files={"file": EXAMPLE_CALLS.read_bytes()})
            assert finished(api, upload)["read"] == 7

        # The reloader records the files' times on its first pass, so an edit is repeated until
        # it is noticed.
        template = checkout / "templates/meetpoint/messages.html"

        def template_is_reloaded():
            is_reloaded = "Edited template" in get(f"{server.url}/sign-in/").text
            template.write_text("Edited template")
            return is_reloaded

        eventually(template_is_reloaded, "the template to reload")

        replace_text(checkout / "meetpoint/health.py", "JsonResponse({})", 'JsonResponse({"a": 1})')
        eventually(lambda: get(f"{server.url}/livez").text == '{"a": 1}', "the code to reload")

        server.process.send_signal(signal.SIGINT)
        output, _ = server.process.communicate(timeout=PATIENCE)
    assert "the worker and the scheduler are restarting" in output
    assert server.process.returncode == 0
    assert developer.processes() == []
