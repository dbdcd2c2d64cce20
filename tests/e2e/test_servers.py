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
from tests.support.outputs import pages_of
from tests.support.webhook_receiver import receiving

ROOT = EXAMPLE.parents[1]
COMPOSE_FILE = ROOT / "docker-compose.yml"


def bill_over_the_api(installed, server):
    installed.run("load", EXAMPLE)
    with (
        server.api(installed.run("token", "example", "--role", "clerk")) as clerk,
        server.api(installed.run("token", "example", "--account", "NE1001")) as customer,
    ):
        upload = {"file": ("calls.csv", EXAMPLE_CALLS.read_bytes())}
        assert finished(clerk, clerk.post("call-files/", files=upload))["accepted"] == 5
        run = finished(clerk, clerk.post("bill-runs/", json={"period": "2026-09"}))
        assert run["status"] == "draft"
        assert customer.get("invoices/").json()["results"] == []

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
        check_that_stalled_visitors_block_nobody(server)
        link = re.search(r"Begin at (\S+)", server.banner)[1]
        script = [sys.executable, EXAMPLE / "first_invoice.py", link, "owner@carrier.example"]
        output = subprocess.check_output(script, input=PASSWORD, text=True, cwd=tmp_path)
        assert "Invoice 9901-000001 came to $86.21, and $0.00 is unpaid" in output
        assert "$86.21" in pages_of((tmp_path / "9901-000001.pdf").read_bytes())[0]

        with server.api(installed.run("token", "example", "--days", 1)) as owner:
            owner.post("webhooks/", json={"name": "Ledger", "destination": f"{receiver.url}/hook"})
            check_that_one_idempotency_key_makes_one_order(owner)
            assert eventually(receiver.types, "the webhook") == ["order.received"]
    assert server.process.returncode == 0
    assert installed.processes() == []


def check_that_stalled_visitors_block_nobody(server):
    """Stall more requests than there are web processes. They are served once they continue."""
    address = ("127.0.0.1", int(server.url.rpartition(":")[2]))
    with ExitStack() as stack:
        visitors = [stack.enter_context(socket.create_connection(address)) for _ in range(15)]
        for visitor in visitors[:3]:
            visitor.sendall(b"GET /livez HTTP/1.1\r\n")
        assert httpx.get(f"{server.url}/livez", trust_env=False, timeout=PATIENCE).json() == {}
        for visitor in visitors[:3]:
            visitor.sendall(b"Host: localhost\r\n\r\n")
            with visitor, visitor.makefile("rb") as response:
                assert response.readline() == b"HTTP/1.1 200 OK\r\n"


def check_that_one_idempotency_key_makes_one_order(api):
    def post(_):
        body = {"cic": "9702", "state": "NE", "day": "2026-09-01", "evidence": "A line chose it."}
        return api.post("orders/presubscription/", json=body, headers={"Idempotency-Key": "one"})

    with ThreadPoolExecutor(4) as pool:
        responses = list(pool.map(post, range(4)))
    assert [response.status_code for response in responses] == [200] * 4, responses[0].text
    assert sum("Idempotent-Replayed" in response.headers for response in responses) == 3


def compose_services():
    return yaml.safe_load(COMPOSE_FILE.read_text())["services"]


def test_the_compose_file_is_consistent_and_keeps_secrets_apart():
    text = COMPOSE_FILE.read_text()
    volumes = yaml.safe_load(text)["volumes"]
    services = compose_services()

    # A restore needs an unmigrated database, and no server needs the backup's passphrase.
    assert list(services["tool"]["depends_on"]) == ["postgres"]
    assert "MEETPOINT_BACKUP_PASSPHRASE" in services["tool"]["environment"]
    assert "MEETPOINT_BACKUP_PASSPHRASE" not in services["web"]["environment"]

    unchecked = [name for name, service in services.items() if "healthcheck" not in service]
    assert unchecked == ["migrate", "tool"]
    for name, service in services.items():
        assert set(service.get("depends_on", ())) <= set(services) - {name}
        for mount in service.get("volumes", ()):
            if not mount.startswith("."):
                assert mount.split(":")[0] in volumes
    assert not re.search(r"PASSWORD:-", text)
    assert re.findall(r"^USER (\w+)", (ROOT / "Dockerfile").read_text(), re.M) == ["meetpoint"]


def test_the_compose_files_own_commands_run_on_outside_servers(tmp_path, migrated_home):
    services = {name: service for name, service in compose_services().items() if "build" in service}
    del services["tool"]
    port = free_port()
    url = f"http://127.0.0.1:{port}"

    def alive_file_env(name):
        return {"MEETPOINT_ALIVE_FILE": str(tmp_path / f"{name}.alive")}

    def is_healthy(name):
        probe_kind, *_, probe = services[name]["healthcheck"]["test"]
        probe = probe.replace("8000", str(port)).replace("$$", "$")
        interpreter = "/bin/sh" if probe_kind == "CMD-SHELL" else sys.executable
        command = [interpreter, "-c", probe]
        return (
            subprocess.run(command, env=alive_file_env(name), capture_output=True).returncode == 0
        )

    def start(name):
        assert not is_healthy(name)
        container = Installed(installed.home, **installed.env | alive_file_env(name))
        return stack.enter_context(container.running(*services[name]["command"]))

    with ExitStack() as stack:
        database_home = copy_home(migrated_home, tmp_path / "server")
        # Each ${NAME:-default} in the compose file is replaced by its default.
        defaults = {
            name: re.sub(r"\$\{\w+:-(.*)\}", r"\1", value)
            for name, value in services["web"]["environment"].items()
        }
        installed = Installed(tmp_path / "home", **defaults | {"MEETPOINT_URL": url})
        installed.env.update(MEETPOINT_ALIVE_FILE="", MEETPOINT_SWEEP_SECONDS="5")
        installed.env["DATABASE_URL"] = stack.enter_context(embedded_postgres(database_home))
        installed.env["REDIS_URL"] = stack.enter_context(broker(tmp_path))
        assert "up to date" in installed.run(*services.pop("migrate")["command"])
        # The only change to the commands is that a test listens on loopback alone.
        services["web"]["command"] += ["--host", "127.0.0.1", "--port", port]
        processes = {name: start(name) for name in services}
        server = Server(processes["web"], url, "")
        eventually(lambda: is_healthy("web"), "the web server")
        bill_over_the_api(installed, server)
        assert [process.poll() for process in processes.values()] == [None] * 4
        eventually(lambda: all(map(is_healthy, services)), "every service to be healthy")

        processes["file-worker"].terminate()
        processes["file-worker"].wait()
        long_ago = time.time() - 150
        os.utime(tmp_path / "file-worker.alive", (long_ago, long_ago))
        assert not is_healthy("file-worker")
        with server.api(installed.run("token", "example")) as owner:
            waiting_file = owner.post("call-files/", files={"file": EXAMPLE_CALLS.read_bytes()})
            # A file that is waiting for its worker does not delay a bill run.
            finished(owner, owner.post("bill-runs/", json={"period": "2026-10"}))
            assert owner.get(waiting_file.json()["job"]["url"]).json()["status"] == "queued"
            with installed.running("worker") as worker_for_every_queue:
                assert finished(owner, waiting_file)["duplicate"] == 6
            assert worker_for_every_queue.returncode == 0
    assert not (installed.home / "postgres").exists()
    assert installed.processes() == []
