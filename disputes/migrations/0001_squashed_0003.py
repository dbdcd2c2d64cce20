from importlib import import_module

import django.contrib.postgres.fields
import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade

# A database from before disputes takes this migration too, and still needs its credits recorded.
fill = import_module("disputes.migrations.0002_earlier_credits_and_payments").fill


class Migration(migrations.Migration):
    replaces = [
        ("disputes", "0001_initial"),
        ("disputes", "0002_earlier_credits_and_payments"),
        ("disputes", "0003_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("billing", "0008_receivables_from_facts"),
        ("carriers", "0005_tokens_and_webhooks"),
        ("customers", "0003_account_standing"),
        ("payments", "0002_receivables_from_facts"),
    ]

    operations = [
        migrations.CreateModel(
            name="Dispute",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "line_ids",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), default=list, size=None
                    ),
                ),
                ("claim_id", models.TextField(verbose_name="claim")),
                (
                    "amount",
                    models.DecimalField(decimal_places=2, max_digits=16, verbose_name="disputed"),
                ),
                ("withheld", models.DecimalField(decimal_places=2, max_digits=16)),
                ("reason", models.TextField()),
                ("factor", models.TextField(blank=True, choices=common.trade.FactorKind.choices)),
                ("percent", models.PositiveSmallIntegerField(null=True)),
                ("filed_on", models.DateField(verbose_name="filed")),
                ("late_because", models.TextField(blank=True)),
                ("should_have_paid", models.BooleanField(default=False)),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("open", "Open"),
                            ("granted", "Granted"),
                            ("partly_granted", "Partly granted"),
                            ("denied", "Denied"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="open",
                    ),
                ),
                ("decided_on", models.DateField(null=True, verbose_name="decided")),
                ("credited", models.DecimalField(decimal_places=2, max_digits=16)),
                ("decision", models.TextField(blank=True)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="disputes",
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
                    "entry",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.ledgerentry",
                    ),
                ),
                (
                    "hold",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.hold",
                    ),
                ),
                (
                    "invoice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="disputes",
                        to="billing.invoice",
                    ),
                ),
                (
                    "letter",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="customers.notice",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="disputes_dispute_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="disputes_dispute_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="disputes_dispute_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="invoice", name="disputes_dispute_own_invoice"
                    ),
                    common.db.constraints.SameCarrier(
                        field="letter", name="disputes_dispute_own_letter"
                    ),
                    common.db.constraints.SameCarrier(
                        field="hold", name="disputes_dispute_own_hold"
                    ),
                    common.db.constraints.SameCarrier(
                        field="entry", name="disputes_dispute_own_entry"
                    ),
                    models.UniqueConstraint(fields=("account", "claim_id"), name="one_claim"),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("amount__gt", 0),
                            ("credited__lte", models.F("amount")),
                            ("withheld__lte", models.F("amount")),
                        ),
                        name="within_the_claim",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="d0b7b35a79a4e4309207d975210880efd56fc31c",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_75463",
                            table="disputes_dispute",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Disconnection",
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
                        choices=[
                            ("noticed", "Notice given"),
                            ("cancelled", "Canceled"),
                            ("disconnected", "Disconnected"),
                            ("restored", "Restored"),
                        ],
                        default="noticed",
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(decimal_places=2, max_digits=16, verbose_name="overdue"),
                ),
                (
                    "debt_ids",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.BigIntegerField(), size=None
                    ),
                ),
                (
                    "delivery",
                    models.TextField(
                        choices=[
                            ("mailed", "By mail"),
                            ("served", "By hand, or by registered letter"),
                        ]
                    ),
                ),
                ("sent_on", models.DateField(verbose_name="sent")),
                ("earliest_on", models.DateField(verbose_name="earliest date")),
                ("workings", models.JSONField()),
                ("disconnected_on", models.DateField(null=True, verbose_name="disconnected")),
                ("disconnected_by", models.TextField(blank=True)),
                ("closed_on", models.DateField(null=True)),
                ("closed_because", models.TextField(blank=True)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="disconnections",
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
                    "letter",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="customers.notice",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="disputes_disconnection_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="disputes_disconnection_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="disputes_disconnection_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="letter", name="disputes_disconnection_own_letter"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status__in", ("noticed", "disconnected"))),
                        fields=("account",),
                        name="one_disconnection_at_a_time",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{workings}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{workings}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="f341e2f1f3474d31284316aa9b208911e14c874b",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_d0ca6",
                            table="disputes_disconnection",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Message",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("who", models.TextField()),
                ("is_from_customer", models.BooleanField()),
                ("is_internal", models.BooleanField(default=False)),
                ("text", models.TextField()),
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
                    "dispute",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="messages",
                        to="disputes.dispute",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="disputes_message_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="(NOT is_internal AND EXISTS (SELECT FROM disputes_dispute parent WHERE parent.id = dispute_id))",
                        name="disputes_message_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="dispute", name="disputes_message_own_dispute"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="9e7bb03b9a424f66e1c7a5acd163f34dc10a60b7",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_86ef2",
                            table="disputes_message",
                            when="BEFORE",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("credited", models.DecimalField(decimal_places=2, max_digits=16)),
                ("decision", models.TextField()),
                ("is_a_correction", models.BooleanField()),
                ("proposed_by", models.TextField()),
                ("proposer_id", models.BigIntegerField(null=True)),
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
                    "dispute",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="disputes.dispute",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="disputes_proposal_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="disputes_proposal_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="dispute", name="disputes_proposal_own_dispute"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="cbab0484b27ddd3486b9c647717dd8f87898f9ca",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_1260b",
                            table="disputes_proposal",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Evidence",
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
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="disputes.message",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "evidence",
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="disputes_evidence_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM disputes_message parent WHERE parent.id = message_id)",
                        name="disputes_evidence_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="message", name="disputes_evidence_own_message"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="652c8b8c3e2d09c669de3178bb14c4a89c5a0af2",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_5cef3",
                            table="disputes_evidence",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="1cbbd2abb0fdd75ab7bc925831d60b64081d31cd",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_ef319",
                            table="disputes_evidence",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
        migrations.RunPython(fill),
    ]
