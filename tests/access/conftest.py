import pytest
from django.db import transaction
from django.test import override_settings

from tests.access.furnished import furnished


@pytest.fixture(scope="module")
def furnished_once(django_db_setup, django_db_blocker, tmp_path_factory):
    """In a transaction that lasts for the module. Each test's own is nested inside it."""
    folder = tmp_path_factory.mktemp("furnished")
    with django_db_blocker.unblock(), transaction.atomic():
        with override_settings(MEDIA_ROOT=folder, MAIL_FOLDER=folder / "mail"):
            carriers = furnished("ours"), furnished("theirs")
        yield folder, *carriers
        transaction.set_rollback(True)


@pytest.fixture
def ours(furnished_once, db, settings):
    settings.MEDIA_ROOT = furnished_once[0]
    return furnished_once[1]


@pytest.fixture
def theirs(furnished_once, ours):
    return furnished_once[2]
