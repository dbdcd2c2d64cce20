import subprocess

import environ
import hypothesis
import pytest
from django.db import connection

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
def django_db_modify_db_settings(tmp_path_factory):
    """Each test process has a PostgreSQL of its own, and the same plain role as production."""
    with embedded_postgres(tmp_path_factory.mktemp("database")) as url:
        connection.settings_dict.update(environ.Env.db_url_config(url))
        yield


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


@pytest.fixture(scope="session")
def migrated_home(tmp_path_factory):
    first = Installed(tmp_path_factory.mktemp("migrated") / "home")
    first.run("migrate")
    return first.home


@pytest.fixture
def installed(newly_installed, migrated_home):
    """With its database made already, which saves each test several seconds."""
    subprocess.run(["cp", "-a", migrated_home, newly_installed.home], check=True)
    return newly_installed
