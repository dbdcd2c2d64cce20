import django.core.validators
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.trade
import common.validators


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0003_trunk_groups"),
        ("tariffs", "0001_initial"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="pagerevision",
            options={"verbose_name": "page"},
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="filing",
            name="audited",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="filing",
            name="frozen",
        ),
        migrations.RemoveConstraint(
            model_name="filing",
            name="tariffs_filing_policy",
        ),
        migrations.RemoveConstraint(
            model_name="tariff",
            name="tariffs_tariff_policy",
        ),
        migrations.AddField(
            model_name="filing",
            name="closed_on",
            field=models.DateField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="filing",
            name="closing_note",
            field=models.CharField(blank=True, editable=False, max_length=200),
        ),
        migrations.AddField(
            model_name="filing",
            name="corrects_errors",
            field=models.BooleanField(
                default=False,
                help_text="Changes are marked (Z), for a correction.",
                verbose_name="it corrects errors",
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="explanation",
            field=models.TextField(
                blank=True, help_text="The reasons, for the transmittal letter.", max_length=3000
            ),
        ),
        migrations.AddField(
            model_name="filing",
            name="front_matter",
            field=models.JSONField(default=list, editable=False),
        ),
        migrations.AddField(
            model_name="filing",
            name="letterhead",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="filing",
            name="sequence",
            field=models.PositiveIntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="pagerevision",
            name="based_on",
            field=models.PositiveSmallIntegerField(editable=False, null=True),
        ),
        # Every page so far was copied from a template, and so counts as entered.
        migrations.AddField(
            model_name="pagerevision",
            name="entered",
            field=models.BooleanField(default=True, editable=False),
        ),
        migrations.AlterField(
            model_name="pagerevision",
            name="entered",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AddField(
            model_name="pagerevision",
            name="margin",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="paragraph",
            name="chosen_symbol",
            field=models.CharField(blank=True, max_length=4, verbose_name="symbol"),
        ),
        migrations.AddField(
            model_name="paragraph",
            name="heading",
            field=models.CharField(blank=True, max_length=80),
        ),
        migrations.AddField(
            model_name="rate",
            name="category",
            field=models.TextField(
                blank=True,
                choices=[
                    ("end_office", "End office switching"),
                    ("transport", "Tandem switching or transport"),
                    ("blended", "Both, in one rate"),
                    ("other", "Neither"),
                ],
                help_text="Decides which federal cap it is checked against.",
                verbose_name="it pays for",
            ),
        ),
        migrations.AddField(
            model_name="rate",
            name="chosen_symbol",
            field=models.CharField(blank=True, max_length=4, verbose_name="symbol"),
        ),
        migrations.AddField(
            model_name="rate",
            name="per",
            field=models.CharField(
                blank=True,
                help_text="Such as order, trunk or DS1.",
                max_length=40,
                verbose_name="what is counted",
            ),
        ),
        migrations.AddField(
            model_name="tariff",
            name="issuer_address",
            field=models.TextField(
                blank=True,
                help_text="At the foot of each page. If blank, the carrier's remit-to address.",
                max_length=300,
                verbose_name="issuing officer's address",
            ),
        ),
        migrations.AddField(
            model_name="tariff",
            name="notice_days",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="What the regulator requires between a filing's issued and effective dates.",
                null=True,
                validators=[django.core.validators.MaxValueValidator(365)],
                verbose_name="notice period, in days",
            ),
        ),
        migrations.AddField(
            model_name="tariff",
            name="regulator_address",
            field=models.TextField(
                blank=True,
                help_text="For the transmittal letter.",
                max_length=300,
                verbose_name="regulator's address",
            ),
        ),
        migrations.AddField(
            model_name="term",
            name="chosen_symbol",
            field=models.CharField(blank=True, max_length=4, verbose_name="symbol"),
        ),
        migrations.AlterField(
            model_name="filing",
            name="description",
            field=models.CharField(
                help_text="In a few words. Customers and the public will see it.", max_length=200
            ),
        ),
        migrations.AlterField(
            model_name="filing",
            name="effective_on",
            field=models.DateField(validators=[common.validators.validate_year]),
        ),
        migrations.AlterField(
            model_name="filing",
            name="issued_on",
            field=models.DateField(validators=[common.validators.validate_year]),
        ),
        migrations.AlterField(
            model_name="filing",
            name="officer",
            field=models.CharField(
                blank=True,
                help_text="Name and title.",
                max_length=120,
                verbose_name="issuing officer",
            ),
        ),
        migrations.AlterField(
            model_name="pagerevision",
            name="number",
            field=models.CharField(
                max_length=12,
                validators=[
                    django.core.validators.RegexValidator(
                        "^[1-9][0-9]*(\\.[1-9][0-9]*)*\\Z",
                        "Write it like 15, or like 15.1 for a page between 15 and 16.",
                    )
                ],
            ),
        ),
        migrations.AlterField(
            model_name="pagerevision",
            name="revision",
            field=models.PositiveSmallIntegerField(
                default=0, validators=[django.core.validators.MaxValueValidator(9999)]
            ),
        ),
        migrations.AlterField(
            model_name="pagerevision",
            name="section",
            field=models.PositiveSmallIntegerField(
                default=0, validators=[django.core.validators.MaxValueValidator(999)]
            ),
        ),
        migrations.AlterField(
            model_name="paragraph",
            name="section",
            field=models.CharField(blank=True, max_length=20, verbose_name="section number"),
        ),
        migrations.AlterField(
            model_name="paragraph",
            name="symbol",
            field=models.CharField(blank=True, max_length=4),
        ),
        migrations.AlterField(
            model_name="paragraph",
            name="text",
            field=models.TextField(blank=True, max_length=4000),
        ),
        migrations.AlterField(
            model_name="rate",
            name="additional_amount",
            field=models.DecimalField(
                blank=True,
                decimal_places=10,
                help_text="For each one after an order's first.",
                max_digits=18,
                null=True,
                validators=[django.core.validators.MinValueValidator(0)],
                verbose_name="each additional",
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="amount",
            field=models.DecimalField(
                blank=True,
                decimal_places=10,
                help_text="In dollars.",
                max_digits=18,
                null=True,
                validators=[django.core.validators.MinValueValidator(0)],
                verbose_name="rate",
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="element",
            field=models.SlugField(
                blank=True,
                db_index=False,
                help_text="The rates of one element share a code, which invoices carry in their data.",
                verbose_name="element code",
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="first_day",
            field=models.DateField(
                blank=True, null=True, validators=[common.validators.validate_year]
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="last_day",
            field=models.DateField(
                blank=True, null=True, validators=[common.validators.validate_year]
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="miles_over",
            field=models.PositiveIntegerField(
                blank=True,
                null=True,
                validators=[django.core.validators.MaxValueValidator(99999)],
                verbose_name="over this many miles",
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="miles_to",
            field=models.PositiveIntegerField(
                blank=True,
                null=True,
                validators=[django.core.validators.MaxValueValidator(99999)],
                verbose_name="up to this many miles",
            ),
        ),
        migrations.AlterField(
            model_name="rate",
            name="not_under_meet_point",
            field=models.BooleanField(default=False, verbose_name="not under meet-point billing"),
        ),
        migrations.AlterField(
            model_name="rate",
            name="section",
            field=models.CharField(blank=True, max_length=20, verbose_name="section number"),
        ),
        migrations.AlterField(
            model_name="rate",
            name="symbol",
            field=models.CharField(blank=True, max_length=4),
        ),
        migrations.AlterField(
            model_name="rate",
            name="unit",
            field=models.TextField(choices=common.trade.Unit.choices, verbose_name="charged per"),
        ),
        migrations.AlterField(
            model_name="tariff",
            name="code",
            field=models.SlugField(
                db_index=False, help_text="Used in web addresses and commands, such as ne-access."
            ),
        ),
        migrations.AlterField(
            model_name="tariff",
            name="name",
            field=models.CharField(help_text="As at the head of each page.", max_length=120),
        ),
        migrations.AlterField(
            model_name="tariff",
            name="notice",
            field=models.TextField(
                blank=True, max_length=1000, verbose_name="note on the title page"
            ),
        ),
        migrations.AlterField(
            model_name="tariff",
            name="numbered_per_section",
            field=models.BooleanField(
                default=False, verbose_name="page numbers start again in each section"
            ),
        ),
        migrations.AlterField(
            model_name="tariff",
            name="page_word",
            field=models.CharField(
                choices=[("Page", "Page"), ("Leaf", "Leaf"), ("Sheet", "Sheet")],
                default="Page",
                max_length=10,
                verbose_name="a page is called a",
            ),
        ),
        migrations.AlterField(
            model_name="term",
            name="section",
            field=models.CharField(blank=True, max_length=20, verbose_name="section number"),
        ),
        migrations.AlterField(
            model_name="term",
            name="symbol",
            field=models.CharField(blank=True, max_length=4),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="filing",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="filing",
            trigger=pgtrigger.compiler.Trigger(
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
        ),
        migrations.AddConstraint(
            model_name="filing",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="status <> 'draft'", name="tariffs_filing_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="tariff",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM tariffs_filing WHERE tariff_id = tariffs_tariff.id)",
                name="tariffs_tariff_policy",
            ),
        ),
        migrations.AlterConstraint(
            model_name="pagerevision",
            name="one_page_a_filing",
            constraint=models.UniqueConstraint(
                fields=("filing", "section", "number"),
                name="one_page_a_filing",
                violation_error_message="This filing already holds that page.",
            ),
        ),
        migrations.AlterConstraint(
            model_name="tariff",
            name="one_tariff_code",
            constraint=models.UniqueConstraint(
                fields=("carrier", "code"),
                name="one_tariff_code",
                violation_error_message="Another tariff has this code.",
            ),
        ),
    ]
