import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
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
            name="Account",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "ban",
                    models.CharField(
                        help_text="Billing account number: up to 13 characters. It cannot change later.",
                        max_length=13,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z][0-9A-Z-]*\\Z", "Use letters, digits and hyphens."
                            )
                        ],
                        verbose_name="BAN",
                    ),
                ),
                ("name", models.CharField(max_length=120, verbose_name="customer")),
                (
                    "acna",
                    models.CharField(
                        blank=True,
                        help_text="Access customer name abbreviation: 3 letters.",
                        max_length=3,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{3}\\Z", "An ACNA is 3 letters."
                            )
                        ],
                        verbose_name="ACNA",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=common.trade.state_choices,
                        help_text="This state's tariff gives the payment terms.",
                        max_length=2,
                    ),
                ),
                (
                    "cics",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            validators=[
                                django.core.validators.RegexValidator(
                                    "^(?!0000)[0-9]{4}\\Z", "A CIC is 4 digits, from 0001."
                                )
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="CICs",
                    ),
                ),
                (
                    "ocns",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            validators=[
                                django.core.validators.RegexValidator(
                                    "^[0-9A-Z]{4}\\Z", "An OCN is 4 letters or digits."
                                )
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="OCNs",
                    ),
                ),
                (
                    "interconnection",
                    models.TextField(
                        choices=common.trade.Interconnection.choices,
                        default="indirect",
                        help_text="Matters only for a wireless carrier.",
                        verbose_name="wireless interconnection",
                    ),
                ),
                (
                    "email",
                    models.EmailField(
                        blank=True, help_text="Invoices are sent here.", max_length=254
                    ),
                ),
                ("address", models.TextField(blank=True, max_length=300)),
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
                "ordering": ("ban",),
            },
        ),
        migrations.CreateModel(
            name="Factor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("factor", models.TextField(choices=common.trade.FactorKind.choices)),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(blank=True, choices=common.trade.CallType.choices)),
                ("from_period", models.DateField()),
                (
                    "percent",
                    models.PositiveSmallIntegerField(
                        validators=[django.core.validators.MaxValueValidator(100)]
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="factors",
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
                "ordering": ("account__ban", "factor", "-from_period"),
            },
        ),
        migrations.AddConstraint(
            model_name="account",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="customers_account_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="account",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="nullif(current_setting('meetpoint.bans', true), '')::jsonb ? ban",
                name="customers_account_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="account",
            constraint=models.UniqueConstraint(
                fields=("carrier", "ban"),
                name="one_ban",
                violation_error_message="There is already an account with this BAN.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="account",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="996cd719792a43d968a8eb6d15b5e6f676b0d6cb",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_bb8c1",
                    table="customers_account",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="customers_factor_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="customers_factor_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="customers_factor_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=models.UniqueConstraint(
                fields=("account", "factor", "direction", "call_type", "from_period"),
                name="one_factor",
                violation_error_message="That factor already starts in that month. Edit it.",
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=models.CheckConstraint(
                condition=models.Q(("percent__lte", 100)), name="factor_is_percent"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="factor",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="955447a3dcbd3407c3d9602a56c5c4234e9365f0",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_10273",
                    table="customers_factor",
                    when="AFTER",
                ),
            ),
        ),
    ]
