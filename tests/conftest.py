import gc
import os
import subprocess

import environ
import hypothesis
import pytest
from django.db import connection

from meetpoint.runtime.home import locked
from meetpoint.runtime.postgres import embedded_postgres
from tests.company import Company
from tests.installed import Installed

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(scope="session")
def migrated_home(tmp_path_factory):
    """Made once by the real command, for all the test processes to copy."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    with locked(shared / "migrated.lock"):
        if not (shared / "migrated").exists():
            Installed(shared / "migrated").run("migrate")
    return shared / "migrated"


def copy_home(home, to):
    # With its owners, as the embedded PostgreSQL may run as another user.
    subprocess.run(["cp", "-a", home, to], check=True)
    return to


@pytest.fixture(scope="session")
def django_db_setup(tmp_path_factory, migrated_home):
    """Each test process has a PostgreSQL of its own, and the same plain role as production."""
    home = copy_home(migrated_home, tmp_path_factory.mktemp("database") / "home")
    with embedded_postgres(home) as url:
        connection.settings_dict.update(environ.Env.db_url_config(url))
        gc.freeze()
        yield
        connection.close()


@pytest.fixture(autouse=True)
def folders(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "stored"
    settings.INBOX_FOLDER = tmp_path / "inbox"
    settings.MAIL_FOLDER = tmp_path / "mail"


@pytest.fixture
def company(db):
    """Makes a carrier with one end office and one account, under the template named."""
    return Company


@pytest.fixture
def mobius(company):
    return company("mobius-ne")


@pytest.fixture
def newly_installed(tmp_path):
    return Installed(tmp_path / "home")


@pytest.fixture
def installed(newly_installed, migrated_home):
    """With its database made already, which saves each test several seconds."""
    copy_home(migrated_home, newly_installed.home)
    return newly_installed
