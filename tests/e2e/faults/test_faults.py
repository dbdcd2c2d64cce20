"""Each fault strikes real processes once. `make soak` does the same at length."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.mail import EmailMessage

from meetpoint.runtime import timeouts
from tests.e2e.faults import cluster, faults
from tests.e2e.faults.faults import Blow
from tests.e2e.faults.gates import GATES, Gates
from tests.e2e.faults.month import BILL, RUN, Month, figures, write_inputs
from tests.e2e.faults.servers import MailServer
from tests.support.installed import copy_home, eventually
from tests.usage.records import zipped

# For each round, the fault of each kind of work, and the table at which it strikes.
ROUNDS = [
    {
        "import": (faults.kill_its_machine, "usage_usagefile"),
        "bill run": (faults.restart_postgres, "billing_invoicecounter"),
        "PDF": (faults.fail_storage, "carriers_job"),
        "payment": (faults.pause_postgres, "billing_posting"),
        "void": (faults.pause_mail, "customers_notice"),
    },
    {
        "import": (faults.pause_storage, "carriers_job"),
        "bill run": (faults.kill_both_workers, "billing_posting"),
        "PDF": (faults.deliver_every_task_again, "billing_delivery"),
        "payment": (faults.kill_its_process, "payments_payment"),
        "void": (faults.empty_redis, "billing_invoice"),
    },
]


def blow_at(work, fault, table):
    return Blow(fault, next(gate for gate in GATES if (gate.work, gate.table) == (work, table)))


@pytest.fixture(scope="module")
def running(tmp_path_factory, migrated_home):
    folder = tmp_path_factory.mktemp("cluster")
    write_inputs(folder, rounds=len(ROUNDS))
    copy_home(migrated_home, folder / "database")
    with cluster.running(folder) as started:
        yield started


@pytest.fixture(scope="module")
def gates(running):
    return Gates(running.postgres)


def logged(running):
    lines = (running.folder / "log").read_text().splitlines()
    return [json.loads(line) for line in lines if line.startswith("{")]


def test_machines_under_faults_bill_as_one_undisturbed(running, gates, installed):
    calm = Month(running, gates, "calm")
    installed.run("load", running.folder / "carrier")
    installed.run("import-usage", calm.slug, running.folder / "calls-0.csv")
    alone = figures(installed.run("bill", calm.slug, *BILL, "--json")["invoices"])
    for _ in ROUNDS:
        calm.go_round({})
    expected = calm.books()
    assert [each["lines"] for each in expected["invoices"][:2]] == [each["lines"] for each in alone]

    shaken = Month(running, gates, "shaken")
    for number, plan in enumerate(ROUNDS):
        blows = {work: blow_at(work, *plan[work]) for work in plan}
        shaken.go_round(blows, with_commands=number == 0)
    assert len(shaken.struck) == sum(map(len, ROUNDS))
    assert shaken.books() == expected

    mail_is_sent_once_its_server_takes_it(running, shaken)
    verify_finds_a_call_file_lost_or_altered(running, shaken)
    wanted = {"carrier": "shaken", "route": "invoice-list", "status": 200}
    assert any(wanted.items() <= each.items() for each in logged(running))
    for name in ("web", "one", "two", "desk"):
        assert not (running.folder / name / "files").exists()


def test_the_web_server_answers_while_other_servers_are_paused(running, gates):
    month = Month(running, gates, "paused")
    requests_are_turned_away_while_postgres_is_paused(running, month)
    many_jobs_are_queued_while_redis_is_paused(running, month)
    assert month.rows("SELECT sum(calls) FROM usage_dailyusage") == [(12,)]


def requests_are_turned_away_while_postgres_is_paused(running, month):
    def list_invoices(_):
        return month.api.get("invoices/")

    # More than the web server has threads, which are left with their connections open.
    with ThreadPoolExecutor(12) as pool:
        assert {answer.status_code for answer in pool.map(list_invoices, range(36))} == {200}
        with running.postgres.paused():
            answers = pool.map(list_invoices, range(12))
            assert running.probe("livez").status_code == 200
            for probe in pool.map(running.probe, ("healthz", "readyz")):
                assert (probe.status_code, probe.json()["database"]) == (503, False)
            assert {answer.status_code for answer in answers} == {503}
    eventually(running.is_ready, "PostgreSQL")
    assert month.ask("GET", "invoices/").json()["results"] == []


def many_jobs_are_queued_while_redis_is_paused(running, month):
    head, *calls = (running.folder / "calls-0.csv").read_text().splitlines()
    packed = zipped({f"{n}.csv": f"{head}\n{call}\n" for n, call in enumerate(calls[:12])})
    with month.stage():
        with running.redis_paused():
            before = len(logged(running))
            month.ask("POST", "call-files/", files={"file": ("calls.zip", packed)})
            messages = [each["message"] for each in logged(running)[before:]]
            assert sum("the broker failed" in message for message in messages) == 1
            with running.bucket.paused():
                parts = running.probe("readyz").json()
            assert parts == {"database": True, "broker": False, "storage": False}
            assert running.probe("livez").status_code == 200
        eventually(running.is_ready, "Redis and the bucket")


def mail_is_sent_once_its_server_takes_it(running, month):
    before = len(running.mail.received)
    with month.stage() as post, running.mail.failing():
        post("bill-runs/", json=RUN)
        (job,) = eventually(
            lambda: month.ask("GET", "jobs/?status=failed&q=mail").json()["results"][:1],
            "a failure",
        )
        assert "451" in job["error"]
        assert job["retry_at"] is not None
    assert len(running.mail.received) == before + 1


def test_mail_to_a_paused_server_fails_and_then_goes(settings):
    assert settings.EMAIL_TIMEOUT == timeouts.MAIL_SECONDS
    message = EmailMessage("Invoice", "Attached.", to=["payables@customer.example"])
    with MailServer() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST = "127.0.0.1"
        settings.EMAIL_PORT = server.controller.port
        settings.EMAIL_TIMEOUT = 1
        with server.paused(), pytest.raises(OSError, match="timed out"):
            message.send()
        message.send()
        assert len(server.received) == 1


def verify_finds_a_call_file_lost_or_altered(running, month):
    """Damage files in the bucket, while the machine that checks still has good copies."""
    s3 = running.bucket.client
    bucket = running.bucket.name
    ((original,),) = month.rows(
        "SELECT max(stored_name) FROM usage_usagefile WHERE imported_at IS NOT NULL"
    )
    ((part,),) = month.rows("SELECT max(stored_name) FROM usage_archivepart")
    s3.put_object(Bucket=bucket, Key=original, Body=b"altered")
    s3.delete_object(Bucket=bucket, Key=part)
    done = running.desk.attempt("verify", month.slug, "--json")
    problems = " ".join(json.loads(done.stdout)["problems"])
    assert done.returncode == 1
    assert f"({original}) has been altered" in problems
    assert f"({part}) is missing" in problems
