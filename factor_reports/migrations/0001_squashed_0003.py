import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade


class Migration(migrations.Migration):
    replaces = [
        ("reporting", "0001_initial"),
        ("reporting", "0002_quicker_guards"),
        ("reporting", "0003_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("carriers", "0003_trunk_groups"),
        ("customers", "0002_contacts_contracts_notices"),
    ]

    operations = [
        migrations.CreateModel(
            name="FactorAudit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.TextField(choices=common.trade.FactorKind.choices)),
                ("reason", models.TextField()),
                ("opened_on", models.DateField(verbose_name="opened")),
                ("records_due_on", models.DateField(null=True, verbose_name="records due")),
                (
                    "status",
                    models.TextField(
                        choices=[("open", "Open"), ("posted", "Posted"), ("cancelled", "Canceled")],
                        default="open",
                    ),
                ),
                ("closed_on", models.DateField(null=True, verbose_name="closed")),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="audits",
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
                        fields=("carrier", "id"), name="reporting_factoraudit_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="reporting_factoraudit_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="reporting_factoraudit_own_account"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "open")),
                        fields=("account", "kind"),
                        name="one_audit_open",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="e2d82ac981bba1a9e2716f01b392d825b0d9fd66",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_093a6",
                            table="reporting_factoraudit",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.TextField(choices=common.trade.FactorKind.choices)),
                ("stored_figures", models.JSONField()),
                ("note", models.TextField(blank=True)),
                ("received_on", models.DateField(verbose_name="received")),
                ("entered_at", models.DateTimeField()),
                ("entered_by", models.TextField()),
                ("expected_period", models.DateField()),
                ("estimate", models.DecimalField(decimal_places=2, max_digits=16, null=True)),
                ("letterhead", models.JSONField()),
                ("flags", models.JSONField(default=list)),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                            ("lapsed", "Lapsed"),
                        ],
                        default="waiting",
                    ),
                ),
                ("decide_by", models.DateField(null=True)),
                ("decided_on", models.DateField(null=True)),
                ("reason", models.TextField(blank=True)),
                ("applies_from", models.DateField(null=True)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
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
                        fields=("carrier", "id"), name="reporting_report_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="reporting_report_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="reporting_report_own_account"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "waiting")),
                        fields=("account", "kind"),
                        name="one_report_waiting",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{letterhead,flags}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{letterhead,flags}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="5a9283022081dd64c5b392fbca6c59504793a603",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_11192",
                            table="reporting_report",
                            when="AFTER",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="as_received",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            condition='WHEN (OLD."account_id" IS DISTINCT FROM (NEW."account_id") OR OLD."kind" IS DISTINCT FROM (NEW."kind") OR OLD."stored_figures" IS DISTINCT FROM (NEW."stored_figures") OR OLD."note" IS DISTINCT FROM (NEW."note") OR OLD."received_on" IS DISTINCT FROM (NEW."received_on") OR OLD."entered_at" IS DISTINCT FROM (NEW."entered_at") OR OLD."entered_by" IS DISTINCT FROM (NEW."entered_by") OR OLD."expected_period" IS DISTINCT FROM (NEW."expected_period") OR OLD."estimate" IS DISTINCT FROM (NEW."estimate") OR OLD."letterhead" IS DISTINCT FROM (NEW."letterhead"))',
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                            hash="7637533c9e4bb92a1b095be8df931ddcdaa198f5",
                            operation="UPDATE",
                            pgid="pgtrigger_as_received_91990",
                            table="reporting_report",
                            when="BEFORE",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="DataRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.TextField(choices=common.trade.FactorKind.choices)),
                ("question", models.TextField()),
                ("asked_on", models.DateField()),
                ("due_on", models.DateField(null=True)),
                ("report_lapses", models.BooleanField(default=False)),
                ("falls_to_zero", models.BooleanField(default=False)),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("open", "Open"),
                            ("answered", "Answered"),
                            ("withdrawn", "Withdrawn"),
                            ("missed", "Missed"),
                        ],
                        default="open",
                    ),
                ),
                ("answer", models.TextField(blank=True)),
                ("closed_on", models.DateField(null=True)),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="data_requests",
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
                    "report",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="data_requests",
                        to="reporting.report",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="reporting_datarequest_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="reporting_datarequest_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="reporting_datarequest_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="report", name="reporting_datarequest_own_report"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("status", "open")),
                        fields=("account", "kind"),
                        name="one_request_open",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="2b6f0958e8e139e0e5d0674c67895a4de01e7457",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_76d4f",
                            table="reporting_datarequest",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="AuditResult",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("auditor", models.TextField()),
                ("completed_on", models.DateField()),
                ("results_due_on", models.DateField(null=True)),
                ("first_period", models.DateField()),
                ("last_period", models.DateField()),
                ("stored_figures", models.JSONField()),
                ("cost", models.DecimalField(decimal_places=2, max_digits=16)),
                ("outcome", models.JSONField(null=True)),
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
                    "audit",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="reporting.factoraudit",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="reporting_auditresult_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM reporting_factoraudit parent WHERE parent.id = audit_id AND parent.status = 'posted')",
                        name="reporting_auditresult_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="audit", name="reporting_auditresult_own_audit"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{outcome}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{outcome}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="4e0bc4eaa632e3b7dad6092f3f8249a287853435",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_f3c9c",
                            table="reporting_auditresult",
                            when="AFTER",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status = 'posted' FROM reporting_factoraudit WHERE id = OLD.audit_id) THEN RAISE EXCEPTION 'A posted audit cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status = 'posted' FROM reporting_factoraudit WHERE id = NEW.audit_id) THEN RAISE EXCEPTION 'A posted audit cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="2f685fef4efc4bfabd864bfb845aabf8b17078f3",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_9d692",
                            table="reporting_auditresult",
                            when="BEFORE",
                        ),
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("of_result", models.BooleanField(default=False)),
                ("name", models.TextField()),
                ("size", models.PositiveIntegerField()),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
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
                    "request",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="reporting.datarequest",
                    ),
                ),
                (
                    "audit",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="reporting.factoraudit",
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="reporting.report",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="reporting_document_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="(EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id) AND (NOT of_result OR EXISTS (SELECT FROM reporting_factoraudit parent WHERE parent.id = audit_id AND parent.status = 'posted')))",
                        name="reporting_document_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="reporting_document_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="report", name="reporting_document_own_report"
                    ),
                    common.db.constraints.SameCarrier(
                        field="request", name="reporting_document_own_request"
                    ),
                    common.db.constraints.SameCarrier(
                        field="audit", name="reporting_document_own_audit"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="258af3f81be2644edd82fd35e3c1a5160ee5f245",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_e1ac4",
                            table="reporting_document",
                            when="BEFORE",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="915a22eedc13131f36afcfecefa9a83e03b55dfc",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_967b5",
                            table="reporting_document",
                            when="AFTER",
                        ),
                    ),
                ],
            },
        ),
    ]
