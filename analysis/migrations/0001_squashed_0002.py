import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    replaces = [("analysis", "0001_initial"), ("analysis", "0002_plain_labels")]

    initial = True

    dependencies = [
        ("carriers", "0004_office_visibility"),
    ]

    operations = [
        migrations.CreateModel(
            name="Export",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("requested_by", models.TextField(verbose_name="requested by")),
                ("requested_at", models.DateTimeField(auto_now_add=True, verbose_name="requested")),
                ("stored_name", models.TextField(blank=True)),
                ("sha256", models.TextField(blank=True)),
                ("size", models.BigIntegerField(null=True)),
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
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="analysis_export_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="analysis_export_policy"
                    ),
                    common.db.constraints.SameCarrier(field="job", name="analysis_export_own_job"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{stored_name,job_id}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{stored_name,job_id}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="27a9273196f156e1246748f38e0ca16ddc46ad48",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_247f0",
                            table="analysis_export",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="AccountCode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "book",
                    models.TextField(
                        choices=[
                            ("receivable", "Accounts receivable"),
                            ("cash", "Cash"),
                            ("revenue_interstate", "Revenue: interstate"),
                            ("revenue_intrastate_voip", "Revenue: intrastate VoIP"),
                            ("revenue_intrastate", "Revenue: intrastate"),
                            ("revenue_fees", "Revenue: fees"),
                            ("revenue_late_fees", "Revenue: late fees"),
                            ("outage_credits", "Outage credits"),
                            ("credits", "Credits granted"),
                            ("bad_debt", "Bad debt"),
                            ("deposit_interest", "Interest on deposits"),
                            ("unapplied_cash", "Unapplied cash"),
                            ("deposits_held", "Deposits held"),
                            ("taxes_payable", "Taxes payable"),
                            ("opening_balances", "Opening balances"),
                        ]
                    ),
                ),
                ("code", models.CharField(max_length=40)),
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
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="analysis_accountcode_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="analysis_accountcode_policy"
                    ),
                    models.UniqueConstraint(fields=("carrier", "book"), name="one_code"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="158b5e7aeb5b1596b11d30a1f757a80e01f35f58",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_af245",
                            table="analysis_accountcode",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
    ]
