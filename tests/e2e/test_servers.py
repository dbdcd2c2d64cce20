"""The whole path over the API, through gunicorn, a real broker and a real worker."""

import os
import re
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx
import yaml

from meetpoint.runtime.postgres import embedded_postgres
from tests.e2e.faults.servers import broker
from tests.support.company import PASSWORD
from tests.support.installed import (
    EXAMPLE,
    EXAMPLE_CALLS,
    PATIENCE,
    Installed,
    Server,
    copy_home,
    eventually,
    finished,
    free_port,
)
from tests.support.pdfs import pages_of
from tests.support.webhook_receiver import receiving

ROOT = EXAMPLE.parents[1]


def bill_over_the_api(installed, server):
    installed.run("load", EXAMPLE)
    with (
        server.api(installed.run("token", "example", "--role", "clerk")) as clerk,
        server.api(installed.run("token", "example", "--account", "NE1001")) as customer,
    ):
        upload = {"file": ("calls.csv", EXAMPLE_CALLS.read_bytes())}
        assert finished(clerk, clerk.post("call-files/", files=upload))["accepted"] == 5
        run = finished(clerk, clerk.post("bill-runs/", json={"period": "2026-09"}))
        assert (run["status"], customer.get("invoices/").json()["results"]) == ("draft", [])

        issued = clerk.post(f"{run['url']}issue/", json={"reviewed": run["review_mark"]})
        assert finished(clerk, issued)["status"] == "issued"
        pdf = eventually(lambda: customer.get("invoices/").json()["results"][0]["pdf"], "the PDF")
        assert "$86.21" in pages_of(customer.get(pdf).content)[0]
        assert clerk.get("verification/").json()["ok"]
    (message,) = eventually(installed.mail, "the mail")
    assert f"{server.url}/c/example/invoices/" in message.get_body().get_content()


def test_the_documented_script_goes_from_nothing_to_a_paid_invoice(installed, tmp_path):
    installed.env["MEETPOINT_WEBHOOK_NETWORKS"] = "127.0.0.1"
    with installed.serving() as server, receiving() as receiver:
        assert len(installed.processes()) > 6
        stalled_visitors_hold_up_nobody(server)
        link = re.search(r"Begin at (\S+)", server.banner)[1]
        script = [sys.executable, EXAMPLE / "first_invoice.py", link, "owner@carrier.example"]
        said = subprocess.check_output(script, input=PASSWORD, text=True, cwd=tmp_path)
        assert "Invoice 9901-000001 came to $86.21, and $0.00 is unpaid" in said
        assert "$86.21" in pages_of((tmp_path / "9901-000001.pdf").read_bytes())[0]

        with server.api(installed.run("token", "example", "--days", 1)) as owner:
            owner.post("webhooks/", json={"name": "Ledger", "destination": f"{receiver.url}/hook"})
            one_key_at_once_makes_one_order(owner)
            assert eventually(receiver.types, "the webhook") == ["order.received"]
    assert (server.process.returncode, installed.processes()) == (0, [])


def stalled_visitors_hold_up_nobody(server):
    """More of them than there are web processes. They are still served, once they go on."""
    address = ("127.0.0.1", int(server.url.rpartition(":")[2]))
    with ExitStack() as stack:
        visitors = [stack.enter_context(socket.create_connection(address)) for _ in range(15)]
        for each in visitors[:3]:
            each.sendall(b"GET /livez HTTP/1.1\r\n")
        assert httpx.get(f"{server.url}/livez", trust_env=False, timeout=PATIENCE).json() == {}
        for each in visitors[:3]:
            each.sendall(b"Host: localhost\r\n\r\n")
            with each, each.makefile("rb") as answer:
                assert answer.readline() == b"HTTP/1.1 200 OK\r\n"


def one_key_at_once_makes_one_order(api):
    def post(_):
        body = {"cic": "9702", "state": "NE", "day": "2026-09-01", "evidence": "A line chose it."}
        return api.post("orders/presubscription/", json=body, headers={"Idempotency-Key": "one"})

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(post, range(4)))
    assert [each.status_code for each in answers] == [200] * 4, answers[0].text
    assert sum("Idempotent-Replayed" in each.headers for each in answers) == 3


