import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    replaces = [
        ("tariffs", "0001_initial"),
        ("tariffs", "0002_filings"),
        ("tariffs", "0003_quicker_guards"),
        ("tariffs", "0004_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("carriers", "0009_plain_labels"),
    ]

    operations = [
        migrations.CreateModel(
            name="Tariff",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "code",
                    models.SlugField(
                        db_index=False,
                        help_text="Used in web addresses and commands, such as ne-access.",
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="Printed at the top of each page.", max_length=120),
                ),
                (
                    "state",
                    models.CharField(blank=True, choices=common.trade.state_choices, max_length=2),
                ),
                ("regulator", models.CharField(max_length=120)),
                (
                    "page_word",
                    models.CharField(
                        choices=[("Page", "Page"), ("Leaf", "Leaf"), ("Sheet", "Sheet")],
                        default="Page",
                        max_length=10,
                        verbose_name="name for a page",
                    ),
                ),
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
                (
                    "numbered_per_section",
                    models.BooleanField(
                        default=False, verbose_name="restart page numbers in each section"
                    ),
                ),
                ("symbols", models.CharField(default="CDIMNRT", max_length=12)),
                (
                    "notice",
                    models.TextField(
                        blank=True, max_length=1000, verbose_name="note on the title page"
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
                    "issuer_address",
                    models.TextField(
                        blank=True,
                        help_text="Printed at the bottom of each page. Leave blank to use the remit-to address.",
                        max_length=300,
                        verbose_name="issuing officer's address",
                    ),
                ),
                (
                    "notice_days",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="The days that the regulator requires between the issue and effective dates.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(365)],
                        verbose_name="notice period (days)",
                    ),
                ),
                (
                    "regulator_address",
                    models.TextField(
                        blank=True,
                        help_text="Printed in the transmittal letter.",
                        max_length=300,
                        verbose_name="regulator's address",
                    ),
                ),
            ],
            options={
                "ordering": ("state",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="tariffs_tariff_own_id"),
                    models.UniqueConstraint(
                        fields=("carrier", "code"),
                        name="one_tariff_code",
                        violation_error_message="Another tariff has this code.",
                    ),
                    models.UniqueConstraint(fields=("carrier", "state"), name="one_tariff_a_state"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM tariffs_filing WHERE tariff_id = tariffs_tariff.id)",
                        name="tariffs_tariff_policy",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    )
                ],
            },
        ),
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
                (
                    "description",
                    models.CharField(
                        help_text="A short summary that customers and the public will see.",
                        max_length=200,
                    ),
                ),
                (
                    "issued_on",
                    models.DateField(
                        validators=[common.validators.validate_year], verbose_name="issue date"
                    ),
                ),
                (
                    "effective_on",
                    models.DateField(
                        validators=[common.validators.validate_year], verbose_name="effective date"
                    ),
                ),
                (
                    "officer",
                    models.CharField(
                        blank=True,
                        help_text="Name and title.",
                        max_length=120,
                        verbose_name="issuing officer",
                    ),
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
                (
                    "tariff",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="filings",
                        to="tariffs.tariff",
                    ),
                ),
                ("closed_on", models.DateField(editable=False, null=True)),
                ("closing_note", models.CharField(blank=True, editable=False, max_length=200)),
                (
                    "corrects_errors",
                    models.BooleanField(
                        default=False,
                        help_text="Marks the changes (Z), as corrections of errors.",
                        verbose_name="correction filing",
                    ),
                ),
                (
                    "explanation",
                    models.TextField(
                        blank=True,
                        help_text="The reasons for the filing, printed in the transmittal letter.",
                        max_length=3000,
                    ),
                ),
                ("front_matter", models.JSONField(default=list, editable=False)),
                ("letterhead", models.JSONField(default=dict, editable=False)),
                ("sequence", models.PositiveIntegerField(editable=False, null=True)),
            ],
            options={
                "ordering": ("-effective_on", "-id"),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="tariffs_filing_own_id"),
                    common.db.constraints.SameCarrier(
                        field="tariff", name="tariffs_filing_own_tariff"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("issued_on__lte", models.F("effective_on"))),
                        name="issued_before_effective",
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="status <> 'draft'", name="tariffs_filing_policy"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{front_matter}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{front_matter}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="5d516af7e984362cc47ac3b4fed4c49d837675f7",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_a6479",
                            table="tariffs_filing",
                            when="AFTER",
                        ),
                    ),
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n                    IF OLD.status = 'draft' OR (TG_OP = 'UPDATE' AND OLD.status = 'filed'\n                        AND NEW.status IN ('withdrawn', 'rejected')\n                        AND to_jsonb(OLD) - 'status' - 'closed_on' - 'closing_note'\n                          = to_jsonb(NEW) - 'status' - 'closed_on' - 'closing_note') THEN\n                        RETURN COALESCE(NEW, OLD);\n                    END IF;\n                    RAISE EXCEPTION 'A filing cannot change once it is filed';\n                ",
                            hash="7339984c4d64bb62cc6d25259019baf13494a231",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_5c8ae",
                            table="tariffs_filing",
                            when="BEFORE",
                        ),
                    ),
                ],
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
                (
                    "section",
                    models.PositiveSmallIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(999)]
                    ),
                ),
                (
                    "number",
                    models.CharField(
                        max_length=12,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[1-9][0-9]*(\\.[1-9][0-9]*)*\\Z",
                                "Enter a number like 15, or like 15.1 for a page between 15 and 16.",
                            )
                        ],
                    ),
                ),
                (
                    "revision",
                    models.PositiveSmallIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(9999)]
                    ),
                ),
                ("title", models.CharField(max_length=120)),
                ("cancelled", models.BooleanField(default=False, verbose_name="canceled")),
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
                ("based_on", models.PositiveSmallIntegerField(editable=False, null=True)),
                ("entered", models.BooleanField(default=False, editable=False)),
                ("margin", models.JSONField(default=dict, editable=False)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="tariffs_pagerevision_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM tariffs_filing parent WHERE parent.id = filing_id)",
                        name="tariffs_pagerevision_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="filing", name="tariffs_pagerevision_own_filing"
                    ),
                    models.UniqueConstraint(
                        fields=("filing", "section", "number"),
                        name="one_page_a_filing",
                        violation_error_message="This filing already includes that page.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status <> 'draft' FROM tariffs_filing WHERE id = OLD.filing_id) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status <> 'draft' FROM tariffs_filing WHERE id = NEW.filing_id) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="fbd584559a427a31aead46d9f2792980cad525fb",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_6a639",
                            table="tariffs_pagerevision",
                            when="BEFORE",
                        ),
                    ),
                ],
                "verbose_name": "page",
            },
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
                (
                    "section",
                    models.CharField(blank=True, max_length=20, verbose_name="section number"),
                ),
                ("symbol", models.CharField(blank=True, max_length=4)),
                ("text", models.TextField(blank=True, max_length=4000)),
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
                (
                    "chosen_symbol",
                    models.CharField(blank=True, max_length=4, verbose_name="symbol"),
                ),
                ("heading", models.CharField(blank=True, max_length=80)),
            ],
            options={
                "ordering": ("position",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="tariffs_paragraph_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                        name="tariffs_paragraph_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="page", name="tariffs_paragraph_own_page"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="b436b02b64c572480561f81ad9c652e295b1e15b",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_962a8",
                            table="tariffs_paragraph",
                            when="BEFORE",
                        ),
                    ),
                ],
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
                (
                    "section",
                    models.CharField(blank=True, max_length=20, verbose_name="section number"),
                ),
                ("symbol", models.CharField(blank=True, max_length=4)),
                (
                    "element",
                    models.SlugField(
                        blank=True,
                        db_index=False,
                        help_text="All rates for one element share this code. It appears in invoice data.",
                        verbose_name="element code",
                    ),
                ),
                ("name", models.CharField(max_length=80)),
                (
                    "unit",
                    models.TextField(choices=common.trade.Unit.choices, verbose_name="charged per"),
                ),
                (
                    "pricing",
                    models.TextField(choices=common.trade.Pricing.choices, default="fixed"),
                ),
                (
                    "amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="In dollars.",
                        max_digits=18,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="rate",
                    ),
                ),
                (
                    "additional_amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For each item after the first on an order.",
                        max_digits=18,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="additional rate",
                    ),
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
                (
                    "miles_over",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="over (miles)",
                    ),
                ),
                (
                    "miles_to",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="up to (miles)",
                    ),
                ),
                (
                    "not_under_meet_point",
                    models.BooleanField(default=False, verbose_name="not under meet-point billing"),
                ),
                (
                    "first_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="%(class)ss",
                        to="tariffs.pagerevision",
                    ),
                ),
                (
                    "category",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("end_office", "End office switching"),
                            ("transport", "Tandem switching or transport"),
                            ("blended", "Both, in one rate"),
                            ("other", "Neither"),
                        ],
                        help_text="Determines which federal cap the rate is checked against.",
                        verbose_name="rate category",
                    ),
                ),
                (
                    "chosen_symbol",
                    models.CharField(blank=True, max_length=4, verbose_name="symbol"),
                ),
                (
                    "per",
                    models.CharField(
                        blank=True,
                        help_text="For example: order, trunk or DS1.",
                        max_length=40,
                        verbose_name="item counted",
                    ),
                ),
            ],
            options={
                "ordering": ("position",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="tariffs_rate_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                        name="tariffs_rate_policy",
                    ),
                    common.db.constraints.SameCarrier(field="page", name="tariffs_rate_own_page"),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("amount__gte", 0), ("amount__isnull", False), ("pricing", "fixed")
                            ),
                            models.Q(
                                models.Q(("pricing", "fixed"), _negated=True),
                                ("amount__isnull", True),
                            ),
                            _connector="OR",
                        ),
                        name="amount_only_when_fixed",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="f1d6240406871e701e1df654336c344466b9dcb5",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_3f601",
                            table="tariffs_rate",
                            when="BEFORE",
                        ),
                    ),
                ],
            },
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
                (
                    "section",
                    models.CharField(blank=True, max_length=20, verbose_name="section number"),
                ),
                ("symbol", models.CharField(blank=True, max_length=4)),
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
                (
                    "chosen_symbol",
                    models.CharField(blank=True, max_length=4, verbose_name="symbol"),
                ),
            ],
            options={
                "ordering": ("position",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="tariffs_term_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM tariffs_pagerevision parent WHERE parent.id = page_id)",
                        name="tariffs_term_policy",
                    ),
                    common.db.constraints.SameCarrier(field="page", name="tariffs_term_own_page"),
                    models.UniqueConstraint(fields=("page", "key"), name="one_term_a_page"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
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
                    pgtrigger.compiler.Trigger(
                        name="frozen",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                            hash="44204a5a1cdcdace44e7340359caf339f1f9de38",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_frozen_699f8",
                            table="tariffs_term",
                            when="BEFORE",
                        ),
                    ),
                ],
            },
        ),
    ]
