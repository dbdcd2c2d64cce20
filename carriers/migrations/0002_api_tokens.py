import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0001_initial"),
        migrations.swappable_dependency(settings.KNOX_TOKEN_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(help_text="What will use it.", max_length=80)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "membership",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to="carriers.membership",
                    ),
                ),
                (
                    "token",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.KNOX_TOKEN_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="carriers_apitoken_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM carriers_membership parent WHERE parent.id = membership_id)",
                        name="carriers_apitoken_policy",
                        person_sees="EXISTS (SELECT FROM carriers_membership parent WHERE parent.id = membership_id)",
                    ),
                    common.db.constraints.SameCarrier(
                        field="membership", name="carriers_apitoken_own_membership"
                    ),
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="apitoken",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{token_id}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{token_id}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="19af234a05b926848b9d2f90e5511e082f22fa9c",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_baaac",
                    table="carriers_apitoken",
                    when="AFTER",
                ),
            ),
        ),
    ]
