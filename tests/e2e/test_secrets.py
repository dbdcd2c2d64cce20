"""Stored secrets are encrypted, and survive an upgrade, a restore and a new secret key.

released/5 is a backup from before secrets were encrypted. Its carrier had three owners, each with a
webhook and an invitation. One was then demoted and one removed. The third has an authenticator app.
"""

import re
import subprocess
from contextlib import contextmanager
from zipfile import ZipFile

import httpx
import pytest

from tests.carriers.test_sign_in import totp_code
from tests.e2e.test_upgrade import RELEASED
from tests.support.company import PASSWORD
from tests.support.installed import PATIENCE, Installed, copy_home

OLD_BACKUP = RELEASED / "5" / "backup.zip"
PASSPHRASE = "a long backup passphrase"
RECOVERY_CODE = "23453935"


def secret_tables(backup):
    with ZipFile(backup) as zipped:
        names = ("carriers_webhook", "mfa_authenticator")
        return "".join(zipped.read(f"tables/{name}").decode() for name in names)


OLD_TABLES = secret_tables(OLD_BACKUP)
WEBHOOK_SECRETS = set(re.findall(r"whsec_\S+", OLD_TABLES))
APP_SECRET = re.search(r'"secret": "(\w+)"', OLD_TABLES)[1]
RECOVERY_SEED = re.search(r'"seed": "(\w+)"', OLD_TABLES)[1]


@pytest.fixture(scope="module")
def upgraded_home(tmp_path_factory):
    installed = Installed(tmp_path_factory.mktemp("secrets") / "home")
    installed.run("restore", OLD_BACKUP)
    return installed.home


@pytest.fixture
def upgraded(upgraded_home, tmp_path):
    return Installed(copy_home(upgraded_home, tmp_path / "upgraded"))


@contextmanager
def browser(server):
    with httpx.Client(
        base_url=server.url, timeout=PATIENCE, trust_env=False, follow_redirects=True
    ) as client:
        yield client


def submit(client, path, **fields):
    client.get(path)
    return client.post(path, data={**fields, "csrfmiddlewaretoken": client.cookies["csrftoken"]})


def sign_in_with_code(server, code):
    with browser(server) as client:
        submit(client, "/sign-in/", login="owner@carrier.example", password=PASSWORD)
        return submit(client, "/two-factor/authenticate/", code=code)


def run_piped(installed, *arguments, stdin=b""):
    command = [*installed.command, *arguments]
    return subprocess.run(
        command, env=installed.env, input=stdin, capture_output=True, timeout=PATIENCE, check=False
    )


def test_an_encrypted_backup_brings_the_secrets_to_a_new_machine(upgraded, tmp_path):
    upgraded.run("backup", tmp_path / "plain.zip")
    stored = secret_tables(tmp_path / "plain.zip")
    for secret in (*WEBHOOK_SECRETS, APP_SECRET, RECOVERY_SEED):
        assert secret not in stored

    upgraded.env["MEETPOINT_BACKUP_PASSPHRASE"] = PASSPHRASE
    encrypted = run_piped(upgraded, "backup", "-", "--encrypt").stdout
    assert encrypted.startswith(b"Meetpoint encrypted backup 1\n")
    assert b"manifest.json" not in encrypted

    new = Installed(tmp_path / "new")
    assert b"needs its passphrase" in run_piped(new, "restore", "-", stdin=encrypted).stderr
    for passphrase, content in ((PASSPHRASE.upper(), encrypted), (PASSPHRASE, encrypted[:-1])):
        new.env["MEETPOINT_BACKUP_PASSPHRASE"] = passphrase
        assert b"cannot be decrypted" in run_piped(new, "restore", "-", stdin=content).stderr
    assert run_piped(new, "restore", "-", stdin=encrypted).returncode == 0
    assert (new.home / "secret-key").read_text() != (upgraded.home / "secret-key").read_text()

    with new.serving() as server, server.api(new.run("token", "example")) as api:
        assert "No mail server is set" in server.banner
        assert sign_in_with_code(server, totp_code(APP_SECRET)).url.path == "/c/example/"
        assert sign_in_with_code(server, RECOVERY_CODE).url.path == "/c/example/"

        webhooks = api.get("webhooks/").json()["results"]
        secrets = {api.post(f"{webhook['url']}secret/").json()["secret"] for webhook in webhooks}
        assert secrets == WEBHOOK_SECRETS
        assert sorted((webhook["owner"], webhook["is_active"]) for webhook in webhooks) == [
            ("demoted@carrier.example", False),
            ("owner@carrier.example", True),
            ("removed@carrier.example", False),
        ]
        invitations = api.get("invitations/").json()["results"]
        assert sorted(invitation["email"] for invitation in invitations) == [
            "from-operator@carrier.example",
            "from-owner@carrier.example",
        ]


def test_a_new_secret_key_needs_the_old_one_once(upgraded):
    key_file = upgraded.home / "secret-key"
    old_key = key_file.read_text()
    upgraded.env["MEETPOINT_SECRET_KEY"] = "another key " * 5
    assert upgraded.attempt("migrate").stderr == ""

    key_file.unlink()
    warning = upgraded.attempt("migrate").stderr
    assert "owner@carrier.example, the webhook “demoted” of Example Telephone" in warning

    upgraded.env["MEETPOINT_OLD_SECRET_KEY"] = old_key
    upgraded.run("migrate")
    del upgraded.env["MEETPOINT_OLD_SECRET_KEY"]
    assert upgraded.attempt("migrate").stderr == ""


def test_a_short_passphrase_is_refused_before_anything_is_written(tmp_path):
    installed = Installed(tmp_path / "home", MEETPOINT_BACKUP_PASSPHRASE="short")
    assert "at least 12" in installed.refusal("backup", tmp_path / "backup", "--encrypt")
    assert list(tmp_path.iterdir()) == []
