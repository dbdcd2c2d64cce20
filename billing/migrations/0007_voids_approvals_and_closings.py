import django.contrib.postgres.functions
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0006_quicker_guard"),
        ("carriers", "0006_invoice_voided_event"),
        ("customers", "0004_invoice_notices"),
    ]

    operations = [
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
                            ("waiting", "To approve"),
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
            ],
            options={
                "ordering": ("-id",),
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
                ("actor", models.TextField(verbose_name="who")),
                (
                    "recorded_at",
                    models.DateTimeField(
                        db_default=django.contrib.postgres.functions.TransactionNow(),
                        verbose_name="when",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="invoice",
            name="audited",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="invoice",
            name="frozen",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="invoiceline",
            name="frozen",
        ),
        migrations.RemoveConstraint(
            model_name="invoice",
            name="billing_invoice_policy",
        ),
        migrations.RemoveConstraint(
            model_name="invoice",
            name="one_invoice_a_period",
        ),
        migrations.RemoveConstraint(
            model_name="invoice",
            name="numbered_when_issued",
        ),
        migrations.AddField(
            model_name="invoice",
            name="voided_because",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="invoice",
            name="voided_on",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="dated_on",
            field=models.DateField(null=True),
        ),
        migrations.AlterField(
            model_name="invoice",
            name="status",
            field=models.TextField(
                choices=[("draft", "Draft"), ("issued", "Issued"), ("void", "Void")],
                default="draft",
            ),
        ),
        migrations.AlterField(
            model_name="ledgerentry",
            name="kind",
            field=models.TextField(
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
        pgtrigger.migrations.AddTrigger(
            model_name="invoice",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invoice",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invoiceline",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status <> 'draft' FROM billing_invoice WHERE id = OLD.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status <> 'draft' FROM billing_invoice WHERE id = NEW.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="977c0a7395b719384cdbacccf82f4c41f7295a0e",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_828a8",
                    table="billing_invoiceline",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="(status IN ('issued', 'void') AND EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id))",
                name="billing_invoice_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "void"), _negated=True),
                fields=("account", "period"),
                name="one_invoice_a_period",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("number", ""), ("sequence__isnull", True), ("status", "draft")),
                    models.Q(
                        ("sequence__isnull", False),
                        ("status__in", ("issued", "void")),
                        models.Q(("number", ""), _negated=True),
                    ),
                    _connector="OR",
                ),
                name="numbered_when_issued",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.CheckConstraint(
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
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=models.CheckConstraint(
                condition=models.Q(("dated_on__lt", models.F("posted_on"))),
                name="dated_before_posted",
            ),
        ),
        migrations.AddField(
            model_name="approval",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="customers.account",
            ),
        ),
        migrations.AddField(
            model_name="approval",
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
            model_name="approval",
            name="charge",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="approvals",
                to="billing.onetimecharge",
            ),
        ),
        migrations.AddField(
            model_name="approval",
            name="debt",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="approval",
            name="invoice",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="approvals",
                to="billing.invoice",
            ),
        ),
        migrations.AddField(
            model_name="monthclosing",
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
        migrations.AddConstraint(
            model_name="approval",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_approval_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_approval_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_approval_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_approval_own_invoice"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=common.db.constraints.SameCarrier(
                field="charge", name="billing_approval_own_charge"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=common.db.constraints.SameCarrier(
                field="debt", name="billing_approval_own_debt"
            ),
        ),
        migrations.AddConstraint(
            model_name="approval",
            constraint=models.CheckConstraint(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="approval",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="monthclosing",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_monthclosing_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="monthclosing",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_monthclosing_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="monthclosing",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("action", "closed"), models.Q(("reason", ""), _negated=True), _connector="OR"
                ),
                name="explained_when_reopened",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monthclosing",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="monthclosing",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
    ]
