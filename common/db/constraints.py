"""Row-level security and same-carrier foreign keys, as constraints that migrations carry.

Released migrations run this SQL. To change it, add a new constraint class and a migration.
"""

from abc import ABC, abstractmethod
from typing import Any

from django.db.backends.ddl_references import Statement
from django.db.backends.utils import truncate_name
from django.db.models import BaseConstraint

# These expressions read the settings that `common.tenancy` stores for each transaction.
CARRIER = "nullif(current_setting('meetpoint.carrier', true), '')::bigint"
PERSON = "nullif(current_setting('meetpoint.person', true), '')::bigint"
BANS = "nullif(current_setting('meetpoint.bans', true), '')::jsonb"
IS_STAFF = "current_setting('meetpoint.bans', true) = 'null'"


def constraint_name(table: str, suffix: str) -> str:
    return truncate_name(f"{table}_{suffix}", 63)


class _DatabaseRule(BaseConstraint, ABC):
    """Only PostgreSQL checks this rule. A migration adds it last, once all the tables exist."""

    def __init__(self, *, name: str, **options: str) -> None:
        super().__init__(name=name)
        self.options = options

    @abstractmethod
    def statement(self, model: Any) -> Statement: ...

    def create_sql(self, model: Any, schema_editor: Any) -> Any:
        schema_editor.deferred_sql.append(self.statement(model))

    constraint_sql = create_sql

    def validate(self, *args: Any, **kwargs: Any) -> None:
        """Python has nothing to check."""

    def deconstruct(self) -> Any:
        return f"{__name__}.{type(self).__name__}", (), {"name": self.name, **self.options}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _DatabaseRule) and self.deconstruct() == other.deconstruct()

    def __hash__(self) -> int:
        return hash(self.name)


class TenantPolicy(_DatabaseRule):
    """Limits a table to the rows of the carrier in scope.

    Both options are SQL conditions. `customer_sees` selects the rows that a customer may see, and
    `person_sees` selects those that a person may see while no carrier is set.
    """

    def statement(self, model: Any) -> Statement:
        return Statement(
            "ALTER TABLE %(table)s ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; "
            "CREATE POLICY %(name)s ON %(table)s USING (%(visible)s) WITH CHECK (%(own)s)",
            table=model._meta.db_table,
            name=self.name,
            visible=self._visibility_sql(),
            own=f"carrier_id = {CARRIER}",
        )

    def _visibility_sql(self) -> str:
        rule = f"carrier_id = {CARRIER} AND ({IS_STAFF} OR {self.options['customer_sees']})"
        if person_sees := self.options.get("person_sees"):
            return f"({rule}) OR ({CARRIER} IS NULL AND {person_sees})"
        return rule

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return Statement(
            "DROP POLICY %(name)s ON %(table)s", table=model._meta.db_table, name=self.name
        )


class SameCarrier(_DatabaseRule):
    """Requires `field` to point to a row of the same carrier, as foreign keys skip policies."""

    def statement(self, model: Any) -> Statement:
        field = model._meta.get_field(self.options["field"])
        return Statement(
            "ALTER TABLE %(table)s ADD CONSTRAINT %(name)s FOREIGN KEY (carrier_id, %(column)s) "
            "REFERENCES %(parent)s (carrier_id, id)",
            table=model._meta.db_table,
            name=self.name,
            column=field.column,
            parent=field.related_model._meta.db_table,
        )

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return Statement(
            "ALTER TABLE %(table)s DROP CONSTRAINT %(name)s",
            table=model._meta.db_table,
            name=self.name,
        )
