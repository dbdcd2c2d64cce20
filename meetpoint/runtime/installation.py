"""Prepares a process to use Meetpoint: the data folder, the database and Django."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import django
from django.db import connections

from common.errors import Refused
from meetpoint.runtime.data_dir import data_directory, read_or_create_secret_key
from meetpoint.runtime.database_checks import check_database
from meetpoint.runtime.postgres import embedded_postgres

# This file holds the address that `serve` last used, so that a command's mail can link to it.
ADDRESS_FILE = "address"


@contextmanager
def installation(*, migrate: bool = True, any_encoding: bool = False) -> Iterator[None]:
    """Set Django up on the installation's database, starting the embedded one if necessary.

    The data folder, secret key and database URL are put in the environment, where the settings and
    child processes read them. A backup passes `any_encoding`, because it is the way to move data
    out of a database that is not UTF8.
    """
    folder = data_directory()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        key = os.environ.get("MEETPOINT_SECRET_KEY") or read_or_create_secret_key(folder)
    except OSError as error:
        raise Refused(f"{folder} cannot be used as the data folder: {error.strerror}.") from error
    os.environ.update(
        MEETPOINT_HOME=str(folder),
        MEETPOINT_SECRET_KEY=key,
        DJANGO_SETTINGS_MODULE="meetpoint.settings",
    )
    if (folder / ADDRESS_FILE).exists():
        os.environ.setdefault("MEETPOINT_URL", (folder / ADDRESS_FILE).read_text())
    with ExitStack() as stack:
        if not os.environ.get("DATABASE_URL"):
            os.environ["DATABASE_URL"] = stack.enter_context(embedded_postgres(folder))
        elif not os.environ["DATABASE_URL"].startswith(("postgres://", "postgresql://")):
            raise Refused("DATABASE_URL must start with postgres://. Meetpoint needs PostgreSQL.")
        django.setup()
        stack.callback(connections.close_all)
        check_database(any_encoding=any_encoding)
        if migrate:
            from meetpoint.runtime import schema  # It needs Django to be set up.

            schema.bring_up_to_date()
        yield
