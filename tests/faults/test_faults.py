"""Each fault once, on real processes. `make soak` does the same at length."""

import json
from random import Random

from tests.faults import cluster, faults
from tests.faults.month import Month, undisturbed, write_inputs
from tests.installed import copy_home, eventually


def test_two_machines_under_every_fault_bill_as_one_undisturbed(installed, migrated_home, tmp_path):
    write_inputs(tmp_path, accounts=2, calls=3000)
    expected = undisturbed(installed, tmp_path)
    copy_home(migrated_home, tmp_path / "database")
    # In an order that leaves work for the next to fall on.
    importing = [faults.kill_the_command, faults.fail_storage]
    billing = [faults.kill_both_workers, faults.kill_the_command, faults.empty_redis]
    billing += [faults.restart_postgres, faults.deliver_every_task_again]

    with cluster.running(tmp_path) as running:
        month = Month(running, "shaken", Random(1))

        def mend_the_mail_once_it_has_failed(month):
            (job,) = eventually(
                lambda: month.ask("GET", "jobs/?status=failed&q=mail").json()["results"][:1],
                "a failure",
            )
            assert ("451" in job["error"], job["retry_at"] is not None) == (True, True)
            running.mail.is_down = False
            return True

        running.mail.is_down, billing = True, [*billing, mend_the_mail_once_it_has_failed]
        month.go_through(importing=importing, billing=billing, pauses=(0.2, 0.2))
        month.check_against(expected)
        assert len(month.struck) == len(importing + billing)
        verify_finds_a_call_file_lost_or_altered(running, month)

    logged = [json.loads(line) for line in (tmp_path / "log").open() if line.startswith("{")]
    assert {"carrier": "shaken", "route": "invoice-list", "status": 200}.items() <= next(
        each for each in logged if each.get("route") == "invoice-list"
    ).items()
    assert not any((tmp_path / name / "files").exists() for name in ("web", "one", "two", "desk"))


def verify_finds_a_call_file_lost_or_altered(running, month):
    """In the bucket, though the machine that asks still has good copies."""
    s3, bucket = running.bucket.client, running.bucket.name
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
