"""The number of web workers is a setting, and DEBUG is not."""

import os
import subprocess
import sys

import pytest

from common.errors import Refused
from meetpoint.runtime import processes
from tests.support.installed import Installed, free_port


@pytest.mark.parametrize(("value", "count"), [("", 2), ("1", 1), (" 6 ", 6), ("64", 64)])
def test_the_number_of_web_workers_comes_from_the_environment(monkeypatch, value, count):
    monkeypatch.setenv("MEETPOINT_WEB_WORKERS", value)
    assert f"--workers={count}" in processes.web_command("127.0.0.1", 8000)


@pytest.mark.parametrize("value", ["0", "-1", "65", "2.5", "many"])
def test_a_bad_number_of_web_workers_is_refused(monkeypatch, value):
    monkeypatch.setenv("MEETPOINT_WEB_WORKERS", value)
    with pytest.raises(Refused, match="MEETPOINT_WEB_WORKERS must be a whole number from 1 to 64"):
        processes.web_command("127.0.0.1", 8000)


def test_a_bad_number_of_web_workers_is_refused_before_anything_starts(tmp_path):
    installed = Installed(tmp_path / "home", MEETPOINT_WEB_WORKERS="0")
    assert "MEETPOINT_WEB_WORKERS must be" in installed.refusal("serve", "--port", free_port())
    assert not installed.home.exists()


@pytest.mark.parametrize("entry_point", ["meetpoint.wsgi", "meetpoint.celery"])
def test_the_environment_cannot_turn_on_debug_for_gunicorn_or_celery(tmp_path, entry_point):
    environment = {
        **os.environ,
        "MEETPOINT_HOME": str(tmp_path),
        "MEETPOINT_SECRET_KEY": "only for this test",
        "MEETPOINT_DEMO": "true",
        "DJANGO_SETTINGS_MODULE": "meetpoint.development.settings",
        "DEBUG": "true",
        "DJANGO_DEBUG": "true",
        "MEETPOINT_DEBUG": "true",
    }
    script = f"import {entry_point}; from django.conf import settings; print(settings.DEBUG)"
    output = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert output == "False\n"
