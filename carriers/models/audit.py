import pgtrigger
from django.apps import apps
from django.db import models

from common.db.triggers import append_only
from common.models import TenantModel


class AuditEntry(TenantModel):
    """Who changed what, and when. Triggers write these, so a bulk update cannot skip them."""

    class Action(models.TextChoices):
        INSERT = "insert", "Added"
        UPDATE = "update", "Changed"
        DELETE = "delete", "Deleted"
        # Of call records, which are private. These are written by `note_access`.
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
        row = self.after or self.before or {}
        keys = (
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
        name = next((row[key] for key in keys if row.get(key)), f"#{self.record_id}")
        return f"{self.kind} {name}"

    @property
    def changes(self) -> list[tuple[str, str, str]]:
        """Field, before and after."""
        before, after = self.before or {}, self.after or {}
        every = [
            (name.replace("_", " "), _shown(before.get(name)), _shown(after.get(name)))
            for name in sorted({*before, *after} - {"id", "carrier_id"})
            # These repeat the entry's own time.
            if name not in ("recorded_at", "issued_at", "received_at", "imported_at", "created_at")
        ]
        return [change for change in every if change[1] != change[2]]


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name}: {_shown(each)}" for name, each in value.items())
    if isinstance(value, list):
        return " ".join(map(str, value))
    return "" if value is None else str(value)


def audited(*, hide: tuple[str, ...] = (), only: str = "true") -> pgtrigger.Trigger:
    """Record each write for which the SQL condition `only` holds, less the columns in `hide`."""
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
