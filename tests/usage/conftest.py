import pytest

from tests.e2e.faults.servers import Bucket


@pytest.fixture
def bucket(settings, monkeypatch):
    with Bucket() as server:
        settings.S3_BUCKET = server.name
        settings.S3_ENDPOINT = server.env["MEETPOINT_S3_ENDPOINT"]
        for name, value in server.env.items():
            monkeypatch.setenv(name, value)
        yield server
