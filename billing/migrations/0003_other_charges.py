import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0002_line_counting"),
        ("carriers", "0003_trunk_groups"),
        ("customers", "0001_initial"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.AddField(
            model_name="invoiceline",
            name="contract",
            field=models.TextField(blank=True),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="call_type",
            field=models.TextField(blank=True, choices=common.trade.CallType.choices),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="direction",
            field=models.TextField(blank=True, choices=common.trade.Direction.choices),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="jurisdiction",
            field=models.TextField(blank=True, choices=common.trade.Jurisdiction.choices),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="kind",
            field=models.TextField(
                choices=[
                    ("usage", "Usage"),
                    ("backbill", "Earlier period"),
                    ("one_time", "One-time"),
                    ("late_fee", "Late Fee"),
                ]
            ),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="page",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="tariffs.pagerevision",
            ),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="routing",
            field=models.TextField(blank=True, choices=common.trade.Routing.choices),
        ),
        migrations.AlterField(
            model_name="posting",
            name="book",
            field=models.TextField(
                choices=[
                    ("receivable", "Accounts receivable"),
                    ("cash", "Cash"),
                    ("revenue_interstate", "Revenue: interstate"),
                    ("revenue_intrastate_voip", "Revenue: intrastate VoIP"),
                    ("revenue_intrastate", "Revenue: intrastate"),
                    ("revenue_fees", "Revenue: fees"),
                    ("revenue_late_fees", "Revenue: late fees"),
                ]
            ),
        ),
        migrations.CreateModel(
            name="OneTimeCharge",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("element", models.TextField()),
                ("description", models.TextField()),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("workings", models.JSONField()),
                ("underpaid_period", models.DateField(null=True)),
                ("late_after", models.DateField(null=True)),
                ("every_month", models.BooleanField(default=False)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="customers.account",
                    ),
                ),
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
                    "page",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.pagerevision",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.AddField(
            model_name="invoiceline",
            name="charge",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lines",
                to="billing.onetimecharge",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.SameCarrier(
                field="charge", name="billing_invoiceline_own_charge"
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_onetimecharge_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_onetimecharge_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_onetimecharge_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=common.db.constraints.SameCarrier(
                field="page", name="billing_onetimecharge_own_page"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="edc76f04d6bf1fabe637a40cc969cb2be954c30a",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_d2ea2",
                    table="billing_onetimecharge",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{workings}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{workings}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="88004bcb7b831dbe02b655939191c5154670e009",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_e7e75",
                    table="billing_onetimecharge",
                    when="AFTER",
                ),
            ),
        ),
    ]
