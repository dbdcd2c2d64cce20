import copy
import os
from contextlib import ExitStack

import environ
import hypothesis
import pytest
from django.db import connection
from pytest_django.plugin import blocking_manager_key

from meetpoint.runtime.data_dir import file_lock
from meetpoint.runtime.postgres import embedded_postgres
from tests.support.company import Company
from tests.support.installed import Installed, copy_home
from tests.support.stories.payments import PaymentStory
from tests.support.transactions import rolled_back

pytest_plugins = ["tests.support.mail_server"]

SERVER_FIXTURES = {"db", "transactional_db", "django_db_setup", "migrated_home", "bucket", "server"}
# There is one group for each of the processes that `make test` starts.
LONG_TESTS = [("e2e/test_browser", "e2e/test_upgrade"), ("faults/", "e2e/test_"), ("every_route/",)]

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
    """Return a data folder that the real command migrated once, for every process to copy."""
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    with file_lock(shared / "migrated.lock"):
        if not (shared / "migrated").exists():
            Installed(shared / "migrated").run("migrate")
    return shared / "migrated"


@pytest.fixture(scope="session")
def django_db_setup(tmp_path_factory, migrated_home):
    """Each test process has a PostgreSQL of its own, and the same plain role as production."""
    home = copy_home(migrated_home, tmp_path_factory.mktemp("database") / "home")
    with embedded_postgres(home) as url:
        connection.settings_dict.update(environ.Env.db_url_config(url))
        yield
        connection.close()


@pytest.fixture(autouse=True)
def folders(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "stored"
    settings.INBOX_FOLDER = tmp_path / "inbox"
    settings.MAIL_FOLDER = tmp_path / "mail"


@pytest.fixture
def company(db):
    """Return a function that creates a carrier, an end office and an account from a template."""
    return Company


class SharedCarrier:
    """The carrier that most tests want, created once for each unbroken run of such tests.

    It lives in an outer transaction, so each test's own transaction is rolled back to it.
    """

    def __init__(self):
        self.stack = ExitStack()
        self.company = None

    def create(self):
        if self.company is None:
            self.stack.enter_context(rolled_back())
            self.company = Company("mobius-ne")

    def roll_back(self):
        self.stack.close()
        self.company = None


SHARED_CARRIER = SharedCarrier()


def pytest_itemcollected(item):
    """Mark the tests that `make quick` leaves out."""
    is_end_to_end = item.nodeid.startswith("tests/e2e/")
    has_server_fixture = SERVER_FIXTURES.intersection(item.fixturenames)
    if is_end_to_end or has_server_fixture or item.get_closest_marker("django_db"):
        item.add_marker(pytest.mark.needs_server)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Start each test process on long tests, so that none is left running one alone at the end.

    Each process is first given an equal, unbroken share of this list.
    """
    long_tests = [[] for _ in LONG_TESTS]
    others = []
    for item in items:
        for group, paths in zip(long_tests, LONG_TESTS, strict=True):
            if any(path in item.nodeid for path in paths):
                group.append(item)
                break
        else:
            others.append(item)

    ordered = []
    for number, group in enumerate(long_tests, start=1):
        ordered += group
        room = max(0, len(items) * number // len(long_tests) - len(ordered))
        ordered += others[:room]
        del others[:room]
    items[:] = ordered + others


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    try:
        return (yield)
    finally:
        if SHARED_CARRIER.company and "mobius" not in getattr(nextitem, "fixturenames", ()):
            with item.config.stash[blocking_manager_key].unblock():
                SHARED_CARRIER.roll_back()


@pytest.fixture
def shared_carrier(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        SHARED_CARRIER.create()


@pytest.fixture
def mobius(shared_carrier, db):
    """Return a Nebraska carrier with one end office and one account."""
    return copy.deepcopy(SHARED_CARRIER.company)


@pytest.fixture
def installed(tmp_path, migrated_home):
    """Return an installation that is already migrated, which saves each test several seconds."""
    return Installed(copy_home(migrated_home, tmp_path / "home"))


@pytest.fixture
def story(company, time_machine):
    """Return a function that starts a story under a template, on Tuesday, September 1, 2026."""

    def begin(tariff, **options):
        carrier = company(tariff, **options)
        carrier.waives_late_fees = False
        carrier.change(carrier.account, address="1 Example Way")
        return PaymentStory(carrier, time_machine).on("2026-09-01", scheduler=False)

    return begin
