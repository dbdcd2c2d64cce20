import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0003_trunk_groups"),
        ("customers", "0001_initial"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.AddField(
            model_name="account",
            name="notice_address",
            field=models.TextField(blank=True, max_length=300, verbose_name="address for notices"),
        ),
        migrations.AddField(
            model_name="account",
            name="notice_email",
            field=models.EmailField(
                blank=True,
                help_text="If blank, notices go where invoices do.",
                max_length=254,
                verbose_name="email for notices",
            ),
        ),
        migrations.AddField(
            model_name="factor",
            name="source",
            field=models.TextField(blank=True, editable=False),
        ),
        migrations.AlterField(
            model_name="account",
            name="address",
            field=models.TextField(blank=True, help_text="Printed on invoices.", max_length=300),
        ),
        migrations.CreateModel(
            name="ContractPrice",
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
                        help_text="As invoices cite it, such as Agreement 12, section 3.",
                        max_length=80,
                        verbose_name="contract",
                    ),
                ),
                ("kind", models.TextField(choices=common.trade.ContractPriceKind.choices)),
                (
                    "element",
                    models.SlugField(blank=True, db_index=False, verbose_name="element code"),
                ),
                ("name", models.CharField(blank=True, max_length=80)),
                (
                    "unit",
                    models.TextField(
                        blank=True, choices=common.trade.Unit.choices, verbose_name="charged per"
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        max_digits=18,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="price",
                    ),
                ),
                (
                    "percent",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="discount, %",
                    ),
                ),
                (
                    "jurisdiction",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("interstate", "Interstate, with intrastate VoIP"),
                            ("intrastate", "Intrastate"),
                        ],
                    ),
                ),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(blank=True, choices=common.trade.CallType.choices)),
                ("routing", models.TextField(blank=True, choices=common.trade.Routing.choices)),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="contract_prices",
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
                "ordering": ("account__ban", "element", "-first_day"),
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "topic",
                    models.TextField(
                        choices=[
                            ("rates", "Rate change"),
                            ("report", "Report"),
                            ("reminder", "Reminder"),
                            ("audit", "Audit"),
                        ]
                    ),
                ),
                ("key", models.TextField()),
                ("subject", models.TextField()),
                ("text", models.TextField()),
                ("path", models.TextField()),
                ("given_at", models.DateTimeField(verbose_name="given")),
                (
                    "emailed_to",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), default=list, size=None
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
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
                    "filing",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.filing",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="Contact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(help_text="A person or a department.", max_length=120)),
                (
                    "duty",
                    models.TextField(
                        choices=[
                            ("billing", "Billing"),
                            ("reports", "Factor reports and audits"),
                            ("orders", "Orders"),
                            ("technical", "Technical"),
                            ("legal", "Legal"),
                        ]
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254)),
                ("phone", models.CharField(blank=True, max_length=30)),
                (
                    "gets_notices",
                    models.BooleanField(default=False, verbose_name="gets a copy of notices"),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contacts",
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
                "ordering": ("duty", "name"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_contact_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="customers_contact_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="customers_contact_own_account"
                    ),
                ],
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contact",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="4623a90571a0137669fda9f4c5bc3e7b13d4b458",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_baa53",
                    table="customers_contact",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="contractprice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="customers_contractprice_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="contractprice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="customers_contractprice_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="contractprice",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="customers_contractprice_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="contractprice",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("amount", None), ("kind", "discount"), ("percent__isnull", False)),
                    models.Q(
                        models.Q(("kind", "discount"), _negated=True),
                        ("amount__isnull", False),
                        ("percent", None),
                    ),
                    _connector="OR",
                ),
                name="price_or_discount",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="contractprice",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="d682589af97a5a9ffd8b7232639cb02ad26eb91e",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_7e969",
                    table="customers_contractprice",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="customers_notice_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="customers_notice_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="customers_notice_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=common.db.constraints.SameCarrier(
                field="filing", name="customers_notice_own_filing"
            ),
        ),
        migrations.AddConstraint(
            model_name="notice",
            constraint=models.UniqueConstraint(fields=("account", "key"), name="one_notice"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="notice",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{text}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{text}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="eb5dc9f65c1bbf2536412942cb2ebcef8f8fb91d",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_e1d18",
                    table="customers_notice",
                    when="AFTER",
                ),
            ),
        ),
    ]
