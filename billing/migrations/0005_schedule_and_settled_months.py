import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0004_services_and_payments"),
        ("carriers", "0004_office_visibility"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.CreateModel(
            name="RunSchedule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "day",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="From 1 to 28. It bills the month before. Blank turns the schedule off.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(28),
                        ],
                        verbose_name="day of the month",
                    ),
                ),
                (
                    "issues",
                    models.BooleanField(
                        default=False,
                        help_text="Otherwise it only drafts. Either way, owners and clerks get an email.",
                        verbose_name="issue the invoices when no warning stands",
                    ),
                ),
                ("next_on", models.DateField(blank=True, editable=False, null=True)),
                (
                    "held_because",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        blank=True,
                        default=list,
                        editable=False,
                        size=None,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SettledMonths",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("months", models.JSONField()),
            ],
            options={
                "verbose_name_plural": "settled months",
            },
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="invoice",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="lines",
                to="billing.invoice",
            ),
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
        migrations.AddIndex(
            model_name="invoiceline",
            index=models.Index(fields=["invoice", "kind", "period"], name="lines_by_kind"),
        ),
        migrations.AddIndex(
            model_name="invoiceline",
            index=models.Index(
                condition=models.Q(("occasion", ""), _negated=True),
                fields=["invoice"],
                name="lines_with_occasion",
            ),
        ),
        migrations.AddField(
            model_name="runschedule",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="runschedule",
            name="last_run",
            field=models.ForeignKey(
                blank=True,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="billing.billrun",
            ),
        ),
        migrations.AddField(
            model_name="settledmonths",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="settledmonths",
            name="invoice",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="billing.invoice"
            ),
        ),
        migrations.AddConstraint(
            model_name="runschedule",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_runschedule_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="runschedule",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_runschedule_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="runschedule",
            constraint=common.db.constraints.SameCarrier(
                field="last_run", name="billing_runschedule_own_last_run"
            ),
        ),
        migrations.AddConstraint(
            model_name="runschedule",
            constraint=models.UniqueConstraint(fields=("carrier",), name="one_schedule"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="runschedule",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="0d80c87acd553579ce95fd2bd3dfdbf79c241a8c",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_1530b",
                    table="billing_runschedule",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="settledmonths",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_settledmonths_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="settledmonths",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_settledmonths_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="settledmonths",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_settledmonths_own_invoice"
            ),
        ),
    ]
