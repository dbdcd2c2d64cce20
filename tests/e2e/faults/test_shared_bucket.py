"""Installations that share a bucket, and have the same carrier, leave each other's files alone."""

import shutil
import subprocess
import sys

from tests.e2e.faults.servers import Bucket
from tests.support.installed import EXAMPLE, EXAMPLE_CALLS, PATIENCE, Installed, copy_home

# Runs retention ten years on, with a file such as an interrupted import leaves.
ERASE = """
import datetime, io, time_machine
from meetpoint.runtime.installation import installation

with installation():
    from carriers.models import Carrier, Job
    from carriers.jobs import services as jobs
    from common.files import storage
    from common.tenancy import tenant_transaction
    from meetpoint import tasks

    carrier = Carrier.objects.get()
    with tenant_transaction(carrier.scope("test")):
        Carrier.objects.update(retention_months=1)
        storage.store(io.BytesIO(b"calls"), folder="archive", suffix=".left")
    with time_machine.travel(datetime.timedelta(days=3650)):
        tasks.keep_retention()
        with tenant_transaction(carrier.scope("test")):
            job = Job.objects.get(kind="erase_calls")
        assert jobs.run(carrier=carrier, job_id=job.pk).status == "done"
"""


def erase_calls(installed):
    subprocess.run([sys.executable, "-c", ERASE], env=installed.env, check=True, timeout=PATIENCE)


def test_each_erases_only_its_own_calls(tmp_path, migrated_home):
    with Bucket() as bucket:

        def keys():
            listed = bucket.client.list_objects_v2(Bucket=bucket.name)
            return {entry["Key"] for entry in listed.get("Contents", ())}

        first, second, restored = (
            Installed(copy_home(migrated_home, tmp_path / name), **bucket.env)
            for name in ("first", "second", "restored")
        )
        for installed in (first, second):
            before = keys()
            installed.run("load", EXAMPLE)
            installed.run("import-usage", "example", EXAMPLE_CALLS)
        of_first = before
        of_second = keys() - of_first
        first.run("backup", tmp_path / "backup.zip")
        restored.run("restore", tmp_path / "backup.zip")
        of_restored = keys() - of_first - of_second
        assert len(of_first) == len(of_second) == len(of_restored) > 0

        erase_calls(first)
        assert keys() == of_second | of_restored
        shutil.rmtree(restored.home / "cache")
        assert restored.run("verify", "example", "--json")["ok"]

        # As if the first still had them.
        for key in of_first:
            bucket.client.put_object(Bucket=bucket.name, Key=key)
        erase_calls(restored)
        assert keys() == of_first | of_second


def test_files_of_an_earlier_release_keep_their_keys_and_are_still_erased(installed, tmp_path):
    """That release gave a file the same name in a bucket as in a folder."""
    installed.run("load", EXAMPLE)
    installed.run("import-usage", "example", EXAMPLE_CALLS)
    files = installed.home / "files"
    with Bucket() as bucket:
        for path in files.glob("**/*.*"):
            bucket.client.upload_file(str(path), bucket.name, str(path.relative_to(files)))
        of_unknown_owner = f"carriers/1/archive/{'0' * 32}.parquet"
        bucket.client.put_object(Bucket=bucket.name, Key=of_unknown_owner)
        installed.env.update(bucket.env)

        assert installed.run("verify", "example", "--json")["ok"]
        erase_calls(installed)
        left = bucket.client.list_objects_v2(Bucket=bucket.name)["Contents"]
        assert [entry["Key"] for entry in left] == [of_unknown_owner]
