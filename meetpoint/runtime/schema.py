"""Bringing the database's tables up to date."""

from collections.abc import Iterable

from django.apps import apps
from django.apps.registry import Apps
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from common.db.locks import holding

# An app, and one of its migrations.
MigrationKey = tuple[str, str]


def bring_up_to_date() -> None:
    with holding("migrations"):
        executor = MigrationExecutor(connection)
        if not connection.introspection.table_names():
            _create(executor, apps, executor.loader.disk_migrations)
        elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, skip_checks=True)


def bring_up_to(wanted: list[MigrationKey]) -> None:
    """The tables of an earlier release, whose last migrations these are. It needs the lock."""
    executor = MigrationExecutor(connection)
    if connection.introspection.table_names():
        executor.migrate(wanted)
    else:
        _create(executor, executor.loader.project_state(wanted).apps, steps_to(executor, wanted))


def steps_to(executor: MigrationExecutor, wanted: list[MigrationKey]) -> set[MigrationKey]:
    return {step for each in wanted for step in executor.loader.graph.forwards_plan(each)}


def _create(executor: MigrationExecutor, models: Apps, steps: Iterable[MigrationKey]) -> None:
    """Straight from the models, as replaying every migration takes ten times as long.

    The upgrade test holds the two ways to the same tables, policies and triggers.
    """
    with transaction.atomic():
        with connection.schema_editor() as editor:
            for model in models.get_models():
                if model._meta.can_migrate(connection):
                    editor.create_model(model)
        call_command("createcachetable", verbosity=0)
        for app, name in steps:
            executor.recorder.record_applied(app, name)
