import copy
import gc
import os
from contextlib import ExitStack

import environ
import hypothesis
import pytest
from django.db import connection
from pytest_django.plugin import blocking_manager_key

from meetpoint.runtime.data_dir import locked
from meetpoint.runtime.postgres import embedded_postgres
from tests.support.company import Company
from tests.support.installed import Installed, copy_home
from tests.support.routes import undone
from tests.support.stories.payments import PaymentStory

pytest_plugins = ["tests.support.mail_server"]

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


class Kept:
    """Most tests want the same carrier. It is made once for each run of such tests, in a
    transaction that each one's own is nested inside."""

    def __init__(self):
        self.stack, self.company = ExitStack(), None

    def make(self):
        if self.company is None:
            self.stack.enter_context(undone())
            self.company = Company("mobius-ne")

    def drop(self):
        self.stack.close()
        self.company = None


KEPT = Kept()


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Each of three processes starts on a third of the list. The longest tests go at the heads of
    those, or one would be left running alone at the end."""
    heads = [("e2e/test_browser", "e2e/test_upgrade"), ("faults/", "e2e/test_"), ("every_route/",)]
    groups = [[], [], [], []]
    for item in items:
        named = (n for n, names in enumerate(heads) if any(each in item.nodeid for each in names))
        groups[next(named, 3)].append(item)
    rest, ordered = groups.pop(), []
    for number, group in enumerate(groups, 1):
        ordered += group
        room = max(0, len(items) * number // 3 - len(ordered))
        ordered, rest = ordered + rest[:room], rest[room:]
    items[:] = ordered + rest


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item, nextitem):
    try:
        return (yield)
    finally:
        if KEPT.company and "mobius" not in getattr(nextitem, "fixturenames", ()):
            with item.config.stash[blocking_manager_key].unblock():
                KEPT.drop()


@pytest.fixture
def kept(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        KEPT.make()


@pytest.fixture
def mobius(kept, db):
    return copy.deepcopy(KEPT.company)


@pytest.fixture
def installed(tmp_path, migrated_home):
    """With its database made already, which saves each test several seconds."""
    return Installed(copy_home(migrated_home, tmp_path / "home"))


@pytest.fixture
def story(company, time_machine):
    """Begins on Tuesday, September 1, 2026, under the template named."""

    def begin(tariff, **options):
        carrier = company(tariff, **options)
        carrier.waives_late_fees = False
        carrier.change(carrier.account, address="1 Example Way")
        return PaymentStory(carrier, time_machine).on("2026-09-01", scheduler=False)

    return begin
