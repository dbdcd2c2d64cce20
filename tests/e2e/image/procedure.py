"""Starts the compose file's services in the built image, bills, backs up and restores."""

import secrets
import subprocess
import sys
from pathlib import Path

from tests.e2e.image.compose import Compose
from tests.support.installed import EXAMPLE_CALLS, Server, eventually, finished
from tests.support.outputs import pages_of

WEB = Server(process=None, url="http://127.0.0.1:8000", banner="")
WITH_ENCRYPTION = """
import sys
from meetpoint.runtime.installation import installation
with installation():
    from carriers import encryption
    print(encryption.{}(sys.argv[1]), end="")
"""


def bill(compose):
    """Returns an API token, and the invoice's PDF."""
    compose.run("tool", "load", "/carrier", volumes=["./docs/example:/carrier:ro"])
    token = compose.run("tool", "token", "example").decode()
    with WEB.api(token) as api:
        upload = {"file": ("calls.csv", EXAMPLE_CALLS.read_bytes())}
        assert finished(api, api.post("call-files/", files=upload))["accepted"] == 5
        run = finished(api, api.post("bill-runs/", json={"period": "2026-09"}))
        finished(api, api.post(f"{run['url']}issue/", json={"reviewed": run["review_mark"]}))
    pdf = invoice_pdf(token)
    assert "$86.21" in pages_of(pdf)[0]
    return token, pdf


def invoice_pdf(token):
    with WEB.api(token) as api:
        url = eventually(lambda: api.get("invoices/").json()["results"][0]["pdf"], "the PDF")
        return api.get(url).raise_for_status().content


def call_encryption(compose, function, text):
    script = WITH_ENCRYPTION.format(function)
    return compose.run("tool", "-c", script, text, entrypoint="python").decode()


def main(folder):
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    variables = {"DATABASE_PASSWORD": secrets.token_hex(16)}
    passphrase = {"MEETPOINT_BACKUP_PASSPHRASE": secrets.token_hex(16)}

    first = Compose(folder, "first", variables | passphrase)
    first.up()
    token, pdf = bill(first)
    stored_secret = call_encryption(first, "encrypt", "a second factor")
    assert first.run("tool", "backup", "-").startswith(b"PK")
    backup = first.run("tool", "backup", "--encrypt", "-")
    assert b"manifest.json" not in backup
    first.down()

    second = Compose(folder, "second", variables | passphrase)
    second.run("tool", "restore", "-", stdin=backup)
    second.up()
    second.variables = variables
    assert second.run("tool", "verify", "example") == b"Calls, invoices and ledger agree.\n"
    assert invoice_pdf(token) == pdf
    assert call_encryption(second, "decrypt", stored_secret) == "a second factor"
    second.down()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
