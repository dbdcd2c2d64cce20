from decimal import Decimal

import django.contrib.postgres.fields
import django.contrib.postgres.functions
import django.core.validators
import django.db.models.deletion
import django.db.models.expressions
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    replaces = [
        ("billing", "0001_initial"),
        ("billing", "0002_line_counting"),
        ("billing", "0003_other_charges"),
        ("billing", "0004_services_and_payments"),
        ("billing", "0005_schedule_and_settled_months"),
        ("billing", "0006_quicker_guard"),
        ("billing", "0007_voids_approvals_and_closings"),
        ("billing", "0008_receivables_from_facts"),
        ("billing", "0009_mail_results"),
        ("billing", "0010_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("carriers", "0006_invoice_voided_event"),
        ("customers", "0004_invoice_notices"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.CreateModel(
            name="BillRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("period", models.DateField()),
                ("bill_date", models.DateField()),
                ("drafted_at", models.DateTimeField(null=True, verbose_name="drafted")),
                ("parked", models.JSONField(default=list)),
                ("unrated", models.JSONField(default=list)),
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
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
            ],
            options={
                "ordering": ("-period",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_billrun_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_billrun_policy"
                    ),
                    common.db.constraints.SameCarrier(field="job", name="billing_billrun_own_job"),
                    models.UniqueConstraint(fields=("carrier", "period"), name="one_run"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{parked,unrated,drafted_at,job_id}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{parked,unrated,drafted_at,job_id}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="793a19a499305bf6b1bc87287b8cfd75cd819055",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_4ceab",
                            table="billing_billrun",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="InvoiceCounter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("last", models.PositiveIntegerField(default=0)),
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
                        fields=("carrier", "id"), name="billing_invoicecounter_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_invoicecounter_policy"
                    ),
                    models.UniqueConstraint(fields=("carrier",), name="one_counter"),
                ],
            },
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
                ("day", models.DateField(verbose_name="date")),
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.pagerevision",
                    ),
                ),
                ("cited", models.TextField(blank=True)),
                ("end_office", models.TextField(blank=True)),
                (
                    "jurisdiction",
                    models.TextField(blank=True, choices=common.trade.Jurisdiction.choices),
                ),
                ("occasion", models.TextField(blank=True, db_index=True)),
                (
                    "quantity",
                    models.DecimalField(decimal_places=14, default=Decimal("1"), max_digits=28),
                ),
                ("rate", models.DecimalField(decimal_places=10, max_digits=18, null=True)),
                ("withdrawn_because", models.TextField(blank=True)),
                ("withdrawn_on", models.DateField(null=True)),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_onetimecharge_own_id"
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_onetimecharge_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="page", name="billing_onetimecharge_own_page"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="billing_onetimecharge_policy",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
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
                ],
            },
        ),
        migrations.CreateModel(
            name="Deposit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(
                        choices=[("deposit", "Deposit"), ("advance", "Advance payment")],
                        default="deposit",
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("requested", "Requested"),
                            ("held", "Held"),
                            ("closed", "Closed"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="requested",
                    ),
                ),
                ("reference", models.TextField(blank=True)),
                (
                    "amount",
                    models.DecimalField(
                        decimal_places=2, default=Decimal("0"), max_digits=16, verbose_name="amount"
                    ),
                ),
                (
                    "held",
                    models.DecimalField(
                        decimal_places=2, default=Decimal("0"), max_digits=16, verbose_name="held"
                    ),
                ),
                ("requested_on", models.DateField(null=True, verbose_name="requested")),
                ("reason", models.TextField(blank=True)),
                ("received_on", models.DateField(null=True, verbose_name="received")),
                ("interest_paid_through", models.DateField(null=True)),
                ("review_on", models.DateField(null=True)),
                ("released_on", models.DateField(null=True)),
                ("closed_on", models.DateField(null=True, verbose_name="closed")),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="deposits",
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
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_deposit_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="billing_deposit_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_deposit_own_account"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("reference", ""), _negated=True),
                        fields=("carrier", "reference"),
                        name="one_deposit",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("held__gte", 0)), name="deposit_is_not_overdrawn"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="075a5005bca5c85285578e0b3dd40e57dbfa060c",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_31ce2",
                            table="billing_deposit",
                            when="AFTER",
                        ),
                    )
                ],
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
                        help_text="Your identifier, such as the circuit ID.",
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
                        help_text="The monthly price per unit. It replaces both tariffs' rates.",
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
                        help_text="The monthly price for the service's mileage.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="contract price per mile",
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
                        help_text="The last day of service that your previous system billed.",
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
                        help_text="For special construction. It decreases evenly over the term.",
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
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="services",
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
                    "end_office",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.endoffice",
                    ),
                ),
            ],
            options={
                "ordering": ("account__ban", "reference"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_service_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="billing_service_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_service_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="end_office", name="billing_service_own_end_office"
                    ),
                    models.UniqueConstraint(
                        fields=("carrier", "reference"),
                        name="one_service",
                        violation_error_message="There is already a service with this ID.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("end_date", None),
                            ("end_date__gte", models.F("start_date")),
                            _connector="OR",
                        ),
                        name="service_ends_after_it_starts",
                        violation_error_message="It cannot end before it starts.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Tax",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="The name that appears on invoices.", max_length=80),
                ),
                ("state", models.CharField(choices=common.trade.state_choices, max_length=2)),
                (
                    "locality",
                    models.CharField(
                        blank=True,
                        help_text="Must match an end office's locality. Leave blank for the whole state.",
                        max_length=60,
                    ),
                ),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "charges",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            choices=[
                                ("usage", "Usage"),
                                ("recurring", "Monthly charges"),
                                ("one_time", "One-time charges"),
                                ("late_fee", "Late fees"),
                            ]
                        ),
                        size=None,
                        verbose_name="applies to",
                    ),
                ),
                (
                    "jurisdiction",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("interstate", "Interstate"),
                            ("intrastate", "Intrastate, with intrastate VoIP"),
                        ],
                        help_text="Leave blank for all jurisdictions.",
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
            ],
            options={
                "verbose_name_plural": "taxes",
                "ordering": ("state", "name", "-first_day"),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="billing_tax_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_tax_policy"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="34865285fdb414ec1bcee97a35e89f3a176bc460",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_0cae6",
                            table="billing_tax",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="TaxExemption",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                ("tax_name", models.CharField(blank=True, max_length=80, verbose_name="tax")),
                (
                    "certificate",
                    models.CharField(
                        help_text="The certificate number, or the reason for the exemption.",
                        max_length=120,
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="exemptions",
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
            ],
            options={
                "ordering": ("account__ban", "-first_day"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_taxexemption_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="billing_taxexemption_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_taxexemption_own_account"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="a6fc6ba465666bfe6ebc7c1179e554cb4cd9a871",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_ef001",
                            table="billing_taxexemption",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="MonthClosing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.TextField(choices=[("closed", "Closed"), ("reopened", "Reopened")]),
                ),
                ("period", models.DateField(verbose_name="month")),
                ("reason", models.TextField(blank=True)),
                ("actor", models.TextField(verbose_name="user")),
                (
                    "recorded_at",
                    models.DateTimeField(
                        db_default=django.contrib.postgres.functions.TransactionNow(),
                        verbose_name="time",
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
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_monthclosing_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_monthclosing_policy"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("action", "closed"),
                            models.Q(("reason", ""), _negated=True),
                            _connector="OR",
                        ),
                        name="explained_when_reopened",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="4d99e38ffa4532326e6f5ad2adcab4b18a77d572",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_96740",
                            table="billing_monthclosing",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="8cca6fd037d53e0c3ad4bb509d4a81f4bfb27295",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_43cca",
                            table="billing_monthclosing",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Invoice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[("draft", "Draft"), ("issued", "Issued"), ("void", "Void")],
                        default="draft",
                    ),
                ),
                ("sequence", models.PositiveIntegerField(null=True)),
                ("number", models.TextField(blank=True)),
                ("account_sequence", models.PositiveIntegerField()),
                ("issued_at", models.DateTimeField(null=True)),
                ("period", models.DateField()),
                ("bill_date", models.DateField()),
                ("due_date", models.DateField()),
                ("dispute_by", models.DateField(null=True)),
                ("previous_balance", models.DecimalField(decimal_places=2, max_digits=16)),
                ("payments", models.DecimalField(decimal_places=2, max_digits=16)),
                ("adjustments", models.DecimalField(decimal_places=2, max_digits=16)),
                (
                    "total",
                    models.DecimalField(
                        decimal_places=2, max_digits=16, verbose_name="current charges"
                    ),
                ),
                (
                    "balance_due",
                    models.DecimalField(decimal_places=2, max_digits=16, verbose_name="amount due"),
                ),
                ("letterhead", models.JSONField()),
                ("statistics", models.JSONField()),
                (
                    "cics",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), size=None
                    ),
                ),
                (
                    "ocns",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), size=None
                    ),
                ),
                ("usage_as_of", models.DateTimeField(null=True)),
                ("fingerprint", models.TextField()),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invoices",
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
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="invoices",
                        to="billing.billrun",
                    ),
                ),
                ("voided_because", models.TextField(blank=True)),
                ("voided_on", models.DateField(null=True)),
            ],
            options={
                "ordering": ("-period", "account__ban"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_invoice_own_id"
                    ),
                    common.db.constraints.SameCarrier(field="run", name="billing_invoice_own_run"),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_invoice_own_account"
                    ),
                    models.UniqueConstraint(
                        fields=("carrier", "sequence"), name="one_invoice_a_number"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "issued")),
                        fields=("account", "account_sequence"),
                        name="one_invoice_a_history",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            (
                                "balance_due",
                                django.db.models.expressions.CombinedExpression(
                                    django.db.models.expressions.CombinedExpression(
                                        django.db.models.expressions.CombinedExpression(
                                            models.F("previous_balance"), "+", models.F("payments")
                                        ),
                                        "+",
                                        models.F("adjustments"),
                                    ),
                                    "+",
                                    models.F("total"),
                                ),
                            )
                        ),
                        name="balance_adds_up",
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="(status IN ('issued', 'void') AND EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id))",
                        name="billing_invoice_policy",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "void"), _negated=True),
                        fields=("account", "period"),
                        name="one_invoice_a_period",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("number", ""), ("sequence__isnull", True), ("status", "draft")
                            ),
                            models.Q(
                                ("sequence__isnull", False),
                                ("status__in", ("issued", "void")),
                                models.Q(("number", ""), _negated=True),
                            ),
                            _connector="OR",
                        ),
                        name="numbered_when_issued",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("status", "void"),
                                ("voided_on__isnull", False),
                                models.Q(("voided_because", ""), _negated=True),
                            ),
                            models.Q(
                                models.Q(("status", "void"), _negated=True),
                                ("voided_because", ""),
                                ("voided_on__isnull", True),
                            ),
                            _connector="OR",
                        ),
                        name="explained_when_void",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{letterhead,statistics,fingerprint,usage_as_of}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{letterhead,statistics,fingerprint,usage_as_of}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (either->>'status' <> 'draft') THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="dbb4d105d597ac4734299d267bd176de8e21daeb",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_b021d",
                            table="billing_invoice",
                            when="AFTER",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n                    IF OLD.status = 'issued' AND NEW.status = 'void' THEN\n                        IF to_jsonb(NEW) - 'status' - 'voided_on' - 'voided_because'\n                            <> to_jsonb(OLD) - 'status' - 'voided_on' - 'voided_because' THEN\n                            RAISE EXCEPTION 'An issued invoice cannot change';\n                        ELSIF EXISTS (\n                            SELECT FROM billing_invoice\n                            WHERE account_id = OLD.account_id AND status = 'issued'\n                                AND account_sequence > OLD.account_sequence) THEN\n                            RAISE EXCEPTION 'Only the latest invoice can be voided';\n                        END IF;\n                    ELSIF OLD.status <> 'draft' THEN\n                        RAISE EXCEPTION 'An issued invoice cannot change';\n                    ELSIF NEW.status = 'void' THEN\n                        RAISE EXCEPTION 'Only an issued invoice can be voided';\n                    ELSIF NEW.status = 'issued' AND NEW.total <> (\n                        SELECT coalesce(sum(amount), 0) FROM billing_invoiceline\n                        WHERE invoice_id = NEW.id) THEN\n                        RAISE EXCEPTION 'An invoice must total its lines';\n                    ELSIF NEW.sequence > 1 AND NOT EXISTS (\n                        SELECT FROM billing_invoice\n                        WHERE carrier_id = NEW.carrier_id AND sequence = NEW.sequence - 1) THEN\n                        RAISE EXCEPTION 'Invoice numbers may have no gap';\n                    END IF;\n                    RETURN COALESCE(NEW, OLD);\n                ",
                            hash="a8033f8fcbf63ccad65e0e9d6f290051f05897f0",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_fe46c",
                            table="billing_invoice",
                            when="BEFORE",
                        ),
                    ),
                ],
            },
        ),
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
                ("finding", models.TextField(blank=True, max_length=2000, verbose_name="findings")),
                ("credit_asked", models.BooleanField(default=True)),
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
                    "service",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="outages",
                        to="billing.service",
                    ),
                ),
            ],
            options={
                "ordering": ("-started_at",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="billing_outage_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                        name="billing_outage_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="service", name="billing_outage_own_service"
                    ),
                    models.UniqueConstraint(
                        fields=("service", "started_at"),
                        name="one_outage",
                        violation_error_message="That outage is already on record.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    )
                ],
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
                    "service",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="changes",
                        to="billing.service",
                    ),
                ),
            ],
            options={
                "ordering": ("from_day",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_servicechange_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                        name="billing_servicechange_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="service", name="billing_servicechange_own_service"
                    ),
                    models.UniqueConstraint(
                        fields=("service", "from_day"), name="one_change_a_day"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    )
                ],
            },
        ),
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
                        help_text="The day, from 1 to 28, to bill the previous month. Leave blank for no schedule.",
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
                        help_text="Otherwise the run only drafts. Either way, owners and clerks get an email.",
                        verbose_name="issue automatically if there are no warnings",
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
                    "last_run",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.billrun",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_runschedule_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_runschedule_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="last_run", name="billing_runschedule_own_last_run"
                    ),
                    models.UniqueConstraint(fields=("carrier",), name="one_schedule"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stored_name", models.TextField(blank=True)),
                ("sha256", models.TextField(blank=True)),
                ("emailed_to", models.TextField(blank=True)),
                ("emailed_at", models.DateTimeField(null=True)),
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
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
                (
                    "invoice",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="delivery",
                        to="billing.invoice",
                    ),
                ),
                ("mail_failed", models.BooleanField(default=False)),
                (
                    "recorded_mail_status",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("queued", "Waiting to be emailed"),
                            ("accepted", "Emailed"),
                            ("no_server", "Not emailed: no mail server"),
                            ("delayed", "Email delayed"),
                            ("refused", "Email refused"),
                            ("not_sent", "Not emailed"),
                            ("unknown", "Email result not recorded"),
                        ],
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "deliveries",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_delivery_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                        name="billing_delivery_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_delivery_own_invoice"
                    ),
                    common.db.constraints.SameCarrier(field="job", name="billing_delivery_own_job"),
                ],
            },
        ),
        migrations.CreateModel(
            name="InvoiceLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                (
                    "kind",
                    models.TextField(
                        choices=[
                            ("usage", "Usage"),
                            ("backbill", "Earlier period"),
                            ("recurring", "Monthly"),
                            ("one_time", "One-time"),
                            ("credit", "Credit"),
                            ("late_fee", "Late Fee"),
                            ("tax", "Tax"),
                        ]
                    ),
                ),
                ("period", models.DateField()),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("end_office", models.TextField()),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(blank=True, choices=common.trade.CallType.choices)),
                ("routing", models.TextField(blank=True, choices=common.trade.Routing.choices)),
                (
                    "jurisdiction",
                    models.TextField(blank=True, choices=common.trade.Jurisdiction.choices),
                ),
                ("element", models.TextField()),
                ("description", models.TextField()),
                ("unit", models.TextField(choices=common.trade.Unit.choices)),
                ("quantity", models.DecimalField(decimal_places=14, max_digits=28)),
                ("piu", models.DecimalField(decimal_places=6, max_digits=9, null=True)),
                ("pvu", models.DecimalField(decimal_places=6, max_digits=9, null=True)),
                ("miles", models.PositiveIntegerField(null=True)),
                ("band_miles", models.PositiveIntegerField(null=True)),
                ("billing_percent", models.DecimalField(decimal_places=2, max_digits=5, null=True)),
                ("rate", models.DecimalField(decimal_places=10, max_digits=18)),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("tariff_page", models.TextField()),
                ("workings", models.JSONField()),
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
                    "invoice",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="billing.invoice",
                    ),
                ),
                (
                    "page",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.pagerevision",
                    ),
                ),
                ("counting", models.JSONField(null=True)),
                ("contract", models.TextField(blank=True)),
                (
                    "charge",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lines",
                        to="billing.onetimecharge",
                    ),
                ),
                ("book", models.TextField(blank=True)),
                ("occasion", models.TextField(blank=True)),
                (
                    "outage",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lines",
                        to="billing.outage",
                    ),
                ),
                (
                    "service",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="lines",
                        to="billing.service",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
                "indexes": [
                    models.Index(fields=["invoice", "kind", "period"], name="lines_by_kind"),
                    models.Index(
                        condition=models.Q(("occasion", ""), _negated=True),
                        fields=["invoice"],
                        name="lines_with_occasion",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_invoiceline_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                        name="billing_invoiceline_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_invoiceline_own_invoice"
                    ),
                    common.db.constraints.SameCarrier(
                        field="page", name="billing_invoiceline_own_page"
                    ),
                    common.db.constraints.SameCarrier(
                        field="charge", name="billing_invoiceline_own_charge"
                    ),
                    common.db.constraints.SameCarrier(
                        field="service", name="billing_invoiceline_own_service"
                    ),
                    common.db.constraints.SameCarrier(
                        field="outage", name="billing_invoiceline_own_outage"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status <> 'draft' FROM billing_invoice WHERE id = OLD.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status <> 'draft' FROM billing_invoice WHERE id = NEW.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="977c0a7395b719384cdbacccf82f4c41f7295a0e",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_828a8",
                            table="billing_invoiceline",
                            when="BEFORE",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LedgerEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(
                        choices=[
                            ("invoice", "Invoice"),
                            ("payment", "Payment"),
                            ("adjustment", "Credit"),
                            ("return", "Returned payment"),
                            ("write_off", "Write-off"),
                            ("refund", "Refund"),
                            ("deposit", "Deposit"),
                            ("opening", "Opening balance"),
                            ("void", "Void invoice"),
                        ]
                    ),
                ),
                ("posted_on", models.DateField(verbose_name="date")),
                ("memo", models.TextField()),
                (
                    "recorded_at",
                    models.DateTimeField(
                        db_default=django.contrib.postgres.functions.TransactionNow()
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        null=True,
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
                    "invoice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="entries",
                        to="billing.invoice",
                    ),
                ),
                ("due_on", models.DateField(null=True)),
                ("fees_from", models.DateField(null=True)),
                ("occasion", models.TextField(blank=True, db_index=True)),
                ("reference", models.TextField(blank=True, db_index=True)),
                (
                    "reverses",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reversal",
                        to="billing.ledgerentry",
                    ),
                ),
                ("dated_on", models.DateField(null=True)),
            ],
            options={
                "verbose_name_plural": "ledger entries",
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_ledgerentry_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="billing_ledgerentry_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_ledgerentry_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_ledgerentry_own_invoice"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("kind", "invoice")),
                        fields=("invoice",),
                        name="invoice_posted_once",
                    ),
                    common.db.constraints.SameCarrier(
                        field="reverses", name="billing_ledgerentry_own_reverses"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("dated_on__lt", models.F("posted_on"))),
                        name="dated_before_posted",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="dbddae176f78bbc40f015d00dacff82d5e360549",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_c9e1b",
                            table="billing_ledgerentry",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="ede09d42a31d08edcdbc90323cf239c491f3bd66",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_d2bdd",
                            table="billing_ledgerentry",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("label", models.TextField()),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("opened_on", models.DateField()),
                ("closed_on", models.DateField(null=True)),
                ("credited", models.DecimalField(decimal_places=2, max_digits=16)),
                (
                    "covers",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), default=list, size=None
                    ),
                ),
                ("after_sequence", models.PositiveIntegerField(default=0)),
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
                    "invoice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="holds",
                        to="billing.invoice",
                    ),
                ),
                (
                    "corrected",
                    models.DecimalField(decimal_places=2, default=Decimal("0.00"), max_digits=16),
                ),
                (
                    "line_ids",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), default=list, size=None
                    ),
                ),
                ("posted_spans", models.JSONField(default=list)),
                ("withheld", models.DecimalField(decimal_places=2, max_digits=16, null=True)),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="billing_hold_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                        name="billing_hold_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_hold_own_invoice"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="a56f72aa09f1ae36684c973136cebc4a1cb95140",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_6f620",
                            table="billing_hold",
                            when="AFTER",
                        ),
                    )
                ],
            },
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
                    "invoice",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.invoice",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "settled months",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_settledmonths_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_settledmonths_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_settledmonths_own_invoice"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Posting",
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
                        ],
                        verbose_name="GL account",
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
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
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="postings",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "ordering": ("-entry_id", "id"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_posting_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="(book = 'receivable' AND EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = entry_id))",
                        name="billing_posting_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="billing_posting_own_entry"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="c15945dfa97041261a4c8e2c7962bc7108cc4c58",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_cd6a1",
                            table="billing_posting",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="01143817407b7deb5ee2672c093a3c33264763e8",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_36e83",
                            table="billing_posting",
                            when="AFTER",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="balanced",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            constraint="CONSTRAINT",
                            declare="DECLARE carrier text; bans text;",
                            func="\n                    carrier := current_setting('meetpoint.carrier', true);\n                    bans := current_setting('meetpoint.bans', true);\n                    PERFORM set_config('meetpoint.carrier', NEW.carrier_id::text, true),\n                            set_config('meetpoint.bans', 'null', true);\n                    IF (SELECT sum(amount) FROM billing_posting WHERE entry_id = NEW.entry_id)\n                        IS DISTINCT FROM 0 THEN\n                        RAISE EXCEPTION 'A ledger entry must balance';\n                    ELSIF (SELECT recorded_at FROM billing_ledgerentry WHERE id = NEW.entry_id)\n                        IS DISTINCT FROM transaction_timestamp() THEN\n                        RAISE EXCEPTION 'A posted ledger entry cannot be added to';\n                    END IF;\n                    PERFORM set_config('meetpoint.carrier', carrier, true),\n                            set_config('meetpoint.bans', bans, true);\n                    RETURN NULL;\n                ",
                            hash="50099e29fe0ed745302d818ec090755768821929",
                            operation="INSERT",
                            pgid="pgtrigger_balanced_678ff",
                            table="billing_posting",
                            timing="DEFERRABLE INITIALLY DEFERRED",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Application",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("effective_on", models.DateField()),
                ("by_age", models.BooleanField(default=False)),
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
                    "credit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="given",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "debt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="received",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_application_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = debt_id)",
                        name="billing_application_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="credit", name="billing_application_own_credit"
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="billing_application_own_debt"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="5a6c2f7e7e1d34c57758184d07d0f8e14f2f7caa",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_0fdad",
                            table="billing_application",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="ed86ab43b365d2dfe5277238fca26a5a3ba1b34c",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_2610e",
                            table="billing_application",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="FeeWaiver",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("element", models.TextField()),
                ("month_start", models.DateField()),
                ("reason", models.TextField()),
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
                    "debt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_feewaiver_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_feewaiver_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="billing_feewaiver_own_debt"
                    ),
                    models.UniqueConstraint(
                        fields=("debt", "element", "month_start"), name="one_waiver"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="1b86e22bab2a57ffb5037ce30d4b458aa3d47cca",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_7173a",
                            table="billing_feewaiver",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="b0c7d4943d416c6fe876dda70bbe141f48eec102",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_26fac",
                            table="billing_feewaiver",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Referral",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("agency", models.TextField()),
                ("assigned_on", models.DateField()),
                ("recalled_on", models.DateField(null=True)),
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
                    "debt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="referrals",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_referral_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = debt_id)",
                        name="billing_referral_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="billing_referral_own_debt"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="59a8e02d5577de5104a3b2a4c2c0bf0500dc7b22",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_afb1e",
                            table="billing_referral",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Approval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.TextField(
                        choices=[
                            ("void", "Void an invoice"),
                            ("waive", "Waive a late fee"),
                            ("withdraw", "Withdraw a charge"),
                        ]
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("waiting", "Pending approval"),
                            ("done", "Done"),
                            ("rejected", "Rejected"),
                        ],
                        default="waiting",
                    ),
                ),
                ("description", models.TextField()),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("reason", models.TextField()),
                ("element", models.TextField(blank=True)),
                ("month_start", models.DateField(null=True)),
                ("requested_on", models.DateField(verbose_name="date")),
                ("requested_by", models.TextField()),
                ("requester_id", models.BigIntegerField(null=True)),
                ("decided_on", models.DateField(null=True)),
                ("approved_by", models.TextField(blank=True)),
                ("rejected_by", models.TextField(blank=True)),
                ("rejected_because", models.TextField(blank=True)),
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
                    "charge",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="approvals",
                        to="billing.onetimecharge",
                    ),
                ),
                (
                    "debt",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "invoice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="approvals",
                        to="billing.invoice",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_approval_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_approval_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="billing_approval_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="billing_approval_own_invoice"
                    ),
                    common.db.constraints.SameCarrier(
                        field="charge", name="billing_approval_own_charge"
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="billing_approval_own_debt"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("action", "void"),
                                ("charge", None),
                                ("debt", None),
                                ("invoice__isnull", False),
                            ),
                            models.Q(
                                ("action", "withdraw"),
                                ("charge__isnull", False),
                                ("debt", None),
                                ("invoice", None),
                            ),
                            models.Q(
                                ("action", "waive"),
                                ("charge", None),
                                ("debt__isnull", False),
                                ("invoice", None),
                                ("month_start__isnull", False),
                            ),
                            _connector="OR",
                        ),
                        name="approval_has_its_target",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="f14324c905c440b1a219173b9ef174d6b46d6ff1",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_56851",
                            table="billing_approval",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Offset",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("tax", models.TextField(blank=True)),
                ("tax_name", models.TextField(blank=True)),
                ("rate", models.DecimalField(decimal_places=10, max_digits=18, null=True)),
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
                    "credit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="offsets",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="billing_offset_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_offset_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="credit", name="billing_offset_own_credit"
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="billing_offset_own_entry"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="ce3031acb766ad344630933b2fe710ba34c3261d",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_a093b",
                            table="billing_offset",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="ebe2e5047feac381e222f2867f7b172dd8f29690",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_f6e38",
                            table="billing_offset",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Revaluation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.TextField()),
                ("amounts", models.JSONField()),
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
                    "earlier",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_revaluation_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_revaluation_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="billing_revaluation_own_entry"
                    ),
                    common.db.constraints.SameCarrier(
                        field="earlier", name="billing_revaluation_own_earlier"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="cd723efdcde88be2c7a0862002428f3f9bc99094",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_50041",
                            table="billing_revaluation",
                            when="BEFORE",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Earmark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(
                        choices=[
                            ("payment", "Payment"),
                            ("correction", "Billing correction"),
                            ("courtesy", "Courtesy credit"),
                            ("write_off", "Write-off"),
                        ]
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                (
                    "line_ids",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), default=list, size=None
                    ),
                ),
                ("is_from_upgrade", models.BooleanField(default=False)),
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
                    "debt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="earmarks",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "hold",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.hold",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_earmark_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="billing_earmark_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="billing_earmark_own_entry"
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="billing_earmark_own_debt"
                    ),
                    common.db.constraints.SameCarrier(
                        field="hold", name="billing_earmark_own_hold"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="8f025b2e8c5d1145ec79b8fa319f8c543d0de8aa",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_be166",
                            table="billing_earmark",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="6fe49fd4a52f1f2410067d3e93886c508932bbf5",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_04b53",
                            table="billing_earmark",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="InvoiceRecipient",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("address", models.TextField()),
                (
                    "outcome",
                    models.TextField(
                        choices=[
                            ("accepted", "Accepted"),
                            ("no_server", "Not sent"),
                            ("delayed", "Delayed"),
                            ("refused", "Refused"),
                            ("unknown", "Not recorded"),
                        ]
                    ),
                ),
                ("reply", models.TextField(blank=True)),
                ("tried_at", models.DateTimeField(null=True)),
                ("is_current", models.BooleanField(default=True)),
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
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="recipients",
                        to="billing.delivery",
                    ),
                ),
            ],
            options={
                "ordering": ("-is_current", "id"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="billing_invoicerecipient_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM billing_delivery parent WHERE parent.id = delivery_id)",
                        name="billing_invoicerecipient_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="delivery", name="billing_invoicerecipient_own_delivery"
                    ),
                ],
            },
        ),
    ]
