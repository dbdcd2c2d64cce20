import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    replaces = [
        ("payments", "0001_initial"),
        ("payments", "0002_receivables_from_facts"),
        ("payments", "0003_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("billing", "0004_services_and_payments"),
        ("carriers", "0004_office_visibility"),
        ("customers", "0003_account_standing"),
    ]

    operations = [
        migrations.CreateModel(
            name="BankFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("size", models.PositiveIntegerField()),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
                (
                    "format",
                    models.TextField(
                        choices=[("bai2", "BAI2"), ("lockbox", "Lockbox"), ("table", "Spreadsheet")]
                    ),
                ),
                ("imported_on", models.DateField(verbose_name="imported")),
                ("posted", models.PositiveIntegerField(default=0, verbose_name="payments")),
                (
                    "duplicate",
                    models.PositiveIntegerField(default=0, verbose_name="already posted"),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("remarks", models.JSONField(default=list)),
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
                        fields=("carrier", "id"), name="payments_bankfile_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="payments_bankfile_policy"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="2a08e706d87b507ad84fd3a73963a6c3e1708b76",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_7fef4",
                            table="payments_bankfile",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Adjustment",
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
                            ("credit", "Credit"),
                            ("write_off", "Write-off"),
                            ("refund", "Refund"),
                        ]
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("waiting", "Pending approval"),
                            ("posted", "Posted"),
                            ("rejected", "Rejected"),
                            ("reversed", "Reversed"),
                        ],
                        default="waiting",
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("reason", models.TextField()),
                ("requested_on", models.DateField(verbose_name="date")),
                ("requested_by", models.TextField()),
                ("requester_id", models.BigIntegerField(null=True)),
                ("approved_by", models.TextField(blank=True)),
                ("outcome", models.TextField(blank=True)),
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
                    "debt",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "entry",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                ("is_a_correction", models.BooleanField(default=False)),
                (
                    "line_ids",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), default=list, size=None
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="payments_adjustment_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="payments_adjustment_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="payments_adjustment_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="debt", name="payments_adjustment_own_debt"
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="payments_adjustment_own_entry"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="b182b291174e01a9e38e6ff1d4f2099abafdab3c",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_a61bc",
                            table="payments_adjustment",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Payment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.TextField()),
                ("reference", models.TextField()),
                ("received_on", models.DateField(verbose_name="received")),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("unapplied", models.DecimalField(decimal_places=2, max_digits=16)),
                (
                    "method",
                    models.TextField(
                        choices=[
                            ("check", "Check"),
                            ("ach", "ACH"),
                            ("wire", "Wire"),
                            ("lockbox", "Lockbox deposit"),
                            ("other", "Other"),
                        ],
                        default="check",
                    ),
                ),
                ("payer", models.TextField(blank=True)),
                ("memo", models.TextField(blank=True)),
                ("batch", models.TextField(blank=True)),
                ("returned_on", models.DateField(null=True)),
                ("bank_fee", models.DecimalField(decimal_places=2, max_digits=16, null=True)),
                ("voided_on", models.DateField(null=True)),
                ("voided_because", models.TextField(blank=True)),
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="payments",
                        to="payments.bankfile",
                    ),
                ),
                (
                    "twin",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="payments.payment",
                    ),
                ),
            ],
            options={
                "ordering": ("-received_on", "-id"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="payments_payment_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="payments_payment_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="file", name="payments_payment_own_file"
                    ),
                    common.db.constraints.SameCarrier(
                        field="twin", name="payments_payment_own_twin"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("key", ""), _negated=True),
                        fields=("carrier", "key"),
                        name="one_payment",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("amount__gt", 0),
                            ("unapplied__gte", 0),
                            ("unapplied__lte", models.F("amount")),
                        ),
                        name="payment_covers_its_parts",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="kept",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                            hash="4a00db4134d3bf73f7c4fa697940e18f66e507f2",
                            operation="DELETE",
                            pgid="pgtrigger_kept_52868",
                            table="payments_payment",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="received_once",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            condition='WHEN (OLD."received_on" IS DISTINCT FROM (NEW."received_on") OR OLD."amount" IS DISTINCT FROM (NEW."amount"))',
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                            hash="f05e644ccbf217347ef8c9d5d12a91c70395d4f4",
                            operation="UPDATE",
                            pgid="pgtrigger_received_once_3fb31",
                            table="payments_payment",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="bf12e207cf5dee95f4de698373eadd8e8de0db5f",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_e0666",
                            table="payments_payment",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
    ]
