"""Bringing the database's tables up to date."""

from django.apps import apps
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from common.locks import holding


def bring_up_to_date() -> None:
    with holding("migrations"):
        executor = MigrationExecutor(connection)
        if not connection.introspection.table_names():
            _create(executor)
        elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, skip_checks=True)


def _create(executor: MigrationExecutor) -> None:
    """Straight from the models, as replaying every migration takes ten times as long.

    The upgrade test holds the two ways to the same tables, policies and triggers.
    """
    with transaction.atomic():
        with connection.schema_editor() as editor:
            for model in apps.get_models():
                if model._meta.can_migrate(connection):
                    editor.create_model(model)
        call_command("createcachetable", verbosity=0)
        for app, name in executor.loader.disk_migrations:
            executor.recorder.record_applied(app, name)
