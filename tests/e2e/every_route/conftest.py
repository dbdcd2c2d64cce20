from functools import cache

import pytest
from django.db import transaction
from django.test import override_settings

from common.pdf import rendering
from tests.support.furnished import furnished


@pytest.fixture(scope="package")
def furnished_once(django_db_setup, django_db_blocker, tmp_path_factory):
    """Create two full carriers in a transaction that each test of this package nests inside."""
    folder = tmp_path_factory.mktemp("furnished")
    with django_db_blocker.unblock(), transaction.atomic(), pytest.MonkeyPatch.context() as patch:
        # The same documents are asked for again and again, and the same HTML lays out the same.
        patch.setattr(rendering, "_lay_out", cache(rendering._lay_out))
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
