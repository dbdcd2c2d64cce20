"""Getting from a bare process to Django on a migrated database."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import django
from django.db import connections

from common.errors import Refused
from meetpoint.runtime.data_dir import data_directory, secret_key
from meetpoint.runtime.database_checks import check_database
from meetpoint.runtime.postgres import embedded_postgres

# Where `serve` last listened, so that a command's mail links to the right place.
ADDRESS_FILE = "address"


@contextmanager
def installation(*, migrate: bool = True, any_encoding: bool = False) -> Iterator[None]:
    """What it settles goes into the environment, for the settings and for child processes.

    `any_encoding` is for a backup, which is the way out of a database that is not UTF8.
    """
    folder = data_directory()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        key = os.environ.get("MEETPOINT_SECRET_KEY") or secret_key(folder)
    except OSError as error:
        raise Refused(f"{folder} cannot be used as the home: {error.strerror}.") from error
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
            from meetpoint.runtime import schema  # it needs Django set up

            schema.bring_up_to_date()
        yield
