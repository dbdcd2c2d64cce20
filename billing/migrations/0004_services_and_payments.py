from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0003_other_charges"),
        ("carriers", "0004_office_visibility"),
        ("customers", "0003_account_standing"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("started_at", models.DateTimeField(verbose_name="reported")),
                ("ended_at", models.DateTimeField(blank=True, null=True, verbose_name="restored")),
                ("trouble", models.TextField(blank=True, max_length=2000)),
                ("cause", models.TextField(blank=True, choices=common.trade.Cause.choices)),
                (
                    "finding",
                    models.TextField(blank=True, max_length=2000, verbose_name="what was found"),
                ),
                ("credit_asked", models.BooleanField(default=True)),
            ],
            options={
                "ordering": ("-started_at",),
            },
        ),
        migrations.CreateModel(
            name="Service",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        help_text="Your name for it, such as its circuit ID.",
                        max_length=60,
                        verbose_name="service ID",
                    ),
                ),
                ("element", models.SlugField(db_index=False, verbose_name="element code")),
                ("name", models.TextField(editable=False)),
                (
                    "unit",
                    models.TextField(blank=True, choices=common.trade.Unit.choices, editable=False),
                ),
                ("mileage_element", models.SlugField(blank=True, db_index=False)),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                    ),
                ),
                (
                    "piu",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Percent interstate usage.",
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="PIU",
                    ),
                ),
                (
                    "miles",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(9999)],
                    ),
                ),
                (
                    "monthly_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For each unit, in place of both tariffs' rates.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="contract price",
                    ),
                ),
                (
                    "mileage_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For the mileage that comes with it.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="contract price a mile",
                    ),
                ),
                ("start_date", models.DateField(validators=[common.validators.validate_year])),
                (
                    "end_date",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "billed_through",
                    models.DateField(
                        blank=True,
                        help_text="The last day that your previous system billed it for.",
                        null=True,
                        validators=[common.validators.validate_year],
                    ),
                ),
                (
                    "term_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="term, in months",
                    ),
                ),
                (
                    "construction_liability",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For special construction. It falls evenly over the term.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="termination liability",
                    ),
                ),
                ("minimum_waived", models.BooleanField(default=False, editable=False)),
                ("trunk_group", models.CharField(blank=True, max_length=60)),
                ("premises", models.TextField(blank=True, max_length=300)),
                (
                    "pon",
                    models.CharField(blank=True, editable=False, max_length=16, verbose_name="PON"),
                ),
            ],
            options={
                "ordering": ("account__ban", "reference"),
            },
        ),
        migrations.CreateModel(
            name="ServiceChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("from_day", models.DateField()),
                ("quantity", models.PositiveIntegerField()),
                ("piu", models.PositiveSmallIntegerField()),
            ],
            options={
                "ordering": ("from_day",),
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="onetimecharge",
            name="append_only",
        ),
        migrations.RemoveConstraint(
            model_name="onetimecharge",
            name="billing_onetimecharge_policy",
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="cited",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="jurisdiction",
            field=models.TextField(blank=True, choices=common.trade.Jurisdiction.choices),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="occasion",
            field=models.TextField(blank=True, db_index=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="quantity",
            field=models.DecimalField(decimal_places=14, default=Decimal("1"), max_digits=28),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="rate",
            field=models.DecimalField(decimal_places=10, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="withdrawn_because",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="withdrawn_on",
            field=models.DateField(null=True),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="kind",
            field=models.TextField(
                choices=[
                    ("usage", "Usage"),
                    ("backbill", "Earlier period"),
                    ("recurring", "Monthly"),
                    ("one_time", "One-time"),
                    ("credit", "Credit"),
                    ("late_fee", "Late Fee"),
                ]
            ),
        ),
        migrations.AlterField(
            model_name="onetimecharge",
            name="day",
            field=models.DateField(verbose_name="date"),
        ),
        migrations.AlterField(
            model_name="onetimecharge",
            name="page",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="tariffs.pagerevision",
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
                    ("outage_credits", "Outage Credits"),
                ]
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                    hash="f5ae919868776f32fd1e6424085df150fa76d8ee",
                    operation="DELETE",
                    pgid="pgtrigger_kept_9233e",
                    table="billing_onetimecharge",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="priced_once",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."day" IS DISTINCT FROM (NEW."day") OR OLD."element" IS DISTINCT FROM (NEW."element") OR OLD."quantity" IS DISTINCT FROM (NEW."quantity") OR OLD."rate" IS DISTINCT FROM (NEW."rate") OR OLD."amount" IS DISTINCT FROM (NEW."amount"))',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="d2a566c7e9efabb5d2d09abc73c5a5824599d3f0",
                    operation="UPDATE",
                    pgid="pgtrigger_priced_once_540ee",
                    table="billing_onetimecharge",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=common.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_onetimecharge_policy",
            ),
        ),
        migrations.AddField(
            model_name="outage",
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
            model_name="invoiceline",
            name="outage",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lines",
                to="billing.outage",
            ),
        ),
        migrations.AddField(
            model_name="service",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="services",
                to="customers.account",
            ),
        ),
        migrations.AddField(
            model_name="service",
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
            model_name="service",
            name="end_office",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.endoffice",
            ),
        ),
        migrations.AddField(
            model_name="outage",
            name="service",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="outages",
                to="billing.service",
            ),
        ),
        migrations.AddField(
            model_name="invoiceline",
            name="service",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lines",
                to="billing.service",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.constraints.SameCarrier(
                field="service", name="billing_invoiceline_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.constraints.SameCarrier(
                field="outage", name="billing_invoiceline_own_outage"
            ),
        ),
        migrations.AddField(
            model_name="servicechange",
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
            model_name="servicechange",
            name="service",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="changes",
                to="billing.service",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_service_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_service_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.constraints.SameCarrier(
                field="account", name="billing_service_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.constraints.SameCarrier(
                field="end_office", name="billing_service_own_end_office"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.UniqueConstraint(
                fields=("carrier", "reference"),
                name="one_service",
                violation_error_message="There is already a service with this ID.",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("end_date", None), ("end_date__gte", models.F("start_date")), _connector="OR"
                ),
                name="service_ends_after_it_starts",
                violation_error_message="It cannot end before it starts.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="dffea0be329c190e76a3a5632a48fe45ce07d12e",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_8f8e1",
                    table="billing_service",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_outage_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=common.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                name="billing_outage_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=common.constraints.SameCarrier(
                field="service", name="billing_outage_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=models.UniqueConstraint(
                fields=("service", "started_at"),
                name="one_outage",
                violation_error_message="That outage is already on record.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="outage",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="b4616576ab6e88cd86825f3bfcf76a22e8a20db5",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_5692c",
                    table="billing_outage",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_servicechange_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=common.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                name="billing_servicechange_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=common.constraints.SameCarrier(
                field="service", name="billing_servicechange_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=models.UniqueConstraint(
                fields=("service", "from_day"), name="one_change_a_day"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicechange",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="c38de9cd55a650868f238b7919d2f5f540e0b5b6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_c9673",
                    table="billing_servicechange",
                    when="AFTER",
                ),
            ),
        ),
    ]
