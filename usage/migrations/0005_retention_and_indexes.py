import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0005_tokens_and_webhooks"),
        ("usage", "0004_required_source"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="usagefile",
            name="audited",
        ),
        migrations.AddField(
            model_name="usagefile",
            name="erased_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="usagefile",
            name="replaced_parts",
            field=models.JSONField(default=list),
        ),
        migrations.AlterField(
            model_name="dailyusage",
            name="end_office",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                to="carriers.endoffice",
            ),
        ),
        migrations.AddIndex(
            model_name="dailyusage",
            index=models.Index(fields=["end_office", "cic"], name="usage_daily_end_off_2559e1_idx"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="usagefile",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{stored_name,job_id,rework_id,replaced_parts}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{stored_name,job_id,rework_id,replaced_parts}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="d33ca2324cb80ad1a150263f1f73490ce6520c8f",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_f06a5",
                    table="usage_usagefile",
                    when="AFTER",
                ),
            ),
        ),
    ]
