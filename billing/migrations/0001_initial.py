import django.contrib.postgres.fields
import django.contrib.postgres.functions
import django.db.models.deletion
import django.db.models.expressions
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
        ("customers", "0001_initial"),
        ("tariffs", "0001_initial"),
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
                        choices=[("draft", "Draft"), ("issued", "Issued")], default="draft"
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
            ],
            options={
                "ordering": ("-period", "account__ban"),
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
            ],
            options={
                "verbose_name_plural": "deliveries",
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
                    models.TextField(choices=[("usage", "Usage"), ("backbill", "Earlier period")]),
                ),
                ("period", models.DateField()),
                ("first_day", models.DateField()),
                ("last_day", models.DateField()),
                ("end_office", models.TextField()),
                ("direction", models.TextField(choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(choices=common.trade.CallType.choices)),
                ("routing", models.TextField(choices=common.trade.Routing.choices)),
                ("jurisdiction", models.TextField(choices=common.trade.Jurisdiction.choices)),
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="billing.invoice",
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
                "ordering": ("position",),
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
                            ("adjustment", "Adjustment"),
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
            ],
            options={
                "verbose_name_plural": "ledger entries",
                "ordering": ("-id",),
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
                        ]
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
            },
        ),
        migrations.AddConstraint(
            model_name="billrun",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_billrun_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="billrun",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_billrun_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="billrun",
            constraint=common.db.constraints.SameCarrier(
                field="job", name="billing_billrun_own_job"
            ),
        ),
        migrations.AddConstraint(
            model_name="billrun",
            constraint=models.UniqueConstraint(fields=("carrier", "period"), name="one_run"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="billrun",
            trigger=pgtrigger.compiler.Trigger(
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
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_invoice_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="(status = 'issued' AND EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id))",
                name="billing_invoice_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=common.db.constraints.SameCarrier(
                field="run", name="billing_invoice_own_run"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_invoice_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                fields=("account", "period"), name="one_invoice_a_period"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "sequence"), name="one_invoice_a_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "issued")),
                fields=("account", "account_sequence"),
                name="one_invoice_a_history",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoice",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("number", ""), ("sequence__isnull", True), ("status", "draft")),
                    models.Q(
                        ("sequence__isnull", False),
                        ("status", "issued"),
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invoice",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{letterhead,statistics,fingerprint,usage_as_of}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{letterhead,statistics,fingerprint,usage_as_of}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (either->>'status' = 'issued') THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="868263a51e21bc3d009600c0f507d738059d164b",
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
                    func="\n                    IF OLD.status = 'issued' THEN\n                        RAISE EXCEPTION 'An issued invoice cannot change';\n                    ELSIF NEW.status = 'issued' AND NEW.total <> (\n                        SELECT coalesce(sum(amount), 0) FROM billing_invoiceline\n                        WHERE invoice_id = NEW.id) THEN\n                        RAISE EXCEPTION 'An invoice must total its lines';\n                    ELSIF NEW.sequence > 1 AND NOT EXISTS (\n                        SELECT FROM billing_invoice\n                        WHERE carrier_id = NEW.carrier_id AND sequence = NEW.sequence - 1) THEN\n                        RAISE EXCEPTION 'Invoice numbers may have no gap';\n                    END IF;\n                    RETURN COALESCE(NEW, OLD);\n                ",
                    hash="813455db09b7c533a9bb7a7403a3640215b19149",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_fe46c",
                    table="billing_invoice",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_delivery_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                name="billing_delivery_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_delivery_own_invoice"
            ),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=common.db.constraints.SameCarrier(
                field="job", name="billing_delivery_own_job"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoicecounter",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_invoicecounter_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoicecounter",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_invoicecounter_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoicecounter",
            constraint=models.UniqueConstraint(fields=("carrier",), name="one_counter"),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_invoiceline_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                name="billing_invoiceline_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_invoiceline_own_invoice"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.SameCarrier(
                field="page", name="billing_invoiceline_own_page"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invoiceline",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF (TG_OP <> 'INSERT' AND (SELECT status = 'issued' FROM billing_invoice WHERE id = OLD.invoice_id))\n                OR (TG_OP <> 'DELETE' AND (SELECT status = 'issued' FROM billing_invoice WHERE id = NEW.invoice_id)) THEN\n                RAISE EXCEPTION 'An issued invoice cannot change';\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="677d8e8ba306dccb83bd4a5a39d7572371f9e99a",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_828a8",
                    table="billing_invoiceline",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_ledgerentry_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_ledgerentry_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_ledgerentry_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_ledgerentry_own_invoice"
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("kind", "invoice")),
                fields=("invoice",),
                name="invoice_posted_once",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ledgerentry",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="ledgerentry",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        migrations.AddConstraint(
            model_name="posting",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_posting_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="posting",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="(book = 'receivable' AND EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = entry_id))",
                name="billing_posting_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="posting",
            constraint=common.db.constraints.SameCarrier(
                field="entry", name="billing_posting_own_entry"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="posting",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="posting",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="posting",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
    ]
