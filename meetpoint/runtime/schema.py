"""Brings the database's tables up to date, or up to the release that wrote a backup."""

from collections.abc import Sequence

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from common.db.locks import advisory_lock
from common.errors import Refused

# An app's label, and the name of one of its migrations.
MigrationKey = tuple[str, str]


def bring_up_to_date() -> None:
    with advisory_lock("migrations"):
        executor = MigrationExecutor(connection)
        # Every command comes through here, and `migrate` is slow even with nothing to do.
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, skip_checks=True)


def latest_migrations() -> list[MigrationKey]:
    return sorted(MigrationLoader(connection).graph.leaf_nodes())


def are_known(migrations: Sequence[MigrationKey]) -> bool:
    return set(migrations) <= set(MigrationLoader(None).disk_migrations)


def migrate_to(targets: Sequence[MigrationKey]) -> None:
    """Create the tables of the release whose last migrations these are.

    The caller must hold the "migrations" lock.
    """
    executor = MigrationExecutor(connection)
    squashed = executor.loader.replacements
    replaced = {key for migration in squashed.values() for key in migration.replaces}
    if replaced.intersection(targets):
        # That release came before the squash, so only the original migrations lead to its tables.
        executor.loader = MigrationLoader(connection, replace_migrations=False)

    graph = executor.loader.graph
    needed = {key for target in targets for key in graph.forwards_plan(target)}
    for key in needed.intersection(squashed):
        needed.update(squashed[key].replaces)
    if set(executor.loader.applied_migrations) - needed - set(squashed):
        raise Refused(
            "The backup is from an earlier version, and this database has today's tables. "
            "Restore into a new home or database, before any other command has used it."
        )
    executor.migrate(list(targets))
