import django.db.models.deletion
import django.db.models.expressions
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("carriers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="UsageFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255, verbose_name="file")),
                ("size", models.BigIntegerField()),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
                ("format", models.TextField()),
                ("time_zone", models.TextField(blank=True)),
                ("received_at", models.DateTimeField(auto_now_add=True, verbose_name="received")),
                ("imported_at", models.DateTimeField(null=True)),
                ("read", models.BigIntegerField(default=0)),
                ("accepted", models.BigIntegerField(default=0)),
                ("duplicate", models.BigIntegerField(default=0)),
                ("suspended", models.BigIntegerField(default=0)),
                ("suspended_by_reason", models.JSONField(default=dict)),
                ("first_day", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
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
                    "job",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
            ],
            options={
                "verbose_name": "call file",
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="DailyUsage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("cic", models.TextField(blank=True)),
                ("ocn", models.TextField(blank=True)),
                ("direction", models.TextField(choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(choices=common.trade.CallType.choices)),
                ("routing", models.TextField(choices=common.trade.Routing.choices)),
                ("call_class", models.TextField(choices=common.trade.CallClass.choices)),
                ("has_calling_number", models.BooleanField()),
                ("calls", models.BigIntegerField()),
                ("answered", models.BigIntegerField()),
                ("tenths", models.BigIntegerField()),
                ("minutes_up", models.BigIntegerField()),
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
                    "end_office",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="carriers.endoffice",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="usage.usagefile",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "calls",
            },
        ),
        migrations.CreateModel(
            name="ArchivePart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(choices=[("calls", "Calls"), ("suspended", "Suspended")]),
                ),
                ("version", models.PositiveSmallIntegerField(default=1)),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
                ("records", models.BigIntegerField()),
                ("first_day", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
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
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="parts",
                        to="usage.usagefile",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="usagefile",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="usage_usagefile_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="usagefile",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="usage_usagefile_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="usagefile",
            constraint=common.db.constraints.SameCarrier(
                field="job", name="usage_usagefile_own_job"
            ),
        ),
        migrations.AddConstraint(
            model_name="usagefile",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "read",
                        django.db.models.expressions.CombinedExpression(
                            django.db.models.expressions.CombinedExpression(
                                models.F("accepted"), "+", models.F("duplicate")
                            ),
                            "+",
                            models.F("suspended"),
                        ),
                    )
                ),
                name="every_record_accounted_for",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="usagefile",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{stored_name,job_id}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{stored_name,job_id}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="d590531eb6c445a6f1b9ec95b00867df00267fc2",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_f06a5",
                    table="usage_usagefile",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="dailyusage",
            index=models.Index(
                fields=["carrier", "cic", "day"], name="usage_daily_carrier_88f2eb_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="dailyusage",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="usage_dailyusage_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="dailyusage",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="usage_dailyusage_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="dailyusage",
            constraint=common.db.constraints.SameCarrier(
                field="file", name="usage_dailyusage_own_file"
            ),
        ),
        migrations.AddConstraint(
            model_name="dailyusage",
            constraint=common.db.constraints.SameCarrier(
                field="end_office", name="usage_dailyusage_own_end_office"
            ),
        ),
        migrations.AddIndex(
            model_name="archivepart",
            index=models.Index(
                fields=["carrier", "last_day"], name="usage_archi_carrier_f58805_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="archivepart",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="usage_archivepart_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="archivepart",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="usage_archivepart_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="archivepart",
            constraint=common.db.constraints.SameCarrier(
                field="file", name="usage_archivepart_own_file"
            ),
        ),
    ]