def test_the_compose_files_own_commands_run_on_outside_servers(tmp_path, migrated_home):
    text = (ROOT / "docker-compose.yml").read_text()
    compose, port = yaml.safe_load(text), free_port()
    ours = {name: each for name, each in compose["services"].items() if "build" in each}
    tool = ours.pop("tool")
    url = f"http://127.0.0.1:{port}"

    # A restore must find the database as it was made, and the passphrase is no server's business.
    assert list(tool["depends_on"]) == ["postgres"]
    assert "MEETPOINT_BACKUP_PASSPHRASE" in tool["environment"].keys() - ours["web"]["environment"]
    assert [name for name, each in compose["services"].items() if "healthcheck" not in each] == [
        "migrate",
        "tool",
    ]
    for name, service in compose["services"].items():
        assert {*service.get("depends_on", ())} <= {*compose["services"]} - {name}
        named = [each.split(":")[0] for each in service.get("volumes", ()) if each[0] != "."]
        assert {*named} <= {*compose["volumes"]}
    assert not re.search(r"PASSWORD:-", text)
    assert re.findall(r"^USER (\w+)", (ROOT / "Dockerfile").read_text(), re.M) == ["meetpoint"]

    def own_env(name):
        return {"MEETPOINT_ALIVE_FILE": str(tmp_path / f"{name}.alive")}

    def is_healthy(name):
        how, *_, probe = ours[name]["healthcheck"]["test"]
        probe = probe.replace("8000", str(port)).replace("$$", "$")
        command = ["/bin/sh" if how == "CMD-SHELL" else sys.executable, "-c", probe]
        return subprocess.run(command, env=own_env(name), capture_output=True).returncode == 0

    def started(name):
        assert not is_healthy(name)
        own = Installed(installed.home, **installed.env | own_env(name))
        return stack.enter_context(own.running(*ours[name]["command"]))

    with ExitStack() as stack:
        server = copy_home(migrated_home, tmp_path / "server")
        defaults = {
            k: re.sub(r"\$\{\w+:-(.*)\}", r"\1", v) for k, v in ours["web"]["environment"].items()
        }
        installed = Installed(tmp_path / "home", **defaults | {"MEETPOINT_URL": url})
        installed.env.update(MEETPOINT_ALIVE_FILE="", MEETPOINT_SWEEP_SECONDS="5")
        installed.env["DATABASE_URL"] = stack.enter_context(embedded_postgres(server))
        installed.env["REDIS_URL"] = stack.enter_context(broker(tmp_path))
        assert "up to date" in installed.run(*ours.pop("migrate")["command"])
        # The one change: a test listens on loopback alone.
        ours["web"]["command"] += ["--host", "127.0.0.1", "--port", port]
        parts = list(map(started, ours))
        eventually(lambda: is_healthy("web"), "the web server")
        bill_over_the_api(installed, Server(parts[0], url, ""))
        assert [part.poll() for part in parts] == [None] * 4
        eventually(lambda: all(map(is_healthy, ours)), "every part to be healthy")

        file_worker = parts[list(ours).index("file-worker")]
        file_worker.terminate()
        file_worker.wait()
        os.utime(tmp_path / "file-worker.alive", (time.time() - 150,) * 2)
        assert not is_healthy("file-worker")
        with Server(parts[0], url, "").api(installed.run("token", "example")) as owner:
            stuck = owner.post("call-files/", files={"file": EXAMPLE_CALLS.read_bytes()})
            # A file that waits holds up no bill.
            finished(owner, owner.post("bill-runs/", json={"period": "2026-10"}))
            assert owner.get(stuck.json()["job"]["url"]).json()["status"] == "queued"
            with installed.running("worker") as for_every_queue:
                assert finished(owner, stuck)["duplicate"] == 6
            assert for_every_queue.returncode == 0
    assert not (installed.home / "postgres").exists()
    assert installed.processes() == []
