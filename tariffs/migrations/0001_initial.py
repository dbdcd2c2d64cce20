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
            name="Filing",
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
                            ("draft", "Draft"),
                            ("filed", "Filed"),
                            ("withdrawn", "Withdrawn"),
                            ("rejected", "Rejected"),
                        ],
                        default="draft",
                    ),
                ),
                ("description", models.CharField(max_length=200)),
                ("issued_on", models.DateField()),
                ("effective_on", models.DateField()),
                (
                    "officer",
                    models.CharField(blank=True, max_length=120, verbose_name="issuing officer"),
                ),
                (
                    "docket",
                    models.CharField(
                        blank=True, max_length=60, verbose_name="docket or transmittal number"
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
                "ordering": ("-effective_on", "-id"),
            },
        ),
        migrations.CreateModel(
            name="PageRevision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("section", models.PositiveSmallIntegerField(default=0)),
                (
                    "number",
                    models.CharField(
                        max_length=12,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9]+(\\.[0-9]+)*\\Z", "Like 15 or 15.1."
                            )
                        ],
                    ),
                ),
                ("revision", models.PositiveSmallIntegerField(default=0)),
                ("title", models.CharField(max_length=120)),
                ("cancelled", models.BooleanField(default=False)),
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pages",
                        to="tariffs.filing",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Paragraph",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("section", models.CharField(blank=True, max_length=20)),
                ("symbol", models.CharField(blank=True, max_length=1)),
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
                    "page",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="tariffs.pagerevision",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="Rate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("section", models.CharField(blank=True, max_length=20)),
                ("symbol", models.CharField(blank=True, max_length=1)),
                ("element", models.SlugField(blank=True, db_index=False)),
                ("name", models.CharField(max_length=80)),
                ("unit", models.TextField(choices=common.trade.Unit.choices)),
                (
                    "pricing",
                    models.TextField(choices=common.trade.Pricing.choices, default="fixed"),
                ),
                (
                    "amount",
                    models.DecimalField(blank=True, decimal_places=10, max_digits=18, null=True),
                ),
                (
                    "additional_amount",
                    models.DecimalField(blank=True, decimal_places=10, max_digits=18, null=True),
                ),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                (
                    "call_types",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(choices=common.trade.CallType.choices),
                        blank=True,
                        default=list,
                        size=None,
                    ),
                ),
                (
                    "routes",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(choices=common.trade.Route.choices),
                        blank=True,
                        default=list,
                        size=None,
                    ),
                ),
                (
                    "interconnection",
                    models.TextField(blank=True, choices=common.trade.Interconnection.choices),
                ),
                ("miles_over", models.PositiveIntegerField(blank=True, null=True)),
                ("miles_to", models.PositiveIntegerField(blank=True, null=True)),
                ("not_under_meet_point", models.BooleanField(default=False)),
                ("first_day", models.DateField(blank=True, null=True)),
                ("last_day", models.DateField(blank=True, null=True)),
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="tariffs.pagerevision",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="Tariff",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.SlugField(db_index=False)),
                ("name", models.CharField(max_length=120)),
                (
                    "state",
                    models.CharField(blank=True, choices=common.trade.state_choices, max_length=2),
                ),
                ("regulator", models.CharField(max_length=120)),
                ("page_word", models.CharField(default="Page", max_length=10)),
                (
                    "revision_style",
                    models.TextField(
                        choices=[
                            ("ordinal", "4th Revised Page 15"),
                            ("numbered", "Page 15, Revision 4"),
                        ],
                        default="ordinal",
                    ),
                ),
                ("numbered_per_section", models.BooleanField(default=False)),
                ("symbols", models.CharField(default="CDIMNRT", max_length=12)),
                ("notice", models.TextField(blank=True)),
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
                "ordering": ("state",),
            },
        ),
        migrations.AddField(
            model_name="filing",
            name="tariff",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="filings",
                to="tariffs.tariff",
            ),
        ),
        migrations.CreateModel(
            name="Term",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("section", models.CharField(blank=True, max_length=20)),
                ("symbol", models.CharField(blank=True, max_length=1)),
                ("key", models.CharField(max_length=40)),
                ("value", models.JSONField()),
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="tariffs.pagerevision",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.AddConstraint(
            model_name="pagerevision",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_pagerevision_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="pagerevision",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM tariffs_filing parent WHERE parent.id = filing_id)",
                name="tariffs_pagerevision_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="pagerevision",
            constraint=common.db.constraints.SameCarrier(
                field="filing", name="tariffs_pagerevision_own_filing"
            ),
        ),
        migrations.AddConstraint(
            model_name="pagerevision",
            constraint=models.UniqueConstraint(
                fields=("filing", "section", "number"), name="one_page_a_filing"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pagerevision",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="2d9a2a1eb1a4615ca8280c35b1f41678699e48de",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_0e3c2",
                    table="tariffs_pagerevision",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pagerevision",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF (TG_OP <> 'INSERT' AND (SELECT status <> 'draft' FROM tariffs_filing WHERE id = OLD.filing_id))\n                OR (TG_OP <> 'DELETE' AND (SELECT status <> 'draft' FROM tariffs_filing WHERE id = NEW.filing_id)) THEN\n                RAISE EXCEPTION 'A filed page cannot change';\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="e14af2988e4c199da6926059e395d8e0b0cb7739",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_6a639",
                    table="tariffs_pagerevision",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="paragraph",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_paragraph_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="paragraph",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                name="tariffs_paragraph_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="paragraph",
            constraint=common.db.constraints.SameCarrier(
                field="page", name="tariffs_paragraph_own_page"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="paragraph",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="d07bb80655d9f5b68b55a4c7f465e4591a08fc9a",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_55126",
                    table="tariffs_paragraph",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="paragraph",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF (TG_OP <> 'INSERT' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ))\n                OR (TG_OP <> 'DELETE' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    )) THEN\n                RAISE EXCEPTION 'A filed page cannot change';\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="5b30f246dd8b8c96d3a1c4ac45573daa7b8c2e48",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_962a8",
                    table="tariffs_paragraph",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_rate_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                name="tariffs_rate_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=common.db.constraints.SameCarrier(
                field="page", name="tariffs_rate_own_page"
            ),
        ),
        migrations.AddConstraint(
            model_name="rate",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("amount__gte", 0), ("amount__isnull", False), ("pricing", "fixed")),
                    models.Q(
                        models.Q(("pricing", "fixed"), _negated=True), ("amount__isnull", True)
                    ),
                    _connector="OR",
                ),
                name="amount_only_when_fixed",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="rate",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="0b02a92e312f0cba93e2457bcb5dbfe4beae6962",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_766df",
                    table="tariffs_rate",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="rate",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF (TG_OP <> 'INSERT' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ))\n                OR (TG_OP <> 'DELETE' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    )) THEN\n                RAISE EXCEPTION 'A filed page cannot change';\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="998c725cc2c1072b70df034bbe4264b9613cf934",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_3f601",
                    table="tariffs_rate",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="tariff",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_tariff_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="tariff",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="true", name="tariffs_tariff_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="tariff",
            constraint=models.UniqueConstraint(fields=("carrier", "code"), name="one_tariff_code"),
        ),
        migrations.AddConstraint(
            model_name="tariff",
            constraint=models.UniqueConstraint(
                fields=("carrier", "state"), name="one_tariff_a_state"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="tariff",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="6c410fec47674f81a89ca42cdbf4bba2d2d0f53d",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_d537d",
                    table="tariffs_tariff",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="filing",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_filing_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="filing",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="status = 'filed'", name="tariffs_filing_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="filing",
            constraint=common.db.constraints.SameCarrier(
                field="tariff", name="tariffs_filing_own_tariff"
            ),
        ),
        migrations.AddConstraint(
            model_name="filing",
            constraint=models.CheckConstraint(
                condition=models.Q(("issued_on__lte", models.F("effective_on"))),
                name="issued_before_effective",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="filing",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="d5be1cf5a97142e8a538c5233e668f5218eaec89",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_a6479",
                    table="tariffs_filing",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="filing",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n                    IF OLD.status = 'draft' OR (TG_OP = 'UPDATE' AND OLD.status = 'filed'\n                        AND NEW.status IN ('withdrawn', 'rejected')\n                        AND to_jsonb(OLD) - 'status' = to_jsonb(NEW) - 'status') THEN\n                        RETURN COALESCE(NEW, OLD);\n                    END IF;\n                    RAISE EXCEPTION 'A filing cannot change once it is filed';\n                ",
                    hash="e8d3df97ab71ba14c557ae8e2829049ad83d7647",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_5c8ae",
                    table="tariffs_filing",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="term",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="tariffs_term_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="term",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                name="tariffs_term_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="term",
            constraint=common.db.constraints.SameCarrier(
                field="page", name="tariffs_term_own_page"
            ),
        ),
        migrations.AddConstraint(
            model_name="term",
            constraint=models.UniqueConstraint(fields=("page", "key"), name="one_term_a_page"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="term",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="6871aa75683cfc8a5f828ef1744e0aeb61a50198",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_9b052",
                    table="tariffs_term",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="term",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF (TG_OP <> 'INSERT' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ))\n                OR (TG_OP <> 'DELETE' AND (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    )) THEN\n                RAISE EXCEPTION 'A filed page cannot change';\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="2fe037c488d65aabcac1caeaa21edec5e5eeeef3",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_699f8",
                    table="tariffs_term",
                    when="BEFORE",
                ),
            ),
        ),
    ]
