import pgtrigger
from django.apps import apps
from django.db import models

from common.db.triggers import append_only
from common.models import TenantModel

# An entry names its record by the first of these columns that has a value.
NAMING_COLUMNS = (
    "number",
    "ban",
    "clli",
    "reference",
    "pon",
    "claim_id",
    "email",
    "name",
    "memo",
    "book",
    "factor",
    "title",
)
# These columns are left out of an entry's changes. The timestamps repeat the entry's own time.
UNLISTED_COLUMNS = {
    "id",
    "carrier_id",
    "recorded_at",
    "issued_at",
    "received_at",
    "imported_at",
    "created_at",
}


class AuditEntry(TenantModel):
    """Records who changed what, and when. Triggers write it, so a bulk update cannot skip it."""

    class Action(models.TextChoices):
        INSERT = "insert", "Added"
        UPDATE = "update", "Changed"
        DELETE = "delete", "Deleted"
        # Call records are private, so the trail also records who has read them.
        READ = "read", "Read"

    at = models.DateTimeField("when")
    actor = models.TextField("who")
    action = models.TextField(choices=Action)
    table_name = models.TextField()
    record_id = models.BigIntegerField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        ordering = ("-id",)
        verbose_name_plural = "audit entries"
        triggers = (append_only(),)

    def __str__(self) -> str:
        return f"{self.get_action_display()} {self.subject}"

    @property
    def kind(self) -> str:
        names = {model._meta.db_table: model._meta.verbose_name for model in apps.get_models()}
        return str(names.get(self.table_name, self.table_name))

    @property
    def subject(self) -> str:
        """Return the kind and name of the record, such as "invoice 9901-000001"."""
        row = self.after or self.before or {}
        for column in NAMING_COLUMNS:
            if row.get(column):
                return f"{self.kind} {row[column]}"
        return f"{self.kind} #{self.record_id}"

    @property
    def changes(self) -> list[tuple[str, str, str]]:
        """Return the name, the old value and the new value of each field that changed."""
        before = self.before or {}
        after = self.after or {}
        changes = []
        for column in sorted({*before, *after} - UNLISTED_COLUMNS):
            old_value = _format_value(before.get(column))
            new_value = _format_value(after.get(column))
            if old_value != new_value:
                changes.append((column.replace("_", " "), old_value, new_value))
        return changes


def _format_value(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name}: {_format_value(item)}" for name, item in value.items())
    if isinstance(value, list):
        return " ".join(map(str, value))
    return "" if value is None else str(value)


def audited(*, hide: tuple[str, ...] = (), only: str = "true") -> pgtrigger.Trigger:
    """Return a trigger that writes the audit trail of a model.

    It records each write for which the SQL condition `only` is true, without the columns in `hide`.
    """
    hidden = f"'{{{','.join(hide)}}}'::text[]"
    return pgtrigger.Trigger(
        name="audited",
        when=pgtrigger.After,
        operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
        declare=[("was", "jsonb"), ("is_now", "jsonb"), ("either", "jsonb")],
        # Numbers are stored as strings, so that no reader turns money into a float.
        func=f"""
            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)
                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)
                INTO was FROM jsonb_each(to_jsonb(OLD) - {hidden});
            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)
                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)
                INTO is_now FROM jsonb_each(to_jsonb(NEW) - {hidden});
            either := COALESCE(is_now, was);
            IF was IS DISTINCT FROM is_now AND ({only}) THEN
                INSERT INTO carriers_auditentry
                    (carrier_id, at, actor, action, table_name, record_id, before, after)
                VALUES (
                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),
                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),
                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);
            END IF;
            RETURN NULL;
        """,
    )
